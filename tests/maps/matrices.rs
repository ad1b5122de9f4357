//! Groups given by matrices, and the natural matrices of the families.

use std::io::{self, Write};

use fastrand::Rng;
use hallpoly::{
    BigRational, Error, Limit, Limits, MatrixGroup, Presentation, RationalMatrix, StructureError,
    TGroup, Watch,
};

use crate::varied;

fn product(a: &RationalMatrix, b: &RationalMatrix) -> RationalMatrix {
    let entry =
        |row: &[BigRational], c: usize| row.iter().zip(b.rows()).map(|(a, b)| a * &b[c]).sum();
    let row = |row: &[BigRational]| Vec::from_iter((0..b.dimension()).map(|c| entry(row, c)));
    RationalMatrix::from_rows(a.rows().map(|r| row(&r))).unwrap()
}

fn random_matrices(rng: &mut Rng, dimension: usize) -> Vec<RationalMatrix> {
    let (is_lower, denominator, density) = (rng.bool(), rng.i64(1..=3), rng.u8(3..=10));
    let mut entry = |r: usize, c: usize| {
        if r != c && (r > c) == is_lower && rng.u8(..10) < density {
            return BigRational::new(rng.i64(-3..=3).into(), rng.i64(1..=denominator).into());
        }
        BigRational::from_integer(u8::from(r == c).into())
    };
    let mut row = |r| Vec::from_iter((0..dimension).map(|c| entry(r, c)));
    let matrix = |_| RationalMatrix::from_rows((0..dimension).map(&mut row)).unwrap();
    (0..1 + dimension % 3).map(matrix).collect()
}

fn assert_is_faithful(rng: &mut Rng, mg: &MatrixGroup) {
    let g = TGroup::try_new(mg.group().presentation()).unwrap();
    for _ in 0..3 {
        let (x, y) = (varied(rng, &g), varied(rng, &g));
        let [a, b, ab] = [&x, &y, &g.mul(&x, &y)].map(|x| mg.matrix(x).unwrap());
        assert_eq!(product(&a, &b), ab);
        assert_eq!(mg.element(&a), Ok(x));
    }
}

#[test]
fn matrices_generate_their_group() {
    let mut rng = Rng::with_seed(1);
    for dimension in (0..=6).cycle().take(42) {
        let matrices = random_matrices(&mut rng, dimension);
        let mg = MatrixGroup::new(&matrices).unwrap();
        assert_is_faithful(&mut rng, &mg);
        assert!(mg.given().iter().map(|x| mg.matrix(x).unwrap()).eq(matrices));
        assert_eq!(mg.group().subgroup(mg.given()).index(), Some(1.into()));
    }
}

#[test]
fn membership_is_decided() {
    let text = "[[[1, 2, 0], [0, 1, 0], [0, 0, 1]], [[1, 0, 0], [0, 1, 3], [0, 0, 1]]]";
    let mg = MatrixGroup::parse(text, &Limits::default()).unwrap();
    let element = |text: &str| mg.element(&text.parse().unwrap());
    assert_eq!(element("[[1, 2, 12], [0, 1, 3], [0, 0, 1]]").unwrap(), [1, 1, 1]);
    for stranger in [
        "[[1, 2, 3], [0, 1, 3], [0, 0, 1]]",
        "[[1, 1/2, 0], [0, 1, 0], [0, 0, 1]]",
        "[[1, 0, 0], [2, 1, 0], [0, 0, 1]]",
        "[[1, 0, 0], [0, 0, 0], [0, 0, 1]]",
        "[[1, 0, 0], [0, -1, 0], [0, 0, 1]]",
    ] {
        assert_eq!(element(stranger), Err(StructureError::OutsideImage), "{stranger}");
        assert!(!mg.contains(&stranger.parse().unwrap()));
    }
    assert_eq!(element("[[1]]"), Err(StructureError::WrongDimension { expected: 3, found: 1 }));
}

#[test]
fn the_families_have_their_usual_matrices() {
    let natural = |p: Result<Presentation, Error>| MatrixGroup::natural(&TGroup::new(p.unwrap()));
    let mut rng = Rng::with_seed(2);
    for m in [1, 2, 3, 5, 10] {
        let mg = natural(Presentation::unitriangular(m)).unwrap();
        assert_eq!(mg.dimension(), m);
        assert_is_faithful(&mut rng, &mg);
    }
    let three = natural(Presentation::unitriangular(3)).unwrap();
    assert_eq!(three.element(&"[[1,2,5],[0,1,3],[0,0,1]]".parse().unwrap()).unwrap(), [2, 3, -1]);

    let mg = natural(Presentation::heisenberg(5).unwrap().with_names(["p", "q", "r", "s", "t"]));
    assert_is_faithful(&mut rng, mg.as_ref().unwrap());
    let matrix = mg.unwrap().matrix(&[2, 3, 4, 5, 6]).unwrap();
    assert_eq!(matrix.to_string(), "[[1, 4, 5, 6], [0, 1, 0, 2], [0, 0, 1, 3], [0, 0, 0, 1]]");

    assert!(natural(Presentation::from_flat([2])).is_none());
    assert!(natural(Presentation::filiform(6)).is_none());
}

#[test]
fn long_work_is_bounded() {
    let matrices = random_matrices(&mut Rng::with_seed(3), 14);
    let refusal = Watch::new().max_work(1000).run(|| MatrixGroup::new(&matrices).is_ok());
    assert_eq!(refusal, Err(Error::LimitExceeded { limit: Limit::Work, allowed: 1000 }));

    let mut limits = Limits::default();
    limits.length = 2;
    let refusal = MatrixGroup::with_limits(&matrices, &limits).unwrap_err();
    assert_eq!(refusal, Error::LimitExceeded { limit: Limit::Length, allowed: 2 }.into());
}

#[test]
fn the_gap_export_is_written_in_small_pieces() {
    struct Longest(usize);
    impl Write for Longest {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0 = self.0.max(bytes.len());
            Ok(bytes.len())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let (rho, mut longest) =
        (TGroup::new(Presentation::abelian(40)).representation().unwrap(), Longest(0));
    rho.write_gap(&mut longest).unwrap();
    assert!((1..=3 * rho.dimension()).contains(&longest.0));
}

/// A saved matrix must keep its meaning. These are checksums of what version 0.1 prints.
#[test]
fn the_matrices_of_a_representation_never_change() {
    for (family, expected) in [
        ("unitriangular:4", 0xf2177d8052fe9c37),
        ("unitriangular:6", 0x88f33994497c2dea),
        ("unitriangular:8", 0xf993cdedacf0a91f),
        ("free:2,6", 0x128108a64276e147),
        ("free:3,4", 0xc1984a1f074be036),
        ("filiform:9", 0xa9b30f14a1cf28df),
        ("heisenberg:7", 0x3546845593a1f77b),
    ] {
        let g = TGroup::new(Presentation::family(family, &Limits::default()).unwrap());
        let code = g.representation().unwrap().to_gap();
        let sum =
            code.bytes().fold(0u64, |sum, byte| sum.wrapping_mul(31).wrapping_add(byte.into()));
        assert_eq!(sum, expected, "{family}");
    }
}

#[test]
fn a_large_center_is_refused_before_any_module_is_built() {
    let mut limits = Limits::default();
    limits.steps = 10_000;
    let refusal = TGroup::new(Presentation::abelian(200)).representation_within(200, &limits);
    assert_eq!(refusal.unwrap_err(), StructureError::DimensionExceeded { allowed: 200 });
}
