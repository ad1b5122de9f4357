//! A rising sequence of keys, each stored as its difference from the one before.
//!
//! A record is a list of variable-length integers: twice the number of leading words that stay
//! the same, plus 1 if the key's length changes; that length, if so; and the change in each of the
//! other words. Neighbours in a sphere differ little, so most records take a few bytes.

use super::key;
use crate::element::Batch;
use crate::meter;

/// Pages of one size never move, and the allocator can reuse them, so that the memory in use is
/// the memory that is counted. A record may span pages, but an integer does not.
const PAGE: usize = 1 << 14;
const MAX_VARINT_BYTES: usize = 10;
/// A union has a mark for so many keys.
const MARK_SPACING: u64 = 256;

#[derive(Clone, Debug, Default)]
pub(super) struct Packed {
    pages: Vec<Vec<u8>>,
    len: u64,
    widest: usize,
    marks: Vec<Mark>,
}

/// A key, and the place after its record. A reader can go on from there.
#[derive(Clone, Debug)]
struct Mark {
    key: Box<[i64]>,
    page: usize,
    offset: usize,
}

impl Packed {
    /// The number of keys.
    pub(super) fn len(&self) -> u64 {
        self.len
    }

    /// The memory that the pages and marks take, with two words of the allocator's own for each.
    pub(super) fn bytes(&self) -> usize {
        let overhead = 2 * size_of::<usize>();
        let last_page = self.pages.last().map_or(0, |page| page.capacity() + overhead);
        self.pages.len().saturating_sub(1) * (PAGE + overhead)
            + last_page
            + self.pages.capacity() * size_of::<Vec<u8>>()
            + self.marks.len() * (self.widest * size_of::<i64>() + overhead)
            + self.marks.capacity() * size_of::<Mark>()
    }

    /// The number of words in the longest key.
    pub(super) fn widest(&self) -> usize {
        self.widest
    }

    pub(super) fn reader(&self) -> Reader<'_> {
        let bytes = Bytes { page: &[], later: &self.pages };
        let (pages, marks) = (&self.pages[..], &self.marks[..]);
        let mut reader = Reader { bytes, key: Vec::new(), is_done: false, pages, marks };
        reader.advance();
        reader
    }

    /// The keys of two sequences that share none, with marks that let a reader leap.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn union(&self, other: &Self) -> Self {
        let (mut union, mut readers) = (Writer::default(), [self.reader(), other.reader()]);
        while let Some(least) =
            readers.iter_mut().filter(|r| !r.is_done).min_by(|a, b| a.key.cmp(&b.key))
        {
            union.push(&least.key);
            if union.packed.len.is_multiple_of(MARK_SPACING) {
                meter::pass(MARK_SPACING * (least.key.len() as u64 + 8));
                union.mark();
            }
            least.advance();
        }
        union.packed
    }

    /// Seven bits to a byte, lowest first. The top bit says that more follow.
    #[inline]
    fn write_varint(&mut self, mut value: u64) {
        if self.pages.last().is_none_or(|page| page.len() + MAX_VARINT_BYTES > PAGE) {
            self.pages.push(Vec::with_capacity(PAGE));
        }
        let page = self.pages.last_mut().expect("there is a page with room");
        while value >= 0x80 {
            page.push(value as u8 | 0x80);
            value >>= 7;
        }
        page.push(value as u8);
    }
}

#[derive(Default)]
pub(super) struct Writer {
    pub(super) packed: Packed,
    last: Vec<i64>,
}

impl Writer {
    #[cfg_attr(on_demand, inline)]
    pub(super) fn push(&mut self, key: &[i64]) {
        let Self { packed, last } = self;
        let shared = last.iter().zip(key).take_while(|(old, new)| old == new).count();
        let is_resized = key.len() != last.len();
        packed.write_varint(2 * shared as u64 + u64::from(is_resized));
        if is_resized {
            packed.write_varint(key.len() as u64);
            last.resize(key.len(), 0);
            packed.widest = packed.widest.max(key.len());
        }
        for (old, &new) in last[shared..].iter_mut().zip(&key[shared..]) {
            // The reader adds the change with the same wrapping, which gives `new` back.
            let change = new.wrapping_sub(*old);
            packed.write_varint(((change << 1) ^ (change >> 63)) as u64);
            *old = new;
        }
        packed.len += 1;
    }

    /// Marks the last key.
    fn mark(&mut self) {
        let Packed { pages, marks, .. } = &mut self.packed;
        let page = pages.len() - 1;
        marks.push(Mark { key: self.last[..].into(), page, offset: pages[page].len() });
    }
}

/// A position in a [`Packed`] sequence.
pub(super) struct Reader<'a> {
    bytes: Bytes<'a>,
    key: Vec<i64>,
    is_done: bool,
    pages: &'a [Vec<u8>],
    /// Those after all keys that were sought.
    marks: &'a [Mark],
}

impl Reader<'_> {
    #[inline]
    pub(super) fn key(&self) -> Option<&[i64]> {
        (!self.is_done).then_some(&self.key)
    }

    #[inline]
    pub(super) fn advance(&mut self) {
        self.is_done = self.bytes.is_empty();
        if self.is_done {
            return;
        }
        let header = self.bytes.read_varint() as usize;
        if header % 2 == 1 {
            self.key.resize(self.bytes.read_varint() as usize, 0);
        }
        for word in &mut self.key[header / 2..] {
            let zigzag = self.bytes.read_varint();
            *word = word.wrapping_add((zigzag >> 1) as i64 ^ -((zigzag & 1) as i64));
        }
    }

    /// Replaces the elements of a batch by the next `count` or fewer, and tells whether there are any.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn fill(&mut self, batch: &mut Batch, count: usize) -> bool {
        batch.clear();
        while batch.len() < count && !self.is_done {
            batch.push(&key::element(&self.key));
            self.advance();
        }
        !batch.is_empty()
    }

    /// Moves past all smaller keys, and tells whether it has arrived at this one. Only such calls
    /// may have moved the reader before, with rising keys.
    #[inline]
    pub(super) fn seek(&mut self, key: &[i64]) -> bool {
        if self.marks.first().is_some_and(|mark| key::compare(&mark.key, key).is_le()) {
            self.leap(key);
        }
        while let Some(order) = self.key().map(|current| key::compare(current, key)) {
            if order.is_ge() {
                return order.is_eq();
            }
            self.advance();
        }
        false
    }

    /// Goes to the last mark that is not past the key. There is one.
    #[cold]
    fn leap(&mut self, key: &[i64]) {
        let count = self.marks.partition_point(|mark| key::compare(&mark.key, key).is_le());
        let Mark { key, page, offset } = &self.marks[count - 1];
        key[..].clone_into(&mut self.key);
        self.bytes = Bytes { page: &self.pages[*page][*offset..], later: &self.pages[page + 1..] };
        self.marks = &self.marks[count..];
    }
}

/// The bytes that are still to be read.
struct Bytes<'a> {
    page: &'a [u8],
    later: &'a [Vec<u8>],
}

impl Bytes<'_> {
    #[inline]
    fn is_empty(&self) -> bool {
        self.page.is_empty() && self.later.is_empty()
    }

    #[inline]
    fn read_varint(&mut self) -> u64 {
        if self.page.is_empty() {
            self.page = self.later.split_off_first().expect("records are complete");
        }
        let (mut value, mut shift): (u64, u32) = (0, 0);
        while let Some(&byte) = self.page.split_off_first() {
            value |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                break;
            }
            shift += 7;
        }
        value
    }
}
