//! The matrices of a differential, block by block, and their Smith forms or ranks.

use std::ops::Range;

use num_bigint::BigInt;

use super::operator::{self, Cell, Differential, Move};
use crate::integer::Int;
use crate::lattice::reduction::{self, Over};
use crate::lattice::row;
use crate::lattice::smith::invariant_factors;
use crate::lattice::{Accumulator, Lattice, LinearMap, Row};
use crate::meter::{self, LimitError};

/// The rank of the map from one degree to the next lower, and its elementary divisors above 1.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Boundary {
    pub rank: usize,
    pub torsion: Vec<Int>,
}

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

    /// The cells of one degree, each after its grade, in rising order.
    fn cells(&self, degree: usize) -> Vec<(u64, Cell)> {
        let graded = |cell: Cell| {
            meter::spend(degree as u64);
            (operator::members(cell).fold(0, |sum, k| self.0[k].wrapping_add(sum)), cell)
        };
        let mut cells: Vec<(u64, Cell)> =
            operator::cells(self.0.len(), degree).map(graded).collect();
        cells.sort_unstable();
        cells
    }

    /// The number of blocks that it splits one degree into.
    pub fn blocks(&self, degree: usize) -> usize {
        self.cells(degree).chunk_by(|a, b| a.0 == b.0).count()
    }
}

/// The maps from the degrees 0 to `top`. Over the rationals they have no torsion.
///
/// A cycle's entry at a cell that was a pivot follows from its other entries. So such cells are
/// left out of the next matrix, which halves its columns.
pub fn boundaries(
    mut differential: Differential,
    n: usize,
    top: usize,
    over: Over,
) -> Result<Vec<Boundary>, LimitError> {
    differential.sort_unstable_by_key(|(step, _)| *step);
    let grading = Grading::of(&differential, n);
    let moves: Vec<&[(Move, Int)]> =
        differential.chunk_by(|a, b| a.0.removes == b.0.removes).collect();
    let mut all: Vec<Boundary> = vec![Boundary::default()];
    let mut targets: Vec<(u64, Cell)> = grading.cells(0);
    for degree in 1..=top {
        meter::report("reducing the chain complex", degree - 1, top);
        let sources: Vec<(u64, Cell)> = grading.cells(degree);
        let (mut rank, mut orders, mut others): (usize, Vec<Int>, Vec<(u64, Cell)>) =
            Default::default();
        for block in sources.chunk_by(|a, b| a.0 == b.0) {
            let targets: &[(u64, Cell)] = &targets[of_grade(&targets, block[0].0)];
            let rows: Vec<Row> = matrix(&moves, block, targets)?;
            let reduced = reduction::reduce(rows, targets.len(), over)?;
            others.extend(reduced.free_rows.into_iter().map(|index| block[index]));
            rank += reduced.rank;
            orders.extend(reduced.torsion);
        }
        all.push(Boundary { rank, torsion: invariant_factors(orders, meter::spend) });
        targets = others;
    }
    Ok(all)
}

fn of_grade(cells: &[(u64, Cell)], grade: u64) -> Range<usize> {
    cells.partition_point(|cell| cell.0 < grade)..cells.partition_point(|cell| cell.0 <= grade)
}

/// A row for each source, and a column for each target. The moves of one list remove the same.
fn matrix(
    moves: &[&[(Move, Int)]],
    sources: &[(u64, Cell)],
    targets: &[(u64, Cell)],
) -> Result<Vec<Row>, LimitError> {
    let (mut sum, mut size) = (Accumulator::new(targets.len()), 0);
    let row = |&(_, cell): &(u64, Cell)| -> Result<Row, LimitError> {
        meter::spend(moves.len() as u64);
        for list in moves.iter().filter(|list| list[0].0.removes & !cell == 0) {
            meter::spend(4 * list.len() as u64);
            for (step, value) in *list {
                if let Some((image, is_negative)) = step.apply(cell)
                    && let Ok(column) = targets.binary_search_by_key(&image, |target| target.1)
                {
                    sum.add_at(
                        column,
                        value,
                        if is_negative { &Int::MINUS_ONE } else { &Int::ONE },
                    );
                }
            }
        }
        let row: Row = sum.take();
        size += row.len() as u64;
        reduction::check_memory(size).map(|()| row)
    };
    sources.iter().map(row).collect()
}
