//! One class after another.

use super::{FinitePresentation, NilpotentQuotient, QuotientError, QuotientLimits};

/// The quotients of class 1, 2, … of a group, from
/// [`FinitePresentation::nilpotent_quotients`].
///
/// It ends at the class that was asked for, at the largest nilpotent quotient, or after an error.
/// [`finished`](Self::finished) has the result in each case, and also after a
/// [`Watch`](crate::Watch) has cancelled a call of `next`.
#[derive(Debug)]
pub struct NilpotentQuotients {
    finished: NilpotentQuotient,
}

impl NilpotentQuotients {
    pub(super) fn new(_: &FinitePresentation, _: Option<usize>, _: &QuotientLimits) -> Self {
        todo!()
    }

    /// The quotient of the highest class that is finished, which is trivial at first.
    pub fn finished(&self) -> &NilpotentQuotient {
        &self.finished
    }
}

impl Iterator for NilpotentQuotients {
    type Item = Result<NilpotentQuotient, QuotientError>;

    fn next(&mut self) -> Option<Self::Item> {
        todo!()
    }
}
