//! Kernels and preimages.

use super::Lattice;
use super::row::{Entry, Row};
use crate::integer::Int;

/// A homomorphism from Z^m to a quotient of Z^n.
#[derive(Clone, Debug)]
pub struct LinearMap {
    /// The number n.
    width: usize,
    /// Each row is a value, followed by an argument that gives it.
    graph: Lattice,
}

impl LinearMap {
    /// The map that takes the unit vectors to `images`, in Z^n modulo `relations`.
    pub fn new(images: Vec<Row>, relations: &Lattice) -> Self {
        let width = relations.width();
        let graph = Lattice::paying(width + images.len(), relations.pay);
        // With the last image first, each row of the kernel arrives at an empty place.
        let rows = images.into_iter().enumerate().rev().map(|(index, mut image)| {
            image.push((width + index, Int::ONE));
            image
        });
        Self { width, graph: graph.with(relations.pivots().rev().cloned().chain(rows)) }
    }

    /// The basis of the kernel in Hermite's normal form.
    pub fn kernel(&self) -> impl DoubleEndedIterator<Item = Row> {
        self.graph.pivots().filter_map(|pivot| self.argument(pivot))
    }

    /// The x with this image that is reduced by the kernel, if there is any.
    pub fn preimage(&self, value: &[Entry]) -> Option<Row> {
        let negated: Row = value.iter().map(|(column, entry)| (*column, entry.negated())).collect();
        self.argument(&self.graph.reduce(&negated))
    }

    /// The leading entry in this column of the image together with the relations, if there is one.
    #[cfg(feature = "enumeration")]
    pub fn image_lead(&self, column: usize) -> Option<&Int> {
        self.graph.pivot(column).map(|pivot| &pivot[0].1)
    }

    /// The argument in a row of the graph whose value is zero.
    fn argument(&self, row: &[Entry]) -> Option<Row> {
        let shifted =
            |(column, entry): &Entry| Some((column.checked_sub(self.width)?, entry.clone()));
        row.iter().map(shifted).collect()
    }
}
