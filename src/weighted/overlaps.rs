//! The words that a weighted presentation can collect in two ways.
//!
//! docs/mathematics.md proves which of them decide consistency, and numbers them as here.

use std::ops::ControlFlow;

use super::{Collector, Weighted};
use crate::integer::Int;
use crate::lattice::{Entry, Row};
use crate::meter;

/// A check, on generators i ≤ j ≤ k. Their weights add up to at most the class.
#[derive(Clone, Copy, Debug)]
pub enum Overlap {
    /// Check 1: (a_k^a_j)^a_i and (a_k^a_i)^(a_j^a_i).
    Triple { k: usize, j: usize, i: usize },
    /// Check 2: p_k^a_i and (a_k^a_i)^e, for a relation a_k^e = p_k.
    ConjugateOfPower { k: usize, i: usize },
    /// Checks 3 and 4: the two ways to collect a_k a_i^e, for a relation a_i^e = p_i.
    PowerOfConjugator { k: usize, i: usize },
}

impl Overlap {
    /// The two sides, unless the power relation is missing. Only their heads are normal forms.
    pub fn sides(self, collector: &mut Collector) -> Option<[Row; 2]> {
        let group = collector.group;
        let generator = |i: usize| -> [Entry; 1] { [(i, Int::ONE)] };
        let conjugate = |k: usize, j: usize| [&generator(k)[..], group.relation(k, j)].concat();
        Some(match self {
            Self::Triple { k, j, i } => [
                collector.conj(&conjugate(k, j), &generator(i)),
                collector.conj(&conjugate(k, i), &conjugate(j, i)),
            ],
            Self::ConjugateOfPower { k, i } => {
                let power = group.power(k)?;
                let image: Row = collector.conj(&power.word, &generator(i));
                [image, collector.pow(&conjugate(k, i), &power.order)]
            }
            Self::PowerOfConjugator { k, i } => {
                let power = group.power(i)?;
                let other: Row = match k == i {
                    true => collector.mul(&power.word, &generator(i)),
                    false => collector.mul(&generator(k), &[(i, power.order.clone())]),
                };
                [collector.mul(&generator(k), &power.word), other]
            }
        })
    }
}

/// How a generator is given by earlier ones, exactly.
#[derive(Clone, Copy)]
enum Definition {
    /// As \[a_u, a_g\].
    Commutator { u: usize, g: usize },
    /// As the right side of a power relation.
    Power,
}

impl Weighted {
    /// Visits overlaps that suffice for any weighted presentation, from the last generator to the
    /// first, which `begin` is told of. Either may end the visit.
    pub fn sufficient_overlaps<B>(
        &self,
        begin: &mut dyn FnMut(usize) -> ControlFlow<B>,
        visit: &mut dyn FnMut(Overlap) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let moved: Vec<Vec<usize>> = (0..self.len()).map(|i| self.moved_by(i)).collect();
        // The generators before this one need not commute with an element of a weight.
        let end = |weight: usize| self.ends[self.class().saturating_sub(weight)];
        for (i, definition) in self.definitions(&moved).into_iter().enumerate().rev() {
            begin(i)?;
            let partners = i + 1..end(self.weights[i]);
            if self.power(i).is_some() {
                (i..partners.end).try_for_each(|k| visit(Overlap::PowerOfConjugator { k, i }))?;
            }
            let mut triple = |k: usize, j: usize, i: usize| match self.is_evident(k, j, i) {
                true => ControlFlow::Continue(()),
                false => visit(Overlap::Triple { k, j, i }),
            };
            match definition {
                Some(Definition::Commutator { u, g }) => {
                    (i + 1..end(self.weights[u] + self.weights[g]))
                        .try_for_each(|k| triple(k, u, g))?;
                }
                None if !moved[i].is_empty() => {
                    for j in partners.clone() {
                        let mut later = j + 1..end(self.weights[i] + self.weights[j]);
                        if !self.relation(j, i).is_empty() {
                            later.try_for_each(|k| triple(k, j, i))?;
                            continue;
                        }
                        // A generator that commutes with both makes an evident triple.
                        let others = moved[i].iter().filter(|&&k| k > j);
                        let others = others.filter(|&&k| self.relation(k, j).is_empty());
                        let mut doubtful = moved[j].iter().chain(others);
                        meter::pass(16 + (moved[i].len() + moved[j].len()) as u64);
                        doubtful.try_for_each(|&k| match later.contains(&k) {
                            true => triple(k, j, i),
                            false => ControlFlow::Continue(()),
                        })?;
                    }
                    partners
                        .into_iter()
                        .try_for_each(|k| visit(Overlap::ConjugateOfPower { k, i }))?;
                }
                _ => {}
            }
        }
        ControlFlow::Continue(())
    }

    /// The later generators that a_i does not commute with.
    fn moved_by(&self, i: usize) -> Vec<usize> {
        let commutators = (i + 1..).zip(&self.relations.commutators[i]);
        commutators.filter(|(_, word)| !word.is_empty()).map(|(j, _)| j).collect()
    }

    fn definitions(&self, moved: &[Vec<usize>]) -> Vec<Option<Definition>> {
        let mut definitions: Vec<Option<Definition>> = vec![None; self.len()];
        let is_proper = |i: usize| self.power(i).is_none_or(|power| !power.order.is_one());
        for g in (0..self.len()).rev().filter(|&g| is_proper(g)) {
            let mut define = |word: &[Entry], definition: Definition| match word {
                [(i, e)] if e.is_one() && is_proper(*i) => definitions[*i] = Some(definition),
                _ => {}
            };
            for &u in moved[g].iter().filter(|&&u| is_proper(u)) {
                define(self.commutator(u, g), Definition::Commutator { u, g });
            }
            self.power(g).iter().for_each(|power| define(&power.word, Definition::Power));
        }
        definitions
    }

    /// Whether the relations show at a glance that a triple holds.
    fn is_evident(&self, k: usize, j: usize, i: usize) -> bool {
        let [c, d, e] = [(j, i), (k, i), (k, j)].map(|(x, y)| self.relation(x, y));
        let commutes = |a: usize, word: &[Entry]| {
            meter::pass(4 + word.len() as u64);
            word.iter().all(|&(b, _)| a == b || self.relation(a.max(b), a.min(b)).is_empty())
        };
        commutes(i, e)
            && commutes(k, c)
            && commutes(j, d)
            && c.iter().all(|&(a, _)| commutes(a, d) && commutes(a, e))
            && d.iter().all(|&(a, _)| commutes(a, e))
    }
}
