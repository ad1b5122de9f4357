//! Narrows a subgroup to the elements with some property, one central layer at a time.
//!
//! The property is measured by a *defect*, such as a commutator with a fixed element, which is
//! zero or `None` where it holds. Among the elements whose defect has depth d or more, the defect's
//! coordinates in the layer of d must be a homomorphism, modulo a given subgroup. Its kernel is
//! then the kernel of an integer matrix, and has defects beyond that layer.

use std::ops::Range;

use super::echelon::Echelon;
use super::frame::Frame;
use super::law::Law;
use super::row::{self, Row};
use crate::integer::Int;
use crate::lattice::row::{before, sparse};
use crate::lattice::{self, Entry, Lattice, LinearMap};
use crate::order::Order;

pub struct Descent<'a, D> {
    frame: &'a Frame,
    table: Echelon,
    /// The subgroup that defects are reduced by.
    modulus: Option<&'a Echelon>,
    defect: D,
    /// The nonzero defects of the pivots, in the order of those.
    defects: Vec<Defect>,
}

struct Defect {
    /// The depth of the pivot that has it.
    pivot: usize,
    depth: usize,
    /// It is right up to the end of the layer of its depth.
    value: Row,
}

/// The homomorphism of one layer.
pub struct Layer {
    /// The depths of the pivots that it does not kill.
    depths: Vec<usize>,
    /// From the exponents of those pivots to the coordinates of the layer.
    map: LinearMap,
}

impl<'a, D: Fn(&Row) -> Option<Row>> Descent<'a, D> {
    pub fn new(frame: &'a Frame, table: Echelon, modulus: Option<&'a Echelon>, defect: D) -> Self {
        let mut descent = Self { frame, table, modulus, defect, defects: Vec::new() };
        descent.defects = (0..frame.len()).filter_map(|d| descent.defect_at(d)).collect();
        descent
    }

    /// The elements whose defect is zero.
    pub fn finish(self) -> Echelon {
        self.finish_reporting(|_| ())
    }

    /// As [`finish`](Self::finish), and tells `reached` the depth of each layer.
    pub fn finish_reporting(mut self, reached: impl Fn(usize)) -> Echelon {
        while !self.defects.is_empty() {
            reached(self.depth());
            let layer = self.layer(self.frame.layer(self.depth()));
            self.narrow(&layer);
        }
        self.table
    }

    /// The elements that are left.
    pub fn table(&self) -> &Echelon {
        &self.table
    }

    /// The least depth of a defect.
    pub fn depth(&self) -> usize {
        self.defects.iter().map(|defect| defect.depth).min().unwrap_or(self.frame.len())
    }

    /// The homomorphism of a layer that starts no later than [`Self::depth`].
    pub fn layer(&self, range: Range<usize>) -> Layer {
        let moved = self.defects.iter().filter(|defect| defect.depth < range.end);
        let image = |defect: &Defect| (defect.pivot, sparse(&defect.value[range.clone()]));
        let (depths, images): (Vec<usize>, Vec<lattice::Row>) = moved.map(image).unzip();
        // A pivot of the modulus leads with a divisor of the relative order, and so implies it.
        let relation = |d: usize| match self.modulus.and_then(|modulus| modulus.pivot(d)) {
            Some(pivot) => Some(sparse(&pivot[range.clone()])),
            None => self.frame.relation(d).map(|relation| {
                let entries = before(&relation, range.end).iter();
                entries.map(|(k, entry)| (k - range.start, entry.clone())).collect()
            }),
        };
        let relations = Lattice::spanned(range.len(), range.clone().rev().filter_map(relation));
        Layer { depths, map: LinearMap::new(images, &relations) }
    }

    /// Multiplies x on the right by an element that the layer maps to `value`, if there is one.
    pub fn append_preimage(&self, layer: &Layer, value: &[Int], x: &mut Row) -> Option<()> {
        layer.map.preimage(&sparse(value)).map(|exponents| self.append_word(layer, &exponents, x))
    }

    /// Passes to the kernel of the layer.
    pub fn narrow(&mut self, layer: &Layer) {
        let pivot = |exponents: lattice::Row| {
            let (d, first) = (layer.depths[exponents[0].0], &exponents[0].1);
            // A word that starts with a whole relative order is in the group of the later ones.
            (self.frame.order(d) != Some(&self.pivot(d)[d].times(first))).then(|| {
                let mut word = row::zero(self.frame.len());
                self.append_word(layer, &exponents, &mut word);
                (d, word)
            })
        };
        let kernel: Vec<(usize, Row)> = layer.map.kernel().filter_map(pivot).collect();
        layer.depths.iter().for_each(|&d| self.table.remove(d));
        self.defects.retain(|defect| self.table.pivot(defect.pivot).is_some());
        for (d, pivot) in kernel.into_iter().rev() {
            self.table.place(self.frame, d, pivot);
            self.defects.extend(self.defect_at(d));
        }
        self.defects.order_by_key(|defect| defect.pivot);
    }

    /// Multiplies x by these powers of the pivots of a layer.
    fn append_word(&self, layer: &Layer, exponents: &[Entry], x: &mut Row) {
        for (index, exponent) in exponents {
            self.frame.append(x, self.pivot(layer.depths[*index]), exponent);
        }
    }

    fn pivot(&self, d: usize) -> &Row {
        self.table.pivot(d).expect("a layer lists pivots")
    }

    fn defect_at(&self, pivot: usize) -> Option<Defect> {
        let mut value: Row = (self.defect)(self.table.pivot(pivot)?)?;
        let depth = match self.modulus {
            Some(modulus) => modulus.sift(self.frame, &mut value),
            None => row::depth(&value),
        };
        (depth < value.len()).then_some(Defect { pivot, depth, value })
    }
}
