//! Free nilpotent groups, the free abelian ones among them.

use crate::families::free::{Basic, hall_basis, hirsch_length};
use crate::integer::Int;
use crate::isomorphism::basis::{Basis, Layered};
use crate::isomorphism::matrix::{self, Matrix};
use crate::meter::Limits;

/// With a torsion-free abelianization, G is a quotient of the free group of its rank and class. If
/// that has no greater Hirsch length, the kernel is trivial.
pub fn is_free(group: &Layered) -> bool {
    let limits = Limits { length: group.len(), terms: u64::MAX, steps: u64::MAX };
    hirsch_length(group.rank(), group.layers.len(), &limits) == Ok(group.len())
        && group.frame.group.abelian_invariants().torsion.is_empty()
}

pub fn basis(group: &Layered) -> Basis {
    group.basis(commutators(group, &basics(group), first_generators(group)))
}

/// The changes of the abelianization, and a_1 ↦ a_1·c for each basic commutator c. With their
/// conjugates by permutations, the latter give all maps that are trivial on the abelianization.
pub fn automorphisms(basis: &Basis) -> Vec<Matrix> {
    let (group, basics) = (&basis.group, basics(&basis.group));
    let linear = matrix::general_linear_generators(group.rank()).into_iter();
    let linear = linear.map(|rows| rows.iter().map(|x| group.element(0, x)).collect());
    let deeper = (group.rank()..group.len())
        .map(|c| matrix::changed(first_generators(group), |words| words[0][c] = Int::ONE));
    let images = |words: Matrix| words.iter().map(|exponents| basis.word(exponents)).collect();
    linear.chain(deeper).map(|words| commutators(group, &basics, images(words))).collect()
}

fn basics(group: &Layered) -> Vec<Basic> {
    hall_basis(group.rank(), group.layers.len())
}

fn first_generators(group: &Layered) -> Matrix {
    matrix::changed(matrix::identity(group.len()), |rows| rows.truncate(group.rank()))
}

/// Hall's basis on some free generators.
fn commutators(group: &Layered, basics: &[Basic], mut elements: Matrix) -> Matrix {
    for (j, i) in basics.iter().filter_map(|basic| basic.factors) {
        elements.push(group.commutator(&elements[j], &elements[i]));
    }
    elements
}
