//! Conversions between `BigInt` and two's-complement limbs, low limb first.

use num_bigint::{BigInt, Sign};

/// The widest integers that are kept as limbs.
pub const MAX_LIMBS: usize = 12;

/// The number of limbs left when those that only repeat the sign are dropped.
#[inline(always)]
pub fn significant_limbs(width: usize, limb: impl Fn(usize) -> i64) -> usize {
    (1..width).rfind(|&top| limb(top) != limb(top - 1) >> 63).map_or(1, |top| top + 1)
}

pub fn fits_limbs(value: &BigInt) -> bool {
    const BITS: u64 = 64 * MAX_LIMBS as u64;
    let is_minimum = || value.sign() == Sign::Minus && value.trailing_zeros() == Some(BITS - 1);
    value.bits() < BITS || value.bits() == BITS && is_minimum()
}

/// The limbs of the value, with one more than its magnitude has, for the sign.
#[inline]
pub fn limbs_of(value: &BigInt) -> impl Iterator<Item = u64> {
    value.iter_u64_digits().chain([0]).map(negation(value.sign() == Sign::Minus))
}

/// The value modulo 2^(64 · [`MAX_LIMBS`]).
pub fn low_limbs(value: &BigInt) -> [i64; MAX_LIMBS] {
    let mut limbs = [-i64::from(value.sign() == Sign::Minus); MAX_LIMBS];
    limbs.iter_mut().zip(limbs_of(value)).for_each(|(slot, limb)| *slot = limb as i64);
    limbs
}

/// The value of `width` limbs. With none it is zero.
pub fn limbs_to_big(width: usize, limb: impl Fn(usize) -> i64) -> BigInt {
    if width == 0 {
        return BigInt::ZERO;
    }
    let len = significant_limbs(width, &limb);
    if len == 1 {
        return BigInt::from(limb(0));
    }
    let is_negative = limb(len - 1) < 0;
    let magnitude = (0..len).map(|index| limb(index) as u64).map(negation(is_negative));
    let halves: Vec<[u32; 2]> = magnitude.map(|limb| [limb as u32, (limb >> 32) as u32]).collect();
    BigInt::from_slice(if is_negative { Sign::Minus } else { Sign::Plus }, halves.as_flattened())
}

/// Maps the limbs of a number, in order, to those of its negative, or else keeps them.
fn negation(negates: bool) -> impl FnMut(u64) -> u64 {
    let (mask, mut carry) = (if negates { u64::MAX } else { 0 }, negates);
    move |mut limb| {
        (limb, carry) = (limb ^ mask).overflowing_add(carry.into());
        limb
    }
}
