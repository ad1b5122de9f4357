//! Wrapping integers of a few limbs, for values past `i128`. They never allocate.

use super::limbs::limbs_to_big;
use super::word::Fixed;
use super::{Divisor, Int, Modulus, Ring};

/// Two's complement, low limb first.
#[derive(Clone, Copy)]
pub struct Wide<const N: usize>([u64; N]);

impl<const N: usize> Ring for Wide<N> {
    #[inline(always)]
    fn from_int(value: &Int) -> Self {
        Self::wrap(value)
    }

    /// The low half of a schoolbook product, which is the same for signed and unsigned factors.
    #[inline(always)]
    fn mul_add(a: &Self, b: &Self, c: &Self) -> Self {
        let mut sum = c.0;
        for i in 0..N {
            let mut carry: u128 = 0;
            for j in 0..N - i {
                // (2^64 − 1)² + 2·(2^64 − 1) = 2^128 − 1, so this fits.
                carry += u128::from(a.0[i]) * u128::from(b.0[j]) + u128::from(sum[i + j]);
                sum[i + j] = carry as u64;
                carry >>= 64;
            }
        }
        Self(sum)
    }

    /// One pass over the limbs, with a signed carry. A term is below 2^95, so their sum fits.
    #[inline(always)]
    fn plus_multiples<const M: usize>(&self, scales: [i32; M], terms: [&Self; M]) -> Self {
        let mut carry: i128 = 0;
        Self(std::array::from_fn(|index| {
            carry = (carry >> 64) + i128::from(self.0[index]);
            for (scale, term) in scales.into_iter().zip(terms) {
                carry += i128::from(scale) * i128::from(term.0[index]);
            }
            carry as u64
        }))
    }

    #[inline(always)]
    fn divide(&self, divisor: Divisor) -> Self {
        let mut limbs = self.0;
        divide_exactly(&mut limbs, divisor);
        Self(limbs)
    }

    fn floor(&self, modulus: &Modulus) -> Self {
        let Int::Small(e) = modulus.value else {
            return Self::wrap(
                &Int::from(limbs_to_big(N, |index| self.limb(index))).floor(modulus),
            );
        };
        let mut limbs = self.0;
        divide_down(&mut limbs, e as u64);
        Self(limbs)
    }
}

/// Long division, rounded down. For a negative dividend it divides the complement, as
/// [`Modulus`] does.
pub fn divide_down(limbs: &mut [u64], divisor: u64) {
    let sign = limbs.last().map_or(0, |&top| (top as i64 >> 63) as u64);
    let mut rest: u64 = 0;
    for limb in limbs.iter_mut().rev() {
        let part = u128::from(rest) << 64 | u128::from(*limb ^ sign);
        let quotient = (part / u128::from(divisor)) as u64;
        (*limb, rest) =
            (quotient ^ sign, (part as u64).wrapping_sub(quotient.wrapping_mul(divisor)));
    }
}

/// Hensel's division: each limb of the quotient is the one that clears a limb of the dividend.
#[inline(always)]
pub fn divide_exactly(limbs: &mut [u64], divisor: Divisor) {
    let mut owed: u64 = 0;
    for index in 0..limbs.len() {
        let above = limbs.get(index + 1).copied().unwrap_or((limbs[index] as i64 >> 63) as u64);
        let shifted =
            ((u128::from(above) << 64 | u128::from(limbs[index])) >> divisor.shift) as u64;
        let (rest, borrow) = shifted.overflowing_sub(owed);
        limbs[index] = rest.wrapping_mul(divisor.inverse);
        let high = (u128::from(limbs[index]) * u128::from(divisor.odd)) >> 64;
        owed = high as u64 + u64::from(borrow);
    }
}

impl<const N: usize> Fixed for Wide<N> {
    const LIMBS: usize = N;

    #[inline(always)]
    fn from_fn(limb: impl Fn(usize) -> i64) -> Self {
        Self(std::array::from_fn(|index| limb(index) as u64))
    }

    #[inline(always)]
    fn limb(&self, index: usize) -> i64 {
        self.0[index] as i64
    }
}
