//! Normal words, which are sparse in some strips of letters and dense in others.

use crate::meter;
use crate::packed::lanes::{Block, STRIP, Strip};

/// A letter and its exponent share 32 bits.
pub const LETTERS: usize = 1 << 24;
/// A strip with so many letters is added sooner as a block.
const DENSE: u32 = 5;

/// A [`Block`] without its alignment, which would make each word slow to allocate.
type Bytes = [u8; STRIP];

/// The first letter is never in a block, and neither is one of the group's head.
#[derive(Clone, Debug, Default)]
pub struct Word {
    /// The single letters in rising order, and then the strips of the blocks.
    codes: Box<[u32]>,
    blocks: Box<[Bytes]>,
}

/// Some of a word's single letters, and its blocks.
#[derive(Clone, Copy)]
pub struct Parts<'a> {
    pub letters: &'a [u32],
    pub strips: &'a [u32],
    pub blocks: &'a [Bytes],
}

#[inline(always)]
pub fn encode(letter: usize, exponent: u16) -> u32 {
    (letter as u32) << 8 | u32::from(exponent)
}

#[inline(always)]
pub fn decode(code: u32) -> (usize, u16) {
    ((code >> 8) as usize, (code & 0xff) as u16)
}

/// The numbers of the bits that are set.
#[inline(always)]
pub fn bits(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let lowest = (mask != 0).then_some(mask.trailing_zeros() as usize);
            mask &= mask.wrapping_sub(1);
            lowest
        },
    )
}

#[inline(always)]
fn support(block: &Bytes) -> u32 {
    (0..STRIP).fold(0, |mask, lane| mask | u32::from(block[lane] != 0) << lane)
}

impl Word {
    pub fn sparse(letters: impl Iterator<Item = (usize, u16)>) -> Self {
        Self { codes: letters.map(|(i, e)| encode(i, e)).collect(), blocks: Box::default() }
    }

    #[inline(always)]
    pub fn first(&self) -> Option<usize> {
        self.codes.first().map(|&code| decode(code).0)
    }

    #[inline(always)]
    pub fn parts(&self) -> Parts<'_> {
        let (letters, strips) = self.codes.split_at(self.codes.len() - self.blocks.len());
        Parts { letters, strips, blocks: &self.blocks }
    }

    /// Visits each letter with its exponent, in rising order.
    #[inline(always)]
    pub fn for_each(&self, mut visit: impl FnMut(usize, u16)) {
        let Parts { letters, strips, blocks } = self.parts();
        let mut letters = letters.iter().map(|&code| decode(code)).peekable();
        for (&strip, block) in strips.iter().zip(blocks) {
            for lane in bits(support(block)) {
                let letter = strip as usize * STRIP + lane;
                while let Some((i, e)) = letters.next_if(|&(i, _)| i < letter) {
                    visit(i, e);
                }
                visit(letter, block[lane].into());
            }
        }
        letters.for_each(|(i, e)| visit(i, e));
    }

    /// Strips, each with the bits of some of the word's letters. All letters occur.
    fn supports(&self) -> impl Iterator<Item = (usize, u32)> {
        let Parts { letters, strips, blocks } = self.parts();
        let singles =
            letters.iter().map(|&code| decode(code).0).map(|i| (i / STRIP, 1 << (i % STRIP)));
        singles.chain(
            strips.iter().zip(blocks).map(|(&strip, block)| (strip as usize, support(block))),
        )
    }

    /// Whether it has one of the letters whose bits are set.
    pub fn meets(&self, letters: &[u32]) -> bool {
        self.supports().any(|(strip, mask)| letters[strip] & mask != 0)
    }

    /// Sets the bits of its letters.
    pub fn mark(&self, letters: &mut [u32]) {
        self.supports().for_each(|(strip, mask)| letters[strip] |= mask);
    }

    /// This word after a power of an earlier letter.
    pub fn after(&self, letter: usize, exponent: u16) -> Self {
        let codes = [&[encode(letter, exponent)], &self.codes[..]].concat().into();
        Self { codes, blocks: self.blocks.clone() }
    }

    /// Appends a later letter.
    pub fn push(&mut self, letter: usize) {
        let Parts { letters, strips, .. } = self.parts();
        self.codes = [letters, &[encode(letter, 1)], strips].concat().into();
    }

    /// The same word, with no block before this letter.
    pub fn with_head(&self, head_end: usize) -> Self {
        meter::pass(self.cost());
        if self.parts().strips.first().is_none_or(|&strip| strip as usize * STRIP >= head_end) {
            return self.clone();
        }
        let mut builder = Builder::default();
        self.for_each(|letter, exponent| builder.push(letter, exponent, head_end));
        builder.finish(head_end)
    }

    /// About the steps that it takes to add this word.
    #[inline(always)]
    pub fn cost(&self) -> u64 {
        4 + self.codes.len() as u64
    }

    pub fn bytes(&self) -> u64 {
        (size_of::<Self>() + size_of_val(&*self.codes) + size_of_val(&*self.blocks)) as u64
    }
}

/// Makes one word after another, from rising strips or from rising letters.
#[derive(Default)]
pub struct Builder {
    letters: Vec<u32>,
    strips: Vec<u32>,
    blocks: Vec<Bytes>,
    /// The strip that single letters are gathered in: its number, its lanes, and the nonzero ones.
    open: (usize, Strip, u32),
}

impl Builder {
    /// Takes the lanes of a mask, which are below 256. The others are zero.
    #[inline(always)]
    pub fn push_strip(&mut self, number: usize, strip: &Strip, mask: u32, head_end: usize) {
        let start = number * STRIP;
        if mask.count_ones() < DENSE || start < head_end {
            for lane in bits(mask) {
                self.letters.push(encode(start + lane, strip[lane]));
            }
            return;
        }
        let mut block = Block::of(strip).0;
        if self.letters.is_empty() {
            let lane = mask.trailing_zeros() as usize;
            self.letters.push(encode(start + lane, std::mem::take(&mut block[lane]).into()));
        }
        self.strips.push(number as u32);
        self.blocks.push(block);
    }

    #[inline(always)]
    pub fn push(&mut self, letter: usize, exponent: u16, head_end: usize) {
        if letter / STRIP != self.open.0 {
            self.close(head_end);
            self.open.0 = letter / STRIP;
        }
        self.open.1[letter % STRIP] = exponent;
        self.open.2 |= 1 << (letter % STRIP);
    }

    fn close(&mut self, head_end: usize) {
        if self.open.2 != 0 {
            let (number, strip, mask) = std::mem::take(&mut self.open);
            self.push_strip(number, &strip, mask, head_end);
        }
    }

    pub fn finish(&mut self, head_end: usize) -> Word {
        self.close(head_end);
        self.letters.append(&mut self.strips);
        let word = Word { codes: self.letters[..].into(), blocks: self.blocks[..].into() };
        self.letters.clear();
        self.blocks.clear();
        word
    }
}
