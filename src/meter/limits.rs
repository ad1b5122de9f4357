//! The limits on setting up a group, as one value.

use super::{Limit, LimitError};
use crate::error::Error;
use crate::poly::{Budget, Exceeded, MAX_EXPONENT, MAX_LENGTH};

/// A view of the [meter](crate::meter): its bounds on setting up a group. Past one, the call returns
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
    /// The most terms in the relations, in one polynomial, and in all that a derivation keeps. This
    /// bounds memory. The default is 4,000,000.
    pub terms: u64,
    /// The most steps in the check of the relations, and in a derivation. A step is one operation
    /// on a term with a small coefficient. This bounds time. The default is 100,000,000.
    pub steps: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self::of(Limit::default_value)
    }
}

impl Limits {
    /// The limits of this thread, which the calls without such an argument obey.
    #[must_use]
    pub fn current() -> Self {
        Self::of(Limit::allowed)
    }

    fn of(value: fn(Limit) -> u64) -> Self {
        let length = usize::try_from(value(Limit::Length)).unwrap_or(usize::MAX);
        Self { length, terms: value(Limit::Terms), steps: value(Limit::Steps) }
    }

    pub(crate) fn check_length(&self, generator_count: usize) -> Result<(), Error> {
        let allowed = self.length.min(MAX_LENGTH);
        if generator_count > allowed {
            let refusal = LimitError::new("setting up the group", Limit::Length, allowed as u64);
            return Err(refusal.into());
        }
        Ok(())
    }

    /// The share of the meter that polynomial arithmetic draws on. It is a type of its own, as
    /// `build.rs` has that arithmetic and no meter.
    pub(crate) fn budget(&self) -> Budget {
        Budget::new(self.terms, self.steps).reporting_to(super::pass)
    }

    /// Why a derivation has run out of its [`budget`](Self::budget).
    pub(crate) fn refusal(&self, exceeded: Exceeded) -> Error {
        self.refuse("deriving polynomials", exceeded).into()
    }

    /// The same for any job.
    pub(crate) fn refuse(&self, job: &'static str, exceeded: Exceeded) -> LimitError {
        match exceeded {
            Exceeded::Terms => LimitError::new(job, Limit::Terms, self.terms),
            Exceeded::Steps => LimitError::new(job, Limit::Steps, self.steps),
            Exceeded::Degree => LimitError::new(job, Limit::Degree, MAX_EXPONENT.into()),
        }
    }
}
