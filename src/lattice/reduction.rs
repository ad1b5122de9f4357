//! The exact rank and the torsion of a large sparse matrix.

use super::elimination::{self, Domain, Elimination, Integers, least_magnitude, magnitude};
use super::local;
use super::row::{self, Entry, Row};
use crate::integer::Int;
use crate::meter::{self, Limit, LimitError};

/// What an entry takes, in its row and in the list of its column.
const ENTRY_BYTES: u64 = 32;
/// Hermite forms are the faster way up to this rank. Beyond it their entries grow too long.
const SHORT: usize = 256;

/// Whether the torsion is wanted, or only the rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Over {
    Integers,
    Rationals,
}

pub struct Reduced {
    pub rank: usize,
    /// Orders of cyclic groups, whose product is the torsion of the quotient by the rows.
    pub torsion: Vec<Int>,
    /// Rows whose coefficients in a relation among all rows give those of the others, in the same
    /// ring.
    pub free_rows: Vec<usize>,
}

pub fn reduce(rows: Vec<Row>, width: usize, over: Over) -> Result<Reduced, LimitError> {
    let mut is_free: Vec<bool> = vec![true; rows.len()];
    let domain: &mut dyn Domain = match over {
        Over::Integers => &mut Integers,
        Over::Rationals => &mut Rationals { contents: Vec::new() },
    };
    let Elimination { rows: mut rest, pivots, .. } = eliminate(domain, rows, width)?;
    pivots.iter().for_each(|(index, _, _)| is_free[*index] = false);
    let free_rows: Vec<usize> = (0..is_free.len()).filter(|&index| is_free[index]).collect();
    let (mut rank, mut torsion): (usize, Vec<Int>) = (pivots.len(), Vec::new());
    if over == Over::Integers {
        torsion.extend(pivots.into_iter().map(|(_, _, order)| order));
        rest.retain(|row| !row.is_empty());
        let used: usize = row::transpose(&rest, width).iter().filter(|c| !c.is_empty()).count();
        let (more, orders) = match rest.len().min(used) {
            ..=SHORT => by_hermite_forms(rest, width),
            _ => by_primes(rest, width)?,
        };
        torsion.extend(orders);
        rank += more;
    }
    Ok(Reduced { rank, torsion, free_rows })
}

/// The rows and columns of a submatrix with determinant ±1, to which no entry ±1 of its Schur
/// complement can be added.
pub fn unit_pivots(rows: Vec<Row>, width: usize) -> Result<Vec<(usize, usize)>, LimitError> {
    let pivots: Vec<(usize, usize, Int)> = eliminate(&mut Units, rows, width)?.pivots;
    Ok(pivots.into_iter().map(|(row, column, _)| (row, column)).collect())
}

/// The rank and the torsion.
fn by_hermite_forms(rows: Vec<Row>, width: usize) -> (usize, Vec<Int>) {
    let diagonal: Vec<Int> = Elimination::new(&Integers, rows, width, meter::spend).diagonal();
    (diagonal.len(), diagonal)
}

/// The same, by way of the primes that two different eliminations both suspect.
pub(super) fn by_primes(rows: Vec<Row>, width: usize) -> Result<(usize, Vec<Int>), LimitError> {
    let (rank, suspects) = rank_and_suspects(rows.clone(), width)?;
    let (_, others) = rank_and_suspects(row::transpose(&rows, width), rows.len())?;
    Ok((rank, local::torsion(&rows, width, rank, suspects.gcd(&others))?))
}

/// Splits off pivots until there are no more.
pub(super) fn eliminate(
    domain: &mut dyn Domain,
    rows: Vec<Row>,
    width: usize,
) -> Result<Elimination, LimitError> {
    let mut matrix = Elimination::new(domain, rows, width, meter::spend);
    while matrix.step(domain) {
        check_memory(matrix.size)?;
    }
    Ok(matrix)
}

/// Refuses a matrix with too many entries.
pub fn check_memory(entries: u64) -> Result<(), LimitError> {
    meter::check("reducing a matrix", Limit::Memory, ENTRY_BYTES * entries)
}

/// The rank, and a multiple of each prime modulo which the rank is lower.
fn rank_and_suspects(rows: Vec<Row>, width: usize) -> Result<(usize, Int), LimitError> {
    let mut rationals = Rationals { contents: vec![Vec::new(); rows.len()] };
    let pivots: Vec<(usize, usize, Int)> = eliminate(&mut rationals, rows, width)?.pivots;
    // Modulo any other prime, the same steps would bring the pivots' rows into echelon form.
    let divisors =
        pivots.iter().flat_map(|(index, _, lead)| rationals.contents[*index].iter().chain([lead]));
    let suspects: Int = divisors
        .fold(Int::ONE, |product, divisor| product.times(&local::coprime_part(divisor, &product)));
    Ok((pivots.len(), suspects))
}

/// Any entry is a pivot, and rows are kept without a common factor.
struct Rationals {
    /// What each row was divided by, unless this is empty.
    contents: Vec<Vec<Int>>,
}

impl Domain for Rationals {
    fn choose(&self, matrix: &Elimination, row: &[Entry]) -> Option<usize> {
        let least: u64 = least_magnitude(row);
        matrix.sparsest(row, &|(_, value)| magnitude(value) == least)
    }

    fn tidy(&mut self, index: usize, row: &mut [Entry]) {
        let content: Int = elimination::content(row);
        if !content.is_one() {
            meter::spend(4 * row.len() as u64 * content.weight().pow(2));
            row.iter_mut().for_each(|(_, value)| *value = value.over(&content));
            if let Some(contents) = self.contents.get_mut(index) {
                contents.push(content);
            }
        }
    }
}

/// The integers, where only ±1 is a pivot.
struct Units;

impl Domain for Units {
    fn choose(&self, matrix: &Elimination, row: &[Entry]) -> Option<usize> {
        matrix.sparsest(row, &|(_, value)| magnitude(value) == 1)
    }
}
