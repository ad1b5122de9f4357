//! A group as it was given, and its quotient by the torsion on a layered basis.

use num_bigint::BigInt;

use super::basis::{Basis, Layered};
use crate::element::Element;
use crate::group::NilpotentGroup;
use crate::structure::maps::map::Map;
use crate::structure::subgroups::row::{self, Exponents};

pub struct Reduction {
    pub projection: Map,
    pub quotient: Layered,
}

impl Reduction {
    pub fn new(group: &NilpotentGroup) -> Self {
        let projection: Map = group.torsion_free().map().clone();
        Self { quotient: Layered::of(projection.target.clone()), projection }
    }

    pub fn group(&self) -> &NilpotentGroup {
        &self.projection.source.group
    }

    /// The order of the torsion subgroup.
    pub fn torsion(&self) -> BigInt {
        if self.group().presentation().powers().is_empty() {
            return 1.into();
        }
        self.group().torsion_subgroup().order().expect("a nilpotent torsion group is finite")
    }

    /// The exponents of the group's generators on a basis of the quotient.
    pub fn words(&self, basis: &Basis) -> Vec<Exponents> {
        self.projection.images.iter().map(|x| basis.exponents(row::from_element(x))).collect()
    }

    /// An element with this image in the quotient.
    pub fn lift(&self, x: Exponents) -> Exponents {
        self.projection.preimage(x).expect("the projection is onto")
    }

    /// Some words in elements of the quotient, as elements of the group.
    pub fn evaluate(&self, words: &[Exponents], elements: &[Exponents]) -> Vec<Element> {
        let value =
            |word: &Exponents| row::to_element(&self.lift(self.quotient.word(elements, word)));
        words.iter().map(value).collect()
    }
}
