//! Proved bounds on the values of a program.
//!
//! Run on upper bounds of the inputs' absolute values, with each constant made positive, a program
//! yields upper bounds of its values, by the triangle inequality.

use super::kernel::{Slots, padded};
use super::tape::Tape;
use crate::group::{Element, View};
use crate::poly::Int;
use crate::program::{Divisor, Ring};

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

    /// Of at most eight two's-complement limbs. A negative value is −(its complement + 1).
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
    limbs_for(tape, |inputs| {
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
    })
}

fn limbs_for(tape: &Tape, inputs: impl FnOnce(&mut Vec<Magnitude>)) -> usize {
    let mut registers = tape.load(inputs);
    // The biased exponent of the largest bound. Infinity and NaN have the highest of all.
    let mut top: u64 = 0;
    let mut note = |bound: &Magnitude| top = top.max(bound.0.to_bits() >> 52 & 0x7ff);
    tape.run(&mut registers, &mut note);
    tape.results(&registers).for_each(note);
    // A value below 2^(e + 1) needs e + 2 bits with its sign.
    if top == 0x7ff { usize::MAX } else { (top.saturating_sub(1023) as usize + 2).div_ceil(64) }
}

/// Limits on the inputs within which a program is exact in `i64`.
#[derive(Clone, Debug)]
pub struct SafeBox {
    limits: Vec<i64>,
    /// For a short group, the limits of x and of the second operand again, padded with zeros.
    slots: [Slots<i64>; 2],
}

impl SafeBox {
    /// With limits up to here, the test for a limit cannot be misled by wrapping.
    const MAX_BITS: f64 = 61.0;

    /// A large safe box, for inputs of the given weights. `fixed` are the values of the last
    /// inputs, where those are known.
    ///
    /// In a long word a coordinate of weight w grows like the w-th power of the first ones, so the
    /// limits do too. They start from most of the largest uniform box, which suits elements with
    /// random exponents.
    pub fn new(tape: &Tape, weights: &[u32], fixed: &[i64]) -> Option<Self> {
        let fixed = || fixed.iter().map(|value| value.checked_abs().unwrap_or(i64::MAX));
        let shaped = |bits: &dyn Fn(u32) -> f64| {
            let limit = |&weight: &u32| bits(weight).min(Self::MAX_BITS).exp2() as i64;
            weights.iter().map(limit).chain(fixed()).collect::<Vec<i64>>()
        };
        let is_safe = |limits: &[i64]| {
            limbs_for(tape, |inputs| inputs.extend(limits.iter().map(|&x| Magnitude::of(x)))) == 1
        };
        let floor = largest(|bits| is_safe(&shaped(&|_| bits))) - 0.25;
        let weighted = |bits: f64| shaped(&|w| floor.max(bits + (bits - 1.0) * f64::from(w - 1)));
        // The search only proposes. This last test is the proof.
        let proposal = weighted(largest(|bits| is_safe(&weighted(bits))));
        (fixed().all(|limit| limit < 1 << 62) && is_safe(&proposal))
            .then(|| Self::with_limits(tape, proposal))
    }

    /// The box of all-zero inputs, which suits every program: all its dividends and results are 0.
    pub fn origin(tape: &Tape) -> Self {
        Self::with_limits(tape, vec![0; tape.inputs])
    }

    fn with_limits(tape: &Tape, limits: Vec<i64>) -> Self {
        let slots = <[&[i64]; 2]>::from(limits.split_at(tape.outputs.len())).map(padded);
        Self { limits, slots }
    }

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
        excess(x, &self.slots[0]) | excess(y, &self.slots[1]) >= 0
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

/// About the largest number of bits from −1 to 63 that passes a monotone test, by bisection.
fn largest(passes: impl Fn(f64) -> bool) -> f64 {
    let (mut low, mut step) = (-1.0, 32.0);
    while step > 0.1 {
        if passes(low + step) {
            low += step;
        }
        step /= 2.0;
    }
    low
}
