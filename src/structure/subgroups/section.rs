//! An abelian quotient A/B of two subgroups, as Z^m modulo a lattice.

use super::echelon::Echelon;
use super::frame::Frame;
use super::law::GroupLaw;
use super::row::Exponents;
use crate::integer::Int;
use crate::lattice::{self, Lattice};

/// There is a column for each pivot of A whose leading entry B does not attain.
#[derive(Clone)]
pub struct Section {
    /// A basis of A up to the last column. Where there is none, the pivot is that of B.
    pivots: Vec<Pivot>,
}

#[derive(Clone)]
struct Pivot {
    depth: usize,
    row: Exponents,
    column: Option<usize>,
}

impl Section {
    /// The section of two complete tables, and the lattice of the coordinates that stand for B.
    #[cfg_attr(on_demand, inline)]
    pub fn new(frame: &Frame, a: &Echelon, b: &Echelon) -> (Self, Lattice) {
        let (mut pivots, mut width): (Vec<Pivot>, usize) = (Vec::new(), 0);
        for (depth, u) in a.pivots() {
            let shared: Option<&Exponents> = b.pivot(depth).filter(|v| v[depth] == u[depth]);
            let column = shared.is_none().then_some(width);
            width += usize::from(shared.is_none());
            pivots.push(Pivot { depth, row: shared.unwrap_or(u).clone(), column });
        }
        while pivots.pop_if(|pivot| pivot.column.is_none()).is_some() {}
        let section = Self { pivots };
        // These relations are triangular, and leave one vector for each coset. So they are all.
        let relation = |pivot: &Pivot| {
            let (column, depth) = (pivot.column?, pivot.depth);
            if let Some(v) = b.pivot(depth) {
                return Some(section.coordinates(frame, v.clone()));
            }
            let order: Int = frame.order(depth)?.over(&pivot.row[depth]);
            let mut inverse: Exponents = pivot.row.clone();
            frame.raise(&mut inverse, &order.negated());
            Some([vec![(column, order)], section.coordinates(frame, inverse)].concat())
        };
        let relations = Lattice::spanned(width, section.pivots.iter().rev().filter_map(relation));
        (section, relations)
    }

    /// Coordinates of xB, for an x in A.
    pub fn coordinates(&self, frame: &Frame, mut x: Exponents) -> lattice::Row {
        let floor = self.pivots.last().map_or(0, |last| last.depth + 1);
        let mut coordinates = lattice::Row::new();
        for Pivot { depth, row, column } in &self.pivots {
            if !x[*depth].is_zero() {
                let q: Int = x[*depth].over(&row[*depth]);
                frame.append_modulo(&mut x, row, &q.negated(), floor);
                coordinates.extend(column.map(|column| (column, q)));
            }
        }
        coordinates
    }
}
