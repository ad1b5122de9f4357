//! Proved bounds on the values of a program.
//!
//! Run on upper bounds of the inputs' absolute values, with each constant made positive, a program
//! yields upper bounds of its values, by the triangle inequality.

use super::kernel::{Slots, padded};
use super::tape::Tape;
use crate::element::{Element, INLINE, View};
use crate::integer::{Divisor, FLOAT_BITS, Int, Modulus, Ring};
use crate::program::Program;

/// An upper bound of an absolute value. Past the range of `f64` it is infinite, or NaN.
#[derive(Clone, Copy)]
pub struct Magnitude(f64);

impl Magnitude {
    /// A rounding loses a factor of at most 1 − 2^−53. This makes up for 32 of them, its own
    /// included.
    const ROUND_UP: f64 = 1.0 + 32.0 * f64::EPSILON;

    #[inline(always)]
    fn above(rounded: f64) -> Self {
        Self(rounded * Self::ROUND_UP)
    }

    #[inline(always)]
    fn of(value: i64) -> Self {
        Self::above((value as f64).abs())
    }

    /// Of at most twelve two's-complement limbs. A negative value is −(its complement + 1).
    fn of_limbs(limbs: &[i64]) -> Self {
        let sign = limbs[limbs.len() - 1] >> 63;
        let shift_in = |high: f64, limb: &i64| high * 2f64.powi(64) + (limb ^ sign) as u64 as f64;
        Self::above(limbs.iter().rev().fold(0.0, shift_in) - sign as f64)
    }
}

impl Ring for Magnitude {
    #[inline(always)]
    fn from_int(value: &Int) -> Self {
        match value {
            Int::Small(value) => Self::of(*value),
            Int::Big(value) => Self(power_of_two(value.bits())),
        }
    }

    #[inline(always)]
    fn mul_add(a: &Self, b: &Self, c: &Self) -> Self {
        Self::above(a.0 * b.0 + c.0)
    }

    #[inline(always)]
    fn divide(&self, divisor: Divisor) -> Self {
        Self::above(self.0 / f64::from(divisor.value()))
    }

    /// Rounding down adds less than 1 to a negative quotient.
    fn floor(&self, modulus: &Modulus) -> Self {
        Self::above(self.0 / modulus.value.to_f64() + 1.0)
    }

    fn modulo(&self, modulus: &Modulus) -> Self {
        match modulus.value {
            Int::Small(e) => Self::of(e - 1),
            Int::Big(_) => Self::from_int(&modulus.value),
        }
    }

    #[inline(always)]
    fn plus_multiples<const N: usize>(&self, scales: [i32; N], terms: [&Self; N]) -> Self {
        let multiples =
            scales.into_iter().zip(terms).map(|(scale, t)| f64::from(scale).abs() * t.0);
        Self::above(multiples.sum::<f64>() + self.0)
    }
}

/// 2^exponent, exactly, or infinity.
fn power_of_two(exponent: u64) -> f64 {
    f64::from_bits((exponent.min(1024) + 1023) << 52)
}

/// The number of limbs that are enough for the results and the dividends on these operands.
pub fn limbs_needed(tape: &Tape, operands: [&Element; 2]) -> usize {
    let [View::Limbs { .. }, View::Limbs { .. }] = operands.map(Element::view) else {
        return usize::MAX;
    };
    let mut registers = tape.load(|inputs| {
        for operand in operands {
            match operand.view() {
                View::Limbs { width: 1, limbs } => {
                    inputs.extend(limbs.iter().map(|&x| Magnitude::of(x)))
                }
                View::Limbs { width, limbs } => {
                    inputs.extend(limbs.chunks_exact(width).map(Magnitude::of_limbs));
                }
                View::Big(_) => unreachable!("ruled out above"),
            }
        }
    });
    bits_for(tape, &mut registers).div_ceil(64)
}

/// The number of bits that are enough, from registers that are loaded with bounds.
fn bits_for(tape: &Tape, registers: &mut [Magnitude]) -> usize {
    // The biased exponent of the largest bound. Infinity and NaN have the highest of all.
    let mut top: u64 = 0;
    let mut note = |bound: &Magnitude| top = top.max(bound.0.to_bits() >> 52 & 0x7ff);
    tape.run(registers, &mut note);
    tape.results(registers).for_each(note);
    // A value below 2^(e + 1) needs e + 2 bits with its sign.
    if top == 0x7ff { usize::MAX } else { top.saturating_sub(1023) as usize + 2 }
}

/// How large one input is, as a rule.
#[derive(Clone, Copy)]
pub struct Scale {
    /// In a long word it grows like this power of the first coordinates.
    pub weight: u32,
    /// Its largest value in a normal form.
    pub most: i64,
}

impl Scale {
    pub const FREE: Self = Self { weight: 1, most: i64::MAX };
}

/// Limits on the inputs within which a program is exact in a certain number of bits.
#[derive(Clone, Debug)]
pub struct SafeBox {
    limits: Vec<i64>,
    /// For a short group, the limits of x and of the second operand again, padded with zeros.
    /// Each comes with its double.
    slots: [Slots<[u64; 2]>; 2],
}

