//! The entries of the tables. Reading them is bound by cache misses, so each is one allocation.

use std::ops::Range;

use super::lanes::{Block, STRIP, Strip};
use super::shape::Shape;

/// A normal form that begins at a known digit.
pub struct Word {
    /// The value of that digit. The other fields are of the rest.
    pub digit: u16,
    /// The first generator if there is no head, and else 0.
    pub depth: u32,
    /// The digits from the first nonzero one to the last.
    head: Range<u32>,
    /// The first strip of the tail that is not zero.
    strip: u32,
    /// The values of those digits, and then the strips from that one to the last nonzero one.
    blocks: Box<[Block]>,
}

impl Word {
    /// From the values of all digits and the tail. It begins at digit d.
    pub fn new(d: usize, digits: &[u16], tail: &[Strip], shape: &Shape) -> Self {
        let (head, lanes) = (support(digits, d + 1), support(tail.as_flattened(), 0));
        let strips: Range<usize> = lanes.start / STRIP..lanes.end.div_ceil(STRIP);
        let mut blocks = vec![Block::default(); head.len().div_ceil(STRIP) + strips.len()];
        for (place, &value) in digits[head.clone()].iter().enumerate() {
            blocks[place / STRIP].0[place % STRIP] = value as u8;
        }
        for (block, strip) in blocks.iter_mut().rev().zip(tail[strips.clone()].iter().rev()) {
            *block = Block::of(strip);
        }
        let depth: usize = shape.n + lanes.start - tail.len() * STRIP;
        Self {
            digit: digits[d],
            depth: if head.is_empty() { depth as u32 } else { 0 },
            head: head.start as u32..head.end as u32,
            strip: (shape.strips.start + strips.start) as u32,
            blocks: blocks.into(),
        }
    }

    /// Some digits with their values, of which a few may be zero. The others all are.
    #[inline]
    pub fn head(&self) -> impl Iterator<Item = (usize, u16)> {
        let value = |place: usize| u16::from(self.blocks[place / STRIP].0[place % STRIP]);
        self.head.clone().enumerate().map(move |(place, d)| (d as usize, value(place)))
    }

    /// A strip, and the blocks of the tail from there on.
    #[inline]
    pub fn tail(&self) -> (usize, &[Block]) {
        (self.strip as usize, &self.blocks[self.head.len().div_ceil(STRIP)..])
    }

    /// Starts to bring the word into the cache.
    #[inline]
    pub fn touch(&self) {
        for line in self.blocks.chunks(2).take(8) {
            std::hint::black_box(line[0].0[0]);
        }
    }
}

/// From the first nonzero value after `start` to the last, or else the empty range at the end.
fn support(values: &[u16], start: usize) -> Range<usize> {
    let first = (start..values.len()).find(|&k| values[k] > 0).unwrap_or(values.len());
    first..(first..values.len()).rfind(|&k| values[k] > 0).map_or(first, |last| last + 1)
}
