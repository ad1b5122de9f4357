//! Exponent vectors, stored in the narrowest form that holds them.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Zero;

use crate::Error;

/// Up to this many machine-sized exponents need no allocation.
pub(crate) const INLINE: usize = 7;
/// Up to this many 64-bit limbs for each exponent, all exponents share one allocation.
pub(crate) const MAX_LIMBS: usize = 8;

/// The element a_1^x_1 ⋯ a_n^x_n, as its exponent vector x. The exponents have any size.
///
/// An element is a plain value: a [`TGroup`](crate::TGroup) does the arithmetic. One with up to
/// seven exponents that fit `i64` allocates nothing. Elements are ordered lexicographically.
///
/// ```
/// use hallpoly::{BigInt, Element};
///
/// let x: Element = "[0, -2, 3]".parse()?;
/// assert_eq!(x, [0, -2, 3]);
/// assert_eq!(x.depth(), Some(2));
/// assert_eq!(x.exponent(2), Some(BigInt::from(-2)));
/// assert_eq!(x.to_string(), "[0, -2, 3]");
/// # Ok::<(), hallpoly::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Element(Repr);

/// Each vector has exactly one form, the first that holds it, so `Eq` and `Hash` can be derived.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    /// The slots past `len` are zero.
    Inline {
        len: u8,
        slots: [i64; INLINE],
    },
    /// Two's complement, low limb first, with the least `width` that holds every exponent.
    Limbs {
        width: u8,
        limbs: Box<[i64]>,
    },
    Big(Box<[BigInt]>),
}

/// The exponents of an element, as they are stored.
pub(crate) enum View<'a> {
    /// `width` limbs for each exponent: two's complement, low limb first.
    Limbs {
        width: usize,
        limbs: &'a [i64],
    },
    Big(&'a [BigInt]),
}

impl Element {
    /// The number of exponents, which is the Hirsch length of the element's group.
    #[inline]
    pub fn len(&self) -> usize {
        match self.view() {
            View::Limbs { width: 1, limbs } => limbs.len(),
            View::Limbs { width, limbs } => limbs.len() / width,
            View::Big(exponents) => exponents.len(),
        }
    }

    /// Whether there are no exponents at all, as in the trivial group.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether all exponents are zero.
    pub fn is_identity(&self) -> bool {
        self.depth().is_none()
    }

    /// The number, from 1, of the first generator with a nonzero exponent.
    pub fn depth(&self) -> Option<usize> {
        let index = match self.view() {
            View::Limbs { width, limbs } => limbs.iter().position(|&limb| limb != 0)? / width,
            View::Big(exponents) => exponents.iter().position(|x| !x.is_zero())?,
        };
        Some(index + 1)
    }

    /// The exponent of a generator, numbered from 1, or `None` if there is no such generator.
    pub fn exponent(&self, generator: usize) -> Option<BigInt> {
        (1..=self.len()).contains(&generator).then(|| self.at(generator - 1).into_owned())
    }

    /// The exponents, in order.
    pub fn exponents(&self) -> impl ExactSizeIterator<Item = BigInt> + DoubleEndedIterator {
        (0..self.len()).map(|index| self.at(index).into_owned())
    }

    /// The exponents as machine integers, if all of them fit.
    #[inline]
    pub fn as_i64s(&self) -> Option<&[i64]> {
        match &self.0 {
            Repr::Inline { len, slots } => Some(&slots[..usize::from(*len).min(INLINE)]),
            Repr::Limbs { width: 1, limbs } => Some(limbs),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn view(&self) -> View<'_> {
        match &self.0 {
            Repr::Inline { len, slots } => {
                View::Limbs { width: 1, limbs: &slots[..usize::from(*len).min(INLINE)] }
            }
            Repr::Limbs { width, limbs } => View::Limbs { width: usize::from(*width), limbs },
            Repr::Big(exponents) => View::Big(exponents),
        }
    }

    /// The exponent at an index counted from 0.
    pub(crate) fn at(&self, index: usize) -> Cow<'_, BigInt> {
        match self.view() {
            View::Limbs { width, limbs } => {
                Cow::Owned(limbs_to_big(&limbs[index * width..][..width]))
            }
            View::Big(exponents) => Cow::Borrowed(&exponents[index]),
        }
    }

    /// The element whose `len` machine-sized exponents `fill` writes over zeros.
    #[inline(always)]
    pub(crate) fn filled(len: usize, fill: impl FnOnce(&mut [i64])) -> Self {
        if len <= INLINE {
            let mut slots = [0; INLINE];
            fill(&mut slots[..len]);
            Self(Repr::Inline { len: len as u8, slots })
        } else {
            let mut limbs: Box<[i64]> = vec![0; len].into();
            fill(&mut limbs);
            Self(Repr::Limbs { width: 1, limbs })
        }
    }

