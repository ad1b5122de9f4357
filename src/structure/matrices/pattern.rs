//! The group of all integer matrices 1 + N whose N is zero outside some positions.

use super::rational::Position;
use crate::integer::{Int, binomials};
use crate::meter;
use crate::order::Order;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};

/// Positions off the diagonal that have (r, c) after any two of them (r, k) and (k, c). A row lists
/// the entries there. So the matrices that start with d zeros form a central series.
#[derive(Clone, Debug)]
pub struct Pattern {
    positions: Vec<Position>,
    /// For each column, the rows of its positions in rising order, each with its depth.
    columns: Vec<Vec<(usize, usize)>>,
}

impl Pattern {
    pub fn new(dimension: usize, positions: Vec<Position>) -> Self {
        let mut columns: Vec<Vec<(usize, usize)>> = vec![Vec::new(); dimension];
        positions.iter().enumerate().for_each(|(d, &(r, c))| columns[c].push((r, d)));
        columns.iter_mut().for_each(|column| column.order_by(Ord::cmp));
        Self { positions, columns }
    }

    /// The least pattern with some positions, all on one side of the diagonal. It lists one diagonal
    /// after another, each from the top.
    pub fn spanned(dimension: usize, given: impl Iterator<Item = Position>) -> Self {
        let mut columns: Vec<Vec<usize>> = vec![Vec::new(); dimension];
        let mut given: Vec<Position> = given.collect();
        given.order_by_key(|&position| in_path_order(position));
        // The columns are filled one after another, and this is the last one that has each row.
        let mut latest: Vec<Option<usize>> = vec![None; dimension];
        for (k, c) in given {
            if latest[k] != Some(c) {
                let before: Vec<usize> = columns[k].clone();
                meter::spend(before.len() as u64);
                let rows = before.into_iter().chain([k]);
                columns[c].extend(rows.filter(|&r| latest[r].replace(c) != Some(c)));
            }
        }
        let positions = (0..dimension).flat_map(|c| columns[c].iter().map(move |&r| (r, c)));
        let mut positions: Vec<Position> = positions.collect();
        positions.order_by_key(|&(r, c)| (r.abs_diff(c), r));
        Self::new(dimension, positions)
    }

    pub fn positions(&self) -> &[Position] {
        &self.positions
    }

    pub fn depth(&self, (r, c): Position) -> Option<usize> {
        let column = &self.columns[c];
        Some(column[column.binary_search_by_key(&r, |place| place.0).ok()?].1)
    }

    /// The product x·u of two matrices with zero diagonals, where u lists its nonzero entries.
    fn times(&self, x: &[Int], u: &[(Position, &Int)]) -> Exponents {
        let mut product = row::zero(x.len());
        for &((k, c), b) in u {
            let mut steps = self.columns[k].len() as u64;
            for &(r, d) in self.columns[k].iter().filter(|(_, d)| !x[*d].is_zero()) {
                let sum = &mut product[self.depth((r, c)).expect("the pattern is closed")];
                *sum = Int::mul_add(&x[d], b, sum);
                steps += x[d].weight() * b.weight();
            }
            meter::spend(steps);
        }
        product
    }
}

/// A key under which every position (r, k) comes before any (k, c), above or below the diagonal.
/// Within a column, those nearer to the diagonal come first.
pub fn in_path_order((r, c): Position) -> (usize, usize) {
    (if r < c { c } else { !c }, r.abs_diff(c))
}

impl GroupLaw for Pattern {
    fn len(&self) -> usize {
        self.positions.len()
    }

    fn raise(&self, x: &mut Exponents, q: &Int) {
        let u: Exponents = std::mem::replace(x, row::zero(self.len()));
        self.append(x, &u, q);
    }

    /// (1 + X)(1 + U)^q = Σ C(q, k)·(1 + X)·U^k.
    fn append(&self, x: &mut Exponents, u: &[Int], q: &Int) {
        if q.is_zero() {
            return;
        }
        let entries = self.positions.iter().copied().zip(u).filter(|(_, entry)| !entry.is_zero());
        let entries: Vec<(Position, &Int)> = entries.collect();
        let mut term: Exponents = self.times(x, &entries);
        row::add_multiple(&mut term, u, &Int::ONE);
        for (k, binomial) in binomials(q).skip(1).enumerate() {
            if k > 0 {
                term = self.times(&term, &entries);
            }
            if row::is_zero(&term) {
                return;
            }
            row::add_multiple(x, &term, &binomial);
        }
    }

    /// Entry j matters only if its position joins up with one of y.
    fn partners(&self, y: &[Int]) -> Vec<(usize, usize)> {
        let mut ends: Vec<[bool; 2]> = vec![[false; 2]; self.columns.len()];
        for (&(r, c), _) in self.positions.iter().zip(y).filter(|(_, entry)| !entry.is_zero()) {
            (ends[r][0], ends[c][1]) = (true, true);
        }
        let positions = self.positions.iter().enumerate();
        positions.filter(|&(_, &(r, c))| ends[c][0] || ends[r][1]).map(|(j, _)| (j, j)).collect()
    }
}
