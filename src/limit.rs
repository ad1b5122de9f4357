//! What can be limited, and the one error for all of it.

use std::cell::Cell;
use std::fmt;

use num_bigint::BigInt;

/// Something that the [meter](crate::meter) bounds. [`Watch::limit`](crate::Watch::limit) sets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The generators of a group: [`Limits::length`](crate::Limits::length).
    Length,
    /// The terms of relations and polynomials: [`Limits::terms`](crate::Limits::terms).
    Terms,
    /// The steps of a check or a derivation: [`Limits::steps`](crate::Limits::steps).
    Steps,
    /// The exponent of a variable in a polynomial, which is fixed at 1,023.
    Degree,
    /// The steps of structure computations: [`Watch::max_work`](crate::Watch::max_work).
    Work,
    /// The bytes that a search, a list or a matrix may hold.
    Memory,
    /// The class of a quotient, where none is asked for.
    Class,
    /// The instances of laws in one class of a quotient.
    Instances,
    /// The dimension of a representation that is constructed.
    Dimension,
}

/// What takes the place of the default of [`Limit::Length`] for a p-quotient, and so for the text of
/// a finite group.
pub const FINITE_LENGTH: usize = 30_000;

/// The number of variants of [`Limit`].
pub const LIMITS: usize = 9;

impl Limit {
    /// The limits that a caller can set.
    pub const ADJUSTABLE: &[Self] = &[
        Self::Length,
        Self::Terms,
        Self::Steps,
        Self::Work,
        Self::Memory,
        Self::Class,
        Self::Instances,
        Self::Dimension,
    ];

    /// Its name, what it counts, and its default.
    const fn facts(self) -> (&'static str, &'static str, u64) {
        match self {
            Self::Length => ("length", "the number of generators", 2_000),
            Self::Terms => ("terms", "the number of terms", 4_000_000),
            Self::Steps => ("steps", "the number of steps", 100_000_000),
            Self::Degree => ("degree", "the degree of a polynomial", 1_023),
            Self::Work => ("work", "the number of steps in the computation", u64::MAX),
            Self::Memory => ("memory", "the memory in bytes", 1_000_000_000),
            Self::Class => ("class", "the class", 50),
            Self::Instances => ("instances", "the number of instances of laws", 10_000_000),
            Self::Dimension => ("dimension", "the dimension", 1_000),
        }
    }

    /// One word in lower case, from which a program can make the name of a setting.
    #[must_use]
    pub const fn name(self) -> &'static str {
        self.facts().0
    }

    /// Its value unless a caller sets another.
    #[must_use]
    pub const fn default_value(self) -> u64 {
        self.facts().2
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.facts().1)
    }
}

/// A job would pass a limit. [`LimitError::behind`] finds one in any error of this crate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LimitError {
    /// Which limit.
    pub limit: Limit,
    /// Its value.
    pub allowed: u64,
    /// What was being done, as in "deriving polynomials".
    pub job: &'static str,
    /// What the job needs at least, if that was known before it began.
    pub needed: Option<BigInt>,
}

thread_local! {
    /// The last refusal. [`Error::LimitExceeded`](crate::Error) and its like have no field for the
    /// job, so it waits here for a caller who wants to know.
    static LAST: Cell<Option<(Limit, u64, &'static str)>> = const { Cell::new(None) };
}

impl LimitError {
    pub(crate) fn new(job: &'static str, limit: Limit, allowed: u64) -> Self {
        LAST.set(Some((limit, allowed, job)));
        Self { limit, allowed, job, needed: None }
    }

    /// Makes this the thread's last refusal once more.
    pub(crate) fn again(self) -> Self {
        LAST.set(Some((self.limit, self.allowed, self.job)));
        self
    }

    #[cfg(any(feature = "enumeration", feature = "homology"))]
    pub(crate) fn needing(self, needed: impl Into<BigInt>) -> Self {
        Self { needed: Some(needed.into()), ..self }
    }

    /// This thread's last refusal, if it was at this limit and, as far as is known, this value.
    pub(crate) fn last(limit: Limit, value: Option<u64>) -> Option<Self> {
        let (last, allowed, job) = LAST.get()?;
        let is_same = last == limit && value.is_none_or(|value| value == allowed);
        is_same.then_some(Self { limit, allowed, job, needed: None })
    }

    /// The text of `error`, which this refusal caused, with the job and with the caller's own
    /// `setting` that raises the limit.
    #[must_use]
    pub fn explain(&self, error: &dyn fmt::Display, setting: &str) -> String {
        let mut text: String = error.to_string();
        if !text.contains(self.job) {
            text = format!("{text} while {}", self.job);
        }
        match self.limit {
            Limit::Degree => text,
            Limit::Class => format!("{text} (raise it with {setting}, or give a class)"),
            _ => format!("{text} (raise it with {setting})"),
        }
    }
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { limit, allowed, job, needed } = self;
        write!(f, "{limit} exceeds the limit of {allowed} while {job}")?;
        needed.iter().try_for_each(|needed| write!(f, ", which needs {needed}"))
    }
}

impl std::error::Error for LimitError {}
