//! Sparse rows.

use crate::integer::Int;

/// The nonzero entries of a vector, each after its column, in rising order of the columns.
pub type Row = Vec<Entry>;
pub type Entry = (usize, Int);

pub fn sparse<'a>(dense: impl IntoIterator<Item = &'a Int>) -> Row {
    let nonzero = dense.into_iter().enumerate().filter(|(_, value)| !value.is_zero());
    nonzero.map(|(column, value)| (column, value.clone())).collect()
}

pub fn dense(row: &[Entry], width: usize) -> Vec<Int> {
    let mut dense = vec![Int::ZERO; width];
    row.iter().for_each(|(column, value)| dense[*column] = value.clone());
    dense
}

/// The entries in the columns before `end`.
#[inline]
pub fn before(row: &[Entry], end: usize) -> &[Entry] {
    match row.last() {
        Some((last, _)) if *last >= end => &row[..row.partition_point(|entry| entry.0 < end)],
        _ => row,
    }
}

/// A row of some width, with another after it.
#[cfg(feature = "homology")]
pub fn join(mut left: Row, width: usize, right: &[Entry]) -> Row {
    left.extend(right.iter().map(|(column, value)| (width + column, value.clone())));
    left
}

/// The two rows that [`join`] makes this one of.
#[cfg(feature = "homology")]
pub fn split(row: &[Entry], width: usize) -> (Row, Row) {
    let (left, right) = row.split_at(before(row, width).len());
    (left.to_vec(), right.iter().map(|(column, value)| (column - width, value.clone())).collect())
}

/// The columns of a matrix with so many of them.
pub fn transpose<'a>(rows: impl IntoIterator<Item = &'a Row>, width: usize) -> Vec<Row> {
    let mut columns = vec![Row::new(); width];
    for (index, row) in rows.into_iter().enumerate() {
        row.iter().for_each(|(column, value)| columns[*column].push((index, value.clone())));
    }
    columns
}
