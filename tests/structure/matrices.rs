//! Representations by unitriangular matrices.

use fastrand::Rng;
use hallpoly::{BigInt, Error, Limit, Limits, Matrix, Presentation, StructureError, TGroup};

use crate::{common, groups, named, uniform, varied};

fn product(a: &Matrix, b: &Matrix) -> Matrix {
    let entry = |row: &[BigInt], k: usize| row.iter().zip(b.rows()).map(|(a, b)| a * &b[k]).sum();
    let row =
        |row: &Vec<BigInt>| (0..b.dimension()).map(|k| entry(row, k)).collect::<Vec<BigInt>>();
    Matrix::from_rows(a.rows().iter().map(row)).unwrap()
}

fn is_unitriangular(m: &Matrix) -> bool {
    let is_fine =
        |(j, row): (usize, &Vec<BigInt>)| (0..=j).all(|k| row[k] == u8::from(k == j).into());
    m.rows().iter().enumerate().all(is_fine)
}

#[test]
fn the_representation_is_a_unitriangular_homomorphism_with_an_inverse() {
    let mut rng = Rng::with_seed(1);
    for g in groups() {
        let rho = g.representation().unwrap();
        let wide = common::random_wide_element(&mut rng, g.hirsch_length(), 70);
        for x in [uniform(&mut rng, &g, 10), varied(&mut rng, &g), wide] {
            let y = uniform(&mut rng, &g, 10);
            let [a, b, ab] = [&x, &y, &g.mul(&x, &y)].map(|x| rho.matrix(x).unwrap());
            assert!(is_unitriangular(&a));
            assert_eq!(product(&a, &b), ab);
            assert_eq!(rho.element(&a), Ok(x));
        }
    }
}

#[test]
fn dimensions_are_those_in_the_manual() {
    for (name, dimension) in [
        ("heisenberg-3", 3),
        ("free-2-3", 6),
        ("unitriangular-4", 5),
        ("dense-7", 11),
        ("free-2-4", 10),
        ("unitriangular-5", 11),
        ("free-2-5", 20),
        ("unitriangular-6", 17),
        ("unitriangular-10", 281),
    ] {
        assert_eq!(named(name).representation().unwrap().dimension(), dimension, "{name}");
    }
}

#[test]
fn a_changed_entry_gives_another_element_or_a_refusal() {
    let mut rng = Rng::with_seed(2);
    let g = named("dense-7");
    let rho = g.representation().unwrap();
    let m = rho.matrix(&uniform(&mut rng, &g, 5)).unwrap();
    let mut refusals = 0;
    for (j, k) in (0..m.dimension()).flat_map(|j| (0..m.dimension()).map(move |k| (j, k))) {
        let mut rows = m.rows().to_vec();
        rows[j][k] += 1;
        let changed = Matrix::from_rows(rows).unwrap();
        match rho.element(&changed) {
            Ok(x) => assert_eq!(rho.matrix(&x).unwrap(), changed),
            Err(error) => {
                assert_eq!(error, StructureError::OutsideImage);
                refusals += 1;
            }
        }
    }
    // The last generators move single entries, such as the corner.
    assert!((1..=g.hirsch_length()).contains(&(m.dimension().pow(2) - refusals)));
}

#[test]
fn a_matrix_of_the_rational_completion_is_outside_the_image() {
    let rho = TGroup::new([2]).representation().unwrap();
    assert_eq!(rho.matrix(&[1, 0, 0]).unwrap().to_string(), "[[1, 0, 0], [0, 1, 1], [0, 0, 1]]");
    assert_eq!(rho.matrix(&[0, 1, 0]).unwrap().to_string(), "[[1, 2, 0], [0, 1, 0], [0, 0, 1]]");
    let root = "[[1, 1, 0], [0, 1, 0], [0, 0, 1]]".parse().unwrap();
    assert_eq!(rho.element(&root), Err(StructureError::OutsideImage));
}

#[test]
fn the_gap_export_lists_the_generators() {
    let code = TGroup::new(Presentation::abelian(1)).representation().unwrap().to_gap();
    assert_eq!(code, "matrices := [\n  [[1, 1], [0, 1]],\n];;\n");
}

#[test]
fn bad_matrices_are_refused() {
    let rho = TGroup::new([1]).representation().unwrap();
    let small: Matrix = "[ [ 1, 2 ],\r\n  [ 0, 1 ] ]\n".parse().unwrap();
    assert_eq!(rho.element(&small), Err(StructureError::WrongDimension { expected: 3, found: 2 }));
    assert_eq!(rho.matrix(&[1]), Err(Error::WrongLength { expected: 3, found: 1 }));
    for (text, cause) in [
        ("", "a list of rows"),
        ("[1, 2]", "a list of rows"),
        ("[[1, 2] [0, 1]]", "a list of rows"),
        ("[[1, 2], [0]]", "row 2 of 2 has length 1"),
        ("[[1, 1/2], [0, 1]]", "in row 1, entry 2"),
        ("[[1, 2], [0, 1]", "not closed"),
    ] {
        assert!(text.parse::<Matrix>().unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn limits_refuse_large_representations() {
    let g = named("dense-7");
    let (dimension, mut limits) = (g.representation().unwrap().dimension(), Limits::default());
    assert!(g.representation_within(dimension, &limits).is_ok());
    let refusal = g.representation_within(dimension - 1, &limits).unwrap_err();
    assert_eq!(refusal, StructureError::DimensionExceeded { allowed: dimension - 1 });

    limits.steps = 1000;
    let refusal = g.representation_within(dimension, &limits).unwrap_err();
    assert_eq!(refusal, Error::LimitExceeded { limit: Limit::Steps, allowed: 1000 }.into());
}
