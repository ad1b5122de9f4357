//! The answer to "does it hold for all values?"

use num_bigint::BigInt;

use super::{Symbol, SymbolicGroup};
use crate::element::Element;
use crate::presentation::Presentation;

/// Whether an equation holds for all values of its symbols and variables.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It does, and that is proved.
    Holds,
    /// It fails at these values.
    Fails(Box<Counterexample>),
    /// Only for the generic group: the sides have different polynomials, but agree in each group
    /// that was tried. They may differ only where t is inconsistent.
    Unknown,
}

impl Verdict {
    /// Whether the equation holds, if that is known.
    #[must_use]
    pub fn holds(&self) -> Option<bool> {
        match self {
            Self::Holds => Some(true),
            Self::Fails(_) => Some(false),
            Self::Unknown => None,
        }
    }
}

/// Small values at which an equation fails.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The value of each symbol, in the order of their declaration.
    pub symbols: Vec<(String, BigInt)>,
    /// The value of each variable.
    pub variables: Vec<(String, Element)>,
    /// For the generic group, the group in which it fails.
    pub group: Option<Presentation>,
    /// The normal form of the left side there.
    pub left: Element,
    /// That of the right side, which is another.
    pub right: Element,
}

impl Counterexample {
    /// For a point that gives values to `symbols`. What else the group declares is 0.
    pub(super) fn new(
        group: &SymbolicGroup,
        symbols: &[Symbol],
        point: &[i64],
        [left, right]: [Element; 2],
    ) -> Self {
        let names = &group.names;
        let value = |x: &Symbol| BigInt::from(symbols.binary_search(x).map_or(0, |k| point[k]));
        let foreign = symbols.iter().filter(|x| names.all.binary_search(x).is_err());
        let variables = names.variables.iter().map(|(x, coordinates)| {
            (x.to_string(), Element::from(Vec::from_iter(coordinates.iter().map(value))))
        });
        Self {
            symbols: names
                .symbols
                .iter()
                .chain(foreign)
                .map(|x| (x.to_string(), value(x)))
                .collect(),
            variables: variables.collect(),
            group: None,
            left,
            right,
        }
    }
}
