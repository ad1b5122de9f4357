//! From generators to the complete table of a subgroup, by closing under commutators.
//!
//! Let some conjugators generate a group K that contains all pivots. Suppose that the commutator
//! of each pivot with each conjugator lies in the group of the later pivots. Then, from the last
//! pivot up, each of these groups is normal in K. So it has the power of the pivot before it that
//! [`Echelon::insert`] speaks of, and consists of the products u_i^e_i ⋯ u_m^e_m. Thus commutators
//! with a few conjugators do the work of those between all pairs of pivots.

use std::borrow::Cow;

use super::actor::Actor;
use super::echelon::Echelon;
use super::law::GroupLaw;
use super::row::{self, Exponents};
use crate::integer::Int;
use crate::meter;

pub struct Closure<'a> {
    law: &'a dyn GroupLaw,
    table: Echelon,
    conjugators: Cow<'a, [Actor]>,
    /// For each conjugator, the least depth of a pivot whose commutator with it is needed.
    needed_from: Vec<usize>,
    /// The generators that have yet to become conjugators, or `None` if those were given.
    pending: Option<Vec<Exponents>>,
    /// For each depth, the number of conjugators that its pivot has met, or `None` for a new one.
    met: Vec<Option<usize>>,
}

impl<'a> Closure<'a> {
    /// Builds the subgroup that the inserted elements generate.
    pub fn plain(law: &'a dyn GroupLaw) -> Self {
        Self { pending: Some(Vec::new()), ..Self::normal(law, &[]) }
    }

    /// Builds the normal closure of the inserted elements in the group that `conjugators`
    /// generate, which must contain them.
    pub fn normal(law: &'a dyn GroupLaw, conjugators: &'a [Actor]) -> Self {
        Self {
            law,
            table: Echelon::empty(law.len()),
            conjugators: conjugators.into(),
            needed_from: vec![0; conjugators.len()],
            pending: None,
            met: vec![None; law.len()],
        }
    }

    pub fn insert(&mut self, x: Exponents) {
        let generator = self.pending.is_some().then(|| x.clone());
        if !self.sift(x) {
            return;
        }
        if let Some(pending) = &mut self.pending {
            pending.extend(generator);
        }
        // Only later pivots keep the late exponents small, and commutators bring them soonest.
        if self.table.is_wide() {
            self.close();
        }
    }

    pub fn insert_commutator(&mut self, x: &[Int], y: &Actor) {
        if let Some(commutator) = y.commutator(self.law, x, self.table.full_from()) {
            self.insert(commutator);
        }
    }

    /// Inserts some elements, and finishes.
    pub fn of(mut self, elements: impl ExactSizeIterator<Item = Exponents>) -> Echelon {
        let total = elements.len();
        for (done, x) in elements.enumerate() {
            meter::report("sifting generators", done, total);
            self.insert(x);
        }
        self.finish()
    }

    pub fn finish(mut self) -> Echelon {
        self.close();
        self.table
    }

    /// Whether x changed the pivots.
    fn sift(&mut self, x: Exponents) -> bool {
        let mut changed = false;
        self.table.insert(self.law, x, |d| (changed, self.met[d]) = (true, None));
        changed
    }

    fn close(&mut self) {
        if let Some(mut generators) = self.pending.as_mut().map(std::mem::take) {
            // The new pivots generate as much as the generators did. They are deeper, which saves
            // commutators, but once they are wide, the small generators are the cheaper ones.
            if !self.table.is_wide() {
                let new = self.table.pivots().filter(|(d, _)| self.met[*d].is_none());
                generators = new.map(|(_, pivot)| pivot.clone()).collect();
            }
            // Such a conjugator lies in the group of the pivots from its own depth on, so it
            // needs no commutator with that pivot or an earlier one.
            self.needed_from.extend(generators.iter().map(|x| row::depth(x) + 1));
            self.conjugators.to_mut().extend(Actor::all(self.law, generators));
        }
        while let Some(d) = self.next_open() {
            self.meet(d);
        }
    }

    /// The depth of a pivot that has yet to meet a conjugator.
    ///
    /// Taking the first one needs the fewest commutators, as no finished pivot changes again.
    /// Taking the last one keeps the later pivots complete, and with them the exponents reduced.
    fn next_open(&self) -> Option<usize> {
        meter::spend(self.met.len() as u64);
        let depths = self.table.pivots().map(|(d, _)| d);
        let mut open = depths.filter(|&d| self.met[d] != Some(self.conjugators.len()));
        if self.table.is_wide() { open.next_back() } else { open.next() }
    }

    /// Sifts the commutators of the pivot at depth d, until a deeper pivot should have its turn.
    fn meet(&mut self, d: usize) {
        let mut is_new = self.met[d].is_none();
        for next in self.met[d].unwrap_or(0)..self.conjugators.len() {
            let (conjugator, floor) = (&self.conjugators[next], self.table.full_from());
            let pivot = self.table.pivot(d).expect("an open depth has a pivot");
            if d < self.needed_from[next] || !conjugator.may_move(pivot, floor) {
                continue;
            }
            // Modulo the later pivots it stays the same, so its earlier commutators still count.
            if std::mem::take(&mut is_new) {
                meter::report("closing under commutators", self.progress(d), self.met.len());
                self.table.refresh(self.law, d);
            }
            let pivot = self.table.pivot(d).expect("it was only reduced");
            let commutator = self.law.commutator(pivot, &conjugator.row, floor);
            if commutator.is_some_and(|x| self.sift(x)) && self.table.is_wide() {
                self.met[d] = Some(next + 1);
                return;
            }
        }
        self.met[d] = Some(self.conjugators.len());
    }

    /// The number of depths that have had their turn before d.
    fn progress(&self, d: usize) -> usize {
        if self.table.is_wide() { self.met.len() - 1 - d } else { d }
    }
}
