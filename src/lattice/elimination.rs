//! Gaussian elimination in a sparse matrix, with pivots that keep it sparse and its entries small.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::row::{Entry, Row};
use crate::integer::Int;

/// The ring that the entries are taken in.
pub trait Domain {
    /// The rows for which this is least are tried first, and of those the shortest.
    fn difficulty(&self, row: &[Entry]) -> u64 {
        least_magnitude(row)
    }

    /// The place in a row of an entry that may be a pivot.
    fn choose(&self, matrix: &Elimination, row: &[Entry]) -> Option<usize>;

    /// Shortens the entries of a row that has changed. It may leave zeros.
    fn tidy(&mut self, _index: usize, _row: &mut [Entry]) {}
}

/// The integers, where a pivot must divide its row and its column.
pub struct Integers;

impl Domain for Integers {
    fn choose(&self, matrix: &Elimination, row: &[Entry]) -> Option<usize> {
        let content: Int = content(row);
        let is_multiple = |entry: &Int| content.gcd(entry) == content;
        matrix.sparsest(row, &|(column, value)| {
            absolute(value) == content && (content.is_one() || matrix.all(*column, &is_multiple))
        })
    }
}

/// The difficulty of a row, and its length.
type Key = (u64, usize);

/// A matrix from which pivots are split off, each with its row and its column.
///
/// What is left is a Schur complement, so no entry outgrows the minors of the matrix.
#[derive(Debug)]
pub struct Elimination {
    pub(super) rows: Vec<Row>,
    /// For each column, the rows that have an entry there, and some that once had.
    users: Vec<Vec<usize>>,
    /// The true number of entries in each column.
    counts: Vec<usize>,
    /// The rows that were changed since they were last tried, under their present and former keys.
    queue: BinaryHeap<Reverse<(Key, usize)>>,
    keys: Vec<Option<Key>>,
    /// The row, the column and the magnitude of each pivot so far.
    pub pivots: Vec<(usize, usize, Int)>,
    /// The sum of the weights of the entries.
    pub size: u64,
    spare: Row,
    pub(super) pay: fn(u64),
}

impl Elimination {
    #[cfg_attr(on_demand, inline)]
    pub fn new(domain: &dyn Domain, rows: Vec<Row>, width: usize, pay: fn(u64)) -> Self {
        let mut this = Self {
            rows: vec![Row::new(); rows.len()],
            users: vec![Vec::new(); width],
            counts: vec![0; width],
            queue: BinaryHeap::new(),
            keys: vec![None; rows.len()],
            pivots: Vec::new(),
            size: 0,
            spare: Row::new(),
            pay,
        };
        for (index, row) in rows.into_iter().enumerate() {
            row.iter().for_each(|(column, _)| this.enter(index, *column));
            this.put(domain, index, row);
        }
        this
    }

    pub(super) fn width(&self) -> usize {
        self.counts.len()
    }

    /// Splits off one pivot, and says whether it found any.
    #[cfg_attr(on_demand, inline)]
    pub fn step(&mut self, domain: &mut dyn Domain) -> bool {
        while let Some(Reverse((key, index))) = self.queue.pop() {
            if self.keys[index].take_if(|present| *present == key).is_some()
                && let Some(place) = domain.choose(self, &self.rows[index])
            {
                self.split_off(domain, index, place);
                return true;
            }
        }
        false
    }

    /// The place in a row of the entry with the emptiest column, of those that pass a test.
    pub(super) fn sparsest(&self, row: &[Entry], test: &dyn Fn(&Entry) -> bool) -> Option<usize> {
        (self.pay)(weight(row));
        let (mut best, mut least): (Option<usize>, usize) = (None, usize::MAX);
        for (place, entry) in row.iter().enumerate() {
            if self.counts[entry.0] < least && test(entry) {
                (best, least) = (Some(place), self.counts[entry.0]);
            }
        }
        best
    }

    /// Whether all entries of a column pass a test.
    fn all(&self, column: usize, test: &dyn Fn(&Int) -> bool) -> bool {
        (self.pay)(self.users[column].len() as u64);
        self.users[column].iter().filter_map(|&index| at(&self.rows[index], column)).all(test)
    }

