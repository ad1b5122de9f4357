//! Narrows a subgroup to the elements with some property, one central layer at a time.
//!
//! The property is measured by a *defect*, such as a commutator with a fixed element, which is
//! zero or `None` where it holds. Among the elements whose defect has depth d or more, the defect's
//! coordinates in the layer of d must be a homomorphism, modulo a given subgroup. Its kernel is
//! then the kernel of an integer matrix, and has defects beyond that layer.

use std::ops::Range;

use super::echelon::Echelon;
use super::frame::Frame;
use super::layer::Layer;
use super::row::{self, Exponents};
use crate::integer::Int;
use crate::lattice::row::sparse;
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
    value: Exponents,
}

impl<'a, D: Fn(&Exponents) -> Option<Exponents>> Descent<'a, D> {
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
        let relations = Layer::relations(self.frame, self.modulus, range.clone());
        Layer::new(moved.map(image).unzip(), &relations)
    }

    /// Multiplies x on the right by an element that the layer maps to `value`, if there is one.
    pub fn append_preimage(&self, layer: &Layer, value: &[Int], x: &mut Exponents) -> Option<()> {
        let exponents = layer.map.preimage(&sparse(value))?;
        layer.append_word(self.frame, &self.table, &exponents, x);
        Some(())
    }

    /// Passes to the kernel of the layer.
    pub fn narrow(&mut self, layer: &Layer) {
        layer.narrow(self.frame, &mut self.table);
        self.defects.retain(|defect| layer.depths.binary_search(&defect.pivot).is_err());
        for &d in &layer.depths {
            self.defects.extend(self.defect_at(d));
        }
        self.defects.order_by_key(|defect| defect.pivot);
    }

    fn defect_at(&self, pivot: usize) -> Option<Defect> {
        let mut value: Exponents = (self.defect)(self.table.pivot(pivot)?)?;
        let depth = match self.modulus {
            Some(modulus) => modulus.sift(self.frame, &mut value),
            None => row::depth(&value),
        };
        (depth < value.len()).then_some(Defect { pivot, depth, value })
    }
}
