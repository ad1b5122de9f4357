//! From generators to the pivots of a subgroup, by closing under commutators.
//!
//! Let some conjugators generate a group K that contains all pivots. Suppose that the commutator
//! of each pivot with each conjugator lies in the group of the later pivots. Then, from the last
//! pivot up, each of these groups is normal in K and consists of the products u_i^e_i ⋯ u_m^e_m.
//! So commutators with a few conjugators do the work of those between all pairs of pivots.

use super::echelon::Echelon;
use super::frame::Frame;
use super::row::{self, Row};
use crate::integer::Int;

struct Conjugator {
    row: Row,
    /// The least depth of a pivot whose commutator with this is needed.
    from: usize,
}

pub struct Closure<'a> {
    frame: &'a Frame,
    table: Echelon,
    conjugators: Vec<Conjugator>,
    /// The generators that have yet to become conjugators, or `None` if those were given.
    pending: Option<Vec<Row>>,
    /// For each depth, the number of conjugators that its pivot has met, or `None` for a new one.
    met: Vec<Option<usize>>,
    /// Whether some pivot has outgrown machine integers.
    is_wide: bool,
}

impl<'a> Closure<'a> {
    /// Builds the subgroup that the inserted elements generate.
    pub fn plain(frame: &'a Frame) -> Self {
        Self { pending: Some(Vec::new()), ..Self::normal(frame, Vec::new()) }
    }

    /// Builds the normal closure of the inserted elements in the group that `conjugators`
    /// generate, which must contain them.
    pub fn normal(frame: &'a Frame, conjugators: Vec<Row>) -> Self {
        Self {
            frame,
            table: Echelon::empty(frame.len()),
            conjugators: conjugators.into_iter().map(|row| Conjugator { row, from: 0 }).collect(),
            pending: None,
            met: vec![None; frame.len()],
            is_wide: false,
        }
    }

    pub fn insert(&mut self, x: Row) {
        let generator = self.pending.is_some().then(|| x.clone());
        if self.sift(x)
            && let Some(pending) = &mut self.pending
        {
            pending.extend(generator);
        }
        // Only later pivots keep the late exponents small, and commutators bring them soonest.
        if self.is_wide {
            self.close();
        }
    }

    pub fn insert_commutator(&mut self, x: &[Int], y: &[Int]) {
        if let Some(commutator) = self.frame.commutator(x, y, self.table.full_from()) {
            self.insert(commutator);
        }
    }

    pub fn finish(mut self) -> Echelon {
        self.close();
        self.table
    }

    /// Whether x changed the pivots.
    fn sift(&mut self, x: Row) -> bool {
        let mut changed = false;
        self.table.insert(self.frame, x, |d, pivot| {
            (changed, self.met[d]) = (true, None);
            self.is_wide |= pivot.iter().any(|entry| matches!(entry, Int::Big(_)));
        });
        changed
    }

    fn close(&mut self) {
        if let Some(mut generators) = self.pending.as_mut().map(std::mem::take) {
            // The new pivots generate as much as the generators did. They are deeper, which saves
            // commutators, but once they are wide, the small generators are the cheaper ones.
            if !self.is_wide {
                let new = self.table.pivots().filter(|(d, _)| self.met[*d].is_none());
                generators = new.map(|(_, pivot)| pivot.clone()).collect();
            }
            // Such a conjugator lies in the group of the pivots from its own depth on, so it
            // needs no commutator with that pivot or an earlier one.
            let conjugator = |row: Row| Conjugator { from: row::depth(&row) + 1, row };
            self.conjugators.extend(generators.into_iter().map(conjugator));
        }
        while let Some(d) = self.next_open() {
            let met = self.met[d].unwrap_or(0);
            self.met[d] = Some(self.conjugators.len().min(met + 1));
            let Some(conjugator) = self.conjugators.get(met).filter(|c| c.from <= d) else {
                continue;
            };
            if met == 0 {
                self.table.refresh(self.frame, d);
            }
            let pivot = self.table.pivot(d).expect("an open depth has a pivot");
            if let Some(x) = self.frame.commutator(pivot, &conjugator.row, self.table.full_from()) {
                self.sift(x);
            }
        }
    }

    /// The depth of a pivot that has yet to meet a conjugator.
    ///
    /// Taking the first one needs the fewest commutators, as no finished pivot changes again.
    /// Taking the last one keeps the later pivots complete, and with them the exponents reduced.
    fn next_open(&self) -> Option<usize> {
        let depths = self.table.pivots().map(|(d, _)| d);
        let mut open = depths.filter(|&d| self.met[d] != Some(self.conjugators.len()));
        if self.is_wide { open.next_back() } else { open.next() }
    }
}
