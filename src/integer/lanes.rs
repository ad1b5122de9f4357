//! One coordinate of a block of elements, and arithmetic on it that compilers vectorise.

use super::word::Word;
use super::{Divisor, Int, Modulus, Ring};

/// The number of elements in a block: enough to hide the cost of decoding a step, and few enough
/// to keep the registers of a long program near the processor.
pub const LANES: usize = 32;

/// Batches store `i64`. Where a block fits `i32`, a vector holds twice as many.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub struct Lanes<T = i64, const N: usize = LANES>(pub [T; N]);

impl Lanes {
    pub const ZERO: Self = Self([0; LANES]);
}

impl<T: Word, const N: usize> Lanes<T, N> {
    /// A plain loop, which the compiler turns into the vector instructions of its caller.
    #[inline(always)]
    pub fn from_fn(lane: impl Fn(usize) -> T) -> Self {
        let mut lanes = [T::default(); N];
        for (index, slot) in lanes.iter_mut().enumerate() {
            *slot = lane(index);
        }
        Self(lanes)
    }
}

impl<T: Word, const N: usize> Ring for Lanes<T, N> {
    #[inline(always)]
    fn from_int(value: &Int) -> Self {
        Self([T::from_i64(i64::from_int(value)); N])
    }

    #[inline(always)]
    fn mul_add(a: &Self, b: &Self, c: &Self) -> Self {
        Self::from_fn(|lane| T::step(a.0[lane], b.0[lane], c.0[lane]))
    }

    #[inline(always)]
    fn divide(&self, divisor: Divisor) -> Self {
        Self::from_fn(|lane| self.0[lane].over(divisor))
    }

    #[inline(always)]
    fn floor(&self, modulus: &Modulus) -> Self {
        match modulus.as_shift() {
            Some(_) => Self::from_fn(|lane| self.0[lane].floor_by_shift(modulus)),
            None => Self::from_fn(|lane| self.0[lane].floor_by(modulus)),
        }
    }

    #[inline(always)]
    fn plus_multiples<const M: usize>(&self, scales: [i32; M], terms: [&Self; M]) -> Self {
        let mut sum = *self;
        for index in 0..M {
            // Without a branch here, the compiler vectorises across the terms, a lane at a time.
            if index == M / 2 && scales[index..].iter().all(|&scale| scale == 0) {
                break;
            }
            let (scale, term) = (T::from_i32(scales[index]), terms[index]);
            sum = Self::from_fn(|lane| T::step(scale, term.0[lane], sum.0[lane]));
        }
        sum
    }
}
