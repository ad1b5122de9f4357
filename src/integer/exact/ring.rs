//! What a program needs from the numbers that it runs on.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::{Int, Modulus};

/// A positive integer 2^shift · odd, prepared for divisions that leave no remainder.
#[derive(Clone, Copy, Debug)]
pub struct Divisor {
    pub shift: u32,
    pub odd: u32,
    /// The inverse of `odd` modulo 2^64.
    pub inverse: u64,
}

impl Divisor {
    pub const fn new(value: u32) -> Self {
        let shift = value.trailing_zeros();
        let odd = value >> shift;
        // An odd number is its own inverse modulo 8, and each Newton step doubles the correct bits.
        let (mut inverse, mut bits) = (odd as u64, 3);
        while bits < 64 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(inverse.wrapping_mul(odd as u64)));
            bits *= 2;
        }
        Self { shift, odd, inverse }
    }

    #[inline(always)]
    pub const fn value(self) -> u32 {
        self.odd << self.shift
    }
}

pub trait Ring: Clone {
    fn from_int(value: &Int) -> Self;
    /// a·b + c.
    fn mul_add(a: &Self, b: &Self, c: &Self) -> Self;
    /// The quotient, for a dividend that is a multiple of the divisor.
    fn divide(&self, divisor: Divisor) -> Self;
    /// The quotient of any dividend, rounded down.
    fn floor(&self, modulus: &Modulus) -> Self;

    /// The remainder of [`floor`](Self::floor), from 0 up.
    #[inline(always)]
    fn modulo(&self, modulus: &Modulus) -> Self {
        Self::mul_add(&Self::from_int(&modulus.negated), &self.floor(modulus), self)
    }

    /// self + Σ scales\[i\]·terms\[i\].
    #[inline(always)]
    fn plus_multiples<const N: usize>(&self, scales: [i32; N], terms: [&Self; N]) -> Self {
        let mut sum = self.clone();
        for (scale, term) in scales.into_iter().zip(terms) {
            sum = Self::mul_add(&Self::from_int(&Int::Small(scale.into())), term, &sum);
        }
        sum
    }
}

impl Ring for Int {
    #[inline]
    fn from_int(value: &Int) -> Self {
        value.clone()
    }

    #[inline]
    fn mul_add(a: &Self, b: &Self, c: &Self) -> Self {
        Self::mul_add(a, b, c)
    }

    fn divide(&self, divisor: Divisor) -> Self {
        self.over(&Self::Small(divisor.value().into()))
    }

    fn floor(&self, modulus: &Modulus) -> Self {
        self.floor_quotient(&modulus.value)
    }
}

impl Ring for BigRational {
    fn from_int(value: &Int) -> Self {
        value.to_big().into_owned().into()
    }

    fn mul_add(a: &Self, b: &Self, c: &Self) -> Self {
        if a.is_zero() || b.is_zero() { c.clone() } else { a * b + c }
    }

    fn divide(&self, divisor: Divisor) -> Self {
        self / BigInt::from(divisor.value())
    }

    fn floor(&self, modulus: &Modulus) -> Self {
        BigRational::floor(&(self / &*modulus.value.to_big()))
    }
}
