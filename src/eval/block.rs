//! Runs an operation on a block of elements at once, with vector instructions.

use super::bound::sign_of_excess;
use super::instruction_set::Vectorisable;
use super::kernel::{BlockFunctions, Native};
use super::tape::Tape;
use super::{Evaluator, Processor, SafeBox};
use crate::integer::{Float, Int, LANES, Lanes, Ring, Word};

/// An operation, set up to run on block after block. Each takes the first of `i32`, `f64` and `i64`
/// whose box holds it.
pub struct BlockRunner<'e> {
    safe: &'e SafeBox,
    processor: Processor,
    native: Option<(BlockFunctions, &'e [i64])>,
    half_box: Attempt<'e>,
    float_box: Attempt<'e>,
    half: Machine<'e, i32>,
    float: FloatMachine<'e>,
    full: Machine<'e, i64>,
}

impl<'e> BlockRunner<'e> {
    /// `safe` is a box that was proved for this evaluator.
    #[inline]
    pub fn new(evaluator: &'e Evaluator, safe: &'e SafeBox, processor: Processor) -> Self {
        // The tape has fewer products, but loads and stores each value.
        let is_short = |native: &&Native| native.cost <= 4 * evaluator.cost();
        let native = evaluator.native.as_ref().filter(is_short);
        let native = native
            .and_then(|native| Some((native.compiled.block_functions()?, &native.narrow[..])));
        let (half_box, float_box) = match native {
            None => (evaluator.half_box(), evaluator.float_box()),
            Some(_) if processor.multiplies_64_bits() => (None, None),
            Some((functions, _)) => {
                (functions.half.and_then(|_| evaluator.half_box()), evaluator.native_float_box())
            }
        };
        let tape = &evaluator.tape;
        Self {
            safe,
            processor,
            native,
            half_box: Attempt { safe: half_box, misses: 0 },
            float_box: Attempt { safe: float_box, misses: 0 },
            half: Machine::new(tape),
            float: FloatMachine(Machine::new(tape), Machine::new(tape)),
            full: Machine::new(tape),
        }
    }

    /// Writes the results of one block. Returns the set of lanes whose operands are outside the
    /// safe box: their results mean nothing.
    #[inline]
    pub fn run(&mut self, x: &[Lanes], y: &[Lanes], out: &mut [Lanes]) -> u32 {
        let processor = self.processor;
        let outside = |safe: &SafeBox| processor.run::<SafeBox>(safe, x, y, &mut []);
        if self.half_box.holds(outside) {
            match self.native {
                Some((BlockFunctions { half: Some(half), .. }, coefficients)) => {
                    half(processor, coefficients, x, y, out)
                }
                _ => processor.run::<Machine<'_, i32>>(self.half.loaded(), x, y, out),
            }
            return 0;
        }
        if self.float_box.holds(outside) {
            match self.native {
                Some((functions, coefficients)) => {
                    (functions.float)(processor, coefficients, x, y, out)
                }
                None => processor.run::<FloatMachine<'_>>(self.float.loaded(processor), x, y, out),
            }
            return 0;
        }
        let outside = outside(self.safe);
        match self.native {
            _ if outside == u32::MAX => {}
            Some((functions, coefficients)) => (functions.full)(processor, coefficients, x, y, out),
            None => processor.run::<Machine<'_, i64>>(self.full.loaded(), x, y, out),
        }
        outside
    }
}

/// The box of a faster type, which a block may or may not fit.
struct Attempt<'e> {
    safe: Option<&'e SafeBox>,
    /// The number of blocks since the last one that fitted.
    misses: usize,
}

impl Attempt<'_> {
    fn holds(&mut self, outside: impl Fn(&SafeBox) -> u32) -> bool {
        // After a run of misses the next block is likely to miss too, so it is seldom tried.
        let is_promising = self.misses < 4 || self.misses.is_multiple_of(16);
        let holds = is_promising && self.safe.is_some_and(|safe| outside(safe) == 0);
        self.misses = if holds { 0 } else { self.misses + 1 };
        holds
    }
}

/// A tape with vector registers, which are loaded on first use.
struct Machine<'e, T, const N: usize = LANES> {
    tape: &'e Tape,
    registers: Vec<Lanes<T, N>>,
}

