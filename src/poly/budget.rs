//! Bounds on the time and memory of polynomial arithmetic.

use std::cell::Cell;

/// The bound that a computation ran into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exceeded {
    Terms,
    Steps,
    Degree,
}

pub type Bounded<T> = Result<T, Exceeded>;

const LOT_BITS: u32 = 16;

/// Operations pay before they work, so a refusal comes before the cost.
#[derive(Debug)]
pub struct Budget {
    terms: u64,
    steps_left: Cell<u64>,
    /// Is told of the steps, in lots of 2^[`LOT_BITS`].
    report: fn(u64),
}

impl Budget {
    pub fn new(terms: u64, steps: u64) -> Self {
        Self { terms, steps_left: Cell::new(steps), report: |_| () }
    }

    pub fn reporting_to(self, report: fn(u64)) -> Self {
        Self { report, ..self }
    }

    pub fn unlimited() -> Self {
        Self::new(u64::MAX, u64::MAX)
    }

    /// Pays for `steps` operations on terms.
    #[inline(always)]
    pub fn spend(&self, steps: u64) -> Bounded<()> {
        let left = self.steps_left.get();
        if steps > left {
            return Err(Exceeded::Steps);
        }
        self.steps_left.set(left - steps);
        let lots = (left >> LOT_BITS) - ((left - steps) >> LOT_BITS);
        if lots > 0 {
            (self.report)(lots << LOT_BITS);
        }
        Ok(())
    }

    /// Checks that this many terms may be in memory together.
    #[inline(always)]
    pub fn hold(&self, terms: u64) -> Bounded<()> {
        if terms > self.terms { Err(Exceeded::Terms) } else { Ok(()) }
    }
}
