//! The errors of presentations and arithmetic.

use std::fmt;

pub use crate::limit::Limit;
use crate::limit::LimitError;

/// Why a presentation, an element or an operation was refused. Generator numbers start at 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A flat `t` is empty, which fits the Hirsch lengths 0, 1 and 2 alike.
    EmptyFlatList,
    /// The length of a flat `t` is not n(n − 1)(n − 2)/6 for any n.
    ImpossibleFlatLength {
        /// The number of entries given.
        found: usize,
    },
    /// A triple does not satisfy i < j < k.
    TripleOutOfOrder {
        /// The indices (i, j, k) as given.
        triple: [usize; 3],
    },
    /// A triple is given twice.
    RepeatedTriple {
        /// The indices (i, j, k).
        triple: [usize; 3],
    },
    /// A generator number is not in 1..=n.
    NoSuchGenerator {
        /// The number given.
        generator: usize,
        /// The number n of generators.
        hirsch_length: usize,
    },
    /// The relations force a generator to have finite order, so they define no T-group of this
    /// Hirsch length.
    Inconsistent {
        /// Generators i < j < k for which (a_k a_j) a_i and a_k (a_j a_i) differ.
        triple: [usize; 3],
        /// The first coordinate in which they differ.
        coordinate: usize,
    },
    /// A power relation makes different normal forms equal.
    InconsistentPower {
        /// The generator a_i of the relation a_i^e = w.
        generator: usize,
        /// The generator a_j that it overlaps with. The word that has two normal forms is
        /// a_i^e a_j if j ≤ i, and a_j a_i^e otherwise.
        other: usize,
        /// The first coordinate in which they differ.
        coordinate: usize,
    },
    /// A power relation does not have the form a_i^e = w, with e > 0 and w in later generators.
    InvalidPower {
        /// The number i.
        generator: usize,
        /// What is wrong with it.
        cause: String,
    },
    /// A [`TGroup`](crate::TGroup) was asked for, but the presentation has power relations.
    HasPowerRelation {
        /// The first generator that has one.
        generator: usize,
    },
    /// An element, or a buffer for one, does not have one exponent for each generator.
    WrongLength {
        /// The Hirsch length.
        expected: usize,
        /// The number of exponents given.
        found: usize,
    },
    /// As [`WrongLength`](Self::WrongLength), in a group with power relations, which has more
    /// generators than its Hirsch length.
    WrongExponentCount {
        /// The number of generators.
        expected: usize,
        /// The number of exponents given.
        found: usize,
    },
    /// Two batches that are paired element by element have different sizes.
    UnequalBatches {
        /// The size of the first.
        left: usize,
        /// The size of the second.
        right: usize,
    },
    /// The true result has an exponent outside the range of `i64`.
    Overflow {
        /// The first coordinate that does not fit.
        coordinate: usize,
    },
    /// The input is past a limit. [`LimitError::behind`] says in which job.
    LimitExceeded {
        /// Which limit.
        limit: Limit,
        /// Its value.
        allowed: u64,
    },
    /// The observer of a [`Watch`](crate::Watch) ended the work.
    Cancelled,
    /// Text that should be an exponent vector is not one.
    InvalidElement {
        /// What is wrong with it.
        cause: String,
    },
    /// A list of generator names cannot be used.
    InvalidNames {
        /// What is wrong with it.
        cause: String,
    },
    /// A family has no member with the given parameters.
    InvalidFamily {
        /// What is wrong with them.
        cause: String,
    },
}

impl Error {
    /// From generators and a coordinate that are counted from 0.
    pub(crate) fn inconsistent(triple: [usize; 3], coordinate: usize) -> Self {
        Self::Inconsistent { triple: triple.map(|index| index + 1), coordinate: coordinate + 1 }
    }

    pub(crate) fn wrong_length(expected: usize, found: usize, has_powers: bool) -> Self {
        if has_powers {
            Self::WrongExponentCount { expected, found }
        } else {
            Self::WrongLength { expected, found }
        }
    }

    /// From generators and a coordinate that are counted from 0.
    pub(crate) fn inconsistent_power(generator: usize, other: usize, coordinate: usize) -> Self {
        Self::InconsistentPower {
            generator: generator + 1,
            other: other + 1,
            coordinate: coordinate + 1,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::EmptyFlatList => f.write_str(
                "an empty t fits Hirsch length 0, 1 and 2 alike: \
                 give the length with Presentation::abelian(n) or Presentation::from_triples(n, ...)",
            ),
            Self::ImpossibleFlatLength { found } => write!(
                f,
                "t has length {found}, but Hirsch length n needs n(n-1)(n-2)/6 entries: \
                 1, 4, 10, 20, 35, 56, ..."
            ),
            Self::TripleOutOfOrder { triple: [i, j, k] } => {
                write!(f, "the triple ({i}, {j}, {k}) is out of order: it needs i < j < k")
            }
            Self::RepeatedTriple { triple: [i, j, k] } => {
                write!(f, "the triple ({i}, {j}, {k}) is repeated")
            }
            Self::NoSuchGenerator { generator, hirsch_length } => write!(
                f,
                "generator {generator} is out of range: \
                 there are {hirsch_length} generators, numbered from 1"
            ),
            Self::Inconsistent { triple: [i, j, k], coordinate } => write!(
                f,
                "the presentation is inconsistent: \
                 (a{k} a{j}) a{i} and a{k} (a{j} a{i}) differ in the exponent of a{coordinate}"
            ),
            Self::InconsistentPower { generator: i, other: j, coordinate } => {
                let overlap = if j <= i { format!("a{i}^e a{j}") } else { format!("a{j} a{i}^e") };
                write!(
                    f,
                    "the presentation is inconsistent: with the power relation a{i}^e = w, the two \
                     ways to collect {overlap} differ in the exponent of a{coordinate}"
                )
            }
            Self::InvalidPower { generator, cause } => {
                write!(f, "bad power relation for a{generator}: {cause}")
            }
            Self::HasPowerRelation { generator } => write!(
                f,
                "generator {generator} has a power relation, which a TGroup does not allow: \
                 use NilpotentGroup, and its torsion_free for a T-basis"
            ),
            Self::WrongExponentCount { expected, found } => {
                write!(f, "the element has length {found}, but the group has {expected} generators")
            }
            Self::Cancelled => f.write_str("the computation was cancelled"),
            Self::WrongLength { expected, found } => write!(
                f,
                "the element has length {found}, but the group has Hirsch length {expected}"
            ),
            Self::UnequalBatches { left, right } => {
                write!(f, "the batches have different lengths: {left} and {right} elements")
            }
            Self::Overflow { coordinate } => {
                write!(f, "overflow: exponent {coordinate} of the result does not fit in an i64")
            }
            Self::LimitExceeded { limit, allowed } => {
                write!(f, "{limit} exceeds the limit of {allowed}")
            }
            Self::InvalidElement { cause } => write!(f, "not an exponent vector: {cause}"),
            Self::InvalidNames { cause } => write!(f, "bad generator names: {cause}"),
            Self::InvalidFamily { cause } => write!(f, "no such group: {cause}"),
        }
    }
}

impl std::error::Error for Error {}

impl From<LimitError> for Error {
    fn from(LimitError { limit, allowed, .. }: LimitError) -> Self {
        Self::LimitExceeded { limit, allowed }
    }
}

/// The value of a call whose documentation promises a panic with the error's text.
#[inline]
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, impl fmt::Display>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
