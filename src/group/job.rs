//! Runs one operation over whole batches: by blocks where it can, by elements where it must.
//!
//! All that leads to a [`BlockRunner`] is `#[inline]`, so that only a crate that uses batches
//! compiles the vector code.

use std::borrow::Cow;

use crate::element::batch::{PLACEHOLDER, scatter};
use crate::element::{Batch, Element};
use crate::eval::{BlockRunner, Evaluator, Processor, SafeBox};
use crate::integer::{LANES, Lanes};
use crate::meter;

/// The results that do not fit their lanes, with their indices.
type Wide = Vec<(usize, Element)>;

/// So many rows stay in the nearest cache between being cleared and being written.
const PIECE_ROWS: usize = 16;
/// One operation on a block takes about so many steps of the meter, and one in a few limbs so many.
const BLOCK_STEPS: u64 = 4;
const LANE_STEPS: u64 = 16;

pub enum Operand<'a> {
    Many(&'a Batch),
    /// The same element each time, and a block that is filled with it.
    One(Element, Vec<Lanes>),
}

impl Operand<'_> {
    pub fn one(x: Element) -> Self {
        let exponent = |index: usize| x.as_i64s().map_or(PLACEHOLDER, |x| x[index]);
        let block = (0..x.len()).map(|index| Lanes([exponent(index); LANES])).collect();
        Self::One(x, block)
    }

    #[inline]
    fn block(&self, block: usize) -> &[Lanes] {
        match self {
            Self::Many(batch) => batch.block(block),
            Self::One(_, rows) => rows,
        }
    }

    pub fn element(&self, index: usize) -> Cow<'_, Element> {
        match self {
            Self::Many(batch) => Cow::Owned(batch.at(index)),
            Self::One(x, _) => Cow::Borrowed(x),
        }
    }
}

pub struct Job<'a> {
    pub evaluator: &'a Evaluator,
    pub safe: &'a SafeBox,
    pub processor: Processor,
    pub operands: [Operand<'a>; 2],
    /// The length of a result, and the number of results.
    pub n: usize,
    pub len: usize,
}

impl Job<'_> {
    /// If this is cancelled, `out` is left empty.
    #[inline]
    pub fn run(&self, out: &mut Batch) {
        let mut rows: Vec<Lanes> = std::mem::take(&mut out.rows);
        out.clear();
        let count: usize = self.len.div_ceil(LANES) * self.n;
        rows.truncate(count);
        rows.reserve(count - rows.len());
        let wide: Wide = match count {
            0 => Wide::new(),
            #[cfg(feature = "parallel")]
            _ if self.is_worth_sharing() => self.share(&mut rows, count),
            _ => self.run_alone(&mut rows, count),
        };
        *out = Batch { n: self.n, len: self.len, rows, wide };
    }

    #[inline]
    fn run_alone(&self, rows: &mut Vec<Lanes>, count: usize) -> Wide {
        let mut runner = BlockRunner::new(self.evaluator, self.safe, self.processor);
        let (mut wide, size) = (Wide::new(), PIECE_ROWS.next_multiple_of(self.n));
        for start in (0..count).step_by(size) {
            let end: usize = count.min(start + size);
            if let Some(missing @ 1..) = end.checked_sub(rows.len()) {
                self.processor.vectorised(
                    #[inline(always)]
                    || rows.extend((0..missing).map(|_| Lanes::ZERO)),
                );
            }
            self.run_blocks(&mut runner, start / self.n, &mut rows[start..end], &mut wide);
        }
        wide
    }

    /// The blocks that a thread takes at once: some tens of microseconds of work.
    #[cfg(feature = "parallel")]
    fn blocks_per_task(&self) -> usize {
        const OPERATIONS: usize = 16_384;
        OPERATIONS.div_ceil(self.evaluator.cost() + self.n).max(8)
    }

    /// Whether there is enough work to pay for starting other threads.
    #[cfg(feature = "parallel")]
    fn is_worth_sharing(&self) -> bool {
        self.len >= 4 * self.blocks_per_task() * LANES && rayon::current_num_threads() > 1
    }

    #[cfg(feature = "parallel")]
    #[inline]
    fn share(&self, rows: &mut Vec<Lanes>, count: usize) -> Wide {
        use std::sync::Mutex;

        use crate::order::Order;

        rows.resize(count, Lanes::ZERO);
        let blocks: usize = self.blocks_per_task();
        let tasks = Mutex::new(rows.chunks_mut(blocks * self.n).enumerate());
        let take = || tasks.lock().expect("taking a task does not panic").next();
        let all: Mutex<Wide> = Mutex::default();
        meter::on_all_threads(|| {
            let mut runner = BlockRunner::new(self.evaluator, self.safe, self.processor);
            let mut wide = Wide::new();
            while let Some((task, rows)) = take() {
                self.run_blocks(&mut runner, task * blocks, rows, &mut wide);
            }
            all.lock().expect("appending does not panic").append(&mut wide);
        });
        let mut wide: Wide = all.into_inner().expect("appending does not panic");
        wide.order_by_key(|entry| entry.0);
        wide
    }

    /// Fills `rows` with the blocks from `first` on.
    #[inline]
    fn run_blocks(
        &self,
        runner: &mut BlockRunner<'_>,
        first: usize,
        rows: &mut [Lanes],
        wide: &mut Wide,
    ) {
        let [x, y] = &self.operands;
        let mut blocks: u64 = 0;
        for (block, out) in (first..).zip(rows.chunks_exact_mut(self.n)) {
            match runner.run(x.block(block), y.block(block), out) {
                0 => {}
                outside => self.run_lanes(block, outside, out, wide),
            }
            blocks += 1;
        }
        meter::pass(blocks * BLOCK_STEPS * (self.evaluator.cost() + self.n) as u64);
    }

    /// Computes a set of lanes of one block, one by one.
    #[cold]
    fn run_lanes(&self, block: usize, lanes: u32, out: &mut [Lanes], wide: &mut Wide) {
        let [x, y] = &self.operands;
        let indices = (block * LANES..self.len).take(LANES).enumerate();
        for (lane, index) in indices.filter(|(lane, _)| lanes >> lane & 1 == 1) {
            let result: Element = self.evaluator.run(&x.element(index), &y.element(index));
            meter::pass(LANE_STEPS * (self.evaluator.cost() + self.n) as u64);
            if !scatter(&result, out, lane) {
                wide.push((index, result));
            }
        }
    }
}
