//! Runs an operation on a block of elements at once, with vector instructions.

use super::bound::sign_of_excess;
use super::instruction_set::Vectorisable;
use super::kernel::{BlockFunction, Native};
use super::tape::Tape;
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

    #[inline(always)]
    fn plus_multiples<const N: usize>(&self, scales: [i32; N], terms: [&Self; N]) -> Self {
        let mut sum = *self;
        for index in 0..N {
            let (scale, term) = (i64::from(scales[index]), terms[index]);
            sum = Self::from_fn(|lane| i64::step(scale, term.0[lane], sum.0[lane]));
        }
        sum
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
        // Without a 64-bit vector product, each product is dear, and the tape has fewer.
        let is_short =
            |native: &&Native| 2 * native.compiled.program.cost() <= 3 * evaluator.cost();
        let native =
            evaluator.native.as_ref().filter(|n| processor.multiplies_64_bits() || is_short(n));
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
        let outside = self.processor.run::<SafeBox>(self.safe, x, y, &mut []);
        match self.native {
            _ if outside == u32::MAX => {}
            Some((function, coefficients)) => function(self.processor, coefficients, x, y, out),
            None => {
                self.processor.run::<Tape>((&self.evaluator.tape, &mut self.registers), x, y, out)
            }
        }
        outside
    }
}

impl Vectorisable for Tape {
    type Context<'a> = (&'a Self, &'a mut [Lanes]);
    type Output = ();

    #[inline(always)]
    fn run_block(
        (tape, registers): Self::Context<'_>,
        x: &[Lanes],
        y: &[Lanes],
        out: &mut [Lanes],
    ) {
        registers[..x.len()].copy_from_slice(x);
        registers[x.len()..tape.inputs].copy_from_slice(y);
        tape.run(registers, |_| ());
        for (row, result) in out.iter_mut().zip(tape.results(registers)) {
            *row = *result;
        }
    }
}

impl Vectorisable for SafeBox {
    type Context<'a> = &'a Self;
    type Output = u32;

    #[inline(always)]
    fn run_block(safe: &Self, x: &[Lanes], y: &[Lanes], _: &mut [Lanes]) -> u32 {
        lanes_outside(safe, x, y)
    }
}

#[inline(always)]
fn lanes_outside(safe: &SafeBox, x: &[Lanes], y: &[Lanes]) -> u32 {
    let (for_x, for_y) = safe.limits().split_at(x.len());
    let mut signs = Lanes::ZERO;
    for (rows, limits) in [(x, for_x), (y, for_y)] {
        for (row, &limit) in rows.iter().zip(limits) {
            // Unless this loop is opaque, the compiler vectorises across the rows, with gathers.
            let limit = std::hint::black_box(limit);
            signs = Lanes::from_fn(|lane| signs.0[lane] | sign_of_excess(row.0[lane], limit));
        }
    }
    if signs.0.iter().fold(0, |all, sign| all | sign) >= 0 {
        return 0;
    }
    (0..LANES).fold(0, |set, lane| set | u32::from(signs.0[lane] < 0) << lane)
}
