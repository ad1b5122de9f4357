//! Class 2 with a cyclic commutator subgroup: the group is its alternating form.

use crate::integer::Int;
use crate::isomorphism::alternating::SymplecticBasis;
use crate::isomorphism::basis::{Basis, Layered};
use crate::isomorphism::matrix::{self, Matrix};
use crate::structure::subgroups::row;

/// The basis e_1, …, e_s, f_1, …, f_s, the radical, z with \[f_i, e_i\] = z^d_i, and the d_i.
pub fn basis(group: &Layered) -> (Basis, Vec<Int>) {
    let rank = group.rank();
    let mut gram: Matrix = vec![row::zero(rank); rank];
    for ([i, j, _], t) in group.entries() {
        gram[j][i] = t.negated();
        gram[i][j] = t;
    }
    let SymplecticBasis { e, f, divisors, radical } = SymplecticBasis::new(gram);
    let first_layer = e.iter().chain(&f).chain(&radical).map(|x| group.element(0, x));
    (group.basis(first_layer.chain([row::unit(rank + 1, rank)]).collect()), divisors)
}

/// Generators of the automorphisms, as words in that basis of length n.
pub fn automorphisms(n: usize, divisors: &[Int]) -> Vec<Matrix> {
    let (s, z) = (divisors.len(), n - 1);
    let with = |entries: &[(usize, usize, Int)]| {
        let set = |a: &mut Matrix| entries.iter().for_each(|(i, j, x)| a[*i][*j] = x.clone());
        matrix::changed(matrix::identity(n), set)
    };
    let inversion: Vec<_> = (s..2 * s).chain([z]).map(|i| (i, i, Int::MINUS_ONE)).collect();
    let mut all: Vec<Matrix> = vec![with(&inversion)];
    for i in 0..s {
        all.extend([with(&[(i, s + i, Int::ONE)]), with(&[(s + i, i, Int::ONE)])]);
        let ratio = |j: usize| divisors[j].over(&divisors[i]);
        all.extend((i + 1..s).map(|j| with(&[(j, i, ratio(j)), (s + i, s + j, Int::MINUS_ONE)])));
    }
    for rows in matrix::general_linear_generators(z - 2 * s) {
        let mut words: Matrix = matrix::identity(n);
        words[2 * s..]
            .iter_mut()
            .zip(rows)
            .for_each(|(word, x)| word[2 * s..z].clone_from_slice(&x));
        all.push(words);
    }
    // With the maps above, one generator of the radical stands for all.
    let central = [2 * s].into_iter().filter(|&first| first < z).chain([z]);
    for c in central {
        all.extend((0..s).chain([2 * s]).filter(|&i| i < c).map(|i| with(&[(i, c, Int::ONE)])));
    }
    all
}
