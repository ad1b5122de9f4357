//! Why homology is refused.

use std::fmt;

use num_bigint::BigInt;

use super::chains::MAX_LENGTH;
use crate::meter::LimitError;

/// Why a homology group is not computed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HomologyError {
    /// A degree above 2 was asked for, and the group has torsion.
    #[non_exhaustive]
    Torsion {
        /// The order of the torsion subgroup.
        order: BigInt,
    },
    /// The chain complex may not fit in the memory that is allowed. No work was done on it.
    #[non_exhaustive]
    TooLarge {
        /// The largest degree that is needed.
        degree: usize,
        /// The rank of the complex there.
        cells: BigInt,
        /// The limit, and the bytes.
        cause: LimitError,
    },
    /// A chain complex is needed, and the Hirsch length is above 64.
    #[non_exhaustive]
    TooLong {
        /// The Hirsch length.
        hirsch_length: usize,
    },
    /// The modulus of the coefficients is below 2.
    #[non_exhaustive]
    Modulus {
        /// The modulus.
        modulus: BigInt,
    },
    /// A cover, the resolution or a matrix grew past a limit.
    Limit(LimitError),
}

impl fmt::Display for HomologyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Torsion { order } => write!(
                f,
                "homology above the degree 2 needs a torsion-free group, but this one has a \
                 torsion subgroup of order {order}"
            ),
            Self::TooLarge { degree, cells, cause } => {
                write!(f, "the chain complex has rank {cells} in the degree {degree}: {cause}")
            }
            Self::TooLong { hirsch_length } => write!(
                f,
                "homology above the degree 2 needs a Hirsch length of at most {MAX_LENGTH}, but \
                 this group has {hirsch_length}"
            ),
            Self::Modulus { modulus } => {
                write!(f, "the modulus is {modulus}, but must be at least 2")
            }
            Self::Limit(cause) => cause.fmt(f),
        }
    }
}

impl std::error::Error for HomologyError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::TooLarge { cause, .. } | Self::Limit(cause) => Some(cause),
            _ => None,
        }
    }
}

impl From<LimitError> for HomologyError {
    fn from(cause: LimitError) -> Self {
        Self::Limit(cause)
    }
}
