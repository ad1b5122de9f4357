//! Integers in `f64`, which vectors multiply fast even without a 64-bit integer product.

use super::word::Word;
use super::{Divisor, Modulus};

/// The arithmetic is exact while every value, not only each result, is below 2^`FLOAT_BITS`.
pub const FLOAT_BITS: u32 = 50;

/// Near 1.5·2^52 the floats are just the integers. So adding this to a float below 2^51 rounds it
/// to the nearest integer, and leaves that in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// An integer. `FUSED` tells whether the processor has one instruction for a·b + c.
#[derive(Clone, Copy, Debug, Default)]
pub struct Float<const FUSED: bool>(f64);

impl<const FUSED: bool> Float<FUSED> {
    /// The integer nearest to a·b.
    #[inline(always)]
    fn rounded_product(a: f64, b: f64) -> Self {
        Self(Self::step(Self(a), Self(b), Self(ROUNDER)).0 - ROUNDER)
    }
}

impl<const FUSED: bool> Word for Float<FUSED> {
    #[inline(always)]
    fn from_i64(value: i64) -> Self {
        Self(f64::from_bits(ROUNDER.to_bits().wrapping_add_signed(value)) - ROUNDER)
    }

    #[inline(always)]
    fn to_i64(self) -> i64 {
        (self.0 + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
    }

    #[inline(always)]
    fn from_i32(value: i32) -> Self {
        Self(value.into())
    }

    #[inline(always)]
    fn step(a: Self, b: Self, c: Self) -> Self {
        Self(if FUSED { a.0.mul_add(b.0, c.0) } else { a.0 * b.0 + c.0 })
    }

    /// Two roundings move a quotient below 2^50 by about 1/4 at most.
    #[inline(always)]
    fn over(self, divisor: Divisor) -> Self {
        Self::rounded_product(self.0, 1.0 / f64::from(divisor.value()))
    }

    /// (x − (e − 1)/2) / e is within 1/2 − 1/(2e) of ⌊x / e⌋. Its numerator is exact and below
    /// 1.5·2^50, so two roundings move it by about 3/(8e) at most.
    #[inline(always)]
    fn floor_by(self, modulus: &Modulus) -> Self {
        Self::rounded_product(self.0 - modulus.middle, modulus.reciprocal)
    }
}
