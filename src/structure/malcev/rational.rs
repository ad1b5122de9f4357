//! Vectors of rational numbers.

use std::fmt;
use std::ops::Deref;
use std::str::FromStr;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::element::Element;
use crate::structure::error::StructureError;

/// An element of a [`Completion`](crate::Completion), or a vector of its Lie algebra. It
/// dereferences to the slice of its coordinates.
///
/// ```
/// use hallpoly::RationalVector;
///
/// let x: RationalVector = "[2/4, -3, 0]".parse()?;
/// assert_eq!(x.to_string(), "[1/2, -3, 0]");
/// assert_eq!(x.to_element(), None);
/// # Ok::<(), hallpoly::StructureError>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RationalVector(Vec<BigRational>);

impl RationalVector {
    /// The element with these exponents, if they are all integers.
    pub fn to_element(&self) -> Option<Element> {
        to_element(self)
    }
}

pub(in crate::structure) fn to_element(x: &[BigRational]) -> Option<Element> {
    x.iter().map(|q| q.is_integer().then(|| q.numer())).collect()
}

impl Deref for RationalVector {
    type Target = [BigRational];

    fn deref(&self) -> &[BigRational] {
        &self.0
    }
}

impl From<&Element> for RationalVector {
    fn from(x: &Element) -> Self {
        x.exponents().map(BigRational::from).collect()
    }
}

impl From<Element> for RationalVector {
    fn from(x: Element) -> Self {
        Self::from(&x)
    }
}

impl From<Vec<BigRational>> for RationalVector {
    fn from(coordinates: Vec<BigRational>) -> Self {
        Self(coordinates)
    }
}

impl FromIterator<BigRational> for RationalVector {
    fn from_iter<I: IntoIterator<Item = BigRational>>(coordinates: I) -> Self {
        Self(coordinates.into_iter().collect())
    }
}

impl fmt::Display for RationalVector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_list(f, self.iter())
    }
}

impl fmt::Debug for RationalVector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Reads `[1/2, -3]` or `1/2,-3`, as leniently as an [`Element`].
impl FromStr for RationalVector {
    type Err = StructureError;

    fn from_str(text: &str) -> Result<Self, StructureError> {
        let refuse = |cause: String| StructureError::InvalidVector { cause };
        let text = tidy(text);
        let list = match text.strip_prefix('[') {
            Some(rest) => {
                rest.strip_suffix(']').ok_or_else(|| refuse("`[` is not closed".into()))?
            }
            None if text.is_empty() => return Err(refuse("the text is empty".into())),
            None => &text,
        };
        if list.trim().is_empty() {
            return Ok(Self(Vec::new()));
        }
        let entries = (1..).zip(list.split(',')).map(|(position, entry)| {
            let (numerator, denominator) = entry.split_once('/').unwrap_or((entry, "1"));
            match (integer(numerator), integer(denominator)) {
                (Some(_), Some(q)) if q.is_zero() => {
                    Err(refuse(format!("entry {position} has the denominator 0")))
                }
                (Some(p), Some(q)) => Ok(BigRational::new(p, q)),
                _ => {
                    let shown: String = entry.trim().chars().take(40).collect();
                    Err(refuse(format!("entry {position} is {shown:?}, which is not a fraction")))
                }
            }
        });
        entries.collect()
    }
}

/// Undoes a byte-order mark, GAP's line breaks and Unicode minus signs, and trims.
pub(in crate::structure) fn tidy(text: &str) -> String {
    let text = text.trim_start_matches('\u{feff}').trim();
    text.replace("\\\r\n", "").replace("\\\n", "").replace('\u{2212}', "-")
}

fn integer(text: &str) -> Option<BigInt> {
    let text = text.trim();
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    digits.bytes().all(|b| b.is_ascii_digit()).then(|| text.parse().ok())?
}

pub(in crate::structure) fn write_list(
    f: &mut fmt::Formatter<'_>,
    items: impl Iterator<Item = impl fmt::Display>,
) -> fmt::Result {
    f.write_str("[")?;
    for (index, item) in items.enumerate() {
        write!(f, "{}{item}", if index == 0 { "" } else { ", " })?;
    }
    f.write_str("]")
}
