//! The matrices of a differential, block by block, and their Smith forms or ranks.

use super::grading::{Graded, Grading};
use super::operator::{Cell, Differential};
use crate::integer::Int;
use crate::lattice::reduction::{self, Over};
use crate::lattice::smith::invariant_factors;
use crate::lattice::{Accumulator, Row};
use crate::meter::{self, LimitError};

const PHASE: &str = "reducing the chain complex";

/// The rank of the map from one degree to the next lower, and its elementary divisors above 1.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Boundary {
    pub rank: usize,
    pub torsion: Vec<Int>,
}

/// A chain complex on the cells of n generators.
pub struct Complex {
    /// The moves of the differential, in lists that remove the same generators.
    moves: Vec<Differential>,
    grading: Grading,
}

/// Pairs of cells in neighbouring degrees that cancel, as a unit of the differential joins them.
pub struct Matching {
    /// In each degree, in rising order, the cells whose partner is in the degree below, and above.
    down: Vec<Vec<Cell>>,
    up: Vec<Vec<Cell>>,
    /// In each degree, the cells without a partner.
    pub critical: Vec<Vec<Cell>>,
}

impl Complex {
    pub fn new(mut differential: Differential, n: usize) -> Self {
        differential.sort_unstable_by_key(|(step, _)| *step);
        let moves = differential.chunk_by(|a, b| a.0.removes == b.0.removes).map(<[_]>::to_vec);
        Self { moves: moves.collect(), grading: Grading::of(&differential, n) }
    }

    /// The maps from the degrees 0 to `top`. Over the rationals they have no torsion.
    ///
    /// A cycle's entry at a cell that was a pivot follows from its other entries. So such cells are
    /// left out of the next matrix, which halves its columns.
    pub fn boundaries(&self, top: usize, over: Over) -> Result<Vec<Boundary>, LimitError> {
        let mut all: Vec<Boundary> = vec![Boundary::default()];
        let mut targets: Vec<Graded> = self.grading.cells(0);
        for degree in 1..=top {
            meter::report(PHASE, degree - 1, top);
            let (boundary, free) = self.boundary(&self.grading.cells(degree), &targets, over)?;
            all.push(boundary);
            targets = free;
        }
        Ok(all)
    }

    /// The same over the integers, without the cells that cancel in the neighbouring maps.
    pub fn boundaries_within(&self, matching: &Matching) -> Result<Vec<Boundary>, LimitError> {
        let (mut all, top) = (vec![Boundary::default()], matching.critical.len() - 1);
        for degree in 1..=top {
            meter::report(PHASE, degree - 1, top);
            let sources: Vec<Graded> = self.cells_without(degree, &matching.up[degree]);
            let targets: Vec<Graded> = self.cells_without(degree - 1, &matching.down[degree - 1]);
            all.push(self.boundary(&sources, &targets, Over::Integers)?.0);
        }
        Ok(all)
    }

    /// A matching of the degrees up to `top`, which reads the differential one degree further.
    pub fn matching(&self, top: usize) -> Result<Matching, LimitError> {
        let mut matching =
            Matching { down: vec![Vec::new()], up: Vec::new(), critical: Vec::new() };
        for degree in 0..=top {
            meter::report("cancelling cells", degree, top + 1);
            let targets: Vec<Graded> = self.cells_without(degree, &matching.down[degree]);
            let (mut down, mut up): (Vec<Cell>, Vec<Cell>) = (Vec::new(), Vec::new());
            for (sources, targets) in blocks(&self.grading.cells(degree + 1), &targets) {
                let pivots = reduction::unit_pivots(self.matrix(sources, targets)?, targets.len())?;
                down.extend(pivots.iter().map(|(row, _)| sources[*row].1));
                up.extend(pivots.iter().map(|(_, column)| targets[*column].1));
            }
            down.sort_unstable();
            up.sort_unstable();
            let cells = targets.into_iter().map(|(_, cell)| cell);
            matching.critical.push(cells.filter(|cell| up.binary_search(cell).is_err()).collect());
            matching.down.push(down);
            matching.up.push(up);
        }
        Ok(matching)
    }

    fn cells_without(&self, degree: usize, others: &[Cell]) -> Vec<Graded> {
        let mut cells: Vec<Graded> = self.grading.cells(degree);
        cells.retain(|(_, cell)| others.binary_search(cell).is_err());
        cells
    }

    /// The map between some cells, and the sources that were no pivots.
    fn boundary(
        &self,
        sources: &[Graded],
        targets: &[Graded],
        over: Over,
    ) -> Result<(Boundary, Vec<Graded>), LimitError> {
        let (mut rank, mut orders, mut free): (usize, Vec<Int>, Vec<Graded>) = Default::default();
        for (sources, targets) in blocks(sources, targets) {
            let reduced = reduction::reduce(self.matrix(sources, targets)?, targets.len(), over)?;
            free.extend(reduced.free_rows.into_iter().map(|index| sources[index]));
            rank += reduced.rank;
            orders.extend(reduced.torsion);
        }
        Ok((Boundary { rank, torsion: invariant_factors(orders, meter::spend) }, free))
    }

    /// A row for each source, and a column for each target. They are all of one grade.
    fn matrix(&self, sources: &[Graded], targets: &[Graded]) -> Result<Vec<Row>, LimitError> {
        let (mut sum, mut size) = (Accumulator::new(targets.len()), 0);
        let row = |&(_, cell): &Graded| -> Result<Row, LimitError> {
            meter::spend(self.moves.len() as u64);
            for list in self.moves.iter().filter(|list| list[0].0.removes & !cell == 0) {
                meter::spend(4 * list.len() as u64);
                for (step, value) in list {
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
}

/// The sources of each grade, with the targets of that grade.
fn blocks<'a>(
    sources: &'a [Graded],
    targets: &'a [Graded],
) -> impl Iterator<Item = (&'a [Graded], &'a [Graded])> {
    sources.chunk_by(|a, b| a.0 == b.0).map(|block| {
        let start: usize = targets.partition_point(|target| target.0 < block[0].0);
        (block, &targets[start..targets.partition_point(|target| target.0 <= block[0].0)])
    })
}
