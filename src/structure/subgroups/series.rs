//! The central series of a group or a subgroup, and its largest abelian quotient.

use num_bigint::BigInt;

use super::Subgroup;
use super::actor::Actor;
use super::centralize::ascent;
use super::commutators::lower_terms;
use super::echelon::Echelon;
use super::frame::Frame;
use super::section::Section;
use crate::group::Group;
use crate::group::kind::Kind;
use crate::lattice::{self, Lattice};

/// The group G/\[G, G\] as Z^rank × Z/d_1 × ⋯ × Z/d_s.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct AbelianInvariants {
    /// The number of infinite cyclic factors.
    pub rank: usize,
    /// The invariant factors d_i. Each is above 1 and divides the next.
    pub torsion: Vec<BigInt>,
}

// These start from a table that they use up. To keep the whole group as a subgroup beside it would
// double the memory of a long group.
impl<K: Kind> Group<K> {
    /// The nilpotency class: 0 for the trivial group, 1 for any other abelian group, and so on.
    #[must_use]
    pub fn class(&self) -> usize {
        let frame = Frame::new(self);
        lower_terms(&frame, Echelon::full(&frame)).count() - 1
    }

    /// The subgroups G, \[G, G\], \[\[G, G\], G\], …, down to the trivial one.
    ///
    /// ```
    /// let series = hallpoly::TGroup::new([5]).lower_central_series();
    /// assert_eq!(series.len(), 3);
    /// assert_eq!(series[1].generators(), [[0, 0, 5]]);
    /// ```
    #[must_use]
    pub fn lower_central_series(&self) -> Vec<Subgroup<K>> {
        let frame = Frame::new(self);
        let terms = lower_terms(&frame, Echelon::full(&frame));
        terms.map(|term| Subgroup::new(frame.clone(), term)).collect()
    }

    /// The trivial subgroup, the center, the preimage of the center of the quotient by that, …,
    /// up to the whole group.
    #[must_use]
    pub fn upper_central_series(&self) -> Vec<Subgroup<K>> {
        let frame = Frame::new(self);
        let terms = ascent(&frame, &Echelon::full(&frame), Echelon::full(&frame));
        terms.map(|term| Subgroup::new(frame.clone(), term)).collect()
    }

    /// The subgroup of the elements that commute with all others.
    ///
    /// ```
    /// // Neither a2 nor a3 commutes with a1, but a2^3 a3^-2 does.
    /// let g = hallpoly::TGroup::new([0, 2, 3, 0]);
    /// assert_eq!(g.center().generators(), [[0, 3, -2, 0], [0, 0, 0, 1]]);
    /// ```
    #[must_use]
    pub fn center(&self) -> Subgroup<K> {
        let frame = Frame::new(self);
        let generators: Vec<Actor> = Actor::all(&frame, frame.generators());
        Subgroup::centralizing(&frame, Echelon::full(&frame), &generators)
    }

    /// The isomorphism type of G/\[G, G\].
    ///
    /// ```
    /// let invariants = hallpoly::TGroup::new([6]).abelian_invariants();
    /// assert_eq!((invariants.rank, invariants.torsion), (2, vec![6.into()]));
    /// ```
    #[must_use]
    pub fn abelian_invariants(&self) -> AbelianInvariants {
        AbelianInvariants::modulo(relators(&Frame::new(self)))
    }
}

/// What a subgroup H is as a group. The results are subgroups of its parent.
impl<K: Kind> Subgroup<K> {
    /// The nilpotency class of H.
    #[must_use]
    pub fn class(&self) -> usize {
        lower_terms(self.frame(), self.table().clone()).count() - 1
    }

    /// The subgroups H, \[H, H\], \[\[H, H\], H\], …, down to the trivial one.
    #[must_use]
    pub fn lower_central_series(&self) -> Vec<Self> {
        lower_terms(self.frame(), self.table().clone()).map(|term| self.sibling(term)).collect()
    }

    /// The trivial subgroup, the center of H, …, up to H.
    #[must_use]
    pub fn upper_central_series(&self) -> Vec<Self> {
        let terms = ascent(self.frame(), self.table(), self.table().clone());
        terms.map(|term| self.sibling(term)).collect()
    }

    /// The elements of H that commute with all of H.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let h = g.subgroup(&[[2, 0, 0].into(), [0, 3, 0].into()]);
    /// assert_eq!(h.center().generators(), [[0, 0, 6]]);
    /// ```
    #[must_use]
    pub fn center(&self) -> Self {
        self.centralizer_among(self.table().clone())
    }

    /// The elements of H of finite order.
    #[must_use]
    pub fn torsion_subgroup(&self) -> Self {
        self.intersection(&self.parent().torsion_subgroup()).expect("both lie in the parent")
    }

    /// The isomorphism type of H/\[H, H\].
    #[must_use]
    pub fn abelian_invariants(&self) -> AbelianInvariants {
        let (frame, table) = (self.frame(), self.table());
        if table.full_from() == 0 {
            return AbelianInvariants::modulo(relators(frame));
        }
        let derived = lower_terms(frame, table.clone()).nth(1);
        AbelianInvariants::modulo(Section::new(frame, table, derived.as_ref().unwrap_or(table)).1)
    }
}

impl AbelianInvariants {
    #[cfg_attr(on_demand, inline)]
    fn modulo(mut relations: Lattice) -> Self {
        let (rank, torsion) = relations.invariants();
        Self { rank, torsion: torsion.iter().map(|d| d.to_big().into_owned()).collect() }
    }
}

/// The exponent sums of the relations, which give G/\[G, G\] without any arithmetic in G.
#[cfg_attr(on_demand, inline)]
fn relators(frame: &Frame) -> Lattice {
    type Triple<'a> = (usize, usize, usize, &'a BigInt);
    let triples: Vec<Triple<'_>> = frame.group.presentation().triples().collect();
    let commutator = |word: &[Triple<'_>]| -> lattice::Row {
        word.iter().map(|&(_, _, k, t)| (k - 1, t.into())).collect()
    };
    let commutators = triples.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).map(commutator);
    let powers = (0..frame.len()).rev().filter_map(|d| frame.relation(d));
    Lattice::spanned(frame.len(), powers.chain(commutators))
}