impl<'e, T: Word, const N: usize> Machine<'e, T, N> {
    fn new(tape: &'e Tape) -> Self {
        Self { tape, registers: Vec::new() }
    }

    fn loaded(&mut self) -> (&Tape, &mut [Lanes<T, N>]) {
        let tape = self.tape;
        if self.registers.is_empty() {
            self.registers =
                tape.load(|inputs| inputs.resize(tape.inputs, Lanes::from_int(&Int::ZERO)));
        }
        (tape, &mut self.registers)
    }
}

impl<T: Word + 'static, const N: usize> Vectorisable for Machine<'_, T, N> {
    type Context<'a> = (&'a Tape, &'a mut [Lanes<T, N>]);
    type Output = ();

    #[inline(always)]
    fn run_block<const FUSED: bool>(
        (tape, registers): Self::Context<'_>,
        x: &[Lanes],
        y: &[Lanes],
        out: &mut [Lanes],
    ) {
        for part in 0..LANES / N {
            for (register, row) in registers.iter_mut().zip(x.iter().chain(y)) {
                let lanes: &[i64; N] = &row.0.as_chunks().0[part];
                *register = Lanes::from_fn(|lane| T::from_i64(lanes[lane]));
            }
            tape.run(registers, |_| ());
            for (row, result) in out.iter_mut().zip(tape.results(registers)) {
                row.0.as_chunks_mut().0[part] =
                    Lanes::<i64, N>::from_fn(|lane| result.0[lane].to_i64()).0;
            }
        }
    }
}

/// The tape in `f64`, with and without fused products. A processor uses only one of the two.
struct FloatMachine<'e>(
    Machine<'e, Float<true>, FLOAT_LANES>,
    Machine<'e, Float<false>, FLOAT_LANES>,
);

/// With half a block at a time, the registers of a long program stay in the nearest cache.
const FLOAT_LANES: usize = 16;

impl FloatMachine<'_> {
    #[inline]
    fn loaded(&mut self, processor: Processor) -> <Self as Vectorisable>::Context<'_> {
        if processor.fuses() {
            let (tape, registers) = self.0.loaded();
            (tape, registers, &mut [])
        } else {
            let (tape, registers) = self.1.loaded();
            (tape, &mut [], registers)
        }
    }
}

impl Vectorisable for FloatMachine<'_> {
    type Context<'a> = (
        &'a Tape,
        &'a mut [Lanes<Float<true>, FLOAT_LANES>],
        &'a mut [Lanes<Float<false>, FLOAT_LANES>],
    );
    type Output = ();

    #[inline(always)]
    fn run_block<const FUSED: bool>(
        (tape, fused, plain): Self::Context<'_>,
        x: &[Lanes],
        y: &[Lanes],
        out: &mut [Lanes],
    ) {
        if FUSED {
            Machine::<Float<true>, FLOAT_LANES>::run_block::<FUSED>((tape, fused), x, y, out);
        } else {
            Machine::<Float<false>, FLOAT_LANES>::run_block::<FUSED>((tape, plain), x, y, out);
        }
    }
}

impl Vectorisable for SafeBox {
    type Context<'a> = &'a Self;
    type Output = u32;

    #[inline(always)]
    fn run_block<const FUSED: bool>(safe: &Self, x: &[Lanes], y: &[Lanes], _: &mut [Lanes]) -> u32 {
        let (for_x, for_y) = safe.limits().split_at(x.len());
        let mut signs = Lanes::ZERO;
        for (rows, limits) in [(x, for_x), (y, for_y)] {
            for (row, &limit) in rows.iter().zip(limits) {
                // Unless this loop is opaque, the compiler vectorises across the rows, with gathers.
                let limit = std::hint::black_box(limit);
                // The instruction sets that fuse also compare 64 bits, which saves an operation.
                let (shift, most) =
                    (limit ^ i64::MIN, std::hint::black_box((2 * limit) ^ i64::MIN));
                let sign = |value: i64| match FUSED {
                    true => -i64::from(value.wrapping_add(shift) > most),
                    false => sign_of_excess(value, limit),
                };
                signs = Lanes::from_fn(|lane| signs.0[lane] | sign(row.0[lane]));
            }
        }
        if signs.0.iter().fold(0, |all, sign| all | sign) >= 0 {
            return 0;
        }
        (0..LANES).fold(0, |set, lane| set | u32::from(signs.0[lane] < 0) << lane)
    }
}
