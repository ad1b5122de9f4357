//! The code that the build script generates for each Hirsch length up to 7.

use std::marker::PhantomData;

use super::Processor;
use super::instruction_set::Vectorisable;
use super::stored::Stored;
use crate::element::{Element, INLINE};
use crate::error::Error;
use crate::integer::{Divisor, Fixed, Float, Int, LANES, Lanes, Word};
use crate::program::Operation;

include!(concat!(env!("OUT_DIR"), "/kernels.rs"));

const MAX_IN_HALVES: usize = 6;

/// The reduced Hall polynomials of all groups of one Hirsch length.
pub struct Kernel {
    /// From t to the consistency conditions. It uses no reduced polynomial.
    consistency: &'static Stored,
    /// For each condition, its triple and its coordinate, from 0.
    failures: &'static [([usize; 3], usize)],
    stage_coefficients: &'static Stored,
    power_coefficients: &'static Stored,
    /// Each in the order of [`Operation::ALL`]. The shortest comes first, and the last suits every t.
    variants: &'static [[Compiled; 4]],
}

impl Kernel {
    pub fn of_length(n: usize) -> Option<&'static Self> {
        KERNELS.get(n).copied()
    }

    pub fn check_consistency(&self, t: &[Int]) -> Result<(), Error> {
        let conditions = self.consistency.evaluate(t);
        match conditions.iter().position(|condition| !condition.is_zero()) {
            Some(index) => Err(Error::inconsistent(self.failures[index].0, self.failures[index].1)),
            None => Ok(()),
        }
    }

    /// An operation, with its coefficients for a consistent flat t.
    pub fn instantiate(&self, operation: Operation, t: &[Int]) -> (&Compiled, Vec<Int>) {
        let coefficients = match operation {
            Operation::Power => &self.power_coefficients,
            _ => &self.stage_coefficients,
        };
        let coefficients = coefficients.evaluate(t);
        let mut variants = self.variants.iter().map(|variant| &variant[operation as usize]);
        let suitable =
            variants.find(|v| v.zeros.iter().all(|&index| coefficients[index].is_zero()));
        (suitable.expect("the last variant assumes nothing"), coefficients)
    }
}

/// One generated operation. `c` holds its coefficients.
trait StraightLine {
    const LENGTH: usize;
    const SECOND_INPUTS: usize;
    const PARAMETERS: usize;
    fn run<W: Word>(c: &[W], x: &[W], y: &[W], out: &mut [W]);
}

/// The exponents of a short element, followed by zeros.
pub type Slots<W> = [W; INLINE];

#[inline(always)]
pub fn padded(values: &[i64]) -> Slots<i64> {
    std::array::from_fn(|index| values.get(index).copied().unwrap_or(0))
}

/// From the coefficients, x and the second operand to the result.
pub type Function<W, Out> = fn(&[W], &Slots<W>, &Slots<W>) -> Out;
pub type BlockFunction = fn(Processor, &[i64], &[Lanes], &[Lanes], &mut [Lanes]);

/// An operation on blocks, in `i64`, `f64` and `i32`.
#[derive(Clone, Copy)]
pub struct BlockFunctions {
    pub full: BlockFunction,
    pub float: BlockFunction,
    /// The longest kernels have none, as their box would be too small to be worth the build time.
    pub half: Option<BlockFunction>,
}

/// An operation as machine code, and as the program that the code was written from.
pub struct Compiled {
    pub program: &'static Stored,
    /// The coefficients that the code takes to be zero.
    zeros: &'static [usize],
    /// It builds the element in place: a copy would stall on the stores that it follows.
    pub narrow: Function<i64, Element>,
    pub double: Option<Function<i128, Slots<i128>>>,
    /// The number of its [`BlockFunctions`].
    blocks: Option<usize>,
}

impl Compiled {
    const fn new<K: StraightLine>(
        program: &'static Stored,
        zeros: &'static [usize],
        double: Option<Function<i128, Slots<i128>>>,
        blocks: Option<usize>,
    ) -> Self {
        Self { program, zeros, narrow: narrow::<K>, double, blocks }
    }

    /// They are in no table, so that only a crate that uses batches compiles them.
    #[inline]
    pub fn block_functions(&self) -> Option<BlockFunctions> {
        block_functions(self.blocks?)
    }
}

