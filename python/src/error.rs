//! The library's errors as Python's exceptions.

use std::fmt::Display;
use std::io;

use hallpoly::{
    BeyondReach, Error, GrowthError, InputError, Limit, ParseError, ParseErrorKind, QuotientError,
    QuotientLimit, StructureError,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pyo3::import_exception!(hallpoly._types, LimitError);

/// An exception that `?` can make from any error of the library.
pub struct Failure(pub PyErr);

pub type Result<T> = std::result::Result<T, Failure>;

pub fn invalid(message: impl Display) -> Failure {
    Failure(PyValueError::new_err(message.to_string()))
}

/// A `LimitError`, which names the keyword argument that raises the limit.
fn past(error: impl Display, keyword: &str) -> Failure {
    Failure(LimitError::new_err(format!("{error}; raise it with {keyword}")))
}

fn refusal(error: impl Display, limit: Option<Limit>) -> Failure {
    match limit {
        None => invalid(error),
        Some(Limit::Length) => past(error, "max_length"),
        Some(Limit::Terms) => past(error, "max_terms"),
        Some(Limit::Steps) => past(error, "max_steps"),
        Some(_) => Failure(LimitError::new_err(error.to_string())),
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self(error.into())
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::LimitExceeded { limit, .. } => refusal(error, Some(limit)),
            Error::HasPowerRelation { generator } => invalid(format!(
                "this needs a group without power relations, but generator {generator} has one; \
                 torsion_free() maps the group onto such a group"
            )),
            _ => invalid(error),
        }
    }
}

impl From<StructureError> for Failure {
    fn from(error: StructureError) -> Self {
        match error {
            StructureError::Group(error) => error.into(),
            StructureError::DimensionExceeded { .. } => past(error, "max_dimension"),
            _ => invalid(error),
        }
    }
}

impl From<ParseError> for Failure {
    fn from(error: ParseError) -> Self {
        match error.kind() {
            ParseErrorKind::LimitExceeded(limit) => refusal(error, Some(limit)),
            _ => invalid(error),
        }
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        match error {
            InputError::Unreadable { error: ref cause, .. } => {
                io::Error::new(cause.kind(), error.to_string()).into()
            }
            // The library's messages for these speak of the command's arguments.
            InputError::Text { origin: None, error } => error.into(),
            InputError::Matrices { origin: None, error } => error.into(),
            InputError::UnexpectedMatrix => invalid(
                "an element can be a matrix only in a group that is given by matrices; \
                 representation().element(matrix) converts one",
            ),
            _ => refusal(&error, error.limit()),
        }
    }
}

impl From<QuotientError> for Failure {
    fn from(error: QuotientError) -> Self {
        match error {
            QuotientError::LimitExceeded { limit, .. } => match limit {
                QuotientLimit::Class => past(error, "max_class, or give a class"),
                QuotientLimit::Generators => past(error, "max_generators"),
                _ => past(error, "max_instances"),
            },
            _ => invalid(error),
        }
    }
}

impl From<GrowthError> for Failure {
    fn from(error: GrowthError) -> Self {
        past(error, "max_memory")
    }
}

impl From<BeyondReach> for Failure {
    fn from(error: BeyondReach) -> Self {
        Self(LimitError::new_err(error.to_string()))
    }
}
