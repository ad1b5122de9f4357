//! Vectors of rational numbers.

use std::fmt;
use std::ops::Deref;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;

use crate::element::Element;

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
    #[must_use]
    #[cfg_attr(on_demand, inline)]
    pub fn to_element(&self) -> Option<Element> {
        to_element(self)
    }
}

#[cfg_attr(on_demand, inline)]
pub(in crate::structure) fn to_element(x: &[BigRational]) -> Option<Element> {
    x.iter().map(|q| q.is_integer().then(|| q.numer())).collect()
}

/// The numerators of some fractions over their least common denominator, and that.
pub(in crate::structure) fn over_one_denominator(
    fractions: &[BigRational],
) -> (Vec<BigInt>, BigInt) {
    let denominator = fractions.iter().fold(BigInt::one(), |lcm, q| lcm.lcm(q.denom()));
    (fractions.iter().map(|q| &denominator / q.denom() * q.numer()).collect(), denominator)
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
