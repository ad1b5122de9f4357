//! Runs one operation over whole batches: by blocks where it can, by elements where it must.

use std::borrow::Cow;

use crate::element::batch::{PLACEHOLDER, scatter};
use crate::element::{Batch, Element};
use crate::eval::{BlockRunner, Evaluator, Processor, SafeBox};
use crate::integer::{LANES, Lanes};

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
    pub fn run(&self, out: &mut Batch) {
        out.reshape(self.n, self.len);
        if out.rows.is_empty() {
            return;
        }
        #[cfg(feature = "parallel")]
        if let Some(blocks) = self.blocks_per_task() {
            use rayon::prelude::*;
            let tasks = out.rows.par_chunks_mut(blocks * self.n).enumerate();
            out.wide =
                tasks.flat_map_iter(|(task, rows)| self.run_blocks(task * blocks, rows)).collect();
            return;
        }
        out.wide = self.run_blocks(0, &mut out.rows);
    }

    /// How to share the work, if there is enough to pay for waking other threads.
    #[cfg(feature = "parallel")]
    fn blocks_per_task(&self) -> Option<usize> {
        /// In operations on blocks: some tens of microseconds.
        const TASK_COST: usize = 16_384;
        let blocks = TASK_COST.div_ceil(self.evaluator.cost() + self.n).max(8);
        (self.len >= 4 * blocks * LANES && rayon::current_num_threads() > 1).then_some(blocks)
    }

    /// Fills `rows` with the blocks from `first` on. Returns the results that do not fit there.
    fn run_blocks(&self, first: usize, rows: &mut [Lanes]) -> Vec<(usize, Element)> {
        let [x, y] = &self.operands;
        let mut runner = BlockRunner::new(self.evaluator, self.safe, self.processor);
        let mut wide: Vec<(usize, Element)> = Vec::new();
        for (block, out) in (first..).zip(rows.chunks_exact_mut(self.n)) {
            let outside = runner.run(x.block(block), y.block(block), out);
            if outside == 0 {
                continue;
            }
            let indices = (block * LANES..self.len).take(LANES).enumerate();
            for (lane, index) in indices.filter(|(lane, _)| outside >> lane & 1 == 1) {
                let result = self.evaluator.run(&x.element(index), &y.element(index));
                if !scatter(&result, out, lane) {
                    wide.push((index, result));
                }
            }
        }
        wide
    }
}
