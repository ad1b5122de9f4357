use fastrand::Rng;

use super::*;
use crate::integer::Int;

fn random_rows(rng: &mut Rng, height: usize, width: usize, bound: i64) -> Vec<Row> {
    let mut entry = || Int::Small(if rng.bool() { rng.i64(-bound..=bound) } else { 0 });
    (0..height).map(|_| row::sparse(&Vec::from_iter((0..width).map(|_| entry())))).collect()
}

fn apply(x: &Row, images: &[Row], width: usize) -> Row {
    Accumulator::new(width).combine(x.iter().map(|(index, q)| (&images[*index], q)))
}

/// Small matrices, with entries on both sides of a machine word.
fn cases() -> impl Iterator<Item = (Rng, usize, Vec<Row>)> {
    (0..400).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let (height, width) = (rng.usize(0..7), rng.usize(0..7));
        let rows = random_rows(&mut rng, height, width, [3, 12, i64::MAX][seed as usize % 3]);
        (rng, width, rows)
    })
}

#[test]
fn the_normal_form_is_reduced_and_spans_the_same_lattice_in_any_order() {
    for (mut rng, width, mut rows) in cases() {
        let lattice = Lattice::spanned(width, rows.clone());
        assert!(rows.iter().all(|row| lattice.reduce(row).is_empty()));
        let map = LinearMap::new(rows.clone(), &Lattice::new(width));
        for pivot in lattice.pivots() {
            assert!(!pivot[0].1.is_negative());
            assert_eq!(lattice.reduce(&pivot[1..]), pivot[1..]);
            assert_eq!(apply(&map.preimage(pivot).unwrap(), &rows, width), *pivot);
        }
        rng.shuffle(&mut rows);
        assert!(Lattice::spanned(width, rows).pivots().eq(lattice.pivots()));
    }
}

#[test]
fn kernels_and_preimages_agree_with_a_search() {
    for (mut rng, width, rows) in cases() {
        let (relations, images) =
            (Lattice::spanned(width, rows), random_rows(&mut rng, 3, width, 2));
        let map = LinearMap::new(images.clone(), &relations);
        let kernel = Lattice::spanned(3, map.kernel());
        let value = |x: &Row| relations.reduce(&apply(x, &images, width));
        assert!(kernel.pivots().all(|x| value(x).is_empty()));
        for code in 0..64 {
            let x = row::sparse(&[code % 4 - 1, code / 4 % 4 - 1, code / 16 - 1].map(Int::Small));
            assert_eq!(map.preimage(&value(&x)), Some(kernel.reduce(&x)));
        }
    }
    let double = LinearMap::new(vec![vec![(0, Int::Small(2))]], &Lattice::new(1));
    assert_eq!(double.preimage(&[(0, Int::ONE)]), None);
}

/// An abelian group A is known by the orders of the A/mA.
#[test]
fn the_invariants_give_the_order_of_the_quotient_modulo_any_number() {
    let product = |factors: Vec<Int>| factors.iter().fold(Int::ONE, |x, y| x.times(y));
    for (_, width, rows) in cases() {
        let mut lattice = Lattice::spanned(width, rows);
        let (rank, torsion) = lattice.invariants();
        assert!(torsion.windows(2).all(|d| d[0].gcd(&d[1]) == d[0]));
        assert!(!torsion.contains(&Int::ONE));
        for m in (2..10).map(Int::Small).chain(torsion.iter().map(|d| d.times(d))) {
            let finite = lattice.clone().with((0..width).map(|column| vec![(column, m.clone())]));
            let leads = finite.pivots().map(|pivot| pivot[0].1.clone());
            let orders = torsion.iter().map(|d| d.gcd(&m)).chain(vec![m.clone(); rank]);
            assert_eq!(product(leads.collect()), product(orders.collect()));
        }
    }
}

#[test]
fn a_wide_accumulator_agrees_with_a_plain_vector() {
    let mut rng = Rng::with_seed(1);
    for width in [1, 64, 65, 4096, 4097, 10_000, 270_000] {
        let (mut x, mut plain) = (Accumulator::new(width), vec![0; width]);
        for _ in 0..200.min(4_000_000 / width) {
            let entries = Vec::from_iter((0..4).map(|_| (rng.usize(..width), rng.i64(-1..=1))));
            x.add(&Vec::from_iter(entries.iter().map(|&(i, e)| (i, Int::Small(e)))), &Int::ONE);
            entries.into_iter().for_each(|(i, e)| plain[i] += e);
            let start = rng.usize(..=width);
            let end = rng.usize(start..=width);
            assert_eq!(x.next(start, end), (start..end).find(|&i| plain[i] != 0));
            let mut drained = Row::new();
            x.drain(start, end, &mut drained);
            let taken = (start..end).map(|i| (i, Int::Small(std::mem::take(&mut plain[i]))));
            assert_eq!(drained, Row::from_iter(taken.filter(|(_, e)| !e.is_zero())));
        }
        assert_eq!(x.take(), row::sparse(&Vec::from_iter(plain.into_iter().map(Int::Small))));
    }
}

