//! A homomorphism from a subgroup to one central layer.

use std::ops::Range;

use super::echelon::Echelon;
use super::frame::Frame;
use super::law::GroupLaw;
use super::row::{self, Exponents};
use crate::lattice::row::{before, sparse};
use crate::lattice::{self, Entry, Lattice, LinearMap};

pub struct Layer {
    /// The depths of the pivots that it does not kill.
    pub depths: Vec<usize>,
    /// From the exponents of those pivots to the coordinates of the layer.
    pub map: LinearMap,
}

impl Layer {
    /// The map with these images of the pivots of these depths. It kills the other pivots.
    pub fn new((depths, images): (Vec<usize>, Vec<lattice::Row>), relations: &Lattice) -> Self {
        Self { depths, map: LinearMap::new(images, relations) }
    }

    /// The vectors of the coordinates in `range` that are trivial modulo a subgroup.
    #[cfg_attr(on_demand, inline)]
    pub fn relations(frame: &Frame, modulus: Option<&Echelon>, range: Range<usize>) -> Lattice {
        // A pivot of the modulus leads with a divisor of the relative order, and so implies it.
        let relation = |d: usize| match modulus.and_then(|modulus| modulus.pivot(d)) {
            Some(pivot) => Some(sparse(&pivot[range.clone()])),
            None => frame.relation(d).map(|relation| {
                let entries = before(&relation, range.end).iter();
                entries.map(|(k, entry)| (k - range.start, entry.clone())).collect()
            }),
        };
        Lattice::spanned(range.len(), range.clone().rev().filter_map(relation))
    }

    /// Turns the table of the subgroup into that of the kernel. Only pivots at its depths change.
    #[cfg_attr(on_demand, inline)]
    pub fn narrow(&self, frame: &Frame, table: &mut Echelon) {
        let pivot = |exponents: lattice::Row| {
            let (d, first) = (self.depths[exponents[0].0], &exponents[0].1);
            // A word that starts with a whole relative order is in the group of the later ones.
            (frame.order(d) != Some(&pivot(table, d)[d].times(first))).then(|| {
                let mut word = row::zero(frame.len());
                self.append_word(frame, table, &exponents, &mut word);
                (d, word)
            })
        };
        let kernel: Vec<(usize, Exponents)> = self.map.kernel().filter_map(pivot).collect();
        self.depths.iter().for_each(|&d| table.remove(d));
        kernel.into_iter().rev().for_each(|(d, pivot)| table.place(frame, d, pivot));
    }

    /// Multiplies x by these powers of the pivots at its depths.
    pub fn append_word(
        &self,
        frame: &Frame,
        table: &Echelon,
        exponents: &[Entry],
        x: &mut Exponents,
    ) {
        for (index, exponent) in exponents {
            frame.append(x, pivot(table, self.depths[*index]), exponent);
        }
    }
}

fn pivot(table: &Echelon, d: usize) -> &Exponents {
    table.pivot(d).expect("a layer lists pivots")
}
