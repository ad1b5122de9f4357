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

/// Operations pay before they work, so a refusal comes before the cost.
#[derive(Debug)]
pub struct Budget {
    terms: u64,
    steps_left: Cell<u64>,
}

impl Budget {
    pub fn new(terms: u64, steps: u64) -> Self {
        Self { terms, steps_left: Cell::new(steps) }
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
        Ok(())
    }

    /// Checks that this many terms may be in memory together.
    #[inline(always)]
    pub fn hold(&self, terms: u64) -> Bounded<()> {
        if terms > self.terms { Err(Exceeded::Terms) } else { Ok(()) }
    }
}
