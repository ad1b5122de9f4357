//! Consistency, decided by collection.

use std::ops::ControlFlow::{self, Break, Continue};

use num_bigint::BigInt;

use crate::element::Element;
use crate::error::Error;
use crate::integer::Int;
use crate::lattice::Row;
use crate::meter::{self, LimitError, Limits, Progress};
use crate::poly::Exceeded;
use crate::presentation::Presentation;
use crate::weighted::{Basis, Collector};

const JOB: &str = "checking consistency";

/// The meter counts about so many steps of a collector in the time of one step of a derivation.
pub const PACE: u64 = 16;

/// The work of a check, on the meter.
struct Check<'a> {
    limits: &'a Limits,
    start: u64,
}

/// Why a presentation has no collector that is known to be consistent.
pub enum Unchecked {
    Inconsistent(Error),
    Refused(LimitError),
    /// Its weights do not suit the collector.
    Unsuited,
}

/// The collector's form of a presentation, if that is consistent.
pub fn checked_basis(
    presentation: &Presentation,
    limits: &Limits,
    report: &mut dyn FnMut(Progress),
) -> Result<Basis, Unchecked> {
    if presentation.triples().len() as u64 > limits.terms {
        return Err(Unchecked::Refused(limits.refuse(JOB, Exceeded::Terms)));
    }
    if let Some(basis) = Check::new(limits).consistent(presentation, report)? {
        return Ok(basis);
    }
    // The generators from `bad` on are inconsistent, and those from `good` on are not.
    let (mut bad, mut good) = (0, presentation.generator_count());
    while good - bad > 1 {
        let middle = bad.midpoint(good);
        match Check::new(limits)
            .consistent(&presentation.without_first(middle, true), &mut |_| ())?
        {
            Some(_) => good = middle,
            None => bad = middle,
        }
    }
    Err(Check::new(limits).first_conflict(presentation, bad))
}

impl<'a> Check<'a> {
    fn new(limits: &'a Limits) -> Self {
        Self { limits, start: meter::steps() }
    }

    fn go_on(&self) -> ControlFlow<Unchecked> {
        if meter::steps().wrapping_sub(self.start) / PACE > self.limits.steps {
            return Break(Unchecked::Refused(self.limits.refuse(JOB, Exceeded::Steps)));
        }
        Continue(())
    }

    fn basis(&self, presentation: &Presentation) -> Result<Basis, Unchecked> {
        Basis::new(presentation, self.limits.terms).ok_or(Unchecked::Unsuited)
    }

    fn consistent(
        &self,
        presentation: &Presentation,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Option<Basis>, Unchecked> {
        let basis: Basis = self.basis(presentation)?;
        let (n, mut collector) = (basis.group.len(), Collector::new(&basis.group));
        let outcome: ControlFlow<Option<Unchecked>> = basis.group.sufficient_overlaps(
            &mut |i| {
                report(meter::report(JOB, n - i, n));
                self.go_on().map_break(Some)
            },
            &mut |overlap| match overlap.sides(&mut collector) {
                Some([x, y]) if !collector.are_equal(&x, &y) => Break(None),
                _ => self.go_on().map_break(Some),
            },
        );
        match outcome {
            Continue(()) => Ok(Some(basis)),
            Break(None) => Ok(None),
            Break(Some(refusal)) => Err(refusal),
        }
    }

    /// The overlap of a_i that a derivation would name, where the later generators are consistent.
    /// The check above may have met another, in another basis.
    fn first_conflict(&self, presentation: &Presentation, i: usize) -> Unchecked {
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
