//! The gradings of a differential, which split its matrices into blocks.

use num_bigint::BigInt;

use super::operator::{self, Cell, Differential, Move};
use crate::integer::Int;
use crate::lattice::{Lattice, LinearMap, Row, row};
use crate::meter;

/// A cell after its grade.
pub type Graded = (u64, Cell);

/// A map from the generators to Z/2^64 whose sum over a cell no move changes.
pub struct Grading(Vec<u64>);

impl Grading {
    /// A combination of all gradings in the integers. Two cells that it happens not to tell apart
    /// only make a block larger.
    pub fn of(differential: &Differential, n: usize) -> Self {
        let equation = |(step, _): &(Move, Int)| -> Row {
            let sign = |k: usize| if step.adds >> k & 1 == 1 { Int::ONE } else { Int::MINUS_ONE };
            operator::members(step.adds ^ step.removes).map(|k| (k, sign(k))).collect()
        };
        let equations = Lattice::spanned(n, differential.iter().map(equation));
        let zero = Lattice::new(equations.pivots().count());
        let (mut grades, mut rng) = (vec![0; n], fastrand::Rng::with_seed(1));
        for grading in LinearMap::new(row::transpose(equations.pivots(), n), &zero).kernel() {
            let factor: u64 = rng.u64(..) | 1;
            for (k, grade) in grading {
                let sum: BigInt = (&*grade.to_big() * factor + grades[k]) & BigInt::from(u64::MAX);
                grades[k] = u64::try_from(sum).expect("it has 64 bits");
            }
        }
        Self(grades)
    }

    /// The cells of one degree, in rising order.
    pub fn cells(&self, degree: usize) -> Vec<Graded> {
        let graded = |cell: Cell| {
            meter::spend(degree as u64);
            (operator::members(cell).fold(0, |sum, k| self.0[k].wrapping_add(sum)), cell)
        };
        let mut cells: Vec<Graded> = operator::cells(self.0.len(), degree).map(graded).collect();
        cells.sort_unstable();
        cells
    }

    /// The number of blocks that it splits one degree into.
    pub fn blocks(&self, degree: usize) -> usize {
        self.cells(degree).chunk_by(|a, b| a.0 == b.0).count()
    }
}
