//! The neighbours of a sphere in a group with power relations.
//!
//! A carry breaks the lexicographic order, so here the products are sorted, a buffer at a time.

use super::packed::{Packed, Writer};
use super::{Space, key};
use crate::element::{Batch, Element};
use crate::meter;

/// The most elements in one batch.
const BLOCK: usize = 512;
/// The most bytes that are sorted at once.
const BUFFER_BYTES: usize = 1 << 24;

/// Rising sequences that together hold the products of a sphere with the generators, or `None` if
/// they need more than `limit` bytes.
#[cfg_attr(on_demand, inline)]
pub(super) fn sorted_runs(
    Space { group, multiply }: &Space,
    generators: &[Element],
    sphere: &Packed,
    limit: usize,
) -> Option<Vec<Packed>> {
    let n = group.generator_count();
    let capacity = BUFFER_BYTES.min(limit / 16);
    let block = (capacity / size_of::<i64>() / (n + 1)).clamp(1, BLOCK);
    // The buffer's vectors may double, and the two batches are no larger than it.
    let mut spare = limit.checked_sub(6 * capacity)?;
    let mut runs: Vec<Packed> = Vec::new();
    let mut keep = |run: Packed| {
        spare = spare.checked_sub(run.bytes())?;
        runs.push(run);
        Some(())
    };
    let (mut factors, mut products) = (Batch::default(), Batch::default());
    let (mut reader, mut buffer) = (sphere.reader(), Buffer::default());
    while reader.fill(&mut factors, block) {
        for generator in generators {
            meter::pass((factors.len() * (n + 32)) as u64);
            multiply(group, &factors, generator, &mut products);
            (0..products.len()).for_each(|index| buffer.push(&products, index, n));
            if buffer.bytes() >= capacity {
                keep(buffer.drain())?;
            }
        }
    }
    keep(buffer.drain())?;
    Some(runs)
}

/// Keys in any order.
#[derive(Default)]
struct Buffer {
    words: Vec<i64>,
    /// Where each key starts and ends.
    keys: Vec<[usize; 2]>,
}

impl Buffer {
    #[cfg_attr(on_demand, inline)]
    fn push(&mut self, batch: &Batch, index: usize, n: usize) {
        let start = self.words.len();
        key::append_from_batch(batch, index, n, &mut self.words);
        self.keys.push([start, self.words.len()]);
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.words[..]) + size_of_val(&self.keys[..])
    }

    /// The distinct keys, in order.
    #[cfg_attr(on_demand, inline)]
    fn drain(&mut self) -> Packed {
        let key = |&[start, end]: &[usize; 2]| &self.words[start..end];
        self.keys.sort_unstable_by_key(key);
        self.keys.dedup_by_key(|range| key(range));
        let mut run = Writer::default();
        self.keys.drain(..).for_each(|range| run.push(key(&range)));
        self.words.clear();
        run.packed
    }
}
