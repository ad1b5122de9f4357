//! The errors of each subject, as views of the meter's one error.

use std::error::Error as AnyError;

use crate::error::Error;
use crate::format::{InputError, ParseError, ParseErrorKind};
use crate::growth::GrowthError;
use crate::limit::{Limit, LimitError};
use crate::nq::{QuotientError, QuotientLimit};
use crate::structure::error::StructureError;

impl LimitError {
    /// The refusal that caused an error or one of its sources, if a limit did.
    ///
    /// ```
    /// use hallpoly::meter::{Limit, LimitError};
    /// use hallpoly::{Presentation, TGroup};
    ///
    /// let error = TGroup::try_new(Presentation::abelian(3000)).unwrap_err();
    /// let refusal = LimitError::behind(&error).unwrap();
    /// assert_eq!((refusal.limit, refusal.job), (Limit::Length, "setting up the group"));
    /// ```
    #[must_use]
    #[cfg_attr(on_demand, inline)]
    pub fn behind(error: &(dyn AnyError + 'static)) -> Option<Self> {
        let mut view: Option<Self> = None;
        let mut cause: Option<&(dyn AnyError + 'static)> = Some(error);
        while let Some(error) = cause {
            if let Some(refusal) = error.downcast_ref::<Self>() {
                return Some(refusal.clone());
            }
            view = view.or_else(|| viewed(error));
            cause = error.source();
        }
        view
    }
}

/// The refusal that an error states in fields of its own.
#[cfg_attr(on_demand, inline)]
fn viewed(error: &(dyn AnyError + 'static)) -> Option<LimitError> {
    let of = |job: &'static str, limit: Limit, allowed: u64| {
        Some(LimitError { limit, allowed, job, needed: None })
    };
    let of_text = |limit: Limit| {
        LimitError::last(limit, None).or_else(|| of("reading the text", limit, limit.allowed()))
    };
    if let Some(&Error::LimitExceeded { limit, allowed }) = error.downcast_ref() {
        return LimitError::last(limit, Some(allowed))
            .or_else(|| of("setting up the group", limit, allowed));
    }
    if let Some(&GrowthError::MemoryLimit { allowed, .. }) = error.downcast_ref() {
        return of("counting spheres", Limit::Memory, allowed as u64);
    }
    if let Some(&QuotientError::LimitExceeded { limit, allowed, .. }) = error.downcast_ref() {
        return match limit {
            QuotientLimit::Class => of("adding classes", Limit::Class, allowed),
            QuotientLimit::Generators => of("adding classes", Limit::Length, allowed),
            QuotientLimit::Instances => of("imposing laws", Limit::Instances, allowed),
        };
    }
    if let Some(ParseErrorKind::LimitExceeded(limit)) = error.downcast_ref().map(ParseError::kind) {
        return of_text(limit);
    }
    match (error.downcast_ref(), error.downcast_ref()) {
        (Some(StructureError::Group(error)), _) => viewed(error),
        (Some(&StructureError::DimensionExceeded { allowed }), _) => {
            of("finding a faithful module", Limit::Dimension, allowed as u64)
        }
        (_, Some(InputError::Matrices { error, .. } | InputError::Structure(error))) => {
            viewed(error)
        }
        (_, Some(input)) => input.limit().and_then(of_text),
        _ => None,
    }
}
