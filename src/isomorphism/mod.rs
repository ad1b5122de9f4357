//! Isomorphisms, canonical forms and automorphisms.
//!
//! | For | See |
//! |---|---|
//! | Whether two groups are isomorphic | [`Group::isomorphic`], [`Verdict`] |
//! | One presentation for each isomorphism type | [`Group::canonical`] |
//! | Generators of Aut(G) | [`Group::automorphisms`] |
//! | A map from any group to itself | [`pow`](Homomorphism::pow), [`conjugating_element`](Homomorphism::conjugating_element), [`fixed_subgroup`](Homomorphism::fixed_subgroup), [`twisted_conjugator`](Homomorphism::twisted_conjugator), [`reidemeister_number`](Homomorphism::reidemeister_number) |
//!
//! ```
//! use hallpoly::TGroup;
//! use hallpoly::isomorphism::Verdict;
//!
//! let g = TGroup::new([5, 1, 5, 0]);
//! let Verdict::Isomorphic(f) = g.isomorphic(&TGroup::new([5, 4, 5, 0])) else { panic!() };
//! assert!(f.is_injective() && f.is_surjective());
//! assert_eq!(g.isomorphic(&TGroup::new([5, 2, 5, 0])).is_isomorphic(), Some(false));
//!
//! let canonical = TGroup::new([-5, 9, 5, 10]).canonical()?;
//! assert_eq!(canonical.target().presentation(), g.presentation());
//! # Ok::<(), hallpoly::isomorphism::IsomorphismError>(())
//! ```
//!
//! `docs/isomorphism.md` defines the canonical forms, and `docs/mathematics.md` has the proofs.

mod alternating;
mod basis;
mod decide;
mod endomorphism;
mod error;
mod flag;
mod forms;
mod invariants;
mod matrix;
mod reduction;
mod search;
mod series;
mod subspace;
mod twisted;
mod verdict;

pub use error::IsomorphismError;
use forms::Form;
use num_traits::One;
use reduction::Reduction;
pub use verdict::{Attempt, Difference, Verdict};

use crate::element::Element;
use crate::group::kind::{Kind, NoPowers};
use crate::group::{Group, NilpotentGroup, TGroup};
use crate::structure::maps::Homomorphism;
use crate::structure::maps::map::Map;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::row::{self, Exponents};

impl<K: Kind> Group<K> {
    /// Whether this group is isomorphic to another. The answer is never wrong.
    ///
    /// It is never undecided if one of the groups has a [canonical form](Self::canonical). For other
    /// torsion-free groups, invariants may say no and a bounded search yes. Groups with torsion get
    /// a yes only if they have the same relations.
    pub fn isomorphic<L: Kind>(&self, other: &Group<L>) -> Verdict<K, L> {
        match decide::decide([&self.general(), &other.general()]) {
            Ok(Ok(images)) => {
                let f = self.homomorphism(other, &self.generators(), &images);
                let f = f.ok().filter(|f| f.is_injective() && f.is_surjective());
                Verdict::Isomorphic(f.expect("bases with the same relations give an isomorphism"))
            }
            Ok(Err(attempt)) => Verdict::Undecided(attempt),
            Err(difference) => Verdict::NotIsomorphic(difference),
        }
    }

    /// The isomorphism onto the canonical presentation, which is that of its
    /// [`target`](Homomorphism::target). Two groups that have one are isomorphic just if these are
    /// equal. The presentation is the same in every release, and the map need not be.
    ///
    /// ```
    /// use hallpoly::{Presentation, TGroup};
    ///
    /// let f = TGroup::new([0, 6, 10, 15]).canonical()?;
    /// assert_eq!(*f.target().presentation(), Presentation::from_flat([0, 1, 0, 0])?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Unless the group is torsion-free, and has a Hirsch length of at most 5, is free nilpotent,
    /// has class 2 and a cyclic commutator subgroup, or has a full characteristic flag.
    pub fn canonical(&self) -> Result<Homomorphism<K, NoPowers>, IsomorphismError> {
        let (reduction, Form { basis, .. }) = form(&self.general())?;
        let images = reduction.words(&basis).iter().map(|x| row::to_element(x)).collect();
        Ok(Homomorphism::trusted(self, &TGroup::trusted(basis.presentation()), images))
    }

    /// Automorphisms that generate Aut(G). They need not be the fewest that do.
    ///
    /// # Errors
    /// If the group has no [canonical form](Self::canonical). For the ranks (3, 2) and (2, 1, 2) the
    /// cosets of a congruence subgroup are listed, which may pass
    /// [`Limit::Memory`](crate::Limit::Memory).
    pub fn automorphisms(&self) -> Result<Vec<Homomorphism<K, K>>, IsomorphismError> {
        let all: Vec<Vec<Element>> = automorphisms(&self.general())?;
        let frame = Frame::new(self);
        let map = |images: Vec<Element>| Map::new(frame.clone(), frame.clone(), images);
        Ok(all.into_iter().map(map).map(Homomorphism::new).collect())
    }
}

fn form(group: &NilpotentGroup) -> Result<(Reduction, Form), IsomorphismError> {
    let reduction = Reduction::new(group);
    let order = reduction.torsion();
    if !order.is_one() {
        return Err(IsomorphismError::HasTorsion { order });
    }
    match Form::new(&reduction.quotient) {
        Ok(form) => Ok((reduction, form)),
        Err(series) => Err(IsomorphismError::NoCanonicalForm { ranks: series.ranks() }),
    }
}

/// The images of the generators under each.
fn automorphisms(group: &NilpotentGroup) -> Result<Vec<Vec<Element>>, IsomorphismError> {
    let (reduction, form) = form(group)?;
    let (basis, images) = form.automorphisms()?;
    let words: Vec<Exponents> = reduction.words(basis);
    Ok(images.iter().map(|elements| reduction.evaluate(&words, elements)).collect())
}
