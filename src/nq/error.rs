//! The limits of a nilpotent quotient, and why one may fail.

use std::fmt;

use num_bigint::BigInt;

use crate::meter::{Limit, LimitError};

/// A view of the [meter](crate::meter): its bounds on the search for a nilpotent quotient. Past
/// one, it ends with [`QuotientError::LimitExceeded`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct QuotientLimits {
    /// The highest class that is tried if no class is given. The default is 50.
    pub class: usize,
    /// The most generators of a quotient. The default is 2,000.
    pub generators: usize,
    /// The most instances of laws that one class may need. The default is 10,000,000.
    pub instances: u64,
}

impl Default for QuotientLimits {
    fn default() -> Self {
        Self::of(Limit::default_value)
    }
}

impl QuotientLimits {
    /// The limits of this thread, which the calls without such an argument obey.
    #[must_use]
    pub fn current() -> Self {
        Self::of(Limit::allowed)
    }

    fn of(value: fn(Limit) -> u64) -> Self {
        let size = |limit: Limit| usize::try_from(value(limit)).unwrap_or(usize::MAX);
        let (class, generators) = (size(Limit::Class), size(Limit::Length));
        Self { class, generators, instances: value(Limit::Instances) }
    }
}

/// Names a field of [`QuotientLimits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum QuotientLimit {
    /// [`QuotientLimits::class`].
    Class,
    /// [`QuotientLimits::generators`].
    Generators,
    /// [`QuotientLimits::instances`].
    Instances,
}

/// Why a word was refused, or a nilpotent quotient was not found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum QuotientError {
    /// A word has a generator whose number is not in 1..=count.
    NoSuchGenerator {
        /// The number given.
        number: usize,
        /// The number of generators.
        count: usize,
    },
    /// A word has a variable whose number is not in 1..=count.
    NoSuchVariable {
        /// The number given.
        number: usize,
        /// The number of variables that have a value.
        count: usize,
    },
    /// The next quotient is past one of the [`QuotientLimits`].
    LimitExceeded {
        /// Which limit.
        limit: QuotientLimit,
        /// Its value.
        allowed: u64,
        /// The class that was not reached.
        class: usize,
    },
    /// The next quotient needs more than [`Limit::Memory`] allows.
    OutOfMemory {
        /// The class that was not reached.
        class: usize,
        /// The limit and its value.
        refusal: LimitError,
    },
    /// The p of a p-quotient is not a prime, or not below 2^64.
    BadPrime {
        /// The number given.
        number: BigInt,
    },
}

impl QuotientError {
    pub(super) fn past(limit: QuotientLimit, allowed: u64, class: usize) -> Self {
        Self::LimitExceeded { limit, allowed, class }
    }
}

impl fmt::Display for QuotientError {
    #[cfg_attr(on_demand, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSuchGenerator { number, count } => write!(
                f,
                "generator {number} is out of range: there are {count} generators, numbered from 1"
            ),
            Self::NoSuchVariable { number: 0, .. } => f.write_str("variables are numbered from 1"),
            Self::NoSuchVariable { number, .. } => write!(f, "variable {number} has no value"),
            Self::LimitExceeded { limit: QuotientLimit::Class, allowed, .. } => {
                write!(f, "no largest quotient was found within the limit of {allowed} classes")
            }
            Self::LimitExceeded { limit: QuotientLimit::Generators, allowed, class } => {
                write!(f, "the quotient of class {class} exceeds the limit of {allowed} generators")
            }
            Self::LimitExceeded { limit: QuotientLimit::Instances, allowed, class } => write!(
                f,
                "the quotient of class {class} exceeds the limit of {allowed} instances of laws"
            ),
            Self::OutOfMemory { class, refusal } => {
                let allowed = refusal.allowed;
                write!(f, "the quotient of class {class} exceeds the limit of {allowed} bytes")
            }
            Self::BadPrime { number } if *number > u64::MAX.into() => {
                f.write_str("a p-quotient needs a prime below 2^64, but the number is larger")
            }
            Self::BadPrime { number } => {
                write!(f, "a p-quotient needs a prime, but {number} is not one")
            }
        }
    }
}

impl std::error::Error for QuotientError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::OutOfMemory { refusal, .. } => Some(refusal),
            _ => None,
        }
    }
}
