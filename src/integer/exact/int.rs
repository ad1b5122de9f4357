//! Integers that stay in a machine word until they outgrow it.

use std::borrow::Cow;
use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// An exact integer. `Big` never holds a value that fits `Small`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Int {
    Small(i64),
    Big(Box<BigInt>),
}

impl Int {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);
    pub const MINUS_ONE: Self = Self::Small(-1);

    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    #[inline(always)]
    pub fn is_one(&self) -> bool {
        matches!(self, Self::Small(1))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Self::Small(value) => *value < 0,
            Self::Big(value) => **value < BigInt::ZERO,
        }
    }

    pub fn to_big(&self) -> Cow<'_, BigInt> {
        match self {
            Self::Small(value) => Cow::Owned(BigInt::from(*value)),
            Self::Big(value) => Cow::Borrowed(value),
        }
    }

    /// What it costs to store this or multiply by it, in units of a small integer.
    #[inline(always)]
    pub fn weight(&self) -> u64 {
        match self {
            Self::Small(_) => 1,
            Self::Big(value) => 2 + value.bits() / 256,
        }
    }

    /// a·b + c.
    #[inline(always)]
    pub fn mul_add(a: &Self, b: &Self, c: &Self) -> Self {
        if let (Self::Small(a), Self::Small(b), Self::Small(c)) = (a, b, c) {
            // Three 64-bit operands cannot overflow 128 bits.
            let exact = *a as i128 * *b as i128 + *c as i128;
            if exact as i64 as i128 == exact {
                return Self::Small(exact as i64);
            }
        }
        Self::big_mul_add(a, b, c)
    }

    #[cold]
    fn big_mul_add(a: &Self, b: &Self, c: &Self) -> Self {
        Self::from(&*a.to_big() * &*b.to_big() + &*c.to_big())
    }

    #[inline(always)]
    pub fn times(&self, other: &Self) -> Self {
        Self::mul_add(self, other, &Self::ZERO)
    }

    pub fn negated(&self) -> Self {
        self.times(&Self::MINUS_ONE)
    }

    /// The quotient by a positive divisor that leaves no remainder.
    pub fn over(&self, divisor: &Self) -> Self {
        match (self, divisor) {
            (Self::Small(a), Self::Small(b)) => Self::Small(a / b),
            _ => Self::from(&*self.to_big() / &*divisor.to_big()),
        }
    }

    /// The q and r with self = q·divisor + r and 0 ≤ r < divisor, for a positive divisor.
    pub fn div_mod_floor(&self, divisor: &Self) -> (Self, Self) {
        if let (Self::Small(a), Self::Small(b)) = (self, divisor) {
            return (Self::Small(a.div_euclid(*b)), Self::Small(a.rem_euclid(*b)));
        }
        let (q, r) = self.to_big().div_mod_floor(&divisor.to_big());
        (q.into(), r.into())
    }

    /// The nearest float, or an infinity.
    pub fn to_f64(&self) -> f64 {
        match self {
            Self::Small(value) => *value as f64,
            Self::Big(value) => value.to_f64().expect("every integer has one"),
        }
    }

    /// The greatest common divisor of this positive integer and another.
    pub fn gcd(&self, other: &Self) -> Self {
        if let (&Self::Small(mut a), &Self::Small(b)) = (self, other) {
            let mut b = (b % a).abs();
            while b != 0 {
                (a, b) = (b, a % b);
            }
            return Self::Small(a);
        }
        let positive = self.to_big();
        Self::from(positive.gcd(&(&*other.to_big() % &*positive)))
    }
}

impl From<BigInt> for Int {
    fn from(value: BigInt) -> Self {
        i64::try_from(&value).map_or_else(|_| Self::Big(Box::new(value)), Self::Small)
    }
}

impl From<&BigInt> for Int {
    fn from(value: &BigInt) -> Self {
        i64::try_from(value).map_or_else(|_| Self::Big(Box::new(value.clone())), Self::Small)
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(value) => value.fmt(f),
            Self::Big(value) => value.fmt(f),
        }
    }
}
