//! Runs an operation on a block of elements at once, with vector instructions.

use super::bound::sign_of_excess;
use super::instruction_set::Vectorisable;
use super::kernel::{BlockFunction, Native};
use super::tape::Tape;
use super::{Evaluator, Processor, SafeBox};
use crate::integer::{Int, LANES, Lanes, Ring, Word};

/// An operation, set up to run on block after block.
pub struct BlockRunner<'e> {
    safe: &'e SafeBox,
    processor: Processor,
    native: Option<(BlockFunction, &'e [i64])>,
    half_box: Option<&'e SafeBox>,
    /// The number of blocks since the last one that ran in `i32`.
    misses: usize,
    half: Machine<'e, i32>,
    full: Machine<'e, i64>,
}

impl<'e> BlockRunner<'e> {
    /// `safe` is a box that was proved for this evaluator.
    pub fn new(evaluator: &'e Evaluator, safe: &'e SafeBox, processor: Processor) -> Self {
        // The tape has fewer products, which counts the more without a 64-bit vector product.
        let percent = if processor.multiplies_64_bits() { 400 } else { 150 };
        let is_short = |native: &&Native| 100 * native.cost <= percent * evaluator.cost();
        let native = evaluator.native.as_ref().filter(is_short);
        let native = native.and_then(|native| Some((native.compiled.block?, &native.narrow[..])));
        let half_box = if native.is_none() { evaluator.half_box() } else { None };
        let (half, full) = (Machine::new(&evaluator.tape), Machine::new(&evaluator.tape));
        Self { safe, processor, native, half_box, misses: 0, half, full }
    }

    /// Writes the results of one block. Returns the set of lanes whose operands are outside the
    /// safe box: their results mean nothing.
    pub fn run(&mut self, x: &[Lanes], y: &[Lanes], out: &mut [Lanes]) -> u32 {
        let processor = self.processor;
        let outside = |safe: &SafeBox| processor.run::<SafeBox>(safe, x, y, &mut []);
        // After a run of misses the next block is likely to miss too, so it is seldom tried.
        let is_promising = self.misses < 4 || self.misses.is_multiple_of(16);
        self.misses += 1;
        if is_promising && self.half_box.is_some_and(|safe| outside(safe) == 0) {
            self.misses = 0;
            processor.run::<Machine<'_, i32>>(self.half.loaded(), x, y, out);
            return 0;
        }
        let outside = outside(self.safe);
        match self.native {
            _ if outside == u32::MAX => {}
            Some((function, coefficients)) => function(processor, coefficients, x, y, out),
            None => processor.run::<Machine<'_, i64>>(self.full.loaded(), x, y, out),
        }
        outside
    }
}

/// A tape with vector registers, which are loaded on first use.
struct Machine<'e, T> {
    tape: &'e Tape,
    registers: Vec<Lanes<T>>,
}

impl<'e, T: Word> Machine<'e, T> {
    fn new(tape: &'e Tape) -> Self {
        Self { tape, registers: Vec::new() }
    }

    fn loaded(&mut self) -> (&Tape, &mut [Lanes<T>]) {
        let tape = self.tape;
        if self.registers.is_empty() {
            self.registers =
                tape.load(|inputs| inputs.resize(tape.inputs, Lanes::from_int(&Int::ZERO)));
        }
        (tape, &mut self.registers)
    }
}

impl<T: Word + Into<i64> + 'static> Vectorisable for Machine<'_, T> {
    type Context<'a> = (&'a Tape, &'a mut [Lanes<T>]);
    type Output = ();

    #[inline(always)]
    fn run_block(
        (tape, registers): Self::Context<'_>,
        x: &[Lanes],
        y: &[Lanes],
        out: &mut [Lanes],
    ) {
        for (register, row) in registers.iter_mut().zip(x.iter().chain(y)) {
            *register = Lanes::from_fn(|lane| T::from_i64(row.0[lane]));
        }
        tape.run(registers, |_| ());
        for (row, result) in out.iter_mut().zip(tape.results(registers)) {
            *row = Lanes::from_fn(|lane| result.0[lane].into());
        }
    }
}

impl Vectorisable for SafeBox {
    type Context<'a> = &'a Self;
    type Output = u32;

    #[inline(always)]
    fn run_block(safe: &Self, x: &[Lanes], y: &[Lanes], _: &mut [Lanes]) -> u32 {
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
}
