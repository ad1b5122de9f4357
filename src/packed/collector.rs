//! Multiplying a packed element on the right, one digit at a time.

use super::Packed;
use super::lanes::{Block, Residues, STRIP, Strip, add_multiple, opaque};
use super::shape::DIGIT_LANES;
use super::word::Word;
use crate::meter;

/// What it costs to append a digit, besides the blocks that it adds. A block is one step.
const DIGIT_STEPS: usize = 24;
/// The meter hears of the steps when there are this many.
const PATIENCE: usize = 1 << 14;

/// So many strips need no allocation.
const INLINE_STRIPS: usize = 4;

/// The memory of a collector.
#[derive(Default)]
#[repr(C, align(64))]
pub struct Space {
    inline: [Strip; INLINE_STRIPS],
    heap: Vec<u16>,
}

/// An element that is being collected. Its head is a normal form, and its tail is reduced.
pub struct Collector<'a> {
    pub packed: &'a Packed,
    /// The digits and the tail, and then those of a second element.
    pub lanes: &'a mut [Strip],
    /// A stack of the parts that wait to be appended again.
    aside: Vec<Strip>,
    steps: usize,
    /// The steps that the meter has heard of.
    passed: usize,
}

impl<'a> Collector<'a> {
    /// The identity, in a new space.
    #[inline(always)]
    pub fn new(packed: &'a Packed, space: &'a mut Space) -> Self {
        let count: usize = 2 * packed.shape.strips.end;
        let lanes: &mut [Strip] = space.inline.get_mut(..count).unwrap_or_else(|| {
            // A strip that lies in two cache lines is slow to store and load again.
            space.heap = vec![0; (count + 1) * STRIP];
            let skipped: usize = space.heap.as_ptr().align_offset(size_of::<Strip>()).min(STRIP);
            &mut space.heap[skipped..].as_chunks_mut().0[..count]
        });
        Self { packed, lanes, aside: Vec::new(), steps: 0, passed: 0 }
    }

    /// Returns the number of steps that were taken.
    #[inline]
    pub fn finish(&self) -> usize {
        meter::pass((self.steps - self.passed) as u64);
        self.steps
    }

    #[inline]
    pub fn digit(&self, d: usize) -> u16 {
        digit(self.lanes, d)
    }

    /// That of the second element.
    #[inline]
    pub fn second_digit(&self, d: usize) -> u16 {
        digit(&self.lanes[self.packed.shape.strips.end..], d)
    }

    #[inline]
    pub fn set_digit(&mut self, d: usize, value: u16) {
        let digits: &mut [[u16; DIGIT_LANES]] = self.lanes.as_flattened_mut().as_chunks_mut().0;
        digits[d] = self.packed.value(d, value).lanes;
    }

    /// Multiplies by the value e of digit d.
    ///
    /// Let the element be u·f·v, with f in that digit. Then f·e = f'·w, by a table, and the product
    /// is u·f'·w·v^e.
    pub fn append(&mut self, d: usize, e: u16) {
        let (packed, shape) = (self.packed, &self.packed.shape);
        let light_end = shape.digits[d].light_end;
        let carry: &Word = packed.word(d, e, d, self.digit(d));
        // All words are known now, so their cache misses can overlap.
        carry.touch();
        for k in d + 1..light_end {
            if let f @ 1.. = self.digit(k) {
                packed.word(d, e, k, f).touch();
            }
        }
        let next = (d + 1..shape.digits.len()).find(|&k| self.digit(k) != 0);
        if next.is_some() || shape.digits[d].moved.end > shape.tail {
            self.act(d, e);
        }
        self.set_digit(d, carry.digit);
        self.count(DIGIT_STEPS);
        // Mostly v^e is done by now, and w commutes with it.
        if next.is_none_or(|k| k >= light_end && carry.depth as usize >= shape.digits[k].central) {
            return self.place(carry);
        }

        // The part of the tail that no later digit moves can stay.
        let (top, end) = (self.aside.len(), shape.strips_before(shape.digits[d + 1].central));
        self.aside.reserve(if top == 0 { 4 * end } else { end });
        self.aside.extend_from_slice(&self.lanes[..end]);
        self.lanes.as_flattened_mut()[(d + 1) * DIGIT_LANES..end * STRIP].fill(0);
        self.place(carry);
        for k in d + 1..shape.digits.len() {
            match digit(&self.aside[top..], k) {
                0 => {}
                f if k < light_end => self.append_word(packed.word(d, e, k, f)),
                f => self.append(k, f),
            }
        }
        let start: usize = shape.strips.start;
        add_strips(&mut self.lanes[start..], &self.aside[top + start..], shape.residues);
        self.aside.truncate(top);
    }

