//! The automorphisms of G/G_k that take each a_i into a_i·G_(i+1), as a nilpotent group.
//!
//! The row of such a map lists the exponent of a_l in the image of a_i, by rising l and then by
//! falling i. That is a central series, so an [`Echelon`] holds a subgroup.

use crate::integer::{Int, binomials};
use crate::isomorphism::basis::{Layered, word_modulo};
use crate::isomorphism::matrix::{self, Matrix};
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};

/// The product x·u is the map x followed by u. Only u need respect the relations.
#[derive(Clone, Copy)]
pub struct Unipotent<'a> {
    pub group: &'a Layered,
    pub k: usize,
}

impl Unipotent<'_> {
    /// The (i, l) of each entry of a row.
    fn places(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        (0..self.k).flat_map(|l| (0..l).rev().map(move |i| (i, l)))
    }

    /// The images of the first k generators.
    pub fn images(&self, x: &[Int]) -> Matrix {
        let mut images: Matrix = (0..self.k).map(|i| row::unit(self.group.len(), i)).collect();
        self.places().zip(x).for_each(|((i, l), entry)| images[i][l] = entry.clone());
        images
    }

    pub fn row(&self, images: &[Exponents]) -> Exponents {
        self.places().map(|(i, l)| images[i][l].clone()).collect()
    }

    /// The images of some elements under any automorphism of G/G_k.
    pub fn apply(&self, images: &[Exponents], elements: &[Exponents]) -> Matrix {
        elements.iter().map(|x| word_modulo(&self.group.frame, images, x, self.k)).collect()
    }

    /// Moves a basis with b_i in a_i^±1·G_(i+1) to small exponents, by the maps of a table.
    pub fn reduce(&self, table: &Echelon, basis: &mut Matrix) {
        let inverted: Vec<usize> = (0..self.k).filter(|&i| basis[i][i].is_negative()).collect();
        let invert = |basis: &mut Matrix| {
            for &i in &inverted {
                basis[i] = word_modulo(&self.group.frame, &basis[i..=i], &[Int::MINUS_ONE], self.k);
            }
        };
        invert(basis);
        let mut x: Exponents = self.row(basis);
        table.reduce(self, &mut x);
        *basis = self.images(&x);
        invert(basis);
    }

    fn product(&self, x: &[Int], u: &[Int]) -> Exponents {
        self.row(&self.apply(&self.images(u), &self.images(x)))
    }

    fn inverse(&self, x: &[Int]) -> Exponents {
        let (frame, images) = (&self.group.frame, self.images(x));
        let preimage = |i: usize| {
            let (mut word, mut reached) = (row::unit(frame.len(), i), images[i].clone());
            for l in i + 1..self.k {
                word[l] = reached[l].negated();
                frame.append_modulo(&mut reached, &images[l], &word[l], self.k);
            }
            word
        };
        self.row(&(0..self.k).map(preimage).collect::<Matrix>())
    }

    /// A bound on the degree in q of the entries of x^q.
    ///
    /// It gives rising weights to the generators, so that a commutator has at least the sum of the
    /// weights, and x moves each generator by something heavier. On the Lie algebra x is then 1 + N,
    /// where N raises weights, and so a coordinate of weight w has at most the degree w.
    fn degree(&self, x: &[Int]) -> u64 {
        let mut factors: Vec<Vec<[usize; 2]>> = vec![Vec::new(); self.group.len()];
        let triples = self.group.presentation().triples();
        triples.for_each(|(i, j, l, _)| factors[l - 1].push([i - 1, j - 1]));
        let mut weights: Vec<u64> = vec![0; self.k];
        for ((i, l), entry) in self.places().zip(x) {
            if i + 1 == l {
                let sums = factors[l].iter().map(|&[i, j]| weights[i].saturating_add(weights[j]));
                weights[l] = sums.fold(weights[i], u64::max);
            }
            if !entry.is_zero() {
                weights[l] = weights[l].max(weights[i].saturating_add(1));
            }
        }
        weights.last().copied().unwrap_or(0)
    }

    /// x^q = Σ C(q, m)·Δ_m, where Δ_m is the m-th difference of x^0, x^1, ….
    fn interpolate(&self, x: &[Int], q: &Int, degree: usize) -> Exponents {
        let mut powers: Matrix = vec![row::zero(x.len()), x.to_vec()];
        for m in 1..degree {
            powers.push(self.product(x, &powers[m]));
        }
        let mut power: Exponents = row::zero(x.len());
        for (m, binomial) in (0..=degree).zip(binomials(q)).skip(1) {
            (m..=degree)
                .rev()
                .for_each(|i| matrix::add_row(&mut powers, i, i - 1, &Int::MINUS_ONE));
            row::add_multiple(&mut power, &powers[m], &binomial);
        }
        power
    }
}

impl GroupLaw for Unipotent<'_> {
    fn len(&self) -> usize {
        self.k * self.k.saturating_sub(1) / 2
    }

    fn raise(&self, x: &mut Exponents, q: &Int) {
        if q.is_one() {
            return;
        }
        let (degree, size) = (self.degree(x), q.to_big().magnitude().clone());
        if q.is_zero() || degree <= 2 * size.bits() {
            *x = self.interpolate(x, q, if q.is_zero() { 0 } else { degree as usize });
            return;
        }
        let base: Exponents = if q.is_negative() { self.inverse(x) } else { x.clone() };
        x.clone_from(&base);
        for bit in (0..size.bits() - 1).rev() {
            *x = self.product(x, x);
            if size.bit(bit) {
                *x = self.product(x, &base);
            }
        }
    }

    fn append(&self, x: &mut Exponents, u: &[Int], q: &Int) {
        let mut power: Exponents = u.to_vec();
        self.raise(&mut power, q);
        *x = if row::is_zero(x) { power } else { self.product(x, &power) };
    }
}
