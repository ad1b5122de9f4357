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
            let mut right = self.product(right, &self.conjugate(relations, i, j)?)?;
            self.reduce(&mut left)?;
            self.reduce(&mut right)?;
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

    /// The pairs j < k after i whose relation φ might break.
    ///
    /// Let φ(a_j) = a_j c, φ(a_k) = a_k d and \[a_k, a_j\] = e. Suppose that φ fixes each generator
    /// in e, those in c commute with a_k and with those in d and e, and those in d commute with a_j
    /// and with those in e. Then φ(a_k) φ(a_j) = a_j a_k e c d = φ(a_j) φ(a_k) φ(e), as it should.
    fn doubtful_pairs(&self, relations: &Relations, i: usize) -> Bounded<BTreeSet<(usize, usize)>> {
        let n = self.hirsch_length();
        let mut pairs: BTreeSet<(usize, usize)> = BTreeSet::new();
        if relations.moved_by(i).len() == 0 {
            return Ok(pairs);
        }
        let mut is_moved: Vec<bool> = vec![false; n];
        relations.moved_by(i).for_each(|(j, _)| is_moved[j] = true);
        for j in i + 1..n {
            for (k, e) in relations.moved_by(j) {
                self.budget.spend(1 + e.len() as u64 / 8)?;
                if e.iter().any(|(l, _)| is_moved[*l]) {
                    pairs.insert((j, k));
                }
            }
        }
        // Where c and d are both trivial there is no more to test. This loop meets c, and d with
        // the roles of j and k exchanged.
        for (j, c) in relations.moved_by(i) {
            for k in (i + 1..n).filter(|&k| k != j) {
                let (d, e) = (relations.commutator(i, k), relations.commutator(j.min(k), j.max(k)));
                self.budget.spend(1 + (c.len() * (d.len() + e.len())) as u64 / 4)?;
                let mut others = d.iter().chain(e).map(|(l, _)| *l).chain([k]);
                if !others.all(|b| c.iter().all(|(a, _)| relations.commute(*a, b))) {
                    pairs.insert((j.min(k), j.max(k)));
                }
            }
        }
        Ok(pairs)
    }
}
