//! What callers may pass as an integer or as an element.

use std::borrow::Cow;

use num_bigint::BigInt;

use super::Element;

mod sealed {
    pub trait Sealed {}
}
use sealed::Sealed;

/// An integer: any primitive integer type, [`BigInt`], or a reference to one.
pub trait Exponent: Sealed {
    #[doc(hidden)]
    fn to_small(&self) -> Option<i64>;
    #[doc(hidden)]
    fn to_big(&self) -> BigInt;
}

macro_rules! primitive_exponents {
    ($($integer:ty),*) => {$(
        impl Sealed for $integer {}
        impl Exponent for $integer {
            #[inline]
            fn to_small(&self) -> Option<i64> {
                i64::try_from(*self).ok()
            }
            fn to_big(&self) -> BigInt {
                BigInt::from(*self)
            }
        }
    )*};
}

primitive_exponents!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl Sealed for BigInt {}
impl Exponent for BigInt {
    #[inline]
    fn to_small(&self) -> Option<i64> {
        i64::try_from(self).ok()
    }
    fn to_big(&self) -> BigInt {
        self.clone()
    }
}

impl<T: Sealed + ?Sized> Sealed for &T {}
impl<T: Exponent> Exponent for &T {
    #[inline]
    fn to_small(&self) -> Option<i64> {
        T::to_small(self)
    }
    fn to_big(&self) -> BigInt {
        T::to_big(self)
    }
}

/// An exponent vector: an [`Element`], or an array, slice or `Vec` of integers.
pub trait AsElement: Sealed {
    /// The element with these exponents, borrowed if it is one already.
    fn as_element(&self) -> Cow<'_, Element>;
}

impl Sealed for Element {}
impl AsElement for Element {
    #[inline]
    fn as_element(&self) -> Cow<'_, Element> {
        Cow::Borrowed(self)
    }
}

impl<T: AsElement + ?Sized> AsElement for &T {
    #[inline]
    fn as_element(&self) -> Cow<'_, Element> {
        T::as_element(self)
    }
}

macro_rules! exponent_lists {
    ($([$($generics:tt)*] $list:ty),*) => {$(
        impl<T: Exponent, $($generics)*> Sealed for $list {}
        impl<T: Exponent, $($generics)*> AsElement for $list {
            #[inline]
            fn as_element(&self) -> Cow<'_, Element> {
                Cow::Owned(Element::from(&self[..]))
            }
        }
        impl<T: Exponent, $($generics)*> PartialEq<$list> for Element {
            fn eq(&self, other: &$list) -> bool {
                *self == *other.as_element()
            }
        }
    )*};
}

exponent_lists!([const N: usize] [T; N], [] [T], [] Vec<T>);

impl Element {
    /// The element of length `len` whose one nonzero exponent is at `index`, counted from 0.
    #[inline]
    pub(crate) fn single(len: usize, index: usize, exponent: &impl Exponent) -> Self {
        if let Some(small) = exponent.to_small() {
            return Self::filled(len, |slots| slots[index] = small);
        }
        let mut exponents: Vec<BigInt> = vec![BigInt::ZERO; len];
        exponents[index] = exponent.to_big();
        Self::from_big(exponents)
    }
}

impl<T: Exponent> From<&[T]> for Element {
    #[inline]
    fn from(exponents: &[T]) -> Self {
        let mut all_fit = true;
        let small = Self::filled(exponents.len(), |slots| {
            for (slot, exponent) in slots.iter_mut().zip(exponents) {
                match exponent.to_small() {
                    Some(value) => *slot = value,
                    None => all_fit = false,
                }
            }
        });
        if all_fit { small } else { Self::from_big(exponents.iter().map(T::to_big).collect()) }
    }
}

impl<T: Exponent, const N: usize> From<[T; N]> for Element {
    #[inline]
    fn from(exponents: [T; N]) -> Self {
        Self::from(&exponents[..])
    }
}

impl<T: Exponent> From<Vec<T>> for Element {
    fn from(exponents: Vec<T>) -> Self {
        Self::from(&exponents[..])
    }
}

impl<T: Exponent> FromIterator<T> for Element {
    fn from_iter<I: IntoIterator<Item = T>>(exponents: I) -> Self {
        Self::from(Vec::from_iter(exponents))
    }
}
