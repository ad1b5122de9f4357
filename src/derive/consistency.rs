//! The consistency conditions: the coordinates of (a_k a_j) a_i − a_k (a_j a_i).

use std::collections::BTreeSet;

use super::conjugation::Action;
use super::{Derivation, Relations};
use crate::poly::{Bounded, Poly};

/// A polynomial in T that must vanish, or with t given, a number that should have been zero.
#[derive(Clone, Debug)]
pub struct Condition {
    pub triple: [usize; 3],
    pub coordinate: usize,
    pub difference: Poly,
}

impl Derivation<'_> {
    /// The nonzero conditions for the triples that start with the generator of `action`. If U is
    /// consistent, they all vanish just when ⟨a_i⟩ ⋉ U is.
    ///
    /// With `first_only`, it stops after the first triple that has any.
    pub fn conditions(
        &mut self,
        relations: &Relations,
        action: &Action,
        first_only: bool,
    ) -> Bounded<Vec<Condition>> {
        let i = action.generator;
        let mut conditions: Vec<Condition> = Vec::new();
        for (j, k) in self.doubtful_pairs(relations, i)? {
            // a_k a_j = a_j a_k [a_k, a_j], and both sides of the test start with a_i.
            let mut left = self.conjugate(relations, j, k)?;
            left[j] = left[k].clone();
            self.apply(&action.map, &mut left, &Poly::zero())?;
            let right = self.conjugate(relations, i, k)?;
            let right = self.product(right, &self.conjugate(relations, i, j)?)?;
            for (coordinate, (left, right)) in left.iter().zip(&right).enumerate().skip(k + 1) {
                if left.as_integer().is_none() || left.as_integer() != right.as_integer() {
                    let difference = left.minus(right, self.budget)?;
                    if !difference.is_zero() {
                        conditions.push(Condition { triple: [i, j, k], coordinate, difference });
                    }
                }
            }
            if first_only && !conditions.is_empty() {
                break;
            }
        }
        Ok(conditions)
    }

    /// The pairs j < k after i whose relation φ might break. It keeps the relation of any other
    /// pair, for one of two reasons: it fixes each generator in the relation, or a_j and a_k commute
    /// and each generator in φ(a_j) commutes with each one in φ(a_k).
    fn doubtful_pairs(&self, relations: &Relations, i: usize) -> Bounded<BTreeSet<(usize, usize)>> {
        let n = self.hirsch_length();
        let mut pairs: BTreeSet<(usize, usize)> = BTreeSet::new();
        if relations.moved_by(i).len() == 0 {
            return Ok(pairs);
        }
        let mut is_moved: Vec<bool> = vec![false; n];
        relations.moved_by(i).for_each(|(j, _)| is_moved[j] = true);
        for j in i + 1..n {
            for (k, tail) in relations.moved_by(j) {
                self.budget.spend(1 + tail.len() as u64 / 8)?;
                if is_moved[j] || is_moved[k] || tail.iter().any(|(l, _)| is_moved[*l]) {
                    pairs.insert((j, k));
                }
            }
        }
        let image = |j: usize| relations.commutator(i, j).iter().map(|(l, _)| *l).chain([j]);
        for (j, tail) in relations.moved_by(i) {
            for k in (i + 1..n).filter(|&k| k != j) {
                self.budget
                    .spend(1 + (tail.len() * relations.commutator(i, k).len()) as u64 / 4)?;
                if !image(k).all(|b| image(j).all(|a| relations.commute(a, b))) {
                    pairs.insert((j.min(k), j.max(k)));
                }
            }
        }
        Ok(pairs)
    }
}
