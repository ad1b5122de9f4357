//! Hermite's normal form, one row at a time.

use super::Accumulator;
use super::row::{Entry, Row};
use crate::integer::Int;
use crate::meter;

/// A pivot is used as it is for so many changes of the lattice. To catch up with several at once is
/// much cheaper than with each in turn.
const PATIENCE: u64 = 16;

/// A subgroup of Z^n, by a basis in echelon form. A basis row is called a pivot, and its leading
/// entry is positive.
///
/// Entries stay small because a pivot is reduced by the later ones before it is used. One that is
/// never used again costs nothing until [`normalize`](Self::normalize).
///
/// A watch may unwind through any method. The lattice must then be dropped if it was being changed.
#[derive(Clone, Debug)]
pub struct Lattice {
    /// The pivot that leads in each column, or an empty row.
    pivots: Vec<Row>,
    /// The number of changes to the lattice, and what it was when each pivot was last reduced.
    version: u64,
    reduced_at: Vec<u64>,
    units: usize,
    /// Zero between calls.
    scratch: [Accumulator; 2],
    pub(super) pay: fn(u64),
}

impl Lattice {
    /// The zero lattice in Z^width. Its work is paid for with [`meter::spend`].
    pub fn new(width: usize) -> Self {
        Self::paying(width, meter::spend)
    }

    pub fn paying(width: usize, pay: fn(u64)) -> Self {
        Self {
            pivots: vec![Row::new(); width],
            version: 0,
            reduced_at: vec![0; width],
            units: 0,
            scratch: [width; 2].map(Accumulator::new),
            pay,
        }
    }

    /// The lattice that some rows span, in normal form.
    pub fn spanned(width: usize, rows: impl IntoIterator<Item = Row>) -> Self {
        Self::new(width).with(rows)
    }

    /// The sum of this lattice and some rows, in normal form.
    pub fn with(mut self, rows: impl IntoIterator<Item = Row>) -> Self {
        rows.into_iter().for_each(|row| _ = self.insert(&row));
        self.normalize();
        self
    }

    pub fn width(&self) -> usize {
        self.pivots.len()
    }

    /// The number of columns whose pivot does not lead with 1. They generate the quotient.
    pub fn generator_count(&self) -> usize {
        self.width() - self.units
    }

    pub fn pivot(&self, column: usize) -> Option<&Row> {
        Some(&self.pivots[column]).filter(|pivot| !pivot.is_empty())
    }

    /// The pivots, in rising order of their leading columns.
    pub fn pivots(&self) -> impl DoubleEndedIterator<Item = &Row> + Clone {
        self.pivots.iter().filter(|pivot| !pivot.is_empty())
    }

    /// Whether a pivot leads with 1 in this column.
    pub fn is_unit(&self, column: usize) -> bool {
        self.pivots[column].first().is_some_and(|(_, lead)| lead.is_one())
    }

    /// Adds a generator, as [`Accumulator::add`] reads it, and says whether the lattice grew.
    pub fn insert(&mut self, row: &[Entry]) -> bool {
        let old_version = self.version;
        let mut x = std::mem::take(&mut self.scratch[0]);
        x.add(row, &Int::ONE);
        (self.pay)(cost(row, &Int::ONE) + self.width() as u64 / 4096);
        while let Some(column) = self.reduce_and_refresh(&mut x) {
            let rest: Row = x.take();
            let pivot: Row = std::mem::take(&mut self.pivots[column]);
            let a = pivot.first().map_or(&Int::ZERO, |(_, lead)| lead);
            let b = &rest[0].1;
            // A unimodular change, after which only one of the two rows leads in this column.
            let [gcd, s, t] = a.extended_gcd(b);
            (self.pay)(2 * (cost(&pivot, b) + cost(&rest, a)));
            self.pivots[column] = x.combine([(&pivot, &s), (&rest, &t)]);
            if !pivot.is_empty() {
                x.add(&pivot, &b.over(&gcd).negated());
                x.add(&rest, &a.over(&gcd));
            }
            self.units += usize::from(gcd.is_one());
            self.version += 1;
            self.refresh(column);
        }
        self.scratch[0] = x;
        self.version != old_version
    }

