//! Consistency, decided by collection.

mod conflict;

use std::ops::ControlFlow::{self, Break, Continue};

use super::collection::Collection;
use super::source::{Consistency, Source};
use crate::error::Error;
use crate::meter::{self, LimitError, Limits, Progress};
use crate::poly::Exceeded;
use crate::presentation::Presentation;
use crate::weighted::{Basis, Collector};

const JOB: &str = "checking consistency";

/// The meter counts about so many steps of a collector in the time of one step of a derivation.
pub const PACE: u64 = 16;

/// The steps for the lists and the report of one generator, besides those of its overlaps.
const GENERATOR_STEPS: u64 = 128;

/// The tier on which a presentation was found to be consistent.
pub enum Checked {
    Collection(Collection),
    Polynomials(Source),
}

/// Decides consistency: by the collector, or by a derivation where that cannot.
pub fn check(
    presentation: &Presentation,
    limits: &Limits,
    report: &mut dyn FnMut(Progress),
) -> Result<Checked, Error> {
    limits.check_length(presentation.generator_count())?;
    let refusal = match Source::kernel(presentation) {
        Some(_) => None,
        None => match checked_basis(presentation, limits, report) {
            Ok(basis) => return Ok(Checked::Collection(Collection::Weighted(basis))),
            Err(Unchecked::Inconsistent(error)) => return Err(error),
            Err(Unchecked::Refused(refusal)) => Some(refusal),
            Err(Unchecked::Unsuited) => None,
        },
    };
    match (Source::new(presentation, Consistency::Unknown, limits, report), refusal) {
        (Err(Error::LimitExceeded { .. }), Some(refusal)) => Err(refusal.again().into()),
        (source, _) => source.map(Checked::Polynomials),
    }
}

/// The work of a check, on the meter.
struct Check<'a> {
    limits: &'a Limits,
    start: u64,
}

/// Why a presentation has no collector that is known to be consistent.
enum Unchecked {
    Inconsistent(Error),
    Refused(LimitError),
    /// Its weights do not suit the collector.
    Unsuited,
}

/// The collector's form of a presentation, if that is consistent.
fn checked_basis(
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
                meter::pass(GENERATOR_STEPS * PACE);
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
}
