//! One coordinate of a block of elements, and arithmetic on it that compilers vectorise.

use crate::poly::Int;
use crate::program::{Divisor, Ring};

/// The number of elements in a block: enough to hide the cost of decoding a step, and few enough
/// to keep the registers of a long program near the processor.
pub const LANES: usize = 32;

/// Batches store `i64`. Where a block fits `i32`, a vector holds twice as many.
pub trait Lane: Copy + Default + Into<i64> {
    fn wrap(value: i64) -> Self;
    /// a·b + c.
    fn step(a: Self, b: Self, c: Self) -> Self;
    /// The quotient, if the true dividend fits and is a multiple of the divisor.
    fn over(self, divisor: Divisor) -> Self;
}

macro_rules! lanes {
    ($($lane:ty),*) => {$(
        impl Lane for $lane {
            #[inline(always)]
            fn wrap(value: i64) -> Self {
                value as Self
            }

            #[inline(always)]
            fn step(a: Self, b: Self, c: Self) -> Self {
                a.wrapping_mul(b).wrapping_add(c)
            }

            #[inline(always)]
            fn over(self, divisor: Divisor) -> Self {
                (self >> divisor.shift).wrapping_mul(divisor.inverse as Self)
            }
        }
    )*};
}

lanes!(i32, i64);

#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub struct Lanes<T = i64>(pub [T; LANES]);

impl Lanes {
    pub const ZERO: Self = Self([0; LANES]);
}

impl<T: Lane> Lanes<T> {
    /// A plain loop, which the compiler turns into the vector instructions of its caller.
    #[inline(always)]
    pub(super) fn from_fn(lane: impl Fn(usize) -> T) -> Self {
        let mut lanes = [T::default(); LANES];
        for (index, slot) in lanes.iter_mut().enumerate() {
            *slot = lane(index);
        }
        Self(lanes)
    }
}

impl<T: Lane> Ring for Lanes<T> {
    #[inline(always)]
    fn from_int(value: &Int) -> Self {
        Self([T::wrap(i64::from_int(value)); LANES])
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
    fn plus_multiples<const N: usize>(&self, scales: [i32; N], terms: [&Self; N]) -> Self {
        let mut sum = *self;
        for index in 0..N {
            let (scale, term) = (T::wrap(scales[index].into()), terms[index]);
            sum = Self::from_fn(|lane| T::step(scale, term.0[lane], sum.0[lane]));
        }
        sum
    }
}
