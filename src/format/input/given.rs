//! A group that remembers how it was given, and reads its elements accordingly.

use std::borrow::Cow;

use super::InputError;
use super::lists::{self, Shape};
use crate::element::Element;
use crate::error::Error;
use crate::format::{ElementParser, ParseWarning};
use crate::group::kind::AnyPowers;
use crate::group::{NilpotentGroup, Tier};
use crate::structure::maps::Homomorphism;
use crate::structure::matrices::MatrixGroup;

/// The group of an [`Input`](crate::Input). It reads elements, lists of them, and maps.
///
/// ```
/// use hallpoly::{Input, Limits};
///
/// let [g, z] = ["heisenberg:3", "[[[1, 1/2], [0, 1]]]"]
///     .map(|argument| Input::new(argument).unwrap().group(&Limits::default()).unwrap());
/// assert_eq!(z.element("[[1, 3], [0, 1]]")?, [6]);
/// assert_eq!(g.elements("a2*a1; 0,0,5")?, [[1, 1, 1], [0, 0, 5]]);
/// let f = g.homomorphism(&z, "a1 -> a1^2; a2 -> a1^3")?;
/// assert_eq!(f.kernel().generators(), [[3, -2, 0], [0, 0, 1]]);
/// # Ok::<(), hallpoly::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct GivenGroup {
    group: NilpotentGroup,
    matrices: Option<MatrixGroup>,
    parser: ElementParser,
    warnings: Vec<ParseWarning>,
    given_names: Vec<(String, Element)>,
}

impl GivenGroup {
    pub(super) fn new(
        group: NilpotentGroup,
        matrices: Option<MatrixGroup>,
        warnings: Vec<ParseWarning>,
    ) -> Self {
        Self {
            parser: ElementParser::new(&group),
            group,
            matrices,
            warnings,
            given_names: Vec::new(),
        }
    }

    /// Lets the names of a presented group's generators stand for their images in this quotient of
    /// it. The names of the quotient's own generators keep their meaning, with a warning where that
    /// is another. An [`Input`](crate::Input) does this for the text of a quotient.
    ///
    /// ```
    /// use hallpoly::{FinitePresentation, GivenGroup};
    ///
    /// let source: FinitePresentation = "< u, v | u^3, v^3 >".parse()?;
    /// let q = source.nilpotent_quotient(2)?;
    /// let given = GivenGroup::from(q.group()?).with_given_names(source.names(), q.images());
    /// assert_eq!(given.element("v*u")?, [1, 1, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    /// If an image has the wrong length.
    #[must_use]
    #[track_caller]
    #[cfg_attr(on_demand, inline)]
    pub fn with_given_names(mut self, names: &[String], images: &[Element]) -> Self {
        let own: Vec<Cow<str>> = self.group.presentation().names().collect();
        let mut hidden: Option<&String> = None;
        for (name, image) in names.iter().zip(images) {
            if !own.iter().any(|own| own == name) {
                self.parser.define(name, image);
                self.given_names.push((name.clone(), image.clone()));
            } else if self.parser.parse(name).as_ref() != Ok(image) {
                hidden = hidden.or(Some(name));
            }
        }
        self.warnings.extend(hidden.map(|name| {
            ParseWarning(format!(
                "{name} is the quotient's own generator, which is not the image of the given \
                 {name}: to use the given generators in words, call them something else"
            ))
        }));
        self
    }

    /// The names from [`with_given_names`](Self::with_given_names) that words may use, each with its
    /// value.
    #[must_use]
    pub fn given_names(&self) -> &[(String, Element)] {
        &self.given_names
    }

    /// The same, with its group on a tier, as [`Group::with_tier`](crate::Group::with_tier) gives it.
    ///
    /// # Errors
    /// Those of that call.
    pub fn with_tier(mut self, tier: Tier) -> Result<Self, Error> {
        self.group = self.group.with_tier(tier)?;
        self.parser.group = self.group.clone();
        Ok(self)
    }

    /// The group, which does the arithmetic.
    #[must_use]
    pub fn group(&self) -> &NilpotentGroup {
        &self.group
    }

    /// The matrices, if it was given by some.
    #[must_use]
    pub fn matrices(&self) -> Option<&MatrixGroup> {
        self.matrices.as_ref()
    }

    /// What was legal in its text, but is seldom what is meant.
    #[must_use]
    pub fn warnings(&self) -> &[ParseWarning] {
        &self.warnings
    }

    /// The elements that it was given by: its matrices, or else a_1, …, a_n.
    #[must_use]
    #[cfg_attr(on_demand, inline)]
    pub fn generators(&self) -> Vec<Element> {
        self.matrices().map_or_else(|| self.group.generators(), |m| m.given().to_vec())
    }

    /// Reads what an [`ElementParser`] reads and, in a group of matrices, a matrix.
    ///
    /// # Errors
    /// If the text is none of these, or the matrix is not in the group.
    #[cfg_attr(on_demand, inline)]
    pub fn element(&self, text: &str) -> Result<Element, InputError> {
        self.parser.parse(text).or_else(|error| match (Shape::of(text), &self.matrices) {
            (Shape::Other, _) => Err(InputError::Element { text: text.into(), error }),
            (_, Some(matrices)) => Ok(matrices.element(&text.parse()?)?),
            (_, None) => Err(InputError::UnexpectedMatrix),
        })
    }

