//! The exponents of a product while it is collected.

use super::word::{Builder, Parts, Word, bits, decode};
use crate::eval::Processor;
use crate::packed::lanes::{Block, Divisor, STRIP, Strip, add_multiple};

/// So many marks are tested at once.
const SPAN: usize = 128;

/// The prime, and a power m of it that any lane may be reduced by. Their product is at most 2^16.
#[derive(Clone, Copy)]
pub struct Moduli {
    pub p: Divisor,
    pub m: Divisor,
    pub processor: Processor,
}

impl Moduli {
    pub fn new(p: u16, m: u16) -> Self {
        assert!(u32::from(p) * u32::from(m) <= 1 << 16, "a multiple of a word must fit a lane");
        Self { p: Divisor::new(p), m: Divisor::new(m), processor: Processor::best() }
    }
}

/// A dense vector that knows which of its strips may be nonzero. Its methods are inlined, to be
/// compiled with the vector instructions of their caller.
///
/// A block is added whole. So where a sum ends at some letter, the rest of that strip is junk.
pub struct Vector {
    strips: Vec<Strip>,
    /// A byte for each strip, which is set without being read.
    marks: Vec<u8>,
    /// So much can be added to any lane.
    room: u32,
    moduli: Moduli,
    /// About the steps that were spent on it.
    pub cost: u64,
}

/// The lanes that are at least `bound`.
#[inline(always)]
fn at_least(strip: &Strip, bound: u16) -> u32 {
    let mut mask: u32 = 0;
    for (lane, &value) in strip.iter().enumerate() {
        mask |= u32::from(value >= bound) << lane;
    }
    mask
}

/// The lanes of a strip that lie in `start..end`, which meets it.
#[inline(always)]
fn within(number: usize, start: usize, end: usize) -> u32 {
    let [before, upto] =
        [start, end].map(|letter| letter.saturating_sub(number * STRIP).min(STRIP));
    ((1u64 << upto) - (1u64 << before)) as u32
}

impl Vector {
    pub fn new(width: usize, moduli: Moduli) -> Self {
        let count = width.div_ceil(STRIP);
        let (strips, marks) = (vec![[0; STRIP]; count], vec![0; count + 8]);
        Self { strips, marks, room: u16::MAX.into(), moduli, cost: 0 }
    }

    #[inline(always)]
    pub fn get(&self, letter: usize) -> u16 {
        self.strips.as_flattened()[letter]
    }

    /// Sets a lane that no word is added to.
    #[inline(always)]
    pub fn set(&mut self, letter: usize, value: u16) {
        self.strips.as_flattened_mut()[letter] = value;
        self.marks[letter / STRIP] = 1;
    }

    /// Adds q times the letters before `end`, for a q below m.
    #[inline(always)]
    pub fn add(&mut self, word: Parts<'_>, q: u16, end: usize) {
        self.make_room(u32::from(q) * u32::from(self.moduli.p.value - 1));
        self.cost += (4 + word.letters.len() + word.blocks.len()) as u64;
        let lanes: &mut [u16] = &mut self.strips.as_flattened_mut()[..end];
        let marks: &mut [u8] = &mut self.marks;
        for &code in word.letters {
            let (letter, exponent) = decode(code);
            let Some(lane) = lanes.get_mut(letter) else { break };
            *lane = lane.wrapping_add(q.wrapping_mul(exponent));
            marks[letter / STRIP] = 1;
        }
        let strips: &mut [Strip] = &mut self.strips[..end.div_ceil(STRIP)];
        for (&number, block) in word.strips.iter().zip(word.blocks) {
            let Some(strip) = strips.get_mut(number as usize) else { break };
            add_multiple(strip, &Block(*block), q);
            marks[number as usize] = 1;
        }
    }

    /// Adds q times some letters, whose exponents are below m like q.
    #[inline(always)]
    pub fn add_letters(&mut self, letters: &[(u32, u16)], q: u16) {
        let m = self.moduli.m.value;
        self.make_room(u32::from(m) - 1);
        for &(letter, exponent) in letters {
            let term = if q == 1 {
                exponent
            } else {
                (u32::from(q) * u32::from(exponent) % u32::from(m)) as u16
            };
            self.set(letter as usize, self.get(letter as usize) + term);
        }
    }

    /// After a reduction a lane is below m, and (m − 1)·p is below 2^16.
    #[inline(always)]
    fn make_room(&mut self, needed: u32) {
        if needed > self.room {
            self.reduce();
        }
        self.room -= needed;
    }

