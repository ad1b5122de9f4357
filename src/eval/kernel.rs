//! The code that the build script generates for each Hirsch length up to 7.

use std::borrow::Cow;

use fearless_simd::prelude::*;

use super::word::{Fixed, Vector, Word};
use super::{LANES, Lanes, Processor};
use crate::group::INLINE;
use crate::poly::Int;
use crate::program::{Divisor, Node, Operation, Program};
use crate::{Error, Presentation};

include!(concat!(env!("OUT_DIR"), "/kernels.rs"));

/// The reduced Hall polynomials of all groups of one Hirsch length.
pub struct Kernel {
    /// From t to the consistency conditions. It uses no reduced polynomial.
    consistency: Program,
    /// For each condition, its triple and its coordinate, from 0.
    failures: &'static [([usize; 3], usize)],
    stage_coefficients: Program,
    power_coefficients: Program,
    /// In the order of [`Operation::ALL`].
    operations: [Compiled; 4],
}

impl Kernel {
    pub fn of_length(n: usize) -> Option<&'static Self> {
        KERNELS.get(n).copied()
    }

    pub fn check_consistency(&self, presentation: &Presentation) -> Result<(), Error> {
        let conditions = self.consistency.evaluate(&flat(presentation));
        match conditions.iter().position(|condition| !condition.is_zero()) {
            Some(index) => Err(Error::inconsistent(self.failures[index].0, self.failures[index].1)),
            None => Ok(()),
        }
    }

    /// An operation, with its coefficients for a consistent presentation.
    pub fn instantiate(
        &self,
        operation: Operation,
        presentation: &Presentation,
    ) -> (&Compiled, Vec<Int>) {
        let coefficients = match operation {
            Operation::Power => &self.power_coefficients,
            _ => &self.stage_coefficients,
        };
        (&self.operations[operation as usize], coefficients.evaluate(&flat(presentation)))
    }
}

/// All t_ijk, in lexicographic order.
fn flat(presentation: &Presentation) -> Vec<Int> {
    let mut nonzero = presentation.triples().peekable();
    let entry = |triple: [usize; 3]| {
        let entry = nonzero.next_if(|&(i, j, k, _)| [i - 1, j - 1, k - 1] == triple);
        entry.map_or(Int::ZERO, |(.., t)| t.into())
    };
    crate::poly::triples(presentation.hirsch_length()).map(entry).collect()
}

/// One generated operation. `c` holds its coefficients.
trait StraightLine {
    const LENGTH: usize;
    const SECOND_INPUTS: usize;
    const PARAMETERS: usize;
    fn run<W: Word>(c: &[W::Scalar], x: &[W], y: &[W], out: &mut [W]);
}

/// Takes the coefficients, x, the second operand, and the place for the result.
pub type Function<W> = fn(&[W], &[W], &[W], &mut [W]);
pub type BlockFunction = fn(Processor, &[i64], &[Lanes], &[Lanes], &mut [Lanes]);

/// An operation as machine code, and as the program that the code was written from.
pub struct Compiled {
    pub program: Program,
    pub narrow: Function<i64>,
    pub double: Function<i128>,
    pub block: Option<BlockFunction>,
}

impl Compiled {
    const fn new<K: StraightLine>(program: Program) -> Self {
        Self { program, narrow: scalar::<K, i64>, double: scalar::<K, i128>, block: None }
    }

    const fn vectorised<K: StraightLine>(program: Program) -> Self {
        let mut compiled = Self::new::<K>(program);
        compiled.block = Some(block::<K>);
        compiled
    }
}

fn scalar<K: StraightLine, W: Word<Scalar = W>>(c: &[W], x: &[W], y: &[W], out: &mut [W]) {
    // With the lengths known, the generated code needs no bounds checks.
    K::run(&c[..K::PARAMETERS], &x[..K::LENGTH], &y[..K::SECOND_INPUTS], &mut out[..K::LENGTH]);
}

fn block<K: StraightLine>(
    processor: Processor,
    c: &[i64],
    x: &[Lanes],
    y: &[Lanes],
    out: &mut [Lanes],
) {
    fearless_simd::dispatch!(processor.level(), simd => vectors::<K, _>(simd, c, x, y, out));
}

#[inline(always)]
fn vectors<K: StraightLine, S: Simd>(
    simd: S,
    c: &[i64],
    x: &[Lanes],
    y: &[Lanes],
    out: &mut [Lanes],
) {
    let (x, y, out) = (&x[..K::LENGTH], &y[..K::SECOND_INPUTS], &mut out[..K::LENGTH]);
    let width = S::i64s::LEN;
    for lane in (0..LANES).step_by(width) {
        let [mut xs, mut ys, mut results] = [[Vector(S::i64s::splat(simd, 0)); INLINE]; 3];
        for (vectors, rows) in [(&mut xs, x), (&mut ys, y)] {
            for (vector, row) in vectors.iter_mut().zip(rows) {
                *vector = Vector::<S>(S::i64s::from_slice(simd, &row.0[lane..lane + width]));
            }
        }
        // Hidden from the optimiser, the coefficients are broadcast from memory where they are
        // used. Otherwise it broadcasts them all before this short loop, and spills them.
        let c = &std::hint::black_box(c)[..K::PARAMETERS];
        K::run(c, &xs, &ys, &mut results[..K::LENGTH]);
        for (vector, row) in results.iter().zip(&mut *out) {
            vector.0.store_slice(&mut row.0[lane..lane + width]);
        }
    }
}

/// The generated code of an operation, with one group's coefficients.
///
/// The code holds the same true values as the group's own program, and what it computes besides is
/// multiplied by a zero coefficient. So the bounds of that program hold for it too.
pub struct Native {
    pub compiled: &'static Compiled,
    pub narrow: Vec<i64>,
    pub double: Vec<i128>,
}

impl Native {
    pub fn new(compiled: &'static Compiled, coefficients: &[Int]) -> Self {
        let narrow = coefficients.iter().map(Fixed::wrap).collect();
        Self { compiled, narrow, double: coefficients.iter().map(Fixed::wrap).collect() }
    }
}
