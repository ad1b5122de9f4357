//! The least t among all bases that are adapted to one full flag G_0 > G_1 > ⋯ > G_n = 1.
//!
//! The bases of G/G_k with the least first k columns are one orbit of the automorphisms of G/G_k
//! that keep the flag. These act on column k by triangular matrices, so its entries are made least
//! one after another, as in a descent for conjugacy. The maps that fix the class of the whole
//! column are those that lift to G/G_(k+1).

mod column;
mod stabilizer;
mod unipotent;

use column::{Column, Signed};
use stabilizer::{Generators, Moving, Stabilizer, residue};
use unipotent::Unipotent;

use super::basis::Layered;
use super::matrix::Matrix;
use crate::integer::Int;
use crate::meter;
use crate::structure::subgroups::row::{self, Exponents};

pub struct Least {
    /// A basis with the least t.
    pub basis: Matrix,
    /// Entries of that t which determine it.
    pub columns: Matrix,
    /// Generators of the automorphisms that keep the flag, by the images of the group's generators.
    pub automorphisms: Vec<Matrix>,
}

/// For the flag of the group's own generators.
pub fn least(group: &Layered) -> Least {
    let (n, pairs) = (group.len(), column::pairs(group));
    let mut own: Matrix = vec![row::zero(pairs.len()); n];
    for ([i, j, k], t) in group.entries() {
        if let Ok(place) = pairs.binary_search_by(|&(i2, j2)| (j, i).cmp(&(j2, i2))) {
            own[k][place] = t;
        }
    }
    let (mut basis, mut columns, mut maps) = (Matrix::new(), Matrix::new(), Generators::default());
    for k in 0..n {
        meter::report("finding the least basis", k, n);
        let [ours, wanted] =
            [&own[..k], &columns].map(|earlier| Column::new(group, &pairs, earlier));
        let mut stabilizer = Stabilizer::new(Unipotent { group, k }, &ours, &own[k], maps);
        let mut b: Signed = stabilizer.reduced(Signed::plain(basis));
        let mut found: Exponents = wanted.of(&b);
        for (place, &pair) in pairs.iter().enumerate() {
            if stabilizer.moves(place) {
                let entry: Int = wanted.reduce(&found).swap_remove(place);
                if let Some(moved) = lower(&mut stabilizer, place, &entry, &b, b.is_odd(pair)) {
                    (found, b) = (wanted.of(&moved), moved);
                }
            }
        }
        columns.push(wanted.reduce(&found));
        (basis, maps) = (wanted.lift(b, found, &columns[k]), stabilizer.lift());
    }
    Least { basis, columns, automorphisms: [maps.signed, maps.unipotent].concat() }
}

/// Fixes one more entry, and gives a basis on which it is least, unless it is so on b.
///
/// An automorphism adds its defect to the entry, or subtracts it if b is odd there.
fn lower(
    stabilizer: &mut Stabilizer<'_>,
    place: usize,
    entry: &Int,
    b: &Signed,
    is_odd: bool,
) -> Option<Signed> {
    let orbit = stabilizer.fix(place);
    let sign: Int = if is_odd { Int::MINUS_ONE } else { Int::ONE };
    let reached = |tau: &Moving| Int::mul_add(&sign, &tau.defect[place], entry);
    let tau: &Moving = orbit.transversal.iter().min_by_key(|tau| {
        let x: Int = residue(&reached(tau), &orbit.step);
        (x.is_negative(), x.to_big().magnitude().clone())
    })?;
    let least: Int = residue(&reached(tau), &orbit.step);
    (least != *entry).then(|| {
        let missing: Int = Int::mul_add(&Int::MINUS_ONE, &reached(tau), &least).times(&sign);
        let shifted: Signed = stabilizer.compose(&stabilizer.with_defect(&orbit, &missing), b);
        stabilizer.reduced(stabilizer.compose(&tau.map, &shifted))
    })
}
