//! The central series of a group, and its largest abelian quotient.

use num_bigint::BigInt;

use super::Subgroup;
use super::actor::Actor;
use super::centralize::ascent;
use super::commutators::lower_central_series;
use super::echelon::Echelon;
use super::frame::Frame;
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

impl<K: Kind> Group<K> {
    /// The nilpotency class: 0 for the trivial group, 1 for any other abelian group, and so on.
    pub fn class(&self) -> usize {
        lower_terms(&Frame::new(self)).count() - 1
    }

    /// The subgroups G, \[G, G\], \[\[G, G\], G\], …, down to the trivial one.
    ///
    /// ```
    /// let series = hallpoly::TGroup::new([5]).lower_central_series();
    /// assert_eq!(series.len(), 3);
    /// assert_eq!(series[1].generators(), [[0, 0, 5]]);
    /// ```
    pub fn lower_central_series(&self) -> Vec<Subgroup<K>> {
        let frame = Frame::new(self);
        lower_terms(&frame).map(|term| Subgroup::new(frame.clone(), term)).collect()
    }

    /// The trivial subgroup, the center, the preimage of the center of the quotient by that, …,
    /// up to the whole group.
    pub fn upper_central_series(&self) -> Vec<Subgroup<K>> {
        let frame = Frame::new(self);
        let terms = ascent(&frame, Echelon::full(&frame));
        terms.map(|term| Subgroup::new(frame.clone(), term)).collect()
    }

    /// The subgroup of the elements that commute with all others.
    ///
    /// ```
    /// // Neither a2 nor a3 commutes with a1, but a2^3 a3^-2 does.
    /// let g = hallpoly::TGroup::new([0, 2, 3, 0]);
    /// assert_eq!(g.center().generators(), [[0, 3, -2, 0], [0, 0, 0, 1]]);
    /// ```
    pub fn center(&self) -> Subgroup<K> {
        let frame = Frame::new(self);
        Subgroup::centralizing(&frame, &Actor::all(&frame, frame.generators()))
    }

    /// The isomorphism type of G/\[G, G\].
    ///
    /// ```
    /// let invariants = hallpoly::TGroup::new([6]).abelian_invariants();
    /// assert_eq!((invariants.rank, invariants.torsion), (2, vec![6.into()]));
    /// ```
    pub fn abelian_invariants(&self) -> AbelianInvariants {
        abelian_invariants(&Frame::new(self))
    }
}

fn lower_terms(frame: &Frame) -> impl Iterator<Item = Echelon> {
    lower_central_series(frame, Echelon::full(frame), Actor::all(frame, frame.generators()))
}

fn abelian_invariants(frame: &Frame) -> AbelianInvariants {
    type Triple<'a> = (usize, usize, usize, &'a BigInt);
    let triples: Vec<Triple<'_>> = frame.group.presentation().triples().collect();
    let commutator = |word: &[Triple<'_>]| -> lattice::Row {
        word.iter().map(|&(_, _, k, t)| (k - 1, t.into())).collect()
    };
    let commutators = triples.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).map(commutator);
    let powers = (0..frame.len()).rev().filter_map(|d| frame.relation(d));
    let (rank, torsion) = Lattice::spanned(frame.len(), powers.chain(commutators)).invariants();
    AbelianInvariants { rank, torsion: torsion.iter().map(|d| d.to_big().into_owned()).collect() }
}