    #[cfg_attr(on_demand, inline)]
    fn split_off(&mut self, domain: &mut dyn Domain, index: usize, place: usize) {
        let pivot: Row = self.take(index);
        pivot.iter().for_each(|(column, _)| self.counts[*column] -= 1);
        let (column, value) = &pivot[place];
        let lead: Int = absolute(value);
        for other in std::mem::take(&mut self.users[*column]) {
            let Some(entry) = at(&self.rows[other], *column) else { continue };
            // Over the integers the gcd is the lead, so the other row is not scaled.
            let gcd: Int = lead.gcd(entry);
            let q: Int = entry.over(&gcd);
            let q: Int = if value.is_negative() { q } else { q.negated() };
            let mut row: Row = self.combine(other, &lead.over(&gcd), &q, &pivot);
            domain.tidy(other, &mut row);
            row.retain(|(column, value)| {
                self.counts[*column] -= usize::from(value.is_zero());
                !value.is_zero()
            });
            self.put(domain, other, row);
        }
        self.pivots.push((index, *column, lead));
    }

    /// Takes a row out, and gives scale·row + q·pivot, with its zeros.
    #[cfg_attr(on_demand, inline)]
    fn combine(&mut self, index: usize, scale: &Int, q: &Int, pivot: &[Entry]) -> Row {
        let (mut old, mut new) = (self.take(index), std::mem::take(&mut self.spare));
        if !scale.is_one() {
            old.iter_mut().for_each(|(_, value)| *value = value.times(scale));
        }
        let mut rest = old.drain(..).peekable();
        for (column, value) in pivot {
            while let Some(entry) = rest.next_if(|entry| entry.0 < *column) {
                new.push(entry);
            }
            if let Some((_, mut sum)) = rest.next_if(|entry| entry.0 == *column) {
                sum.add_product(value, q);
                new.push((*column, sum));
            } else {
                self.enter(index, *column);
                new.push((*column, value.times(q)));
            }
        }
        new.extend(rest);
        (self.pay)(weight(pivot) * q.weight());
        old.append(&mut new);
        self.spare = new;
        old
    }

    fn enter(&mut self, index: usize, column: usize) {
        self.users[column].push(index);
        self.counts[column] += 1;
    }

    fn take(&mut self, index: usize) -> Row {
        self.keys[index] = None;
        self.size -= weight(&self.rows[index]);
        std::mem::take(&mut self.rows[index])
    }

    fn put(&mut self, domain: &dyn Domain, index: usize, row: Row) {
        if !row.is_empty() {
            let (key, weight): (Key, u64) = ((domain.difficulty(&row), row.len()), weight(&row));
            (self.pay)(weight);
            self.size += weight;
            self.keys[index] = Some(key);
            self.queue.push(Reverse((key, index)));
            self.rows[index] = row;
        }
    }
}

fn at(row: &[Entry], column: usize) -> Option<&Int> {
    row.binary_search_by_key(&column, |entry| entry.0).ok().map(|place| &row[place].1)
}

fn weight(row: &[Entry]) -> u64 {
    row.iter().map(|(_, value)| value.weight()).sum()
}

/// The absolute value of a small integer, and for a large one more than that, by its length.
pub(super) fn magnitude(value: &Int) -> u64 {
    match value {
        Int::Small(value) => value.unsigned_abs(),
        Int::Big(value) => (1 << 63) + value.bits(),
    }
}

pub(super) fn least_magnitude(row: &[Entry]) -> u64 {
    row.iter().map(|(_, value)| magnitude(value)).min().unwrap_or(0)
}

fn absolute(value: &Int) -> Int {
    if value.is_negative() { value.negated() } else { value.clone() }
}

/// The gcd of a row's entries, or 1 if they are all zero.
pub fn content(row: &[Entry]) -> Int {
    let nonzero = row.iter().map(|(_, value)| value).filter(|value| !value.is_zero());
    let mut gcd: Int = nonzero.min_by_key(|value| magnitude(value)).map_or(Int::ONE, absolute);
    for (_, value) in row {
        if gcd.is_one() {
            break;
        }
        gcd = gcd.gcd(value);
    }
    gcd
}
