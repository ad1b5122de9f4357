//! Square integer matrices, as values to read, print and compare.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;

use crate::element::{AsElement, Element};
use crate::error::Error;
use crate::structure::error::StructureError;
use crate::structure::malcev::rational::{tidy, write_list};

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
        if let Some(index) = rows.iter().position(|row| row.len() != rows.len()) {
            let (number, found, count) = (index + 1, rows[index].len(), rows.len());
            let cause = format!("row {number} of {count} has length {found}");
            return Err(StructureError::InvalidMatrix { cause });
        }
        Ok(Self { rows })
    }

    /// The number of rows, and of columns.
    pub fn dimension(&self) -> usize {
        self.rows.len()
    }

    /// The rows, from the top.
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

/// Reads `[[1, 5], [0, 1]]`, with any spaces and line breaks, as GAP prints it too.
impl FromStr for Matrix {
    type Err = StructureError;

    fn from_str(text: &str) -> Result<Self, StructureError> {
        let refuse = |cause: String| StructureError::InvalidMatrix { cause };
        let misshapen = || refuse("expected a list of rows, as in [[1, 5], [0, 1]]".into());
        let text = tidy(text);
        let list = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let mut rows: Vec<Element> = Vec::new();
        for piece in list.ok_or_else(misshapen)?.trim().split_inclusive(']').map(str::trim) {
            let row = if rows.is_empty() { Some(piece) } else { piece.strip_prefix(',') };
            let row = row.filter(|row| row.trim_start().starts_with('[')).ok_or_else(misshapen)?;
            let number = rows.len() + 1;
            rows.push(row.parse().map_err(|error| match error {
                Error::InvalidElement { cause } => refuse(format!("in row {number}, {cause}")),
                other => other.into(),
            })?);
        }
        Self::from_rows(rows)
    }
}
