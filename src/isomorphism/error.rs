//! Why a question about canonical forms, automorphisms or endomorphisms was refused.

use std::fmt;

use num_bigint::BigInt;

use super::invariants::tuple;
use crate::error::Error;
use crate::meter::LimitError;
use crate::structure::error::StructureError;

/// Why a call of this module was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IsomorphismError {
    /// Canonical forms and generators of Aut(G) are only for torsion-free groups.
    HasTorsion {
        /// The order of the torsion subgroup.
        order: BigInt,
    },
    /// The group is of none of the kinds that have a canonical form.
    NoCanonicalForm {
        /// The ranks of the factors of its characteristic series.
        ranks: Vec<usize>,
    },
    /// The target of a map does not have the relations of its source.
    NotEndomorphism,
    /// An operand has the wrong length, or a map that has no inverse was raised to a negative power.
    Structure(StructureError),
    /// A list would pass a limit.
    Limit(LimitError),
}

impl From<StructureError> for IsomorphismError {
    fn from(error: StructureError) -> Self {
        Self::Structure(error)
    }
}

impl From<Error> for IsomorphismError {
    fn from(error: Error) -> Self {
        Self::Structure(error.into())
    }
}

impl From<LimitError> for IsomorphismError {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}

impl fmt::Display for IsomorphismError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::HasTorsion { order } => write!(
                f,
                "canonical forms and generators of Aut(G) are only for torsion-free groups, \
                 but this one has a torsion subgroup of order {order}"
            ),
            Self::NoCanonicalForm { ranks } => write!(
                f,
                "no canonical form and no generators of Aut(G) are known for this group: \
                 its Hirsch length is above 5, it is not free nilpotent, \
                 nor of class 2 with a cyclic commutator subgroup, \
                 and its characteristic series is no full flag, as its factors have the ranks {}",
                tuple(ranks)
            ),
            Self::NotEndomorphism => f.write_str(
                "this needs a map from a group to itself, \
                 but the target has other relations than the source",
            ),
            Self::Structure(error) => error.fmt(f),
            Self::Limit(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for IsomorphismError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Structure(error) => Some(error),
            Self::Limit(error) => Some(error),
            _ => None,
        }
    }
}
