//! Rows in echelon form: Hermite's normal form, for integer lattices and for subgroups alike.

use super::row::{self, MINUS_ONE, Row};
use crate::integer::Int;

/// A nilpotent group law on rows, in which the leading entries add.
pub trait Law {
    /// Replaces x by x^q.
    fn raise(&self, x: &mut Row, q: &Int);
    /// Replaces x by x·u^q.
    fn append(&self, x: &mut Row, u: &[Int], q: &Int);
}

/// The law of Z^n.
pub struct Addition;

impl Law for Addition {
    fn raise(&self, x: &mut Row, q: &Int) {
        row::scale(x, q);
    }

    fn append(&self, x: &mut Row, u: &[Int], q: &Int) {
        if !q.is_zero() {
            row::add_multiple(x, u, q);
        }
    }
}

/// At most one row of each depth, called a pivot, with a positive leading entry.
#[derive(Clone)]
pub struct Echelon {
    pivots: Vec<Option<Row>>,
    /// From this depth on, every pivot is a unit vector, so those coordinates need no arithmetic.
    full_from: usize,
}

impl Echelon {
    pub fn empty(width: usize) -> Self {
        Self { pivots: vec![None; width], full_from: width }
    }

    pub fn full(width: usize) -> Self {
        Self { pivots: (0..width).map(|d| Some(row::unit(width, d))).collect(), full_from: 0 }
    }

    /// The lattice that some rows of this width span.
    pub fn lattice(width: usize, rows: impl IntoIterator<Item = Row>) -> Self {
        let mut lattice = Self::empty(width);
        rows.into_iter().for_each(|row| lattice.insert(&Addition, row, |_, _| ()));
        lattice
    }

    pub fn full_from(&self) -> usize {
        self.full_from
    }

    pub fn pivot(&self, d: usize) -> Option<&Row> {
        self.pivots[d].as_ref()
    }

    /// Each pivot after its depth, in rising order.
    pub fn pivots(&self) -> impl DoubleEndedIterator<Item = (usize, &Row)> {
        self.pivots.iter().enumerate().filter_map(|(d, pivot)| Some((d, pivot.as_ref()?)))
    }

    /// Adds a generator, and tells `changed` each new pivot with its depth.
    ///
    /// For every d, the group that the pivots of depth d or more generate can only grow.
    pub fn insert(&mut self, law: &impl Law, mut x: Row, mut changed: impl FnMut(usize, &Row)) {
        let mut d = 0;
        loop {
            d += row::depth(&x[d..]);
            if d >= self.full_from {
                return;
            }
            x[self.full_from..].fill(Int::ZERO);
            let Some(pivot) = &self.pivots[d] else {
                if x[d].is_negative() {
                    law.raise(&mut x, &MINUS_ONE);
                }
                return changed(d, self.place(law, d, x));
            };
            if let Some(q) = row::exact_quotient(&x[d], &pivot[d]) {
                law.append(&mut x, pivot, &q.negated());
                continue;
            }
            // The change from (pivot, x) to the two new rows is unimodular. So they generate the
            // same group modulo its commutators and, as it is nilpotent, the same group.
            let [gcd, s, t] = row::extended_gcd(&pivot[d], &x[d]);
            let mut divisor = x.clone();
            law.raise(&mut divisor, &t);
            law.append(&mut divisor, pivot, &s);
            let q = x[d].over(&gcd).negated();
            law.raise(&mut x, &pivot[d].over(&gcd));
            law.append(&mut x, pivot, &q);
            changed(d, self.place(law, d, divisor));
        }
    }

    /// Makes x, reduced by the later pivots, the pivot of its depth d.
    pub fn place(&mut self, law: &impl Law, d: usize, mut x: Row) -> &Row {
        self.reduce_from(law, d + 1, &mut x);
        self.pivots[d] = Some(x);
        while let Some(last) = self.full_from.checked_sub(1)
            && let Some(pivot) = &mut self.pivots[last]
            && pivot[last].is_one()
        {
            pivot[last + 1..].fill(Int::ZERO);
            self.full_from = last;
        }
        self.pivots[d].as_ref().expect("it was just placed")
    }

    pub fn remove(&mut self, d: usize) {
        self.pivots[d] = None;
        self.full_from = self.full_from.max(d + 1);
    }

    /// Multiplies x on the right by pivots, until its entry above each leading entry e is in 0..e.
    /// If the pivots are those of a subgroup H, the result depends only on the coset xH.
    pub fn reduce(&self, law: &impl Law, x: &mut Row) {
        self.reduce_from(law, 0, x);
    }

    fn reduce_from(&self, law: &impl Law, start: usize, x: &mut Row) {
        let end = self.full_from.max(start);
        for d in start..end {
            if let Some(pivot) = &self.pivots[d] {
                let q = row::floor_quotient(&x[d], &pivot[d]);
                if !q.is_zero() {
                    law.append(x, pivot, &q.negated());
                }
            }
        }
        x[end..].fill(Int::ZERO);
    }

    /// Reduces every pivot by the later ones, which makes the form canonical.
    pub fn normalize(&mut self, law: &impl Law) {
        for d in (0..self.full_from).rev() {
            self.refresh(law, d);
        }
    }

    /// Reduces the pivot of depth d, if there is one, by the later ones as they are now.
    pub fn refresh(&mut self, law: &impl Law, d: usize) {
        if let Some(mut pivot) = self.pivots[d].take() {
            self.reduce_from(law, d + 1, &mut pivot);
            self.pivots[d] = Some(pivot);
        }
    }
}