impl BlockFunctions {
    const fn new<K: StraightLine>() -> Self {
        Self {
            full: |processor, c, x, y, out| processor.run::<InWords<K>>(c, x, y, out),
            float: |processor, c, x, y, out| processor.run::<InFloats<K>>(c, x, y, out),
            half: if const { K::LENGTH <= MAX_IN_HALVES } {
                Some(|processor, c, x, y, out| processor.run::<InHalves<K>>(c, x, y, out))
            } else {
                None
            },
        }
    }
}

fn narrow<K: StraightLine>(c: &[i64], x: &Slots<i64>, y: &Slots<i64>) -> Element {
    Element::from_slots(K::LENGTH, scalar::<K, i64>(c, x, y))
}

#[inline(always)]
fn scalar<K: StraightLine, W: Word>(c: &[W], x: &Slots<W>, y: &Slots<W>) -> Slots<W> {
    let mut out = [W::default(); INLINE];
    // With the number of coefficients known, the generated code needs no bounds checks.
    K::run(&c[..K::PARAMETERS], x, y, &mut out[..K::LENGTH]);
    out
}

struct InWords<K>(PhantomData<K>);

impl<K: StraightLine> Vectorisable for InWords<K> {
    type Context<'a> = &'a [i64];
    type Output = ();

    #[inline(always)]
    fn run_block<const FUSED: bool>(c: &[i64], x: &[Lanes], y: &[Lanes], out: &mut [Lanes]) {
        each_lane::<K, i64>(c, x, y, out);
    }
}

struct InFloats<K>(PhantomData<K>);

impl<K: StraightLine> Vectorisable for InFloats<K> {
    type Context<'a> = &'a [i64];
    type Output = ();
    const GAINS_FROM_AVX512: bool = false;

    #[inline(always)]
    fn run_block<const FUSED: bool>(c: &[i64], x: &[Lanes], y: &[Lanes], out: &mut [Lanes]) {
        each_lane::<K, Float<FUSED>>(&converted::<K, _>(c), x, y, out);
    }
}

struct InHalves<K>(PhantomData<K>);

impl<K: StraightLine> Vectorisable for InHalves<K> {
    type Context<'a> = &'a [i64];
    type Output = ();
    const GAINS_FROM_AVX512: bool = false;

    #[inline(always)]
    fn run_block<const FUSED: bool>(c: &[i64], x: &[Lanes], y: &[Lanes], out: &mut [Lanes]) {
        each_lane::<K, i32>(&converted::<K, _>(c), x, y, out);
    }
}

#[inline(always)]
fn converted<K: StraightLine, W: Word>(c: &[i64]) -> [W; MAX_STAGE_PARAMETERS] {
    let mut words = [W::default(); MAX_STAGE_PARAMETERS];
    for (word, &c) in words.iter_mut().zip(&c[..K::PARAMETERS]) {
        *word = W::from_i64(c);
    }
    words
}

#[inline(always)]
fn each_lane<K: StraightLine, W: Word>(c: &[W], x: &[Lanes], y: &[Lanes], out: &mut [Lanes]) {
    let (x, y, out) = (&x[..K::LENGTH], &y[..K::SECOND_INPUTS], &mut out[..K::LENGTH]);
    let c = &c[..K::PARAMETERS];
    for lane in 0..LANES {
        let [mut xs, mut ys] = [[W::default(); INLINE]; 2];
        for (slots, rows) in [(&mut xs, x), (&mut ys, y)] {
            for index in 0..rows.len() {
                slots[index] = W::from_i64(rows[index].0[lane]);
            }
        }
        let results = scalar::<K, W>(c, &xs, &ys);
        for index in 0..K::LENGTH {
            out[index].0[lane] = results[index].to_i64();
        }
    }
}

/// The generated code of an operation, with one group's coefficients.
///
/// The code holds the same true values as the group's own program, and what it computes besides is
/// multiplied by a zero coefficient. So the bounds of that program hold for it too.
pub struct Native {
    pub compiled: &'static Compiled,
    /// The number of arithmetic operations in the code.
    pub cost: usize,
    pub exact: Vec<Int>,
    pub narrow: Vec<i64>,
    pub double: Vec<i128>,
}

impl Native {
    pub fn new(compiled: &'static Compiled, coefficients: &[Int]) -> Self {
        let narrow = coefficients.iter().map(Fixed::wrap).collect();
        let double = coefficients.iter().map(Fixed::wrap).collect();
        Self {
            compiled,
            cost: compiled.program.cost(),
            exact: coefficients.to_vec(),
            narrow,
            double,
        }
    }
}
