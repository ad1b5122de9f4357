//! Conversions between `BigInt` and two's-complement limbs, low limb first.

use num_bigint::{BigInt, BigUint, Sign};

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

/// The value modulo 2^(64 · [`MAX_LIMBS`]).
pub fn low_limbs(value: &BigInt) -> [i64; MAX_LIMBS] {
    let mut limbs = [0; MAX_LIMBS];
    limbs.iter_mut().zip(value.iter_u64_digits()).for_each(|(limb, digit)| *limb = digit as i64);
    if value.sign() == Sign::Minus {
        negate(&mut limbs);
    }
    limbs
}

pub fn limbs_to_big(limbs: &[i64]) -> BigInt {
    let len = significant_limbs(limbs.len(), |index| limbs[index]);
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

fn negate(limbs: &mut [i64]) {
    let mut carry = true;
    for limb in limbs {
        *limb = (!*limb).wrapping_add(i64::from(carry));
        carry &= *limb == 0;
    }
}