    pub fn append_word(&mut self, word: &Word) {
        for (d, e) in word.head().filter(|letter| letter.1 > 0) {
            self.append(d, e);
        }
        self.add_tail(word);
    }

    /// Puts a word before the tail, where it meets no digit.
    #[inline]
    fn place(&mut self, word: &Word) {
        for (d, e) in word.head() {
            self.set_digit(d, e);
        }
        self.add_tail(word);
    }

    /// Conjugates all that follows the light digits of d by its value e.
    pub fn act(&mut self, d: usize, e: u16) {
        let packed = self.packed;
        match packed.action(d, e) {
            Ok(matrix) if matrix.size() == 0 => {}
            Ok(matrix) => {
                let (residues, lanes) = (packed.shape.residues, &mut self.lanes[..]);
                packed.processor.vectorised(
                    #[inline(always)]
                    || matrix.apply(residues, lanes),
                );
                self.count(matrix.size());
            }
            Err(factors) => factors.into_iter().for_each(|e| self.act(d, e)),
        }
    }

    /// Multiplies by the tail of the second element, which is lost, and makes a normal form.
    #[inline(never)]
    pub fn normalize(&mut self) {
        let Packed { shape, carries, processor, .. } = self.packed;
        let lanes: &mut [Strip] = self.lanes;
        processor.vectorised(
            #[inline(always)]
            || {
                let (first, second) = lanes.split_at_mut(shape.strips.end);
                let start: usize = shape.strips.start;
                add_strips(&mut first[start..], &second[start..], shape.residues);
                carries.normalize(shape, lanes);
            },
        );
        self.count(carries.size);
    }

    fn add_tail(&mut self, word: &Word) {
        let (first, blocks): (usize, &[Block]) = word.tail();
        if blocks.is_empty() {
            return;
        }
        let (residues, strips) = (self.packed.shape.residues, &mut self.lanes[first..]);
        self.packed.processor.vectorised(
            #[inline(always)]
            || {
                for (strip, block) in strips.iter_mut().zip(blocks) {
                    let strip: &mut Strip = opaque(strip);
                    add_multiple(strip, &{ *block }, 1);
                    residues.reduce(strip);
                }
            },
        );
        self.steps += blocks.len();
    }

    #[inline]
    fn count(&mut self, steps: usize) {
        self.steps += steps;
        if self.steps - self.passed > PATIENCE {
            meter::pass((self.steps - self.passed) as u64);
            self.passed = self.steps;
        }
    }
}

#[inline(always)]
fn add_strips(sums: &mut [Strip], summands: &[Strip], residues: Residues) {
    for (sum, &summand) in sums.iter_mut().zip(summands) {
        let sum: &mut Strip = opaque(sum);
        (0..STRIP).for_each(|lane| sum[lane] = sum[lane].wrapping_add(summand[lane]));
        residues.reduce(sum);
    }
}

#[inline]
fn digit(lanes: &[Strip], d: usize) -> u16 {
    lanes.as_flattened()[d * DIGIT_LANES + DIGIT_LANES - 1]
}
