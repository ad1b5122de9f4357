//! Frobenius' normal form of an alternating matrix. It gives Smith's form with its bases, too.

use super::matrix::{self, Matrix};
use crate::integer::Int;
use crate::meter;
use crate::structure::subgroups::row::{self, Exponents};

/// A basis e_i, f_i, r_j with ⟨e_i, f_i⟩ = d_i, where 0 < d_1 | d_2 | ⋯, and no other pairing.
pub struct SymplecticBasis {
    pub e: Matrix,
    pub f: Matrix,
    pub divisors: Vec<Int>,
    pub radical: Matrix,
}

/// The pairings of the rows of a basis that is being changed.
struct Form {
    gram: Matrix,
    basis: Matrix,
    /// The rows that are not yet split off, in rising order.
    open: Vec<usize>,
}

impl SymplecticBasis {
    pub fn new(gram: Matrix) -> Self {
        let n = gram.len();
        let mut form = Form { gram, basis: matrix::identity(n), open: (0..n).collect() };
        let (mut e, mut f, mut divisors) = (Matrix::new(), Matrix::new(), Vec::new());
        while let Some((i, j)) = form.least_pair() {
            meter::report("splitting an alternating form", n - form.open.len(), n);
            if form.split_off(i, j) {
                e.push(form.basis[i].clone());
                f.push(form.basis[j].clone());
                divisors.push(form.gram[i][j].clone());
            }
        }
        let radical: Matrix = form.open.iter().map(|&i| form.basis[i].clone()).collect();
        Self { e, f, divisors, radical }
    }
}

/// For a matrix A of full column rank, a P of determinant ±1 and the d_1 | d_2 | ⋯ such that P·A is
/// diag(d_1, d_2, …) times a matrix of determinant ±1, with zero rows below.
///
/// A pairs its rows with its columns, and [`Form`] never adds a row to a column.
pub fn smith(a: &[Exponents]) -> (Matrix, Vec<Int>) {
    let (m, n) = (a.len(), a[0].len());
    let upper = a.iter().map(|x| [row::zero(m), x.clone()].concat());
    let lower = matrix::transpose(a).into_iter().map(|mut column| {
        matrix::negate(&mut column);
        [column, row::zero(n)].concat()
    });
    let SymplecticBasis { e, radical, divisors, .. } =
        SymplecticBasis::new(upper.chain(lower).collect());
    (e.iter().chain(&radical).map(|x| x[..m].to_vec()).collect(), divisors)
}

impl Form {
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        meter::spend(self.open.len().pow(2) as u64);
        let later =
            |(place, &i): (usize, &usize)| self.open[place + 1..].iter().map(move |&j| (i, j));
        self.open.iter().enumerate().flat_map(later)
    }

    fn least_pair(&self) -> Option<(usize, usize)> {
        let nonzero = self.pairs().filter(|&(i, j)| !self.gram[i][j].is_zero());
        nonzero.min_by_key(|&(i, j)| self.gram[i][j].to_big().magnitude().clone())
    }

    /// Splits off rows i and j if their pairing divides all others. If not, it leaves a smaller one.
    fn split_off(&mut self, i: usize, j: usize) -> bool {
        if self.gram[i][j].is_negative() {
            matrix::negate(&mut self.basis[j]);
            matrix::negate(&mut self.gram[j]);
            self.gram.iter_mut().for_each(|row| row[j] = row[j].negated());
        }
        let d: Int = self.gram[i][j].clone();
        let others: Vec<usize> =
            self.open.iter().copied().filter(|l| ![i, j].contains(l)).collect();
        loop {
            for &l in &others {
                self.add(l, j, &self.gram[i][l].floor_quotient(&d).negated());
                self.add(l, i, &self.gram[l][j].floor_quotient(&d).negated());
            }
            if others.iter().any(|&l| !self.gram[i][l].is_zero() || !self.gram[l][j].is_zero()) {
                return false;
            }
            let is_odd =
                |&(l, m): &(usize, usize)| row::exact_quotient(&self.gram[l][m], &d).is_none();
            let Some((l, _)) = self.pairs().find(is_odd) else {
                self.open = others;
                return true;
            };
            self.add(i, l, &Int::ONE);
        }
    }

    /// Adds q times row j of the basis to row i.
    fn add(&mut self, i: usize, j: usize, q: &Int) {
        if !q.is_zero() {
            matrix::add_row(&mut self.basis, i, j, q);
            matrix::add_row(&mut self.gram, i, j, q);
            self.gram.iter_mut().for_each(|row| row[i] = Int::mul_add(q, &row[j], &row[i]));
        }
    }
}
