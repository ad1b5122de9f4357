//! Rows in echelon form: Hermite's normal form, for subgroups.

use super::law::GroupLaw;
use super::row::{self, Exponents};
use crate::integer::Int;
use crate::meter;

/// If all rows add as vectors, small multiples of a pivot are used as they are for so many changes
/// of the table. To catch up with several at once is cheaper than with each in turn. Elsewhere the
/// larger entries would cost more than that saves, as they enter the polynomials.
const PATIENCE: u64 = 24;

/// At most one row of each depth, called a pivot. Its leading entry is positive, and divides the
/// relative order there if that is finite.
///
/// A table is *complete* if the pivots from each depth d on generate all that its group has in G_d.
#[derive(Clone)]
pub struct Echelon {
    pivots: Vec<Option<Exponents>>,
    /// The pivots from this depth on are the unit vectors, so those coordinates need no arithmetic.
    full_from: usize,
    /// Whether some pivot has outgrown machine integers.
    is_wide: bool,
    /// The number of pivots that were placed, and what it was when each was last reduced.
    version: u64,
    reduced_at: Vec<u64>,
}

impl Echelon {
    pub fn empty(width: usize) -> Self {
        let (pivots, reduced_at) = (vec![None; width], vec![0; width]);
        Self { pivots, full_from: width, is_wide: false, version: 0, reduced_at }
    }

    /// The whole group.
    pub fn full(law: &dyn GroupLaw) -> Self {
        let unit = |d: usize| (!is_idle(law, d)).then(|| row::unit(law.len(), d));
        Self { pivots: (0..law.len()).map(unit).collect(), full_from: 0, ..Self::empty(law.len()) }
    }

    /// The table of pivots that are reduced already, and are unit vectors just from `full_from` on.
    #[cfg(feature = "enumeration")]
    pub fn canonical(pivots: Vec<Option<Exponents>>, full_from: usize) -> Self {
        let reduced_at: Vec<u64> = vec![0; pivots.len()];
        let is_wide = pivots.iter().flatten().flatten().any(|entry| matches!(entry, Int::Big(_)));
        Self { pivots, full_from, is_wide, version: 0, reduced_at }
    }

    pub fn full_from(&self) -> usize {
        self.full_from
    }

    pub fn is_wide(&self) -> bool {
        self.is_wide
    }

    pub fn pivot(&self, d: usize) -> Option<&Exponents> {
        self.pivots[d].as_ref()
    }

    /// The leading entry at depth d. A power relation acts as a pivot whose value is the identity.
    pub fn lead_or_order<'a>(&'a self, law: &'a dyn GroupLaw, d: usize) -> Option<&'a Int> {
        self.pivot(d).map(|pivot| &pivot[d]).or(law.order(d))
    }

