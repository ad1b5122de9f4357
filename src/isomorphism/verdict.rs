//! The three answers.

use std::fmt;

use crate::group::kind::{Kind, NoPowers};
use crate::structure::maps::Homomorphism;

/// Whether two groups are isomorphic. It is no `bool`, so that "undecided" is never taken for "no".
#[derive(Clone, Debug)]
#[must_use]
pub enum Verdict<K: Kind = NoPowers, L: Kind = NoPowers> {
    /// They are, by this map. It has been checked to be a bijective homomorphism.
    Isomorphic(Homomorphism<K, L>),
    /// They are not.
    NotIsomorphic(Difference),
    /// No invariant told them apart, and no isomorphism was found.
    Undecided(Attempt),
}

/// An invariant that two groups differ in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// What it is, as in "the abelianization".
    pub invariant: String,
    /// Its values in the first group and in the second.
    pub values: [String; 2],
}

/// What was tried for a pair that stays undecided.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attempt {
    /// The invariants that agree.
    pub invariants: Vec<&'static str>,
    /// Why no isomorphism was found.
    pub obstacle: String,
}

impl<K: Kind, L: Kind> Verdict<K, L> {
    /// Whether they are isomorphic, or `None` if that is undecided.
    #[must_use]
    pub fn is_isomorphic(&self) -> Option<bool> {
        match self {
            Self::Isomorphic(_) => Some(true),
            Self::NotIsomorphic(_) => Some(false),
            Self::Undecided(_) => None,
        }
    }

    /// Why the answer is "no" or "undecided".
    #[must_use]
    pub fn reason(&self) -> Option<String> {
        match self {
            Self::Isomorphic(_) => None,
            Self::NotIsomorphic(difference) => Some(difference.to_string()),
            Self::Undecided(attempt) => Some(attempt.to_string()),
        }
    }
}

impl Difference {
    /// Fails if the values differ. No two values may have the same text.
    pub(super) fn check(
        invariant: impl fmt::Display,
        values: [impl fmt::Display; 2],
    ) -> Result<(), Self> {
        match values.map(|value| value.to_string()) {
            [first, second] if first == second => Ok(()),
            values => Err(Self { invariant: invariant.to_string(), values }),
        }
    }

    /// The same difference, found in subgroups or quotients that every isomorphism respects.
    pub(super) fn within(self, part: impl fmt::Display) -> Self {
        Self { invariant: format!("in {part}, {}", self.invariant), ..self }
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { invariant, values: [first, second] } = self;
        write!(f, "{invariant} is {first} for the first group, and {second} for the second")
    }
}

impl fmt::Display for Attempt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}. These invariants agree: {}", self.obstacle, self.invariants.join(", "))
    }
}
