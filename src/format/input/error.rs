//! Why an argument was refused.

use std::{fmt, io};

use crate::error::{Error, Limit};
use crate::format::{ParseError, ParseErrorKind};
use crate::structure::error::StructureError;

/// Why an [`Input`](crate::Input) gave no group, or a text nothing in a
/// [`GivenGroup`](crate::GivenGroup). An `origin` names a file or a stream, and is `None` for text
/// that was given in place.
#[derive(Debug)]
#[non_exhaustive]
pub enum InputError {
    /// A file or a stream cannot be read.
    Unreadable {
        /// Its name.
        origin: String,
        /// The cause.
        error: io::Error,
    },
    /// A text is no presentation.
    Text {
        /// Where it is from.
        origin: Option<String>,
        /// The place and the cause.
        error: ParseError,
    },
    /// A list of matrices gives no group.
    Matrices {
        /// Where it is from.
        origin: Option<String>,
        /// The cause.
        error: StructureError,
    },
    /// A text is no element.
    Element {
        /// That text.
        text: String,
        /// The place in it and the cause.
        error: ParseError,
    },
    /// An element is given as a matrix, but its group was not given by matrices.
    UnexpectedMatrix,
    /// In a map, some images have an arrow and some have none.
    MissingArrow,
    /// The text is well formed, but names no member of a family, no element or no homomorphism.
    Structure(StructureError),
}

impl InputError {
    /// The limit that was exceeded, if that is the cause.
    #[must_use]
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Text { error, .. } | Self::Element { error, .. } => match error.kind() {
                ParseErrorKind::LimitExceeded(limit) => Some(limit),
                _ => None,
            },
            Self::Matrices { error, .. } | Self::Structure(error) => match error {
                StructureError::Group(Error::LimitExceeded { limit, .. }) => Some(*limit),
                _ => None,
            },
            _ => None,
        }
    }
}

impl From<StructureError> for InputError {
    fn from(error: StructureError) -> Self {
        Self::Structure(error)
    }
}

impl From<Error> for InputError {
    fn from(error: Error) -> Self {
        Self::Structure(error.into())
    }
}

impl fmt::Display for InputError {
    #[cfg_attr(on_demand, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut from = |origin: &Option<String>, error: &dyn fmt::Display| {
            write!(f, "{}: {error}", origin.as_deref().unwrap_or("GROUP"))
        };
        match self {
            Self::Text { origin, error } => from(origin, error),
            Self::Matrices { origin, error } => from(origin, error),
            Self::Unreadable { origin, error } if error.kind() == io::ErrorKind::NotFound => {
                write!(f, "{origin}: no such file, and not a family such as heisenberg:3")
            }
            Self::Unreadable { origin, error } => write!(f, "{origin}: {error}"),
            Self::Element { text, error } => {
                let mut shown: String = text.chars().take(40).collect();
                if shown.len() < text.len() {
                    shown += "...";
                }
                write!(f, "element {shown:?}, ")?;
                match error.line() {
                    1 => write!(f, "column {}: {}", error.column(), error.cause()),
                    _ => error.fmt(f),
                }
            }
            Self::UnexpectedMatrix => {
                f.write_str("an element can be a matrix only in a group that is given by matrices")
            }
            Self::MissingArrow => f.write_str(
                "only some images have an arrow: write each as in `a1 -> 2`, with ; between them",
            ),
            Self::Structure(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for InputError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Unreadable { error, .. } => Some(error),
            Self::Text { error, .. } | Self::Element { error, .. } => Some(error),
            Self::Matrices { error, .. } | Self::Structure(error) => Some(error),
            Self::UnexpectedMatrix | Self::MissingArrow => None,
        }
    }
}