    /// Reduces every pivot by the later ones. The basis then depends only on the lattice.
    pub fn normalize(&mut self) {
        (0..self.width()).rev().for_each(|column| self.refresh(column));
    }

    /// The one vector of the coset whose entry under each leading entry e is in 0..e. It is empty
    /// just for the vectors of the lattice.
    pub fn reduce(&self, row: &[Entry]) -> Row {
        self.divide(row, |_, _| ())
    }

    /// As [`reduce`](Self::reduce), and tells `subtracted` the leading column of each pivot that
    /// it subtracts, with the multiplier.
    pub fn divide(&self, row: &[Entry], subtracted: impl FnMut(usize, Int)) -> Row {
        let mut x = Accumulator::new(self.width());
        (self.pay)(self.width() as u64);
        x.add(row, &Int::ONE);
        self.reduce_from(0, &mut x, subtracted);
        x.take()
    }

    fn reduce_from(
        &self,
        mut start: usize,
        x: &mut Accumulator,
        mut subtracted: impl FnMut(usize, Int),
    ) {
        while let Some(column) = x.next(start, self.width()) {
            if self.reduces(column, x.get(column)) {
                subtracted(column, self.subtract(column, x));
            }
            start = column + 1;
        }
    }

    /// Reduces x by pivots that were lately reduced themselves, and gives the leading column of the
    /// rest.
    fn reduce_and_refresh(&mut self, x: &mut Accumulator) -> Option<usize> {
        let mut start = 0;
        while let Some(column) = x.next(start, self.width()) {
            if self.reduces(column, x.get(column)) {
                if self.version - self.reduced_at[column] > PATIENCE {
                    self.refresh(column);
                }
                self.subtract(column, x);
            }
            start = column + 1;
        }
        x.next(0, self.width())
    }

    #[inline]
    fn reduces(&self, column: usize, value: &Int) -> bool {
        self.pivots[column].first().is_some_and(|(_, lead)| !value.is_remainder(lead))
    }

    fn subtract(&self, column: usize, x: &mut Accumulator) -> Int {
        let pivot = &self.pivots[column];
        let q = x.get(column).floor_quotient(&pivot[0].1);
        (self.pay)(cost(pivot, &q));
        x.add(pivot, &q.negated());
        q
    }

    /// Reduces a pivot by the later ones, and before it those that it needs.
    fn refresh(&mut self, column: usize) {
        if self.reduced_at[column] == self.version {
            return;
        }
        let mut pending: Vec<usize> = Vec::new();
        let mut next = Some(column);
        while let Some(column) = next {
            let (waiting, mut is_reduced) = (pending.len(), true);
            if self.reduced_at[column] != self.version {
                for (later, value) in self.pivots[column].iter().skip(1) {
                    if self.reduces(*later, value) {
                        is_reduced = false;
                        if self.reduced_at[*later] != self.version {
                            pending.push(*later);
                        }
                    }
                }
            }
            if pending.len() > waiting {
                pending.insert(waiting, column);
            } else {
                if !is_reduced {
                    let mut x = std::mem::take(&mut self.scratch[1]);
                    x.add(&self.pivots[column], &Int::ONE);
                    self.reduce_from(column + 1, &mut x, |_, _| ());
                    self.pivots[column] = x.take();
                    self.scratch[1] = x;
                }
                self.reduced_at[column] = self.version;
            }
            next = pending.pop();
        }
    }
}

/// The steps of adding q times a row, whose last entry is taken as typical.
#[inline]
fn cost(row: &[Entry], q: &Int) -> u64 {
    row.last().map_or(1, |(_, last)| row.len() as u64 * last.weight() * q.weight())
}