#[cfg(feature = "homology")]
#[test]
fn elimination_prime_by_prime_finds_the_invariants_that_hermite_forms_do() {
    use reduction::{Over, by_primes, reduce};
    for (mut rng, width, rows) in cases() {
        // Products have a lower rank, and high powers of small and of large primes.
        let factors = [1, 6, 1 << 40, 101 * 103, 101 * 101, 3 * 1_000_003].map(Int::Small);
        let mut scaled = rows.clone();
        for row in &mut scaled {
            let factor = rng.choice(&factors).unwrap().times(rng.choice(&factors).unwrap());
            row.iter_mut().for_each(|(_, value)| *value = value.times(&factor));
        }
        let mixed = random_rows(&mut rng, 7, rows.len(), 5);
        for rows in [rows, mixed.iter().map(|x| apply(x, &scaled, width)).collect()] {
            let (free, torsion) = Lattice::spanned(width, rows.clone()).invariants();
            let integral = reduce(rows.clone(), width, Over::Integers).unwrap();
            assert_eq!(integral.rank, width - free);
            assert_eq!(smith::invariant_factors(integral.torsion, |_| ()), torsion);
            // Empty columns keep the matrix from counting as dense.
            for padding in [0, 1000] {
                let (rank, orders) = by_primes(rows.clone(), width + padding).unwrap();
                assert_eq!(rank, width - free);
                assert_eq!(smith::invariant_factors(orders, |_| ()), torsion);
            }
            assert_eq!(reduce(rows, width, Over::Rationals).unwrap().rank, width - free);
        }
    }
}

/// A map onto an isomorphic finitely generated abelian group is an isomorphism.
#[cfg(feature = "homology")]
#[test]
fn cyclic_factors_kill_the_lattice_and_are_all_reached() {
    for (_, width, rows) in cases() {
        let mut lattice = Lattice::spanned(width, rows.clone());
        let mut factors = CyclicFactors::new(lattice.clone());
        let orders = factors.orders.clone();
        assert_eq!(lattice.invariants(), (factors.count - orders.len(), orders.clone()));
        assert!(rows.iter().all(|row| factors.coordinates(row).is_empty()));
        let relations = orders.into_iter().enumerate().map(|relation| vec![relation]);
        let span = Lattice::spanned(factors.count, relations);
        let span = span.with((0..width).map(|k| factors.coordinates(&[(k, Int::ONE)])));
        assert_eq!(span.generator_count(), 0);
    }
}

/// Enough pivots that the sums must be reduced on the way, with residues as large as they may be.
#[cfg(feature = "homology")]
#[test]
fn a_dense_matrix_keeps_the_valuations_of_the_diagonal_that_it_was_mixed_from() {
    let (n, modulus, mut rng) = (300, dense::MAX_MODULUS, Rng::with_seed(1));
    let expected = Vec::from_iter((0..n - 5).map(|i| (i as u32).saturating_sub(275)));
    let mut matrix = vec![vec![0; n]; n];
    expected.iter().enumerate().for_each(|(i, v)| matrix[i][i] = 1 << v);
    for _ in 0..2 {
        for _ in 0..10 * n {
            let (from, q) = (rng.usize(..n), rng.i64(0..modulus));
            let (to, row) = ((from + rng.usize(1..n)) % n, matrix[from].clone());
            matrix[to].iter_mut().zip(row).for_each(|(x, y)| *x = (*x + q * y) % modulus);
        }
        matrix = (0..n).map(|j| matrix.iter().map(|row| row[j]).collect()).collect();
    }
    let sparse = |row: Vec<i64>| row::sparse(&Vec::from_iter(row.into_iter().map(Int::Small)));
    let rows = Vec::from_iter(matrix.into_iter().map(sparse));
    assert_eq!(dense::valuations(&rows, n - 5, 2, modulus as u32), Some(expected));
    assert_eq!(dense::valuations(&rows, n - 4, 2, modulus as u32), None);
}
