//! Exponents that are machine integers while they fit.

use std::ops::{AddAssign, Mul, Neg};

use num_bigint::BigInt;
use num_integer::Integer as _;

use crate::element::Exponent;

/// An exact integer. `Big` holds only what `Small` cannot, so equality can be derived.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Integer {
    Small(i64),
    Big(Box<BigInt>),
}

impl Integer {
    pub(crate) const ZERO: Self = Self::Small(0);
    pub(crate) const ONE: Self = Self::Small(1);

    pub(crate) fn new(value: impl Exponent) -> Self {
        value.to_small().map_or_else(|| Self::Big(Box::new(value.to_big())), Self::Small)
    }

    pub(crate) fn to_small(&self) -> Option<i64> {
        match self {
            Self::Small(value) => Some(*value),
            Self::Big(_) => None,
        }
    }

    pub(crate) fn to_big(&self) -> BigInt {
        match self {
            Self::Small(value) => BigInt::from(*value),
            Self::Big(value) => BigInt::clone(value),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    /// About the steps of an operation on it.
    pub(super) fn cost(&self) -> u64 {
        match self {
            Self::Small(_) => 1,
            Self::Big(value) => 8 + value.bits() / 8,
        }
    }

    pub(super) fn is_negative(&self) -> bool {
        match self {
            Self::Small(value) => *value < 0,
            Self::Big(value) => **value < BigInt::ZERO,
        }
    }

    /// The binary digits of the absolute value, lowest first, without leading zeros.
    pub(super) fn bits(&self) -> impl DoubleEndedIterator<Item = bool> {
        let count: u64 = match self {
            Self::Small(value) => (u64::BITS - value.unsigned_abs().leading_zeros()).into(),
            Self::Big(value) => value.bits(),
        };
        (0..count).map(move |place| match self {
            Self::Small(value) => (value.unsigned_abs() >> place) & 1 == 1,
            Self::Big(value) => value.magnitude().bit(place),
        })
    }

    /// The quotient by a positive divisor, rounded down, and the remainder.
    pub(super) fn divided_by(&self, divisor: &Self) -> (Self, Self) {
        let quotient = self.combine(divisor, i64::checked_div_euclid, |x, y| x.div_floor(&y));
        (quotient, self.combine(divisor, i64::checked_rem_euclid, |x, y| x.mod_floor(&y)))
    }

    /// The result of `small` if both operands and the result fit, and otherwise that of `big`.
    #[inline]
    fn combine(
        &self,
        other: &Self,
        small: impl FnOnce(i64, i64) -> Option<i64>,
        big: impl FnOnce(BigInt, BigInt) -> BigInt,
    ) -> Self {
        if let (Self::Small(x), Self::Small(y)) = (self, other)
            && let Some(result) = small(*x, *y)
        {
            return Self::Small(result);
        }
        let result: BigInt = big(self.to_big(), other.to_big());
        result.to_small().map_or_else(|| Self::Big(Box::new(result)), Self::Small)
    }
}

impl AddAssign<&Integer> for Integer {
    #[inline]
    fn add_assign(&mut self, other: &Integer) {
        *self = self.combine(other, i64::checked_add, |x, y| x + y);
    }
}

impl Mul for &Integer {
    type Output = Integer;

    #[inline]
    fn mul(self, other: &Integer) -> Integer {
        self.combine(other, i64::checked_mul, |x, y| x * y)
    }
}

impl Neg for &Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        Integer::ZERO.combine(self, i64::checked_sub, |x, y| x - y)
    }
}
