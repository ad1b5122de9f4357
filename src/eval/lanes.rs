//! Runs an operation on a block of elements at once, with vector instructions.

use super::kernel::BlockFunction;
use super::word::Word;
use super::{Evaluator, Processor, SafeBox};
use crate::poly::Int;
use crate::program::{Divisor, Ring};

/// The number of elements in a block: enough to hide the cost of decoding a step, and few enough
/// to keep the registers of a long program in the first-level cache.
pub const LANES: usize = 32;

/// One coordinate of the elements of a block.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub struct Lanes(pub [i64; LANES]);

impl Lanes {
    pub const ZERO: Self = Self([0; LANES]);

    /// A plain loop, which the compiler turns into the vector instructions of its caller.
    #[inline(always)]
    fn from_fn(lane: impl Fn(usize) -> i64) -> Self {
        let mut lanes = Self::ZERO;
        for index in 0..LANES {
            lanes.0[index] = lane(index);
        }
        lanes
    }
}

impl Ring for Lanes {
    #[inline(always)]
    fn from_int(value: &Int) -> Self {
        Self([i64::from_int(value); LANES])
    }

    #[inline(always)]
    fn mul_add(a: &Self, b: &Self, c: &Self) -> Self {
        Self::from_fn(|lane| i64::step(a.0[lane], b.0[lane], c.0[lane]))
    }

    #[inline(always)]
    fn divide(&self, divisor: Divisor) -> Self {
        Self::from_fn(|lane| self.0[lane].over(divisor))
    }
}

/// An operation, set up to run on block after block.
pub struct BlockRunner<'e> {
    evaluator: &'e Evaluator,
    safe: &'e SafeBox,
    processor: Processor,
    native: Option<(BlockFunction, &'e [i64])>,
    registers: Vec<Lanes>,
}

impl<'e> BlockRunner<'e> {
    /// `safe` is a box that was proved for this evaluator.
    pub fn new(evaluator: &'e Evaluator, safe: &'e SafeBox, processor: Processor) -> Self {
        let native = evaluator.native.as_ref();
        let native = native.and_then(|native| Some((native.compiled.block?, &native.narrow[..])));
        let tape = &evaluator.tape;
        let registers = match native {
            Some(_) => Vec::new(),
            None => tape.load(|inputs| inputs.resize(tape.inputs, Lanes::ZERO)),
        };
        Self { evaluator, safe, processor, native, registers }
    }

    /// Writes the results of one block. Returns the set of lanes whose operands are outside the
    /// safe box: their results mean nothing.
    pub fn run(&mut self, x: &[Lanes], y: &[Lanes], out: &mut [Lanes]) -> u32 {
        fearless_simd::dispatch!(self.processor.level(), _simd => self.run_inlined(x, y, out))
    }

    #[inline(always)]
    fn run_inlined(&mut self, x: &[Lanes], y: &[Lanes], out: &mut [Lanes]) -> u32 {
        let outside = lanes_outside(self.safe, x, y);
        if outside == u32::MAX {
            return outside;
        }
        if let Some((function, coefficients)) = self.native {
            function(self.processor, coefficients, x, y, out);
            return outside;
        }
        let tape = &self.evaluator.tape;
        for (register, row) in self.registers.iter_mut().zip(x.iter().chain(y)) {
            *register = *row;
        }
        tape.run(&mut self.registers, |_| ());
        for (row, result) in out.iter_mut().zip(tape.results(&self.registers)) {
            *row = *result;
        }
        outside
    }
}

#[inline(always)]
fn lanes_outside(safe: &SafeBox, x: &[Lanes], y: &[Lanes]) -> u32 {
    let (for_x, for_y) = safe.limits().split_at(x.len());
    let mut signs = Lanes::ZERO;
    for (rows, limits) in [(x, for_x), (y, for_y)] {
        for (row, &limit) in rows.iter().zip(limits) {
            // For 0 ≤ limit < 2^62, limit + value and limit − value are both non-negative, even
            // wrapped, just when |value| ≤ limit.
            signs = Lanes::from_fn(|lane| {
                signs.0[lane] | limit.wrapping_add(row.0[lane]) | limit.wrapping_sub(row.0[lane])
            });
        }
    }
    if signs.0.iter().fold(0, |all, sign| all | sign) >= 0 {
        return 0;
    }
    (0..LANES).fold(0, |set, lane| set | u32::from(signs.0[lane] < 0) << lane)
}
