//! Gaussian elimination in a sparse matrix, with pivots that keep it sparse and its entries small.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::row::{Entry, Row};
use crate::integer::Int;

/// The matrices that count as the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Over {
    /// Those with one Smith form. A pivot must divide its row and its column.
    Integers,
    /// Those with one rank. Any entry is a pivot, and rows are divided by their content.
    #[cfg(feature = "homology")]
    Rationals,
}

/// The least magnitude in a row, and its length. The least such key is the next to have a pivot.
type Key = (u64, usize);

/// A matrix from which pivots are split off, each with its row and its column.
///
/// What is left is a Schur complement, so no entry outgrows the minors of the matrix.
#[derive(Debug)]
pub struct Elimination {
    over: Over,
    pub(super) rows: Vec<Row>,
    /// For each column, the rows that have an entry there, and some that once had.
    users: Vec<Vec<usize>>,
    /// The true number of entries in each column.
    counts: Vec<usize>,
    /// The rows that were changed since they were last tried, under their present and former keys.
    queue: BinaryHeap<Reverse<(Key, usize)>>,
    keys: Vec<Option<Key>>,
    /// The row and the magnitude of each pivot so far.
    pub pivots: Vec<(usize, Int)>,
    /// The sum of the weights of the entries.
    pub size: u64,
    spare: Row,
    pub(super) pay: fn(u64),
}

impl Elimination {
    pub fn new(over: Over, rows: Vec<Row>, width: usize, pay: fn(u64)) -> Self {
        let mut this = Self {
            over,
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
            this.put(index, row);
        }
        this
    }

    pub(super) fn width(&self) -> usize {
        self.counts.len()
    }

    /// Splits off one pivot, and says whether it found any.
    pub fn step(&mut self) -> bool {
        while let Some(Reverse((key, index))) = self.queue.pop() {
            if self.keys[index].take_if(|present| *present == key).is_some()
                && let Some(place) = self.choose(index)
            {
                self.split_off(index, place);
                return true;
            }
        }
        false
    }

    /// The place in a row of the pivot with the emptiest column, among its least entries.
    fn choose(&self, index: usize) -> Option<usize> {
        let row: &Row = &self.rows[index];
        (self.pay)(row.len() as u64);
        let least: u64 = least_magnitude(row);
        let places = (0..row.len()).filter(|&place| magnitude(&row[place].1) == least);
        let count = |place: &usize| self.counts[row[*place].0];
        if least == 1 || self.over != Over::Integers {
            return places.min_by_key(count);
        }
        let content: Int = content(row);
        let divides_column = |column: usize| {
            (self.pay)(self.users[column].len() as u64);
            let mut entries = self.users[column].iter().filter_map(|&r| at(&self.rows[r], column));
            entries.all(|entry| content.gcd(entry) == content)
        };
        let places = places.filter(|&place| absolute(&row[place].1) == content);
        places.filter(|&place| divides_column(row[place].0)).min_by_key(count)
    }

    fn split_off(&mut self, index: usize, place: usize) {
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
            self.combine(other, &lead.over(&gcd), &q, &pivot);
        }
        self.pivots.push((index, lead));
    }

    /// Replaces a row by scale·row + q·pivot.
    fn combine(&mut self, index: usize, scale: &Int, q: &Int, pivot: &[Entry]) {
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
                match sum.is_zero() {
                    true => self.counts[*column] -= 1,
                    false => new.push((*column, sum)),
                }
            } else {
                self.enter(index, *column);
                new.push((*column, value.times(q)));
            }
        }
        new.extend(rest);
        if self.over != Over::Integers
            && !new.is_empty()
            && let content = content(&new)
            && !content.is_one()
        {
            new.iter_mut().for_each(|(_, value)| *value = value.over(&content));
        }
        (self.pay)(weight(pivot) * q.weight());
        old.append(&mut new);
        self.spare = new;
        self.put(index, old);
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

    fn put(&mut self, index: usize, row: Row) {
        if !row.is_empty() {
            let (key, weight): (Key, u64) = ((least_magnitude(&row), row.len()), weight(&row));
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
fn magnitude(value: &Int) -> u64 {
    match value {
        Int::Small(value) => value.unsigned_abs(),
        Int::Big(value) => (1 << 63) + value.bits(),
    }
}

fn least_magnitude(row: &[Entry]) -> u64 {
    row.iter().map(|(_, value)| magnitude(value)).min().unwrap_or(0)
}

fn absolute(value: &Int) -> Int {
    if value.is_negative() { value.negated() } else { value.clone() }
}

/// The gcd of a nonzero row.
pub fn content(row: &[Entry]) -> Int {
    let mut gcd: Int = absolute(&row[0].1);
    for (_, value) in &row[1..] {
        if gcd.is_one() {
            break;
        }
        gcd = gcd.gcd(value);
    }
    gcd
}