impl SafeBox {
    /// With limits up to here, the test for a limit cannot be misled by wrapping.
    const MAX_LIMIT: f64 = (1u64 << 61) as f64;

    /// A box in which a tape is exact in words of some bits. `fixed` are the values of the last
    /// inputs, where those are known.
    pub fn for_words(tape: &Tape, bits: usize, scales: &[Scale], fixed: &[i64]) -> Option<Self> {
        let mut registers: Vec<Magnitude> = tape.load(|r| r.resize(tape.inputs, Magnitude(0.0)));
        Self::search(tape.outputs.len(), scales, fixed, &mut |limits| {
            registers.iter_mut().zip(limits).for_each(|(r, &limit)| *r = Magnitude::of(limit));
            bits_for(tape, &mut registers) <= bits
        })
    }

    /// A box in which a program is exact in floats. They do not wrap, so every value must fit. A
    /// tape adds in another order, but the bound of a sum is one for each part of it.
    pub fn for_floats(program: &Program, parameters: &[Int], scales: &[Scale]) -> Option<Self> {
        Self::search(program.outputs.len(), scales, &[], &mut |limits| {
            let inputs: Vec<Magnitude> = limits.iter().map(|&limit| Magnitude::of(limit)).collect();
            let bounds = program.trace(&inputs, parameters);
            bounds.iter().all(|bound| bound.0 < power_of_two(FLOAT_BITS.into()))
        })
    }

    /// A large box that passes a proof, for n results and inputs of the given scales.
    ///
    /// In a long word a coordinate of weight w grows like the w-th power of the first ones, so the
    /// limits do too. They start from most of the largest uniform box, which suits elements with
    /// random exponents.
    fn search(
        n: usize,
        scales: &[Scale],
        fixed: &[i64],
        proves: &mut dyn FnMut(&[i64]) -> bool,
    ) -> Option<Self> {
        let fixed = || fixed.iter().map(|value| value.checked_abs().unwrap_or(i64::MAX));
        let mut limits: Vec<i64> = scales.iter().map(|_| 0).chain(fixed()).collect();
        // Sets the limits by weight, and tests them.
        let mut is_safe = |limit_of: &dyn Fn(u32) -> f64| {
            for (limit, scale) in limits.iter_mut().zip(scales) {
                *limit = scale.most.min(limit_of(scale.weight).min(Self::MAX_LIMIT) as i64);
            }
            proves(&limits)
        };
        let floor = 0.85 * largest(|limit| is_safe(&|_| limit));
        let weighted =
            |first: f64| move |w: u32| floor.max(first * (first / 2.0).powi(w.min(64) as i32 - 1));
        let first = largest(|first| is_safe(&weighted(first)));
        // The search only proposes. This last test is the proof.
        let is_proved = is_safe(&weighted(first)) && fixed().all(|limit| limit < 1 << 62);
        is_proved.then(|| Self::with_limits(n, limits))
    }

    /// The box of all-zero inputs, which suits every program: all its dividends and results are 0.
    pub fn origin(tape: &Tape) -> Self {
        Self::with_limits(tape.outputs.len(), vec![0; tape.inputs])
    }

    fn with_limits(n: usize, limits: Vec<i64>) -> Self {
        let slots = <[&[i64]; 2]>::from(limits.split_at(n)).map(padded);
        let slots = slots.map(|limits| limits.map(|limit| [limit as u64, 2 * limit as u64]));
        Self { limits, slots }
    }

    #[inline]
    pub fn limits(&self) -> &[i64] {
        &self.limits
    }

    #[inline(always)]
    pub fn contains(&self, x: &[i64], y: &[i64]) -> bool {
        let (for_x, for_y) = self.limits.split_at(x.len());
        excess(x, for_x) | excess(y, for_y) >= 0
    }

    #[inline(always)]
    pub fn contains_slots(&self, x: &Slots<i64>, y: &Slots<i64>) -> bool {
        // Below −limit the sum wraps, to at least 2^63.
        let is_within =
            |value: i64, [limit, double]: [u64; 2]| limit.wrapping_add_signed(value) <= double;
        // With iterators, a caller's crate can end up with a loop whose length is found at run time.
        for k in 0..INLINE {
            if !is_within(x[k], self.slots[0][k]) || !is_within(y[k], self.slots[1][k]) {
                return false;
            }
        }
        true
    }
}

/// Negative just when |value| > limit. For 0 ≤ limit < 2^62, wrapping cannot hide that.
#[inline(always)]
pub fn sign_of_excess(value: i64, limit: i64) -> i64 {
    limit.wrapping_add(value) | limit.wrapping_sub(value)
}

#[inline(always)]
fn excess(values: &[i64], limits: &[i64]) -> i64 {
    values
        .iter()
        .zip(limits)
        .fold(0, |signs, (&value, &limit)| signs | sign_of_excess(value, limit))
}

/// Within a tenth, the largest number from 1/2 to 2^63 that passes a monotone test, by bisection
/// of the logarithm.
fn largest(mut passes: impl FnMut(f64) -> bool) -> f64 {
    let (mut low, mut factor): (f64, f64) = (0.5, (1u64 << 32) as f64);
    while factor > 1.05 {
        if passes(low * factor) {
            low *= factor;
        }
        factor = factor.sqrt();
    }
    low
}
