//! Small dense integer matrices, whose rows are the new basis of a lattice.

use crate::integer::Int;
use crate::lattice::row::{dense, sparse};
use crate::lattice::{self, Lattice, LinearMap};
use crate::structure::subgroups::row::{self, Exponents};

pub type Matrix = Vec<Exponents>;

pub fn identity(n: usize) -> Matrix {
    (0..n).map(|i| row::unit(n, i)).collect()
}

pub fn transpose(a: &[Exponents]) -> Matrix {
    (0..width(a)).map(|j| a.iter().map(|row| row[j].clone()).collect()).collect()
}

/// The combination of some rows with these coefficients.
pub fn combination(coefficients: &[Int], rows: &[Exponents]) -> Exponents {
    let mut sum: Exponents = row::zero(width(rows));
    for (q, u) in coefficients.iter().zip(rows).filter(|(q, _)| !q.is_zero()) {
        row::add_multiple(&mut sum, u, q);
    }
    sum
}

pub fn product(a: &[Exponents], b: &[Exponents]) -> Matrix {
    a.iter().map(|row| combination(row, b)).collect()
}

/// Adds q times row j to row i.
pub fn add_row(a: &mut [Exponents], i: usize, j: usize, q: &Int) {
    let [x, u] = a.get_disjoint_mut([i, j]).expect("i is not j");
    row::add_multiple(x, u, q);
}

pub fn negate(x: &mut [Int]) {
    x.iter_mut().for_each(|entry| *entry = entry.negated());
}

/// The inverse of a matrix of determinant ±1.
pub fn inverse(a: &[Exponents]) -> Matrix {
    let n = a.len();
    let map = LinearMap::new(a.iter().map(sparse).collect(), &Lattice::new(n));
    let preimage = |i: usize| map.preimage(&[(i, Int::ONE)]).expect("the determinant is ±1");
    (0..n).map(|i| dense(&preimage(i), n)).collect()
}

/// A basis of Z^n whose first j rows span, for each j, what those of this regular matrix span over
/// the rationals.
///
/// If U·Aᵀ is Hermite's triangular form, these are the columns of U⁻¹.
pub fn saturation(a: &[Exponents]) -> Matrix {
    let n = a.len();
    let beside = |(i, column): (usize, Exponents)| sparse(&[column, row::unit(n, i)].concat());
    let hermite = Lattice::spanned(2 * n, transpose(a).into_iter().enumerate().map(beside));
    let right_half = |pivot: &lattice::Row| dense(pivot, 2 * n).split_off(n);
    transpose(&inverse(&hermite.pivots().map(right_half).collect::<Matrix>()))
}

/// Generators of the group of all bases of Z^n: a sign, a shear, a swap and a cycle.
pub fn general_linear_generators(n: usize) -> Vec<Matrix> {
    let changes: [fn(&mut Matrix); 4] =
        [|a| negate(&mut a[0]), |a| a[0][1] = Int::ONE, |a| a.swap(0, 1), |a| a.rotate_left(1)];
    let needed: usize = [0, 1, 3, 4][n.min(3)];
    changes[..needed].iter().map(|change| changed(identity(n), change)).collect()
}

pub fn changed(mut a: Matrix, change: impl FnOnce(&mut Matrix)) -> Matrix {
    change(&mut a);
    a
}

fn width(a: &[Exponents]) -> usize {
    a.first().map_or(0, Vec::len)
}