    /// From `width` two's-complement limbs for each exponent, which may be more than they need.
    pub(crate) fn from_limbs(width: usize, limbs: &[i64]) -> Self {
        debug_assert!(width <= MAX_LIMBS);
        let exponents = || limbs.chunks_exact(width);
        let needed = exponents().map(significant_limbs).max().unwrap_or(1);
        if needed == 1 {
            return Self::filled(limbs.len() / width, |slots| {
                slots.iter_mut().zip(exponents()).for_each(|(slot, x)| *slot = x[0]);
            });
        }
        let mut narrowed: Vec<i64> = Vec::with_capacity(limbs.len() / width * needed);
        exponents().for_each(|x| narrowed.extend(x[..needed].iter().copied()));
        Self(Repr::Limbs { width: needed as u8, limbs: narrowed.into() })
    }

    pub(crate) fn from_big(exponents: Vec<BigInt>) -> Self {
        let width = exponents.iter().map(limbs_needed).max().unwrap_or(1);
        if width > MAX_LIMBS {
            return Self(Repr::Big(exponents.into()));
        }
        let mut limbs: Vec<i64> = vec![0; exponents.len() * width];
        for (slot, exponent) in limbs.chunks_exact_mut(width).zip(&exponents) {
            big_to_limbs(exponent, slot);
        }
        Self::from_limbs(width, &limbs)
    }
}

/// The number of limbs left when those that only repeat the sign are dropped.
fn significant_limbs(limbs: &[i64]) -> usize {
    (1..limbs.len()).rfind(|&top| limbs[top] != limbs[top - 1] >> 63).map_or(1, |top| top + 1)
}

/// The least number of two's-complement limbs that hold `value`.
fn limbs_needed(value: &BigInt) -> usize {
    let bits = value.bits();
    let is_negative_power = value.sign() == Sign::Minus && value.trailing_zeros() == Some(bits - 1);
    (bits + u64::from(!is_negative_power)).div_ceil(64) as usize
}

fn negate(limbs: &mut [i64]) {
    let mut carry = true;
    for limb in limbs {
        *limb = (!*limb).wrapping_add(i64::from(carry));
        carry &= *limb == 0;
    }
}

/// Writes `value` modulo 2^(64 · limbs.len()) over zeroed limbs.
pub(crate) fn big_to_limbs(value: &BigInt, limbs: &mut [i64]) {
    for (limb, digit) in limbs.iter_mut().zip(value.iter_u64_digits()) {
        *limb = digit as i64;
    }
    if value.sign() == Sign::Minus {
        negate(limbs);
    }
}

fn limbs_to_big(limbs: &[i64]) -> BigInt {
    let len = significant_limbs(limbs);
    if len == 1 {
        return BigInt::from(limbs[0]);
    }
    let mut magnitude = [0; MAX_LIMBS];
    magnitude[..len].copy_from_slice(&limbs[..len]);
    let sign = if limbs[len - 1] < 0 { Sign::Minus } else { Sign::Plus };
    if sign == Sign::Minus {
        negate(&mut magnitude[..len]);
    }
    let halves = magnitude.map(|limb| [limb as u32, (limb >> 32) as u32]);
    BigInt::from_biguint(sign, BigUint::from_slice(halves[..len].as_flattened()))
}

impl Ord for Element {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.as_i64s(), other.as_i64s()) {
            (Some(x), Some(y)) => x.cmp(y),
            _ => self.exponents().cmp(other.exponents()),
        }
    }
}

impl PartialOrd for Element {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        for index in 0..self.len() {
            let separator = if index == 0 { "" } else { ", " };
            match self.as_i64s() {
                Some(small) => write!(f, "{separator}{}", small[index])?,
                None => write!(f, "{separator}{}", self.at(index))?,
            }
        }
        f.write_str("]")
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Reads `[1, -2, 3]` or `1,-2,3`. A Unicode minus, and GAP's backslash at the end of a line, are
/// understood.
impl FromStr for Element {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refuse = |cause: String| Error::InvalidElement { cause };
        let text = text.replace("\\\r\n", "").replace("\\\n", "").replace('\u{2212}', "-");
        let text = text.trim_start_matches('\u{feff}').trim();
        let list = match text.strip_prefix('[') {
            Some(rest) => {
                rest.strip_suffix(']').ok_or_else(|| refuse("`[` is not closed".into()))?
            }
            None if text.is_empty() => return Err(refuse("the text is empty".into())),
            None => text,
        };
        if list.trim().is_empty() {
            return Ok(Self::filled(0, |_| ()));
        }
        let exponents = (1..).zip(list.split(',').map(str::trim)).map(|(position, entry)| {
            let digits = entry.strip_prefix(['-', '+']).unwrap_or(entry);
            let value = digits.bytes().all(|b| b.is_ascii_digit()).then(|| entry.parse().ok());
            value.flatten().ok_or_else(|| {
                let shown: String = entry.chars().take(40).collect();
                refuse(format!("entry {position} is {shown:?}, which is not an integer"))
            })
        });
        Ok(Self::from_big(exponents.collect::<Result<Vec<BigInt>, Error>>()?))
    }
}
