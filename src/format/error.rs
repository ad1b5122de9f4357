//! Why a text was refused, and where.

use std::fmt;

use super::scan::is_line_break;
use crate::error::{Error, Limit};
use crate::meter::LimitError;

/// Why a presentation or a word could not be read: a line, a column and a cause.
///
/// ```
/// use hallpoly::{ParseErrorKind, Presentation};
///
/// let error = "< a, b, c |\n  [b, a] = d >".parse::<Presentation>().unwrap_err();
/// assert_eq!(error.kind(), ParseErrorKind::UnknownGenerator);
/// assert_eq!(
///     error.to_string(),
///     "line 2, column 12: unknown generator `d`: the generators are a, b, c",
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    line: usize,
    column: usize,
    kind: ParseErrorKind,
    cause: String,
}

/// The class of a [`ParseError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// The text is malformed.
    Syntax,
    /// A name or a number belongs to no generator.
    UnknownGenerator,
    /// There is a power relation, but a [`TGroup`](crate::TGroup) was asked for, or its relative
    /// order is not given. The group itself may be torsion-free.
    Torsion,
    /// The relations are not those of a nilpotent presentation in this order of generators.
    NotNilpotent,
    /// The relations make different normal words equal.
    Inconsistent,
    /// A relation is false in the group that the others define.
    Contradictory,
    /// A statement or a relation is well formed, but its effect on the group cannot be told.
    Unsupported,
    /// The text, a number or the nesting of brackets is past a fixed limit.
    TooLarge,
    /// The input is past one of the [`Limits`](crate::Limits).
    LimitExceeded(Limit),
}

impl ParseError {
    /// The line, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.column
    }

    /// The class of the error.
    #[must_use]
    pub fn kind(&self) -> ParseErrorKind {
        self.kind
    }

    /// The message without the position.
    #[must_use]
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line, self.column, self.cause)
    }
}

impl std::error::Error for ParseError {}

/// A remark on a text that is legal, but seldom what was meant. It displays as one line, which says
/// what to write instead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseWarning(pub(super) String);

impl fmt::Display for ParseWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// An error at a byte offset. Lines and columns are only counted once it reaches the caller.
#[derive(Clone, Debug)]
pub(super) struct Fault {
    pub at: usize,
    pub kind: ParseErrorKind,
    pub cause: String,
}

pub(super) type Parsed<T> = Result<T, Fault>;

impl ParseErrorKind {
    pub(super) fn at(self, at: usize, cause: impl Into<String>) -> Fault {
        Fault { at, kind: self, cause: cause.into() }
    }
}

impl Fault {
    pub fn from_error(at: usize, error: &Error) -> Self {
        let kind = match error {
            Error::LimitExceeded { limit, .. } => ParseErrorKind::LimitExceeded(*limit),
            Error::NoSuchGenerator { .. } => ParseErrorKind::UnknownGenerator,
            _ => ParseErrorKind::Syntax,
        };
        kind.at(at, error.to_string())
    }

    pub fn past_limit(at: usize, limit: Limit, allowed: u64) -> Self {
        // The meter remembers the refusal, for `LimitError::behind`.
        LimitError::new("reading the text", limit, allowed);
        Self::from_error(at, &Error::LimitExceeded { limit, allowed })
    }

    /// Adds what to do about a fault, unless it is one of size.
    pub fn advise(self, advice: &str) -> Self {
        match self.kind {
            ParseErrorKind::TooLarge | ParseErrorKind::LimitExceeded(_) => self,
            _ => Self { cause: format!("{}; {advice}", self.cause), ..self },
        }
    }

    pub fn locate(self, text: &str) -> ParseError {
        let (line, column) = position(text, self.at);
        ParseError { line, column, kind: self.kind, cause: self.cause }
    }
}

/// The line and the column of a byte offset.
pub(super) fn position(text: &str, at: usize) -> (usize, usize) {
    let (mut line, mut column, mut previous) = (1, 1, ' ');
    for (_, c) in text.char_indices().take_while(|&(offset, _)| offset < at) {
        match c {
            '\u{feff}' => {}
            '\n' if previous == '\r' => {}
            _ if is_line_break(c) => (line, column) = (line + 1, 1),
            _ => column += 1,
        }
        previous = c;
    }
    (line, column)
}

/// The start of a piece of input, in backquotes and safe to print on a terminal.
pub(super) fn quoted(text: &str) -> String {
    let mut shown = String::from("`");
    for c in text.chars().take(40) {
        if c.is_control() { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown + if text.chars().nth(40).is_some() { "...`" } else { "`" }
}