    /// Each pivot after its depth, in rising order.
    pub fn pivots(&self) -> impl DoubleEndedIterator<Item = (usize, &Exponents)> {
        self.pivots.iter().enumerate().filter_map(|(d, pivot)| Some((d, pivot.as_ref()?)))
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &Exponents> {
        self.pivots.iter().flatten()
    }

    /// Each leading entry after its depth. Complete tables, one within the other, are of the same
    /// group if these agree.
    pub fn leads(&self) -> impl Iterator<Item = (usize, &Int)> {
        self.pivots().map(|(d, pivot)| (d, &pivot[d]))
    }

    /// Adds a generator, and tells `changed` the depth of each new pivot.
    ///
    /// For every d, the group that the pivots of depth d or more generate can only grow. The power
    /// of a pivot that a finite relative order makes deeper is in the normal closure of the later
    /// pivots. A complete table stays complete if x normalizes its group.
    pub fn insert(&mut self, law: &dyn GroupLaw, mut x: Exponents, mut changed: impl FnMut(usize)) {
        let mut d = 0;
        loop {
            d += row::depth(&x[d..]);
            if d >= self.full_from {
                return;
            }
            x[self.full_from..].fill(Int::ZERO);
            // As Kannan and Bachem saw, entries stay of the size of the answer if only reduced rows
            // are used. Otherwise the sizes of all pivots add up in x.
            if self.is_wide && !self.may_wait(law, d, &x[d]) {
                self.refresh(law, d);
            }
            if self.cancel_lead(law, d, &mut x) {
                continue;
            }
            changed(d);
            let pivot: Option<&Exponents> = self.pivot(d);
            let Some(lead) = self.lead_or_order(law, d) else {
                if x[d].is_negative() {
                    law.raise(&mut x, &Int::MINUS_ONE);
                }
                return self.place(law, d, x);
            };
            // The change from (pivot, x) to the two new rows is unimodular. So they generate the
            // same group modulo its commutators and, as it is nilpotent, the same group.
            let [gcd, s, t] = lead.extended_gcd(&x[d]);
            let (mut divisor, q): (Exponents, Int) = (x.clone(), x[d].over(&gcd).negated());
            law.raise(&mut divisor, &t);
            law.raise(&mut x, &lead.over(&gcd));
            if let Some(pivot) = pivot {
                law.append_modulo(&mut divisor, pivot, &s, self.full_from);
                law.append_modulo(&mut x, pivot, &q, self.full_from);
            }
            self.place(law, d, divisor);
        }
    }

    /// Whether the pivot of depth d may cancel this entry before it is reduced again.
    fn may_wait(&self, law: &dyn GroupLaw, d: usize, entry: &Int) -> bool {
        matches!(entry, Int::Small(_))
            && self.version - self.reduced_at[d] <= PATIENCE
            && law.is_abelian_modulo(self.full_from)
    }

    /// Makes x, reduced by the later pivots, the pivot of its depth d.
    pub fn place(&mut self, law: &dyn GroupLaw, d: usize, mut x: Exponents) {
        self.reduce_from(law, d + 1, &mut x);
        self.is_wide |= x.iter().any(|entry| matches!(entry, Int::Big(_)));
        self.pivots[d] = Some(x);
        self.version += 1;
        self.reduced_at[d] = self.version;
        while let Some(last) = self.full_from.checked_sub(1) {
            match &mut self.pivots[last] {
                Some(pivot) if pivot[last].is_one() => pivot[last + 1..].fill(Int::ZERO),
                None if is_idle(law, last) => {}
                _ => return,
            }
            self.full_from = last;
        }
    }

    pub fn remove(&mut self, d: usize) {
        self.pivots[d] = None;
        self.full_from = self.full_from.max(d + 1);
    }

    /// Multiplies x on the right by pivots for as long as that makes it deeper, and returns its
    /// depth. With a complete table of H, that is the last d with x in G_d·H.
    pub fn sift(&self, law: &dyn GroupLaw, x: &mut Exponents) -> usize {
        let mut d = 0;
        loop {
            x[self.full_from..].fill(Int::ZERO);
            d += row::depth(&x[d..]);
            if d == x.len() || !self.cancel_lead(law, d, x) {
                return d;
            }
        }
    }

    /// Whether x is in the group of a complete table.
    pub fn contains(&self, law: &dyn GroupLaw, mut x: Exponents) -> bool {
        self.sift(law, &mut x) == x.len()
    }

    /// Clears the leading entry of x, at depth d, if it is a multiple of the pivot's.
    fn cancel_lead(&self, law: &dyn GroupLaw, d: usize, x: &mut Exponents) -> bool {
        let Some(pivot) = self.pivot(d) else { return false };
        let Some(q) = row::exact_quotient(&x[d], &pivot[d]) else { return false };
        law.append_modulo(x, pivot, &q.negated(), self.full_from);
        true
    }

    /// Multiplies x on the right by pivots, until its entry above each leading entry e is in 0..e.
    /// With a complete table of H, the result depends only on the coset xH.
    pub fn reduce(&self, law: &dyn GroupLaw, x: &mut Exponents) {
        self.reduce_from(law, 0, x);
    }

    fn reduce_from(&self, law: &dyn GroupLaw, start: usize, x: &mut Exponents) {
        let end = self.full_from.max(start);
        meter::spend(x.len() as u64);
        for d in start..end {
            if let Some(pivot) = &self.pivots[d]
                && !x[d].is_zero()
                && let q = x[d].floor_quotient(&pivot[d])
                && !q.is_zero()
            {
                law.append_modulo(x, pivot, &q.negated(), end);
            }
        }
        x[end..].fill(Int::ZERO);
    }

    /// Reduces every pivot by the later ones, which makes a complete table canonical.
    pub fn normalize(&mut self, law: &dyn GroupLaw) {
        for d in (0..self.full_from).rev() {
            self.refresh(law, d);
        }
    }

    /// Reduces the pivot of depth d, if there is one, by the later ones as they are now.
    pub fn refresh(&mut self, law: &dyn GroupLaw, d: usize) {
        if std::mem::replace(&mut self.reduced_at[d], self.version) != self.version
            && let Some(mut pivot) = self.pivots[d].take()
        {
            self.reduce_from(law, d + 1, &mut pivot);
            self.pivots[d] = Some(pivot);
        }
    }
}

/// Whether the relative order at depth d is 1, so that no row has that depth.
fn is_idle(law: &dyn GroupLaw, d: usize) -> bool {
    law.order(d).is_some_and(Int::is_one)
}
