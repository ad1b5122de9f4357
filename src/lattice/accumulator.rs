//! A vector that sparse rows are added to.

use super::row::{Entry, Row};
use crate::integer::Int;

/// A dense vector that knows where it may be nonzero, so that no operation costs its full width.
#[derive(Clone, Debug, Default)]
pub struct Accumulator {
    values: Vec<Int>,
    /// One bit for each value, which is set if that is nonzero, and may be if it is not.
    marks: Vec<u64>,
    /// Likewise one bit for each block of 64 marks.
    blocks: Vec<u64>,
    /// And one for each word of those, for widths in the millions.
    words: Vec<u64>,
}

impl Accumulator {
    pub fn new(width: usize) -> Self {
        let [marks, blocks, words] = [6, 12, 18].map(|bits| vec![0; width.div_ceil(1 << bits)]);
        Self { values: vec![Int::ZERO; width], marks, blocks, words }
    }

    #[inline(always)]
    pub fn get(&self, column: usize) -> &Int {
        &self.values[column]
    }

    /// Adds a·b to one entry.
    #[inline(always)]
    pub fn add_at(&mut self, column: usize, a: &Int, b: &Int) {
        self.values[column].add_product(a, b);
        self.mark(column / 64, 1 << (column % 64));
    }

    #[inline(always)]
    fn mark(&mut self, block: usize, marks: u64) {
        self.marks[block] |= marks;
        let word = block / 64;
        if self.blocks[word] == 0 {
            self.words[word / 64] |= 1 << (word % 64);
        }
        self.blocks[word] |= 1 << (block % 64);
    }

    /// Adds q times a row, whose entries may come in any order, and repeat a column.
    #[inline]
    pub fn add(&mut self, row: &[Entry], q: &Int) {
        self.add_before(row, usize::MAX, q);
    }

    /// Adds q times the entries that come before the first one in a column from `end` on.
    #[inline]
    pub fn add_before(&mut self, row: &[Entry], end: usize, q: &Int) {
        // The marks of neighbours are gathered in a register: in memory, each would wait for the
        // last.
        let Some(mut block) = row.first().map(|(column, _)| column / 64) else { return };
        let mut gathered: u64 = 0;
        for (column, value) in row.iter().take_while(|(column, _)| *column < end) {
            self.values[*column].add_product(value, q);
            if column / 64 != block {
                self.mark(block, std::mem::take(&mut gathered));
                block = column / 64;
            }
            gathered |= 1 << (column % 64);
        }
        self.mark(block, gathered);
    }

    /// The first block after this one that may have marks, if it starts before the column `end`.
    #[inline(always)]
    fn block_after(&self, block: usize, end: usize) -> Option<usize> {
        let mut next = block + 1;
        while 64 * next < end {
            match self.blocks[next / 64] >> (next % 64) {
                0 => next = 64 * self.word_after(next / 64)?,
                bits => {
                    return Some(next + bits.trailing_zeros() as usize).filter(|b| 64 * b < end);
                }
            }
        }
        None
    }

    /// The first word of `blocks` after this one that may be nonzero.
    #[inline]
    fn word_after(&self, word: usize) -> Option<usize> {
        let mut next = word + 1;
        loop {
            match self.words.get(next / 64)? >> (next % 64) {
                0 => next = (next | 63) + 1,
                bits => return Some(next + bits.trailing_zeros() as usize),
            }
        }
    }

    /// The first column in `start..end` with a nonzero entry.
    #[inline]
    pub fn next(&self, start: usize, end: usize) -> Option<usize> {
        let mut block = start / 64;
        let mut marks = self.marks.get(block)? & (!0 << (start % 64));
        loop {
            while marks == 0 {
                block = self.block_after(block, end)?;
                marks = self.marks[block];
            }
            let column = block * 64 + marks.trailing_zeros() as usize;
            if column >= end {
                return None;
            }
            if !self.values[column].is_zero() {
                return Some(column);
            }
            marks &= marks - 1;
        }
    }

    /// Takes one entry out, and leaves zero.
    #[inline(always)]
    pub fn take_at(&mut self, column: usize) -> Int {
        self.marks[column / 64] &= !(1 << (column % 64));
        std::mem::replace(&mut self.values[column], Int::ZERO)
    }

    /// Moves the entries in `start..end` to the end of a row.
    #[inline]
    pub fn drain(&mut self, start: usize, end: usize, row: &mut Row) {
        let mut wanted: u64 = !0 << (start % 64);
        let mut next = (start < end).then_some(start / 64);
        while let Some(block) = next {
            if end < 64 * block + 64 {
                wanted &= (1 << (end % 64)) - 1;
            }
            let mut marks = self.marks[block] & std::mem::replace(&mut wanted, !0);
            self.marks[block] ^= marks;
            let word = block / 64;
            self.blocks[word] &= !(u64::from(self.marks[block] == 0) << (block % 64));
            self.words[word / 64] &= !(u64::from(self.blocks[word] == 0) << (word % 64));
            next = self.block_after(block, end);
            while marks != 0 {
                let column = block * 64 + marks.trailing_zeros() as usize;
                marks &= marks - 1;
                if !self.values[column].is_zero() {
                    row.push((column, std::mem::replace(&mut self.values[column], Int::ZERO)));
                }
            }
        }
    }

    /// Takes all entries out.
    pub fn take(&mut self) -> Row {
        let (width, first) = (self.values.len(), self.marks.first().map(|_| 0));
        let used = std::iter::successors(first, |&block| self.block_after(block, width));
        let mut row = Row::with_capacity(used.map(|b| self.marks[b].count_ones() as usize).sum());
        self.drain(0, width, &mut row);
        row
    }

    /// Σ q·row, for an accumulator that is zero, and stays so.
    pub fn combine<'a>(&mut self, terms: impl IntoIterator<Item = (&'a Row, &'a Int)>) -> Row {
        terms.into_iter().for_each(|(row, q)| self.add(row, q));
        self.take()
    }
}
