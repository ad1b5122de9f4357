//! Exponent vectors, stored in the narrowest form that holds them.

pub mod batch;
mod operand;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;

pub use batch::Batch;
use num_bigint::BigInt;
use num_traits::Zero;
pub use operand::{AsElement, Exponent};

use crate::integer::limbs::{MAX_LIMBS, fits_limbs, limbs_to_big, low_limbs, significant_limbs};

/// Up to this many machine-sized exponents need no allocation.
pub(crate) const INLINE: usize = 7;

/// The element a_1^x_1 ⋯ a_n^x_n, as its exponent vector x. The exponents have any size.
///
/// An element is a plain value: a [`Group`](crate::Group) does the arithmetic. One with up to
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
#[derive(Clone, Copy)]
pub(crate) enum View<'a> {
    /// `width` limbs for each exponent: two's complement, low limb first.
    Limbs {
        width: usize,
        limbs: &'a [i64],
    },
    Big(&'a [BigInt]),
}

impl Element {
    /// The element with no exponents.
    pub(crate) const EMPTY: Self = Self(Repr::Inline { len: 0, slots: [0; INLINE] });

    /// The number of exponents, which is that of the generators of the element's group.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        match &self.0 {
            Repr::Inline { len, .. } => usize::from(*len),
            Repr::Limbs { width: 1, limbs } => limbs.len(),
            Repr::Limbs { width, limbs } => limbs.len() / usize::from(*width),
            Repr::Big(exponents) => exponents.len(),
        }
    }

    /// Whether there are no exponents at all, as in the trivial group.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether all exponents are zero.
    #[must_use]
    pub fn is_identity(&self) -> bool {
        self.depth().is_none()
    }

    /// The number, from 1, of the first generator with a nonzero exponent.
    #[must_use]
    pub fn depth(&self) -> Option<usize> {
        let index = match self.view() {
            View::Limbs { width, limbs } => limbs.iter().position(|&limb| limb != 0)? / width,
            View::Big(exponents) => exponents.iter().position(|x| !x.is_zero())?,
        };
        Some(index + 1)
    }

    /// The exponent of a generator, numbered from 1, or `None` if there is no such generator.
    #[must_use]
    pub fn exponent(&self, generator: usize) -> Option<BigInt> {
        (1..=self.len()).contains(&generator).then(|| self.at(generator - 1).into_owned())
    }

    /// The exponents, in order.
    pub fn exponents(&self) -> impl ExactSizeIterator<Item = BigInt> + DoubleEndedIterator {
        (0..self.len()).map(|index| self.at(index).into_owned())
    }

    /// The exponents as machine integers, if all of them fit.
    #[inline]
    #[must_use]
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

    /// The exponents followed by zeros, if the element is stored inline.
    #[inline(always)]
    pub(crate) fn slots(&self) -> Option<&[i64; INLINE]> {
        match &self.0 {
            Repr::Inline { slots, .. } => Some(slots),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn from_slots(len: usize, slots: [i64; INLINE]) -> Self {
        debug_assert!(slots[len..].iter().all(|&slot| slot == 0));
        Self(Repr::Inline { len: len as u8, slots })
    }

    /// From more machine integers than fit inline.
    #[inline(always)]
    pub(crate) fn from_words(limbs: Box<[i64]>) -> Self {
        debug_assert!(limbs.len() > INLINE);
        Self(Repr::Limbs { width: 1, limbs })
    }

    /// The exponent at an index counted from 0.
    pub(crate) fn at(&self, index: usize) -> Cow<'_, BigInt> {
        match self.view() {
            View::Limbs { width, limbs } => {
                Cow::Owned(limbs_to_big(width, |limb| limbs[index * width + limb]))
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
            // `vec![0; len]` would ask for zeroed memory, which is slow for small blocks.
            let mut limbs: Box<[i64]> = std::iter::repeat_n(std::hint::black_box(0), len).collect();
            fill(&mut limbs);
            Self::from_words(limbs)
        }
    }

    /// From exponents that each give their limb number i for i < `width`, in two's complement.
    /// They may need fewer.
    #[inline(always)]
    pub(crate) fn from_limbs<L: Fn(usize) -> i64>(
        width: usize,
        exponents: impl ExactSizeIterator<Item = L> + Clone,
    ) -> Self {
        debug_assert!(width <= MAX_LIMBS);
        let needed =
            exponents.clone().map(|limb| significant_limbs(width, limb)).fold(1, usize::max);
        if needed == 1 {
            return Self::filled(exponents.len(), |slots| {
                slots.iter_mut().zip(exponents).for_each(|(slot, limb)| *slot = limb(0));
            });
        }
        let mut limbs: Vec<i64> = Vec::with_capacity(exponents.len() * needed);
        exponents.for_each(|limb| limbs.extend((0..needed).map(limb)));
        Self(Repr::Limbs { width: needed as u8, limbs: limbs.into() })
    }

    pub(crate) fn from_big(exponents: Vec<BigInt>) -> Self {
        if !exponents.iter().all(fits_limbs) {
            return Self(Repr::Big(exponents.into()));
        }
        let limbs = exponents.iter().map(low_limbs);
        Self::from_limbs(MAX_LIMBS, limbs.map(|limbs| move |index: usize| limbs[index]))
    }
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
