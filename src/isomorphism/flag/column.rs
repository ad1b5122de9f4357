//! Column k of t, as a class in H²(G/G_k, Z).
//!
//! Only the t_ijk with a_i in the first layer are kept, as they determine the others.

use crate::integer::Int;
use crate::isomorphism::basis::{Layered, word_modulo};
use crate::isomorphism::matrix::{self, Matrix};
use crate::lattice::row::{dense, sparse};
use crate::lattice::{Lattice, LinearMap};
use crate::structure::subgroups::frame::difference;
use crate::structure::subgroups::row::{self, Exponents};

/// The pairs (i, j) in the order in which their entries are compared: by falling j, then falling i.
pub fn pairs(group: &Layered) -> Vec<(usize, usize)> {
    let rank = group.rank();
    (0..group.len()).rev().flat_map(|j| (0..j.min(rank)).rev().map(move |i| (i, j))).collect()
}

/// A basis of G/G_k with b_i in a_i^±1·G_(i+1), and the choice of a_k^±1 for b_k.
#[derive(Clone)]
pub struct Signed {
    pub images: Matrix,
    pub inverts_next: bool,
}

impl Signed {
    pub fn plain(images: Matrix) -> Self {
        Self { images, inverts_next: false }
    }

    /// Whether b_i, b_j and b_k have an odd number of inversions.
    pub fn is_odd(&self, (i, j): (usize, usize)) -> bool {
        self.images[i][i].is_negative() ^ self.images[j][j].is_negative() ^ self.inverts_next
    }
}

/// The next column of the bases that have some given first k columns.
pub struct Column<'a> {
    group: &'a Layered,
    pairs: &'a [(usize, usize)],
    k: usize,
    /// The exponents of the commutator of each pair, before k.
    words: Matrix,
    /// The earlier columns. To replace b_l by b_l·b_k subtracts column l from this one.
    coboundaries: Lattice,
    /// From the exponents of b_k in b_(k−1), …, b_0 to what that subtracts.
    shifts: LinearMap,
}

impl<'a> Column<'a> {
    pub fn new(group: &'a Layered, pairs: &'a [(usize, usize)], earlier: &[Exponents]) -> Self {
        let rows = || earlier.iter().rev().map(sparse);
        Self {
            group,
            pairs,
            k: earlier.len(),
            words: matrix::transpose(earlier),
            coboundaries: Lattice::spanned(pairs.len(), rows()),
            shifts: LinearMap::new(rows().collect(), &Lattice::new(pairs.len())),
        }
    }

    /// The t_ijk of a basis.
    pub fn of(&self, basis: &Signed) -> Exponents {
        let (frame, k, b) = (&self.group.frame, self.k, &basis.images);
        let layer_start = self.group.layers[self.group.layer_of(k)].start;
        let entry = |(place, &(i, j)): (usize, &(usize, usize))| {
            if j >= layer_start {
                return Int::ZERO;
            }
            // b_j·b_i and b_i·b_j·word differ by a power of b_k alone.
            let word: Exponents = word_modulo(frame, b, &self.words[place], k + 1);
            let product =
                |factors: &[Exponents]| word_modulo(frame, factors, &[Int::ONE; 3], k + 1);
            let left: Exponents = product(&[b[j].clone(), b[i].clone()]);
            let right: Exponents = product(&[b[i].clone(), b[j].clone(), word]);
            let t: Int = Int::mul_add(&Int::MINUS_ONE, &right[k], &left[k]);
            if basis.inverts_next { t.negated() } else { t }
        };
        self.pairs.iter().enumerate().map(entry).collect()
    }

    /// The least column in the class of this one.
    pub fn reduce(&self, column: &[Int]) -> Exponents {
        dense(&self.coboundaries.reduce(&sparse(column)), column.len())
    }

    /// The number modulo which an entry counts while the earlier ones are fixed, or 0.
    pub fn modulus(&self, place: usize) -> Int {
        self.coboundaries.pivot(place).map_or(Int::ZERO, |pivot| pivot[0].1.clone())
    }

    /// Extends a basis, whose column is `found`, to one of G/G_(k+1) with another of that class.
    pub fn lift(&self, basis: Signed, found: Exponents, wanted: &[Int]) -> Matrix {
        let shift = self.shifts.preimage(&sparse(&difference(found, wanted)));
        let shift: Exponents = dense(&shift.expect("the columns are in one class"), self.k);
        let mut images: Matrix = self.shifted(basis.images, shift);
        if basis.inverts_next {
            images.iter_mut().for_each(|x| x[self.k] = x[self.k].negated());
        }
        images
    }

    /// Generators of the automorphisms of G/G_(k+1) that are trivial modulo a_k and on it.
    pub fn central_automorphisms(&self) -> impl Iterator<Item = Matrix> {
        let identity = || (0..self.k).map(|i| row::unit(self.group.len(), i)).collect();
        self.shifts.kernel().map(move |shift| self.shifted(identity(), dense(&shift, self.k)))
    }

    fn shifted(&self, mut images: Matrix, shift: Exponents) -> Matrix {
        images.iter_mut().rev().zip(shift).for_each(|(x, exponent)| x[self.k] = exponent);
        images.push(row::unit(self.group.len(), self.k));
        images
    }
}
