//! Groups and elements as a person gives them to a program.

mod error;
mod given;
mod images;
mod lists;

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub use self::error::InputError;
pub use self::given::GivenGroup;
use super::decode::decode;
use super::finite::read_request;
use super::read::Goal;
use super::{ParseError, QuotientRequest, check_length, read_presentation};
use crate::element::Element;
use crate::group::NilpotentGroup;
use crate::limit::{FINITE_LENGTH, Limit};
use crate::meter::Limits;
use crate::nq::FinitePresentation;
use crate::presentation::Presentation;
use crate::structure::matrices::MatrixGroup;

/// A group as one argument names it: a path, a family, a presentation or a list of matrices.
///
/// ```
/// use hallpoly::{Input, Limits};
///
/// for argument in ["heisenberg:3", "< x, y, z | [y, x] = z >", "[[[1, 2], [0, 1]]]"] {
///     let given = Input::new(argument)?.group(&Limits::default())?;
///     assert_eq!(given.group().order(), None);
/// }
/// assert!(Input::new("missing.g").is_err());
/// # Ok::<(), hallpoly::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Input {
    /// What errors call it.
    origin: Option<String>,
    content: Content,
}

#[derive(Clone, Debug)]
enum Content {
    Family(String),
    Text(Vec<u8>),
}

impl Input {
    /// The file of this name if there is one. Else a [family](Presentation::family) such as
    /// `free:2,5`, or the text itself.
    ///
    /// # Errors
    /// If the file cannot be read, or is missing and the argument can be nothing but a path.
    pub fn new(argument: impl AsRef<OsStr>) -> Result<Self, InputError> {
        let path = Path::new(&argument);
        let content = match path.to_str().filter(|_| !path.exists()) {
            Some(spec) if family_name(spec).is_some() => Content::Family(spec.into()),
            Some(text)
                if text.contains(['<', '⟨', '[', '{', '\n'])
                    || [":=", "Group(", "_group("].iter().any(|mark| text.contains(mark)) =>
            {
                Content::Text(text.into())
            }
            _ => {
                let origin = path.display().to_string();
                return match File::open(path) {
                    Ok(file) => Self::read(file, origin),
                    Err(error) => Err(InputError::Unreadable { origin, error }),
                };
            }
        };
        Ok(Self { origin: None, content })
    }

