//! Square rational matrices, as values to read, print and compare.

use std::{fmt, io};

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::Matrix;
use crate::meter;
use crate::order::Order;
use crate::structure::error::StructureError;
use crate::structure::malcev::RationalVector;
use crate::structure::malcev::sparse::{self, Sparse};

/// A row and a column, counted from 0.
pub type Position = (usize, usize);

/// A square matrix of rational numbers. It prints as the list of its rows, which GAP reads.
///
/// ```
/// use hallpoly::RationalMatrix;
///
/// let m: RationalMatrix = "[[1, Fraction(2, 4)], [0, 1]]".parse()?;
/// assert_eq!(m.to_string(), "[[1, 1/2], [0, 1]]");
/// assert_eq!(m, RationalMatrix::from_rows(m.rows())?);
/// # Ok::<(), hallpoly::StructureError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RationalMatrix {
    dimension: usize,
    entries: Sparse<Position>,
}

impl RationalMatrix {
    /// The matrix with these rows, each a [`RationalVector`] or a `Vec` of fractions.
    ///
    /// # Errors
    /// If they do not form a square.
    pub fn from_rows(
        rows: impl IntoIterator<Item = impl Into<RationalVector>>,
    ) -> Result<Self, StructureError> {
        let rows: Vec<RationalVector> = rows.into_iter().map(Into::into).collect();
        let mut matrix = Self::zero(rows.len());
        for (r, row) in rows.iter().enumerate() {
            check_square(r, row.len(), rows.len())
                .map_err(|cause| StructureError::InvalidRationalMatrix { cause })?;
            row.iter().enumerate().for_each(|(c, entry)| matrix.set((r, c), entry.clone()));
        }
        Ok(matrix)
    }

    /// The number of rows, and of columns.
    #[must_use]
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = RationalVector> {
        (0..self.dimension).map(|r| (0..self.dimension).map(|c| self.at((r, c))).collect())
    }

    pub(crate) fn zero(dimension: usize) -> Self {
        Self { dimension, entries: Sparse::new() }
    }

    /// The identity matrix, with some entries off its diagonal.
    pub(super) fn unipotent(
        dimension: usize,
        entries: impl Iterator<Item = (Position, BigRational)>,
    ) -> Self {
        let diagonal = (0..dimension).map(|r| ((r, r), BigRational::one()));
        let mut entries: Sparse<Position> =
            diagonal.chain(entries.filter(|(_, q)| !q.is_zero())).collect();
        entries.order_by_key(|entry| entry.0);
        Self { dimension, entries }
    }

    /// Fills a position that was zero.
    pub(crate) fn set(&mut self, position: Position, entry: BigRational) {
        if !entry.is_zero() {
            self.entries.insert(self.count_before(position), (position, entry));
        }
    }

    pub(super) fn at(&self, position: Position) -> BigRational {
        let place = sparse::find(&self.entries, &position);
        place.map(|place| self.entries[place].1.clone()).unwrap_or_default()
    }

    fn count_before(&self, position: Position) -> usize {
        self.entries.partition_point(|entry| entry.0 < position)
    }

    /// The entries that are not zero, row by row.
    pub(super) fn entries(&self) -> impl Iterator<Item = (Position, &BigRational)> {
        self.entries.iter().map(|(position, entry)| (*position, entry))
    }

    pub(super) fn off_diagonal(&self) -> impl Iterator<Item = (Position, &BigRational)> {
        self.entries().filter(|((r, c), _)| r != c)
    }

    /// The first position on the diagonal that does not hold 1.
    pub(super) fn bad_diagonal(&self) -> Option<Position> {
        (0..self.dimension).map(|r| (r, r)).find(|at| !self.at(*at).is_one())
    }
}

/// Refuses row r, counted from 0, unless it is as long as there are rows.
pub fn check_square(r: usize, length: usize, rows: usize) -> Result<(), String> {
    if length == rows {
        Ok(())
    } else {
        Err(format!("row {} of {rows} has length {length}", r + 1))
    }
}

/// Writes GAP code that binds `matrices` to the list of these.
pub fn write_gap(
    out: &mut dyn io::Write,
    matrices: impl ExactSizeIterator<Item = RationalMatrix>,
) -> io::Result<()> {
    let count = matrices.len();
    writeln!(out, "matrices := [")?;
    for (done, matrix) in matrices.enumerate() {
        meter::report("writing matrices", done, count);
        writeln!(out, "  {matrix},")?;
    }
    writeln!(out, "];;")
}

impl From<&Matrix> for RationalMatrix {
    fn from(matrix: &Matrix) -> Self {
        let mut rational = Self::zero(matrix.dimension());
        for (r, row) in matrix.rows().iter().enumerate() {
            row.iter()
                .enumerate()
                .for_each(|(c, entry)| rational.set((r, c), entry.clone().into()));
        }
        rational
    }
}

impl fmt::Display for RationalMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Large matrices are mostly zeros, and each run of them is one slice of this.
        let zeros = "0, ".repeat(self.dimension);
        f.write_str("[")?;
        for r in 0..self.dimension {
            f.write_str(if r == 0 { "[" } else { ", [" })?;
            let (mut next, last) = (0, self.dimension - 1);
            let row = self.count_before((r, 0))..self.count_before((r, last));
            for &((_, c), ref entry) in &self.entries[row] {
                write!(f, "{}{entry}, ", &zeros[3 * next..3 * c])?;
                next = c + 1;
            }
            write!(f, "{}{}]", &zeros[3 * next..3 * last], self.at((r, last)))?;
        }
        f.write_str("]")
    }
}

impl fmt::Debug for RationalMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
