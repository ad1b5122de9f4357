//! The overlap to blame in an inconsistent presentation.

use std::ops::ControlFlow::{self, Break, Continue};

use num_bigint::BigInt;

use super::{Check, Unchecked};
use crate::element::Element;
use crate::error::Error;
use crate::integer::Int;
use crate::lattice::Row;
use crate::presentation::Presentation;
use crate::weighted::{Basis, Collector};

impl Check<'_> {
    /// The overlap of a_i that a derivation would name, where the later generators are consistent.
    /// The check itself may have met another, in another basis.
    pub(super) fn first_conflict(&self, presentation: &Presentation, i: usize) -> Unchecked {
        let later = match self.basis(&presentation.without_first(i + 1, true)) {
            Ok(later) => later,
            Err(unsuited) => return unsuited,
        };
        let mut action = Action { presentation, i, basis: &later, collector: later.collector() };
        if let Break(conflict) = action.respects_relations(self) {
            return conflict;
        }
        // So a_i acts as an automorphism, and all is consistent but for its own power relation.
        let extension = match self.basis(&presentation.without_first(i, false)) {
            Ok(extension) => extension,
            Err(unsuited) => return unsuited,
        };
        let mut action = Action { basis: &extension, collector: extension.collector(), ..action };
        action.respects_order(self).break_value().expect("one of the conditions fails")
    }
}

/// Conjugation by a_i, in a consistent group of the generators from some index on.
struct Action<'a> {
    presentation: &'a Presentation,
    i: usize,
    basis: &'a Basis,
    collector: Collector<'a>,
}

impl Action<'_> {
    fn respects_relations(&mut self, check: &Check) -> ControlFlow<Unchecked> {
        let (presentation, i, n) = (self.presentation, self.i, self.presentation.generator_count());
        let conjugates: Vec<Row> = (i + 1..n).map(|j| self.conjugate(j, i)).collect();
        let images: Vec<Row> = conjugates.iter().map(|word| self.word(word)).collect();
        let is_fixed = |(k, _): &(usize, Int)| conjugates[k - i - 1].len() == 1;
        for j in i + 1..n {
            for k in j + 1..n {
                let word: Row = [vec![(j, Int::ONE)], self.conjugate(k, j)].concat();
                if word.iter().all(is_fixed) {
                    continue;
                }
                let left: Row = self.image(&images, &word);
                let right: Row = self.collector.mul(&images[k - i - 1], &images[j - i - 1]);
                self.compare(check, [left, right], &|at| Error::inconsistent([i, j, k], at))?;
            }
        }
        for power in presentation.powers().iter().filter(|power| power.generator > i + 1) {
            let (j, word) = (power.generator - 1, letters(&power.word));
            let sides = [vec![(j, Int::from(&power.order))], word];
            let sides: [Row; 2] = sides.map(|side| self.image(&images, &side));
            self.compare(check, sides, &|at| Error::inconsistent_power(j, i, at))?;
        }
        Continue(())
    }

    /// Compares w·a_j^(a_i^e) with a_j·w, for the relation a_i^e = w, which the basis lacks.
    fn respects_order(&mut self, check: &Check) -> ControlFlow<Unchecked> {
        let (presentation, i) = (self.presentation, self.i);
        for power in presentation.powers().iter().filter(|power| power.generator == i + 1) {
            let w: Row = self.word(&letters(&power.word));
            let conjugator: Row = self.word(&[(i, Int::from(&power.order))]);
            for j in i..presentation.generator_count() {
                let a_j: Row = self.word(&[(j, Int::ONE)]);
                let image: Row = self.collector.conj(&a_j, &conjugator);
                let sides = [self.collector.mul(&w, &image), self.collector.mul(&a_j, &w)];
                self.compare(check, sides, &|at| Error::inconsistent_power(i, j, at))?;
            }
        }
        Continue(())
    }

    /// The letters of a_k^a_j, as they are given.
    fn conjugate(&self, k: usize, j: usize) -> Row {
        let commutator = self.presentation.commutator(k + 1, j + 1);
        [(k, Int::ONE)].into_iter().chain(commutator.map(|(l, t)| (l - 1, t.into()))).collect()
    }

    /// The number of given generators that the basis leaves out.
    fn skipped(&self) -> usize {
        self.presentation.generator_count() - self.basis.group.len()
    }

    fn word(&mut self, letters: &[(usize, Int)]) -> Row {
        let letters: Row = letters.iter().map(|(k, e)| (k - self.skipped(), e.clone())).collect();
        self.basis.word_of(&mut self.collector, letters)
    }

    /// A word with the `images` in place of its letters.
    fn image(&mut self, images: &[Row], word: &[(usize, Int)]) -> Row {
        self.collector.collect(|collector, product| {
            for (k, e) in word {
                let power: Row = collector.pow(&images[k - self.i - 1], e);
                collector.append(product, &power);
            }
        })
    }

    fn compare(
        &mut self,
        check: &Check,
        [left, right]: [Row; 2],
        error: &dyn Fn(usize) -> Error,
    ) -> ControlFlow<Unchecked> {
        if self.collector.are_equal(&left, &right) {
            return check.go_on();
        }
        let [x, y]: [Element; 2] =
            [left, right].map(|x| self.basis.element(&mut self.collector, &x));
        let agreeing: usize = (0..x.len()).take_while(|&k| x.at(k) == y.at(k)).count();
        Break(Unchecked::Inconsistent(error(self.skipped() + agreeing)))
    }
}

fn letters(word: &[(usize, BigInt)]) -> Row {
    word.iter().map(|(k, exponent)| (k - 1, exponent.into())).collect()
}
