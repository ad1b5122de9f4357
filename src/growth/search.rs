//! One step of the breadth-first search, as a merge of sorted sequences.
//!
//! In a T-group, coordinate k of xs is x_k + s_k plus a polynomial in the earlier ones, so
//! multiplying by s keeps the lexicographic order. If a sphere is sorted, so are its translates by the generators,
//! and merging them lists its neighbours in order, with no hashing and no sorting. With power
//! relations, sorted runs of products take the place of the translates.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::packed::{Packed, Reader, Writer};
use super::runs::sorted_runs;
use super::{Space, key};
use crate::element::{Batch, Element};
use crate::integer::LANES;
use crate::meter;

/// The most elements in one batch.
const MAX_BLOCK: usize = 512;
/// The blocks of all translates together aim at this many bytes, to stay in the cache.
const BLOCK_BYTES: usize = 1 << 19;

/// The neighbours of `current` that are neither in it nor in `earlier`, or `None` if that needs more
/// than `limit` bytes.
#[cfg_attr(on_demand, inline)]
pub(super) fn next_sphere(
    space: &Space,
    generators: &[Element],
    earlier: &[Packed],
    current: &Packed,
    limit: usize,
) -> Option<Packed> {
    if current.len() == 0 {
        return Some(Packed::default());
    }
    let mut spare = limit.checked_sub(earlier.iter().chain([current]).map(Packed::bytes).sum())?;
    let runs: Vec<Packed>;
    let sources: Vec<(&Packed, Option<&Element>)> =
        if space.group.presentation().powers().is_empty() {
            generators.iter().map(|generator| (current, Some(generator))).collect()
        } else {
            runs = sorted_runs(space, generators, current, spare)?;
            spare -= runs.iter().map(Packed::bytes).sum::<usize>();
            runs.iter().map(|run| (run, None)).collect()
        };
    let key_bytes = size_of::<i64>() * current.widest().max(1);
    let within = |bytes: usize| bytes / key_bytes / sources.len().max(1);
    // A batch costs as much for one element as for a whole block of lanes.
    let block = within(BLOCK_BYTES).max(LANES).min(within(limit / 16));
    let mut multiplier = Multiplier {
        space,
        block: block.clamp(1, MAX_BLOCK),
        factors: Batch::default(),
        products: Batch::default(),
    };
    // A translate has a generator, a reader and a block. The two batches have a block each.
    let (block, words) = (multiplier.block, multiplier.block * current.widest());
    let each = size_of::<Translate<'_>>() + (block + 2) * (key_bytes + size_of::<usize>());
    spare = spare.checked_sub(each.saturating_mul(sources.len() + 2))?;

    // All buffers come before the first product. Between the short-lived blocks of the products
    // they would fragment the heap, to many times their own size.
    let translate = |(keys, generator)| Box::new(Translate::new(keys, generator, block, words));
    let mut translates: Vec<Box<Translate<'_>>> = sources.into_iter().map(translate).collect();
    for translate in &mut translates {
        spare = spare.checked_sub(translate.refill(&mut multiplier))?;
    }
    translates.retain(|translate| !translate.is_used_up());
    let mut translates = BinaryHeap::from(translates);

    let mut known: Vec<Reader<'_>> = earlier.iter().chain([current]).map(Packed::reader).collect();
    let mut next = Writer::default();
    let mut last: Option<Vec<i64>> = None;
    while !translates.is_empty() {
        let mut least = translates.peek_mut().expect("there is a translate");
        let key: &[i64] = least.key();
        if last.as_ref().is_none_or(|last| key::compare(last, key).is_ne()) {
            key.clone_into(last.get_or_insert_default());
            if !known.iter_mut().any(|sphere| sphere.seek(key)) {
                next.push(key);
            }
        }
        least.position += 1;
        if least.is_used_up() {
            // A watch may unwind from a refill, and the heap must then hold no translate without a key.
            let mut least = PeekMut::pop(least);
            spare = spare.checked_sub(least.refill(&mut multiplier))?;
            if !least.is_used_up() {
                translates.push(least);
            }
        }
        if next.packed.bytes() > spare {
            return None;
        }
    }
    Some(next.packed)
}

/// The batches that all translates share.
struct Multiplier<'a> {
    space: &'a Space,
    /// The number of elements to multiply at once.
    block: usize,
    factors: Batch,
    products: Batch,
}

/// The products of a sphere with one generator, or without one its own keys, a block at a time.
struct Translate<'a> {
    sphere: Reader<'a>,
    generator: Option<&'a Element>,
    /// The keys of the block, one after another, and the places where they start and end.
    words: Vec<i64>,
    bounds: Vec<usize>,
    position: usize,
}

impl<'a> Translate<'a> {
    /// With room for a block of this many keys and words. It is empty until it is refilled.
    fn new(sphere: &'a Packed, generator: Option<&'a Element>, keys: usize, words: usize) -> Self {
        let (words, bounds) = (Vec::with_capacity(words), Vec::with_capacity(keys + 1));
        Self { sphere: sphere.reader(), generator, words, bounds, position: 0 }
    }

    #[inline]
    fn key(&self) -> &[i64] {
        &self.words[self.bounds[self.position]..self.bounds[self.position + 1]]
    }

    fn is_used_up(&self) -> bool {
        self.position + 1 == self.bounds.len()
    }

    /// Computes the next block, and gives the number of bytes by which the buffers grew.
    #[cfg_attr(on_demand, inline)]
    fn refill(&mut self, multiplier: &mut Multiplier<'_>) -> usize {
        let Multiplier { space: Space { group, multiply }, block, factors, products } = multiplier;
        self.sphere.fill(factors, *block);
        meter::pass((factors.len() * (group.generator_count() + 32)) as u64);
        match self.generator {
            Some(generator) => multiply(group, factors, generator, products),
            None => std::mem::swap(factors, products),
        }

        let before = self.bytes();
        self.words.clear();
        self.bounds.clear();
        self.bounds.push(0);
        self.position = 0;
        for index in 0..products.len() {
            key::append_from_batch(products, index, group.generator_count(), &mut self.words);
            self.bounds.push(self.words.len());
        }
        self.bytes() - before
    }

    fn bytes(&self) -> usize {
        size_of::<i64>() * self.words.capacity() + size_of::<usize>() * self.bounds.capacity()
    }
}

/// Reversed, so that the top of the heap has the least key.
impl Ord for Translate<'_> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        key::compare(other.key(), self.key())
    }
}

impl PartialOrd for Translate<'_> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Translate<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Translate<'_> {}
