//! Narrows a subgroup to the elements with some property, one central layer at a time.
//!
//! The property is measured by a *defect*, such as a commutator with a fixed element, which is
//! zero or `None` where it holds. Among the elements whose defect has depth d or more, the defect's
//! coordinates in the layer of d must be a homomorphism, modulo a given subgroup. Its kernel is
//! then the kernel of an integer matrix, and has defects beyond that layer.

use std::ops::Range;

use super::echelon::Echelon;
use super::frame::Frame;
use super::law::{Addition, Law};
use super::row::{self, Row};
use crate::integer::Int;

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
    width: usize,
    /// The depths of the pivots that it does not kill.
    depths: Vec<usize>,
    /// Its graph: each row is a value, followed by the exponents of those pivots that give it.
    graph: Echelon,
}

impl<'a, D: Fn(&Row) -> Option<Row>> Descent<'a, D> {
    pub fn new(frame: &'a Frame, table: Echelon, modulus: Option<&'a Echelon>, defect: D) -> Self {
        let mut descent = Self { frame, table, modulus, defect, defects: Vec::new() };
        descent.defects = (0..frame.len()).filter_map(|d| descent.defect_at(d)).collect();
        descent
    }

    /// The elements whose defect is zero.
    pub fn finish(mut self) -> Echelon {
        while !self.defects.is_empty() {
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
        let (depths, values): (Vec<usize>, Vec<&Row>) = moved.map(|x| (x.pivot, &x.value)).unzip();
        let (width, total) = (range.len(), range.len() + depths.len());
        let padded = |x: &Row| {
            let mut padded = row::zero(total);
            padded[..width].clone_from_slice(&x[range.clone()]);
            padded
        };
        let relation = |d: usize| match self.modulus.and_then(|modulus| modulus.pivot(d)) {
            Some(pivot) => Some(padded(pivot)),
            None => self.frame.relation(d).as_ref().map(padded),
        };
        let relations = range.clone().filter_map(relation);
        // With the last pivot first, each row of the kernel arrives at an empty place.
        let images = values.iter().enumerate().rev().map(|(index, value)| {
            let mut image = padded(value);
            image[width + index] = Int::ONE;
            image
        });
        Layer { width, graph: Echelon::lattice(total, relations.chain(images)), depths }
    }

    /// Multiplies x on the right by an element that the layer maps to `value`, if there is one.
    pub fn append_preimage(&self, layer: &Layer, value: &[Int], x: &mut Row) -> Option<()> {
        let mut rest = value.to_vec();
        row::scale(&mut rest, &row::MINUS_ONE);
        rest.resize(layer.width + layer.depths.len(), Int::ZERO);
        layer.graph.reduce(&Addition(rest.len()), &mut rest);
        row::is_zero(&rest[..layer.width]).then(|| self.append_word(layer, &rest, x))
    }

    /// Passes to the kernel of the layer.
    pub fn narrow(&mut self, layer: &Layer) {
        let word = |exponents: &Row| {
            let mut word = row::zero(self.frame.len());
            self.append_word(layer, exponents, &mut word);
            word
        };
        let columns = (layer.width..).take(layer.depths.len());
        let kernel: Vec<Option<Row>> = columns.map(|c| layer.graph.pivot(c).map(word)).collect();
        layer.depths.iter().for_each(|&d| self.table.remove(d));
        self.defects.retain(|defect| self.table.pivot(defect.pivot).is_some());
        for (&d, pivot) in layer.depths.iter().zip(kernel).rev() {
            // A word is deeper if it starts with the relative order of its first pivot.
            if let Some(pivot) = pivot.filter(|pivot| !pivot[d].is_zero()) {
                self.table.place(self.frame, d, pivot);
                self.defects.extend(self.defect_at(d));
            }
        }
        self.defects.sort_unstable_by_key(|defect| defect.pivot);
    }

    /// Multiplies x by the powers of pivots that a row of the layer's graph lists.
    fn append_word(&self, layer: &Layer, graph_row: &[Int], x: &mut Row) {
        for (&d, exponent) in layer.depths.iter().zip(&graph_row[layer.width..]) {
            self.frame.append(x, self.table.pivot(d).expect("a layer lists pivots"), exponent);
        }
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
