//! Why an enumeration was refused.

use std::fmt;

use num_bigint::BigInt;

use crate::element::{Element, INLINE};
use crate::error::Error;
use crate::meter::{Limit, LimitError};
use crate::structure::error::StructureError;

/// Why a listing, a count or a search was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EnumerationError {
    /// The elements or the classes of an infinite group or subgroup were asked for.
    InfiniteGroup,
    /// A transversal was asked for, but the index is infinite.
    InfiniteIndex,
    /// A list does not fit within the limit on memory. Its iterator still yields the items.
    #[non_exhaustive]
    TooMany {
        /// The number of items, or a lower bound on it.
        count: BigInt,
        /// What they are, in words that follow the number.
        items: &'static str,
        /// The limit, and the bytes that so many would need.
        cause: LimitError,
    },
    /// The search for a shortest word has outgrown the limit on memory.
    #[non_exhaustive]
    TooLong {
        /// No word for the element is shorter than this.
        at_least: usize,
        /// The limit.
        cause: LimitError,
    },
    /// An operand has the wrong length, or does not lie where it must.
    Structure(StructureError),
}

/// The number of some items, if so many of this size fit within the limit on memory.
pub fn room_for(items: &'static str, count: BigInt, bytes: u64) -> Result<usize, EnumerationError> {
    let (needed, allowed): (BigInt, u64) = (&count * bytes, Limit::Memory.allowed());
    match usize::try_from(&count) {
        Ok(count) if needed <= allowed.min(isize::MAX as u64).into() => Ok(count),
        _ => {
            let cause = LimitError::new("making a list", Limit::Memory, allowed).needing(needed);
            Err(EnumerationError::TooMany { count, items, cause })
        }
    }
}

/// What an element with n small exponents takes.
pub fn element_bytes(n: usize) -> u64 {
    (size_of::<Element>() + if n > INLINE { n * size_of::<i64>() } else { 0 }) as u64
}

impl From<StructureError> for EnumerationError {
    fn from(error: StructureError) -> Self {
        Self::Structure(error)
    }
}

impl From<Error> for EnumerationError {
    fn from(error: Error) -> Self {
        Self::Structure(error.into())
    }
}

impl fmt::Display for EnumerationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InfiniteGroup => f.write_str(
                "the group is infinite, so its elements and its classes cannot be listed; \
                 those of a finite subgroup or quotient can",
            ),
            Self::InfiniteIndex => {
                f.write_str("the index is infinite, so a transversal cannot be listed")
            }
            Self::TooMany { count, items, cause } => {
                write!(f, "{count} {items} are too many to hold at once: {cause}")
            }
            Self::TooLong { at_least, cause } => {
                write!(f, "the word length is at least {at_least}, and {cause}")
            }
            Self::Structure(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for EnumerationError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::TooMany { cause, .. } | Self::TooLong { cause, .. } => Some(cause),
            Self::Structure(error) => Some(error),
            Self::InfiniteGroup | Self::InfiniteIndex => None,
        }
    }
}
