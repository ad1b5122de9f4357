//! The library's errors as Python's exceptions.

use std::fmt::Display;
use std::io;

use hallpoly::{
    BeyondReach, Error, GrowthError, InputError, Limit, ParseError, QuotientError, StructureError,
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

impl Failure {
    /// A `ValueError`. At a limit it is a `LimitError`, which says how to raise that.
    pub fn of(error: impl std::error::Error + 'static) -> Self {
        Self::of_any(&error)
    }

    fn of_any(error: &(dyn std::error::Error + 'static)) -> Self {
        let Some(refusal) = hallpoly::meter::LimitError::behind(error) else {
            let lengths = "Presentation::abelian(n) or Presentation::from_triples(n, ...)";
            let text: String =
                error.to_string().replace(lengths, "Group(\"abelian:2\") or the like");
            return invalid(crate::group::source::in_python_terms(&text));
        };
        let setting: String = match refusal.limit {
            Limit::Length if error.is::<QuotientError>() => "max_generators".into(),
            limit => format!(
                "{0}, or where a call has no such argument, `with hallpoly.limits({0}=...)`",
                crate::limits::keyword(limit)
            ),
        };
        Self(LimitError::new_err(refusal.explain(&error, &setting)))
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
            Error::HasPowerRelation { generator } => invalid(format!(
                "this needs a group without power relations, but generator {generator} has one; \
                 torsion_free() maps the group, modulo its torsion, onto such a group"
            )),
            _ => Self::of(error),
        }
    }
}

impl From<StructureError> for Failure {
    fn from(error: StructureError) -> Self {
        match error {
            StructureError::Group(error) => error.into(),
            _ => Self::of(error),
        }
    }
}

impl From<ParseError> for Failure {
    fn from(error: ParseError) -> Self {
        Self::of(error)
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
            _ => Self::of(error),
        }
    }
}

impl From<QuotientError> for Failure {
    fn from(error: QuotientError) -> Self {
        Self::of(error)
    }
}

impl From<GrowthError> for Failure {
    fn from(error: GrowthError) -> Self {
        Self::of(error)
    }
}

impl From<BeyondReach> for Failure {
    fn from(error: BeyondReach) -> Self {
        Self(LimitError::new_err(error.to_string()))
    }
}

impl From<hallpoly::meter::LimitError> for Failure {
    fn from(error: hallpoly::meter::LimitError) -> Self {
        Self::of(error)
    }
}
