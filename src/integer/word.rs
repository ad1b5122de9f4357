//! Wrapping arithmetic in machine integers.

use super::{Divisor, Int, Modulus, Ring};

/// What generated kernels and vectors compute with: integers modulo 2^32, 2^64 or 2^128,
/// or small ones in a [`Float`](super::Float).
pub trait Word: Copy + Default {
    fn from_i64(value: i64) -> Self;
    fn from_i32(value: i32) -> Self;
    /// The value, if it fits.
    fn to_i64(self) -> i64;
    /// a·b + c.
    fn step(a: Self, b: Self, c: Self) -> Self;
    /// The quotient, if the true dividend fits and is a multiple of the divisor: the shift then
    /// drops only zeros, and the inverse of the odd part undoes a product with it.
    fn over(self, divisor: Divisor) -> Self;
    /// The quotient rounded down, if the true dividend fits.
    fn floor_by(self, modulus: &Modulus) -> Self;

    /// The same for a modulus that is a power of 2.
    #[inline(always)]
    fn floor_by_shift(self, modulus: &Modulus) -> Self {
        self.floor_by(modulus)
    }
}

/// Integers modulo 2^(64 · `LIMBS`), read as signed.
pub trait Fixed: Ring + Copy {
    const LIMBS: usize;
    /// The value whose limb number i, from the low end, is `limb(i)`.
    fn from_fn(limb: impl Fn(usize) -> i64) -> Self;
    fn limb(&self, index: usize) -> i64;

    /// From any number of two's-complement limbs.
    #[inline(always)]
    fn from_limbs(limbs: &[i64]) -> Self {
        let sign = limbs[limbs.len() - 1] >> 63;
        Self::from_fn(|index| limbs.get(index).copied().unwrap_or(sign))
    }

    #[inline(always)]
    fn wrap(value: &Int) -> Self {
        match value {
            Int::Small(value) => Self::from_limbs(&[*value]),
            Int::Big(value) => Self::from_limbs(&super::limbs::low_limbs(value)),
        }
    }
}

macro_rules! words {
    ($($word:ty, $inverse:expr, $floor:expr;)*) => {$(
        impl Word for $word {
            #[inline(always)]
            fn from_i64(value: i64) -> Self {
                value as Self
            }

            #[inline(always)]
            fn from_i32(value: i32) -> Self {
                value as Self
            }

            #[inline(always)]
            fn to_i64(self) -> i64 {
                self as i64
            }

            #[inline(always)]
            fn step(a: Self, b: Self, c: Self) -> Self {
                a.wrapping_mul(b).wrapping_add(c)
            }

            #[inline(always)]
            fn over(self, divisor: Divisor) -> Self {
                (self >> divisor.shift).wrapping_mul($inverse(divisor))
            }

            #[inline(always)]
            fn floor_by(self, modulus: &Modulus) -> Self {
                $floor(modulus, self)
            }

            #[inline(always)]
            fn floor_by_shift(self, modulus: &Modulus) -> Self {
                self >> modulus.bits.min(Self::BITS - 1)
            }
        }
    )*};
}

words! {
    i32, |divisor: Divisor| divisor.inverse as i32, Modulus::floor_i32;
    i64, |divisor: Divisor| divisor.inverse as i64, Modulus::floor_i64;
    i128, inverse_128, floor_i128;
}

macro_rules! fixed_words {
    ($($word:ty, $modulo:expr;)*) => {$(
        impl Ring for $word {
            #[inline(always)]
            fn from_int(value: &Int) -> Self {
                Self::wrap(value)
            }

            #[inline(always)]
            fn mul_add(a: &Self, b: &Self, c: &Self) -> Self {
                Self::step(*a, *b, *c)
            }

            #[inline(always)]
            fn divide(&self, divisor: Divisor) -> Self {
                self.over(divisor)
            }

            #[inline(always)]
            fn floor(&self, modulus: &Modulus) -> Self {
                match modulus.as_shift() {
                    Some(shift) => self >> shift,
                    None => self.floor_by(modulus),
                }
            }

            #[inline(always)]
            fn modulo(&self, modulus: &Modulus) -> Self {
                $modulo(modulus, *self)
            }

            /// `self` comes last, because it is often the result of the sum just before.
            #[inline(always)]
            fn plus_multiples<const N: usize>(&self, scales: [i32; N], terms: [&Self; N]) -> Self {
                let add = |sum: Self, index: usize| Self::step(scales[index].into(), *terms[index], sum);
                (0..N).fold(0, add).wrapping_add(*self)
            }
        }

        impl Fixed for $word {
            const LIMBS: usize = size_of::<Self>() / 8;

            #[inline(always)]
            fn from_fn(limb: impl Fn(usize) -> i64) -> Self {
                (0..Self::LIMBS).fold(0, |low, index| low | (limb(index) as u64 as Self) << (64 * index))
            }

            #[inline(always)]
            fn limb(&self, index: usize) -> i64 {
                (self >> (64 * index)) as i64
            }
        }
    )*};
}

fixed_words! {
    i64, Modulus::modulo_i64;
    i128, |modulus: &Modulus, x| i128::step(i128::wrap(&modulus.negated), floor_i128(modulus, x), x);
}

/// One more Newton step takes the inverse from 64 bits to 128.
#[inline(always)]
fn inverse_128(divisor: Divisor) -> i128 {
    let inverse = i128::from(divisor.inverse);
    inverse.wrapping_mul(2 - inverse * i128::from(divisor.odd))
}

#[inline(always)]
fn floor_i128(modulus: &Modulus, x: i128) -> i128 {
    let sign = x >> 127;
    let divisor: u128 = match (&modulus.value, i64::try_from(x)) {
        (_, Ok(x)) => return modulus.floor_i64(x).into(),
        (Int::Small(e), _) => *e as u128,
        // One that does not fit is above the complement, and so is this.
        (Int::Big(e), _) => u128::try_from(&**e).unwrap_or(u128::MAX),
    };
    ((x ^ sign) as u128 / divisor) as i128 ^ sign
}
