//! Why a question about a group was refused.

use std::fmt;

use crate::error::Error;

/// Why a call on subgroups, roots, the rational completion or matrices was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StructureError {
    /// An operand has the wrong length, or the work passed one of the [`Limits`](crate::Limits).
    Group(Error),
    /// Two subgroups lie in groups with different relations.
    DifferentGroups {
        /// The Hirsch lengths of the two groups.
        hirsch_lengths: [usize; 2],
    },
    /// A zeroth root was asked for.
    ZerothRoot,
    /// Text that should be a vector of rational numbers is not one.
    InvalidVector {
        /// What is wrong with it.
        cause: String,
    },
    /// Text or rows that should be a square integer matrix are not one.
    InvalidMatrix {
        /// What is wrong with them.
        cause: String,
    },
    /// A matrix does not have the dimension of the representation.
    WrongDimension {
        /// The dimension of the representation.
        expected: usize,
        /// The dimension of the matrix.
        found: usize,
    },
    /// A matrix represents no element of the group.
    OutsideImage,
    /// The representation needs larger matrices than were allowed.
    DimensionExceeded {
        /// The largest dimension allowed.
        allowed: usize,
    },
}

impl From<Error> for StructureError {
    fn from(error: Error) -> Self {
        Self::Group(error)
    }
}

impl fmt::Display for StructureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Group(error) => error.fmt(f),
            Self::DifferentGroups { hirsch_lengths: [a, b] } if a == b => {
                f.write_str("the subgroups lie in different groups: their relations differ")
            }
            Self::DifferentGroups { hirsch_lengths: [a, b] } => {
                write!(f, "the subgroups lie in different groups, of Hirsch length {a} and {b}")
            }
            Self::ZerothRoot => f.write_str("there is no zeroth root: k must not be zero"),
            Self::InvalidVector { cause } => write!(f, "not a rational vector: {cause}"),
            Self::InvalidMatrix { cause } => write!(f, "not a square integer matrix: {cause}"),
            Self::WrongDimension { expected, found } => write!(
                f,
                "the matrix has dimension {found}, but the representation has dimension {expected}"
            ),
            Self::OutsideImage => {
                f.write_str("the matrix is outside the image: it represents no group element")
            }
            Self::DimensionExceeded { allowed } => {
                write!(f, "the dimension of the representation exceeds the limit of {allowed}")
            }
        }
    }
}

impl std::error::Error for StructureError {}
