//! Why a symbolic computation was refused.

use std::fmt;

use super::{Symbol, SymbolicGroup};
use crate::error::Error;
use crate::format::ParseError;
use crate::meter::LimitError;
use crate::polynomials::BeyondReach;

/// Why a name, a word or an exponent was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SymbolicError {
    /// The text is malformed, has an undeclared name, or has an exponent that is not integer-valued.
    Text(ParseError),
    /// No symbol or variable can have this name.
    InvalidName(String),
    /// The name of a symbol, of a variable or of one of its coordinates is that of a generator.
    IsGenerator(String),
    /// The name is that of another symbol, variable, coordinate or parameter.
    Repeated(String),
    /// A polynomial has this variable, which is no symbol and no parameter of the group.
    Undeclared(String),
    /// This polynomial was given as an exponent, but has values that are no integers.
    NotIntegerValued(String),
    /// There are more than [`SymbolicGroup::MAX_SYMBOLS`].
    TooManySymbols,
    /// An equation was given where a word is needed.
    Equation,
    /// The operands are elements of different groups.
    DifferentGroups,
    /// There is no generic group of that length.
    BeyondReach(BeyondReach),
    /// An element has the wrong length, or the group's polynomials are past the limits.
    Group(Error),
    /// The result or the work is past a limit.
    Limit(LimitError),
}

impl fmt::Display for SymbolicError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(error) => error.fmt(f),
            Self::InvalidName(name) => write!(
                f,
                "`{}` cannot name a symbol or a variable: a name is a letter and then letters, \
                 digits or `_`, is not `binomial`, and has at most {} bytes with its subscript",
                name.escape_debug(),
                Symbol::MAX_BYTES
            ),
            Self::IsGenerator(name) => write!(
                f,
                "`{name}` is a generator, so it cannot also be a symbol, a variable or a \
                 variable's coordinate: choose another name"
            ),
            Self::Repeated(name) => write!(
                f,
                "`{name}` is declared twice: symbols, variables, their coordinates and the \
                 parameters need different names"
            ),
            Self::Undeclared(name) => {
                write!(f, "`{name}` is undeclared: it is no symbol, and no parameter of this group")
            }
            Self::NotIntegerValued(exponent) => {
                write!(f, "the exponent `{exponent}` is not integer-valued")
            }
            Self::TooManySymbols => write!(
                f,
                "the number of symbols and coordinates exceeds the limit of {}",
                SymbolicGroup::MAX_SYMBOLS
            ),
            Self::Equation => f.write_str("an equation can be decided, but only a word expanded"),
            Self::DifferentGroups => f.write_str("the operands lie in different groups"),
            Self::BeyondReach(error) => error.fmt(f),
            Self::Group(error) => error.fmt(f),
            Self::Limit(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for SymbolicError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Text(error) => Some(error),
            Self::BeyondReach(error) => Some(error),
            Self::Group(error) => Some(error),
            Self::Limit(error) => Some(error),
            _ => None,
        }
    }
}

impl From<ParseError> for SymbolicError {
    fn from(error: ParseError) -> Self {
        Self::Text(error)
    }
}

impl From<Error> for SymbolicError {
    fn from(error: Error) -> Self {
        Self::Group(error)
    }
}

impl From<LimitError> for SymbolicError {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}
