//! Groups, elements and words as text.
//!
//! `str::parse` reads a group in the form that GAP, nq, Magma, OSCAR, Sage, SymPy, SnapPy or Regina
//! has for it, and works out which that is. An [`Input`] also takes a path or a family, and keeps the
//! warnings. [`Format`] lists what can be written.
//!
//! ```
//! use hallpoly::format::{Format, Input};
//! use hallpoly::{Limits, NilpotentGroup};
//!
//! let g: NilpotentGroup = "< x, y, z | [y, x] = z, z^5 >".parse()?;
//! let script: String = g.presentation().to_text(Format::Gap);
//! let given = Input::new(script)?.group(&Limits::default())?;
//! assert_eq!(given.element("(x*y)^4")?, [4, 4, 1]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Reading goes from bytes to text (`decode`), to tokens, to the relations as they are stated
// (`read`), to a nilpotent presentation (`solve`) or a finite one (`finite`).

mod allowance;
mod alphabet;
mod decode;
mod element;
mod error;
mod finite;
mod grammar;
mod input;
mod integer;
#[cfg(feature = "serde")]
mod json;
mod lines;
mod list;
mod matrices;
mod quotient;
mod read;
mod request;
mod scan;
mod solve;
mod tokens;
mod word;
mod write;

use std::str::FromStr;

pub use self::element::ElementParser;
pub use self::error::{ParseError, ParseErrorKind, ParseWarning};
pub use self::input::{GivenGroup, Input, InputError};
pub use self::integer::parse_integer;
pub use self::lines::ElementLines;
pub use self::quotient::QuotientFormat;
pub use self::request::QuotientRequest;
pub use self::write::Format;
use crate::group::Group;
use crate::group::kind::Kind;
use crate::meter::Limits;
use crate::meter::Progress;
use crate::presentation::Presentation;

impl Presentation {
    /// The longest text that is read, in bytes: 64 MiB.
    pub const MAX_TEXT_BYTES: usize = 64 << 20;

    /// Reads the content of a file as [`str::parse`] reads text. It may be in UTF-8, UTF-16 or
    /// UTF-32, and its comments in any code page.
    ///
    /// # Errors
    /// Those of [`Group::from_bytes`].
    #[cfg_attr(on_demand, inline)]
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ParseError> {
        check_length(bytes)?;
        read_presentation(&decode::decode(bytes), &Limits::current())
    }
}

impl<K: Kind> Group<K> {
    /// Reads a group from the content of a file, within `limits`, and reports the progress of its
    /// derivation. See [`Presentation::from_bytes`] for the encodings.
    ///
    /// ```
    /// use hallpoly::{Limits, TGroup};
    ///
    /// let mut limits = Limits::default();
    /// limits.length = 2500;
    /// let g = TGroup::from_bytes(b"< x1, ..., x2500 | [x2, x1] = x3 >", &limits, &mut |_| ())?;
    /// assert_eq!(g.hirsch_length(), 2500);
    /// # Ok::<(), hallpoly::ParseError>(())
    /// ```
    ///
    /// # Errors
    /// Unless the text is a consistent nilpotent presentation within the limits, and for a
    /// [`TGroup`](crate::TGroup) one without power relations. [`ParseErrorKind`] lists the causes.
    pub fn from_bytes(
        bytes: &[u8],
        limits: &Limits,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Self, ParseError> {
        Self::from_bytes_with_warnings(bytes, limits, progress).map(|(group, _)| group)
    }

    /// Like [`from_bytes`](Self::from_bytes), with remarks on what is legal but seldom meant.
    ///
    /// ```
    /// use hallpoly::{Limits, NilpotentGroup};
    ///
    /// let text = b"< p, q, r | [p, q], [q, r] >";
    /// let (_, warnings) =
    ///     NilpotentGroup::from_bytes_with_warnings(text, &Limits::default(), &mut |_| ())?;
    /// assert!(warnings[0].to_string().starts_with("p and r are taken to commute"));
    /// # Ok::<(), hallpoly::ParseError>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`from_bytes`](Self::from_bytes).
    pub fn from_bytes_with_warnings(
        bytes: &[u8],
        limits: &Limits,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<(Self, Vec<ParseWarning>), ParseError> {
        check_length(bytes)?;
        read_group(&decode::decode(bytes), limits, progress)
    }
}

/// Reads a flat t, `< generators | relations >`, JSON, or what GAP, nq, Magma and OSCAR use, and
/// works out which it is. The presentation is checked for consistency. To compute in it, parse a
/// [`Group`], which is checked as it is set up.
///
/// ```
/// use hallpoly::Presentation;
///
/// let p: Presentation = "< x, y, z | [x, y] = z >".parse()?;
/// assert_eq!(p.to_string(), "< x, y, z | [y, x] = z^-1 >");
/// # Ok::<(), hallpoly::ParseError>(())
/// ```
impl FromStr for Presentation {
    type Err = ParseError;

    #[cfg_attr(on_demand, inline)]
    fn from_str(text: &str) -> Result<Self, ParseError> {
        check_length(text.as_bytes())?;
        read_presentation(text, &Limits::current())
    }
}

/// Reads the same texts as [`Presentation`].
impl<K: Kind> FromStr for Group<K> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        check_length(text.as_bytes())?;
        read_group(text, &Limits::current(), &mut |_| ()).map(|(group, _)| group)
    }
}

fn check_length(bytes: &[u8]) -> Result<(), ParseError> {
    if bytes.len() <= Presentation::MAX_TEXT_BYTES {
        return Ok(());
    }
    let cause = format!("the text exceeds the limit of {} MiB", Presentation::MAX_TEXT_BYTES >> 20);
    Err(ParseErrorKind::TooLarge.at(0, cause).locate(""))
}

#[cfg_attr(on_demand, inline)]
fn read_presentation(text: &str, limits: &Limits) -> Result<Presentation, ParseError> {
    read::read(text, read::Goal::Nilpotent, limits)
        .and_then(|statement| solve::presentation(statement, text, limits))
        .map_err(|fault| fault.locate(text))
}

fn read_group<K: Kind>(
    text: &str,
    limits: &Limits,
    progress: &mut dyn FnMut(Progress),
) -> Result<(Group<K>, Vec<ParseWarning>), ParseError> {
    read::read(text, read::Goal::Nilpotent, limits)
        .and_then(|statement| solve::solve(statement, text, limits, progress))
        .map_err(|fault| fault.locate(text))
}