    /// All that a stream holds, which errors will call `origin`.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn read(stream: impl Read, origin: impl Into<String>) -> Result<Self, InputError> {
        let (mut bytes, origin): (Vec<u8>, String) = (Vec::new(), origin.into());
        // One byte past the longest text is enough for it to be refused.
        let read: io::Result<usize> =
            stream.take(Presentation::MAX_TEXT_BYTES as u64 + 1).read_to_end(&mut bytes);
        match read {
            Ok(_) => Ok(Self { origin: Some(origin), content: Content::Text(bytes) }),
            Err(error) => Err(InputError::Unreadable { origin, error }),
        }
    }

    /// The name of its family, such as `free`, if it is given as a member of one.
    #[must_use]
    pub fn family(&self) -> Option<&str> {
        match &self.content {
            Content::Family(spec) => family_name(spec),
            Content::Text(_) => None,
        }
    }

    /// The group, with its matrices if it has any.
    ///
    /// While the limit on generators is at its default, the text of a finite group may have 30,000,
    /// as a p-quotient may.
    ///
    /// # Errors
    /// Those of [`Presentation::family`], [`Group::from_bytes`](crate::Group::from_bytes) and
    /// [`MatrixGroup::parse`].
    #[cfg_attr(on_demand, inline)]
    pub fn group(&self, limits: &Limits) -> Result<GivenGroup, InputError> {
        self.group_within(limits).or_else(|error| {
            let is_set =
                Limit::Length.given().is_some() || limits.length != Limits::default().length;
            if is_set || error.limit() != Some(Limit::Length) || self.family().is_some() {
                return Err(error);
            }
            match self.group_within(&Limits { length: FINITE_LENGTH, ..limits.clone() }) {
                Ok(given) if given.group().hirsch_length() == 0 => Ok(given),
                Err(other) if other.limit().is_some_and(|limit| limit != Limit::Length) => {
                    Err(other)
                }
                _ => Err(error),
            }
        })
    }

    #[cfg_attr(on_demand, inline)]
    fn group_within(&self, limits: &Limits) -> Result<GivenGroup, InputError> {
        let Content::Text(bytes) = &self.content else {
            return Ok(NilpotentGroup::with_limits(self.presentation(limits)?, limits)?.into());
        };
        if let Some(matrices) = self.matrices(bytes, limits)? {
            return Ok(matrices.into());
        }
        let (group, warnings) =
            NilpotentGroup::from_bytes_with_warnings(bytes, limits, &mut |_| ())
                .map_err(|error| self.refusal(error))?;
        let given = GivenGroup::new(group, None, warnings);
        // A comment may say anything, so one that is no image is no error.
        let images = images::images(&decode(bytes)).into_iter();
        let images = images.filter_map(|(name, image)| Some((name, given.element(&image).ok()?)));
        let (names, images): (Vec<String>, Vec<Element>) = images.unzip();
        Ok(given.with_given_names(&names, &images))
    }

    /// The presentation of [`group`](Self::group). This spares setting up the group.
    ///
    /// # Errors
    /// Those of [`group`](Self::group).
    #[cfg_attr(on_demand, inline)]
    pub fn presentation(&self, limits: &Limits) -> Result<Presentation, InputError> {
        match &self.content {
            Content::Family(spec) => Ok(Presentation::family(spec, limits)?),
            Content::Text(bytes) => match self.matrices(bytes, limits)? {
                Some(matrices) => Ok(matrices.group().presentation().clone()),
                None => read_presentation(&decode(bytes), limits).map_err(|e| self.refusal(e)),
            },
        }
    }

    /// The finitely presented group, which need not be nilpotent, with any laws that its script
    /// imposes. [`quotient_request`](Self::quotient_request) has the script's class and prime too.
    ///
    /// # Errors
    /// Those of [`Presentation::family`], [`FinitePresentation::from_bytes`] and
    /// [`MatrixGroup::parse`].
    #[cfg_attr(on_demand, inline)]
    pub fn finite_presentation(&self, limits: &Limits) -> Result<FinitePresentation, InputError> {
        self.request(Goal::Finite, limits).map(|request| request.group)
    }

    /// The finitely presented group, with the quotient of it that its script asks for.
    ///
    /// # Errors
    /// Those of [`finite_presentation`](Self::finite_presentation), but text after a presentation's
    /// closing `>` draws only a warning.
    #[cfg_attr(on_demand, inline)]
    pub fn quotient_request(&self, limits: &Limits) -> Result<QuotientRequest, InputError> {
        self.request(Goal::Quotient, limits)
    }

    #[cfg_attr(on_demand, inline)]
    fn request(&self, goal: Goal, limits: &Limits) -> Result<QuotientRequest, InputError> {
        let Content::Text(bytes) = &self.content else {
            return Ok(FinitePresentation::from(&self.presentation(limits)?).into());
        };
        match self.matrices(bytes, limits)? {
            Some(matrices) => Ok(FinitePresentation::from(matrices.group().presentation()).into()),
            None => read_request(&decode(bytes), goal, limits).map_err(|e| self.refusal(e)),
        }
    }

    #[cfg_attr(on_demand, inline)]
    fn matrices(&self, bytes: &[u8], limits: &Limits) -> Result<Option<MatrixGroup>, InputError> {
        check_length(bytes).map_err(|error| self.refusal(error))?;
        let text = decode(bytes);
        // What `nq -g` prints starts with a list of matrices too.
        let is_list = MatrixGroup::is_list(&text) && !text.contains("NqLowerCentralFactors");
        let matrices = is_list.then(|| MatrixGroup::parse(&text, limits));
        matrices
            .transpose()
            .map_err(|error| InputError::Matrices { origin: self.origin.clone(), error })
    }

    fn refusal(&self, error: ParseError) -> InputError {
        InputError::Text { origin: self.origin.clone(), error }
    }
}

/// The name in `name:parameters`. A single letter is a drive, and `:=` is GAP's assignment.
fn family_name(spec: &str) -> Option<&str> {
    let (name, parameters) = spec.split_once(':')?;
    let is_name = name.len() > 1 && name.chars().all(|c| c.is_alphabetic() || c == '-');
    (is_name && !parameters.starts_with('=')).then_some(name)
}
