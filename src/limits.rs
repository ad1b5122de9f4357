//! What a derivation may cost.

use crate::error::{Error, Limit};
use crate::poly::{Budget, Exceeded, MAX_EXPONENT, MAX_LENGTH};
use crate::watch;

/// Bounds on the work of setting up a group. Past one, the call returns
/// [`Error::LimitExceeded`](crate::Error::LimitExceeded).
///
/// ```
/// use hallpoly::{Error, Limit, Limits, Presentation, TGroup};
///
/// let long = Presentation::from_triples(3000, [(1, 2, 3000, 1)])?;
/// let refusal = TGroup::try_new(&long).unwrap_err();
/// assert!(matches!(refusal, Error::LimitExceeded { limit: Limit::Length, .. }));
///
/// let mut limits = Limits::default();
/// limits.length = 3000;
/// assert_eq!(TGroup::with_limits(long, &limits)?.hirsch_length(), 3000);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most generators. The default is 2,000, and a value above 1,000,000 counts as that.
    pub length: usize,
    /// The most terms in one polynomial, and in all that a derivation keeps. This bounds memory.
    /// The default is 4,000,000.
    pub terms: u64,
    /// The most steps in a derivation, where a step is one operation on a term with a small
    /// coefficient. This bounds time. The default is 100,000,000.
    pub steps: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { length: 2_000, terms: 4_000_000, steps: 100_000_000 }
    }
}

impl Limits {
    pub(crate) fn check_length(&self, generator_count: usize) -> Result<(), Error> {
        let allowed = self.length.min(MAX_LENGTH);
        if generator_count > allowed {
            return Err(Error::LimitExceeded { limit: Limit::Length, allowed: allowed as u64 });
        }
        Ok(())
    }

    pub(crate) fn budget(&self) -> Budget {
        Budget::new(self.terms, self.steps).reporting_to(watch::pass)
    }

    pub(crate) fn refusal(&self, exceeded: Exceeded) -> Error {
        let (limit, allowed) = match exceeded {
            Exceeded::Terms => (Limit::Terms, self.terms),
            Exceeded::Steps => (Limit::Steps, self.steps),
            Exceeded::Degree => (Limit::Degree, MAX_EXPONENT.into()),
        };
        Error::LimitExceeded { limit, allowed }
    }
}