    /// As [`ElementParser::define`].
    #[track_caller]
    pub fn define(&mut self, name: &str, x: &Element) {
        self.parser.define(name, x);
    }

    /// Reads elements between semicolons or line breaks, a list of vectors or of matrices, or GAP's
    /// `Group([ … ])`. In a group of matrices, a list of rows that has their shape is one matrix.
    ///
    /// # Errors
    /// Those of [`element`](Self::element).
    #[cfg_attr(on_demand, inline)]
    pub fn elements(&self, text: &str) -> Result<Vec<Element>, InputError> {
        let pieces: Vec<String> = lists::pieces(text)?;
        let items = pieces.iter().flat_map(|piece| self.items(piece));
        items.map(|item| self.element(item)).collect()
    }

    /// Says so if [`elements`](Self::elements) reads a text in one way where another may be meant.
    #[must_use]
    #[cfg_attr(on_demand, inline)]
    pub fn list_warning(&self, text: &str) -> Option<String> {
        let [piece] = &lists::pieces(text).ok()?[..] else { return None };
        let could_be_vectors = self.is_matrix(piece)
            && piece.contains('"')
            && lists::items(piece).len() == self.group.generator_count();
        if could_be_vectors {
            let advice = "this list of rows is read as one matrix; for vectors, put ; between them";
            return Some(advice.into());
        }
        self.parser.list_warning(piece).map(|warning| warning.to_string())
    }

    /// Reads a homomorphism as pairs `x -> y` between semicolons or line breaks, where the x
    /// generate this group. Without arrows, it lists the images of the first
    /// [`generators`](Self::generators).
    ///
    /// # Errors
    /// Those of [`element`](Self::element) and [`Group::homomorphism`](crate::Group::homomorphism).
    #[cfg_attr(on_demand, inline)]
    pub fn homomorphism(
        &self,
        target: &Self,
        text: &str,
    ) -> Result<Homomorphism<AnyPowers, AnyPowers>, InputError> {
        let pieces: Vec<String> = lists::pieces(text)?;
        let pairs: Vec<(&str, &str)> = pieces.iter().filter_map(|p| lists::arrow(p)).collect();
        let (elements, images): (Vec<Element>, Vec<Element>) = if pairs.is_empty() {
            let images: Vec<Element> = target.elements(text)?;
            (self.generators().into_iter().take(images.len()).collect(), images)
        } else if pairs.len() == pieces.len() {
            let pairs = pairs.iter().map(|(x, y)| Ok((self.element(x)?, target.element(y)?)));
            pairs.collect::<Result<_, InputError>>()?
        } else {
            return Err(InputError::MissingArrow);
        };
        Ok(self.group.homomorphism(&target.group, &elements, &images)?)
    }

    /// The elements in one piece of a list.
    #[cfg_attr(on_demand, inline)]
    fn items<'a>(&self, piece: &'a str) -> Vec<&'a str> {
        if let Some(arguments) = lists::subgroup_arguments(piece) {
            // GAP takes `Group([x, y])` as well as `Group(x, y)`.
            return match arguments[..] {
                [list] if list.starts_with('[') && !self.is_one_element(list) => lists::items(list),
                _ => arguments,
            };
        }
        match Shape::of(piece) {
            // Brackets nest in commutators too, whatever the generators are called.
            Shape::Rows | Shape::Matrices if self.parser.parse(piece).is_ok() => vec![piece],
            Shape::Rows if self.is_matrix(piece) => vec![piece],
            Shape::Rows | Shape::Matrices => lists::items(piece),
            Shape::Other if lists::items(piece).is_empty() => Vec::new(),
            Shape::Other => vec![piece],
        }
    }

    /// Whether a text in brackets is one vector or one of our matrices.
    #[cfg_attr(on_demand, inline)]
    fn is_one_element(&self, text: &str) -> bool {
        let is_vector = || !text.contains(char::is_alphabetic) && self.parser.parse(text).is_ok();
        self.is_matrix(text) || is_vector()
    }

    /// Whether a text is one of our matrices rather than a list of exponent vectors.
    fn is_matrix(&self, text: &str) -> bool {
        let Some(matrices) = self.matrices().filter(|_| Shape::of(text) == Shape::Rows) else {
            return false;
        };
        let rows: Vec<&str> = lists::items(text);
        let width = rows.first().map_or(0, |row| lists::items(row).len());
        width != self.group.generator_count() || [rows.len(), width] == [matrices.dimension(); 2]
    }
}

impl From<NilpotentGroup> for GivenGroup {
    fn from(group: NilpotentGroup) -> Self {
        Self::new(group, None, Vec::new())
    }
}

impl From<MatrixGroup> for GivenGroup {
    fn from(matrices: MatrixGroup) -> Self {
        Self::new(matrices.group().general(), Some(matrices), Vec::new())
    }
}
