//! Subgroups that commutators generate.

use super::Subgroup;
use super::actor::Actor;
use super::closure::Closure;
use super::echelon::Echelon;
use super::frame::{Frame, difference};
use super::row::{self, Exponents};
use crate::group::kind::Kind;
use crate::meter;
use crate::structure::error::StructureError;

impl<K: Kind> Subgroup<K> {
    /// The subgroup \[H, K\] that the commutators of this subgroup H with another, K, generate.
    ///
    /// # Errors
    /// If the two lie in different groups.
    pub fn commutator(&self, other: &Self) -> Result<Self, StructureError> {
        self.check_parent(other.parent())?;
        Ok(self.sibling(commutator_subgroup(self.frame(), self.table(), other.table())))
    }
}

/// \[H, K\] is the normal closure in ⟨H, K⟩ of the commutators of their generators.
fn commutator_subgroup(frame: &Frame, h: &Echelon, k: &Echelon) -> Echelon {
    let mut both: Vec<Actor> = few_generators(frame, h);
    let split = both.len();
    both.extend(few_generators(frame, k));
    let (ours, theirs) = both.split_at(split);
    commutators(Closure::normal(frame, &both), ours.iter().map(|u| &u.row).collect(), theirs)
}

/// The tables of H, \[H, H\], \[\[H, H\], H\], …, down to the empty one.
pub fn lower_central_series(
    frame: &Frame,
    h: Echelon,
    generators: Vec<Actor>,
) -> impl Iterator<Item = Echelon> {
    let next = move |term: &Echelon| {
        term.rows().next()?;
        let closure = Closure::normal(frame, &generators);
        let mut next = commutators(closure, term.rows().collect(), &generators);
        next.normalize(frame);
        Some(next)
    };
    std::iter::successors(Some(h), next)
}

/// The same, for a subgroup whose generators are still to be chosen.
pub fn lower_terms(frame: &Frame, h: Echelon) -> impl Iterator<Item = Echelon> {
    let generators: Vec<Actor> = few_generators(frame, &h);
    lower_central_series(frame, h, generators)
}

/// The closure of all \[x, y\]. The deep ones come first, as they then reduce the others.
fn commutators(mut closure: Closure<'_>, xs: Vec<&Exponents>, ys: &[Actor]) -> Echelon {
    for (done, x) in xs.iter().rev().enumerate() {
        meter::report("sifting commutators", done, xs.len());
        ys.iter().rev().for_each(|y| closure.insert_commutator(x, y));
    }
    closure.finish()
}

/// The pivots of a complete table, less some that commutators make redundant, as in
/// [`Frame::generators`].
pub fn few_generators(frame: &Frame, table: &Echelon) -> Vec<Actor> {
    if table.full_from() == 0 {
        return Actor::all(frame, frame.generators());
    }
    let mut leads: Exponents = frame.orders();
    let mut kept: Vec<Actor> = Vec::new();
    for (d, u) in table.pivots() {
        for v in kept.iter().filter(|v| v.may_move(u, frame.len())) {
            let commutator = difference(frame.product(u, &v.row), &frame.product(&v.row, u));
            let depth = row::depth(&commutator);
            if let Some(lead) = commutator.get(depth) {
                [leads[depth], _, _] = lead.extended_gcd(&leads[depth]);
            }
        }
        if leads[d] != u[d] {
            kept.push(Actor::new(frame, u.clone()));
        }
    }
    kept
}
