//! Square integer matrices, as values to read, print and compare.

use std::fmt;

use num_bigint::BigInt;

use super::rational::{RationalMatrix, check_square};
use crate::element::{AsElement, Element};
use crate::structure::error::StructureError;
use crate::structure::malcev::rational::write_list;

/// A square matrix of integers of any size. It prints as the list of its rows, which GAP reads.
///
/// ```
/// use hallpoly::Matrix;
///
/// let m: Matrix = "[ [ 1, 5 ], [ 0, 1 ] ]".parse()?;
/// assert_eq!(m, Matrix::from_rows([[1, 5], [0, 1]])?);
/// assert_eq!(m.to_string(), "[[1, 5], [0, 1]]");
/// # Ok::<(), hallpoly::StructureError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Matrix {
    pub(super) rows: Vec<Vec<BigInt>>,
}

impl Matrix {
    /// The matrix with these rows, each an array, slice or `Vec` of integers.
    ///
    /// # Errors
    /// If they do not form a square.
    pub fn from_rows(
        rows: impl IntoIterator<Item = impl AsElement>,
    ) -> Result<Self, StructureError> {
        let rows: Vec<Vec<BigInt>> =
            rows.into_iter().map(|row| row.as_element().exponents().collect()).collect();
        for (r, row) in rows.iter().enumerate() {
            check_square(r, row.len(), rows.len())
                .map_err(|cause| StructureError::InvalidMatrix { cause })?;
        }
        Ok(Self { rows })
    }

    /// The number of rows, and of columns.
    #[must_use]
    pub fn dimension(&self) -> usize {
        self.rows.len()
    }

    /// The rows, from the top.
    #[must_use]
    pub fn rows(&self) -> &[Vec<BigInt>] {
        &self.rows
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_list(f, self.rows.iter().map(|row| Element::from(&row[..])))
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Fails if an entry is not an integer.
impl TryFrom<&RationalMatrix> for Matrix {
    type Error = StructureError;

    fn try_from(matrix: &RationalMatrix) -> Result<Self, StructureError> {
        let dimension = matrix.dimension();
        let mut rows: Vec<Vec<BigInt>> = vec![vec![BigInt::ZERO; dimension]; dimension];
        for ((r, c), entry) in matrix.entries() {
            if !entry.is_integer() {
                let (r, c) = (r + 1, c + 1);
                let cause = format!("in row {r}, entry {c} is {entry}, which is not an integer");
                return Err(StructureError::InvalidMatrix { cause });
            }
            rows[r][c] = entry.to_integer();
        }
        Ok(Self { rows })
    }
}