    /// Subtracts another vector, which becomes zero. Equal letters cancel, and so carry nothing.
    pub fn subtract(&mut self, other: &mut Self) {
        self.make_room(self.moduli.m.value.into());
        let (m, mut next) = (self.moduli.m, 0);
        self.moduli.processor.vectorised(
            #[inline(always)]
            || {
                while let Some(number) = other.marked(next, usize::MAX) {
                    let mut term: Strip = std::mem::take(&mut other.strips[number]);
                    m.reduce(&mut term);
                    for (lane, term) in self.strips[number].iter_mut().zip(term) {
                        *lane = m.remainder(lane.wrapping_add(m.value.wrapping_sub(term)));
                    }
                    (self.marks[number], other.marks[number], next) = (1, 0, number + 1);
                }
            },
        );
        other.room = u16::MAX.into();
    }

    #[inline(never)]
    fn reduce(&mut self) {
        let (m, mut next) = (self.moduli.m, 0);
        self.moduli.processor.vectorised(
            #[inline(always)]
            || {
                while let Some(number) = self.marked(next, usize::MAX) {
                    m.reduce(&mut self.strips[number]);
                    next = number + 1;
                }
            },
        );
        self.room = u32::from(u16::MAX - (m.value - 1));
    }

    /// The first strip from this one on that may be nonzero, if it starts before the letter `end`.
    #[inline(always)]
    fn marked(&self, mut number: usize, end: usize) -> Option<usize> {
        let count = self.strips.len().min(end.div_ceil(STRIP));
        while number < count {
            let eight = u64::from_le_bytes(*self.marks[number..].first_chunk().expect("padding"));
            if eight != 0 {
                return Some(number + eight.trailing_zeros() as usize / 8).filter(|&n| n < count);
            }
            number = (number | 7) + 1;
            // A large cover has far more tails than a word has letters.
            while number.is_multiple_of(SPAN)
                && number + SPAN <= count
                && self.marks[number..][..SPAN].iter().fold(0, |any, mark| any | mark) == 0
            {
                number += SPAN;
            }
        }
        None
    }

    /// Appends the letters in `start..end` to a list, with exponents below m.
    #[inline(always)]
    pub fn list(&mut self, start: usize, end: usize, list: &mut Vec<(u32, u16)>) {
        let mut next = start / STRIP;
        while start < end
            && let Some(number) = self.marked(next, end)
        {
            let mut strip: Strip = self.strips[number];
            self.moduli.m.reduce(&mut strip);
            for lane in bits(at_least(&strip, 1) & within(number, start, end)) {
                list.push(((number * STRIP + lane) as u32, strip[lane]));
            }
            next = number + 1;
        }
    }

    /// Takes out the letters that were just listed.
    #[inline(always)]
    pub fn remove(&mut self, list: &[(u32, u16)]) {
        let lanes = self.strips.as_flattened_mut();
        list.iter().for_each(|&(letter, _)| lanes[letter as usize] = 0);
    }

    pub fn clear(&mut self) {
        let mut next = 0;
        while let Some(number) = self.marked(next, usize::MAX) {
            (self.strips[number], self.marks[number], next) = ([0; STRIP], 0, number + 1);
        }
        self.room = u16::MAX.into();
    }

    /// Takes out the normal form of the letters before `end`, and leaves zero.
    ///
    /// `rules` has a bit for each letter of a strip that is rewritten if its lane is at least `bound`. Then
    /// `rewrite` gives what is left of the lane, and a multiple of a word in later letters. Other
    /// lanes count modulo p.
    #[inline(always)]
    pub fn settle<'w>(
        &mut self,
        (rules, bound): (impl Fn(usize) -> u32, u16),
        rewrite: impl Fn(usize, u16) -> (u16, u16, &'w Word),
        [head_end, end]: [usize; 2],
        builder: &mut Builder,
    ) -> Word {
        let mut next = 0;
        while let Some(number) = self.marked(next, end) {
            let (first, visible) = (number * STRIP, within(number, 0, end));
            let ruled: u32 = rules(number) & visible;
            let mut waiting =
                if ruled == 0 { 0 } else { at_least(&self.strips[number], bound) & ruled };
            while waiting != 0 {
                let lane = waiting.trailing_zeros() as usize;
                waiting &= waiting - 1;
                let (rest, q, word) = rewrite(first + lane, self.strips[number][lane]);
                self.strips[number][lane] = rest;
                if q != 0 {
                    self.add(word.parts(), q, end);
                    if word.first().is_some_and(|letter| letter < first + STRIP) {
                        waiting = at_least(&self.strips[number], bound) & ruled;
                    }
                }
            }
            let mut strip: Strip = std::mem::take(&mut self.strips[number]);
            self.moduli.p.reduce(&mut strip);
            if visible != !0 {
                strip[end - first..].fill(0);
            }
            if strip != [0; STRIP] {
                builder.push_strip(number, &strip, at_least(&strip, 1), head_end);
            }
            (self.marks[number], next) = (0, number + 1);
            self.cost += 4;
        }
        self.room = u16::MAX.into();
        builder.finish(head_end)
    }
}
