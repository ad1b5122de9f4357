//! A rising sequence of keys, each stored as its difference from the one before.
//!
//! A record is a list of variable-length integers: twice the number of leading words that stay
//! the same, plus 1 if the key's length changes; that length, if so; and the change in each of the
//! other words. Neighbours in a sphere differ little, so most records take a few bytes.

/// Pages of one size never move, and the allocator can reuse them, so that the memory in use is
/// the memory that is counted. Only a record that is longer gets a larger page.
const PAGE: usize = 1 << 14;

#[derive(Debug, Default)]
pub(super) struct Packed {
    pages: Vec<Vec<u8>>,
    len: u64,
    bytes: usize,
    widest: usize,
}

impl Packed {
    /// The number of keys.
    pub(super) fn len(&self) -> u64 {
        self.len
    }

    /// The memory that the pages take.
    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    /// The number of words in the longest key.
    pub(super) fn widest(&self) -> usize {
        self.widest
    }

    pub(super) fn reader(&self) -> Reader<'_> {
        let mut reader =
            Reader { pages: self.pages.iter(), page: &[], key: Vec::new(), is_done: false };
        reader.advance();
        reader
    }
}

#[derive(Default)]
pub(super) struct Writer {
    pub(super) packed: Packed,
    last: Vec<i64>,
    record: Vec<u8>,
}

impl Writer {
    pub(super) fn push(&mut self, key: &[i64]) {
        let Self { packed, last, record } = self;
        let shared = last.iter().zip(key).take_while(|(old, new)| old == new).count();
        let is_resized = key.len() != last.len();
        record.clear();
        write_varint(record, 2 * shared as u64 + u64::from(is_resized));
        if is_resized {
            write_varint(record, key.len() as u64);
            last.resize(key.len(), 0);
            packed.widest = packed.widest.max(key.len());
        }
        for (old, &new) in last[shared..].iter_mut().zip(&key[shared..]) {
            // The reader adds the change with the same wrapping, which gives `new` back.
            let change = new.wrapping_sub(*old);
            write_varint(record, ((change << 1) ^ (change >> 63)) as u64);
            *old = new;
        }

        match packed.pages.last_mut() {
            Some(page) if page.len() + record.len() <= page.capacity() => page.extend(&*record),
            _ => {
                let mut page: Vec<u8> = Vec::with_capacity(PAGE.max(record.len()));
                page.extend(&*record);
                // The list of pages may have twice the room that it needs, and the allocator's
                // header is smaller than an entry of that list.
                packed.bytes += page.capacity() + 3 * size_of::<Vec<u8>>();
                packed.pages.push(page);
            }
        }
        packed.len += 1;
    }
}

/// A position in a [`Packed`] sequence.
pub(super) struct Reader<'a> {
    pages: std::slice::Iter<'a, Vec<u8>>,
    /// What is left of the current page.
    page: &'a [u8],
    key: Vec<i64>,
    is_done: bool,
}

impl Reader<'_> {
    #[inline]
    pub(super) fn key(&self) -> Option<&[i64]> {
        (!self.is_done).then_some(&self.key)
    }

    #[inline]
    pub(super) fn advance(&mut self) {
        if self.page.is_empty() {
            let Some(page) = self.pages.next() else {
                self.is_done = true;
                return;
            };
            self.page = page;
        }
        let header = read_varint(&mut self.page) as usize;
        if header % 2 == 1 {
            self.key.resize(read_varint(&mut self.page) as usize, 0);
        }
        for word in &mut self.key[header / 2..] {
            let zigzag = read_varint(&mut self.page);
            *word = word.wrapping_add((zigzag >> 1) as i64 ^ -((zigzag & 1) as i64));
        }
    }

    /// Moves past all smaller keys, and tells whether it has arrived at this one.
    #[inline]
    pub(super) fn seek(&mut self, key: &[i64]) -> bool {
        while let Some(order) = self.key().map(|current| current.cmp(key)) {
            if order.is_ge() {
                return order.is_eq();
            }
            self.advance();
        }
        false
    }
}

/// Seven bits to a byte, lowest first. The top bit says that more follow.
#[inline]
fn write_varint(bytes: &mut Vec<u8>, mut value: u64) {
    while value >= 0x80 {
        bytes.push(value as u8 | 0x80);
        value >>= 7;
    }
    bytes.push(value as u8);
}

#[inline]
fn read_varint(bytes: &mut &[u8]) -> u64 {
    let (mut value, mut shift): (u64, u32) = (0, 0);
    while let Some(&byte) = bytes.split_off_first() {
        value |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            break;
        }
        shift += 7;
    }
    value
}
