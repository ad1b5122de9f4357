//! Elimination modulo a small prime power, in a matrix that has filled up.

use super::row::Row;
use crate::integer::Int;
use crate::meter;

/// The greatest modulus. A machine word then holds a sum of [`RUN`] products of residues, and one
/// more residue.
pub const MAX_MODULUS: i64 = 1 << 28;
const RUN: usize = 255;

/// The valuations at p of the `rank` invariant factors of a matrix of residues, unless one of them
/// is a multiple of the modulus.
pub fn valuations(sparse: &[Row], rank: usize, p: u32, mut modulus: u32) -> Option<Vec<u32>> {
    let mut columns: Vec<usize> = sparse.iter().flatten().map(|(column, _)| *column).collect();
    columns.sort_unstable();
    columns.dedup();
    let spread = |row: &Row| {
        let mut dense: Vec<u32> = vec![0; columns.len()];
        meter::spend(columns.len() as u64);
        for (column, value) in row {
            let Int::Small(value) = value else { unreachable!("a residue is small") };
            dense[columns.partition_point(|other| other < column)] = *value as u32;
        }
        dense
    };
    let mut rows: Vec<Vec<u32>> = sparse.iter().filter(|row| !row.is_empty()).map(spread).collect();
    let mut valuations: Vec<u32> = Vec::new();
    for valuation in 0..modulus.ilog(p) {
        let units: usize = raise_units(&mut rows, rank - valuations.len(), p, modulus);
        valuations.resize(valuations.len() + units, valuation);
        if valuations.len() == rank {
            return Some(valuations);
        }
        let (pivots, rest) = rows.split_at_mut(units);
        let over_p = |row: &mut Vec<u32>| -> Vec<u32> {
            reduce(row, pivots, modulus);
            row[units..].iter().map(|value| value / p).collect()
        };
        rows = rest.iter_mut().map(over_p).filter(|row| row.iter().any(|&x| x != 0)).collect();
        modulus /= p;
    }
    None
}

/// Makes the first rows unitriangular, as many as possible up to `most`, and gives their number.
fn raise_units(rows: &mut [Vec<u32>], most: usize, p: u32, modulus: u32) -> usize {
    let mut units: usize = 0;
    // A row without a unit gains none later, as it then takes only multiples of p·pivot.
    for index in 0..rows.len() {
        if units == most {
            break;
        }
        let (pivots, rest) = rows.split_at_mut(index);
        let row: &mut Vec<u32> = &mut rest[0];
        reduce(row, &pivots[..units], modulus);
        let Some(column) = row.iter().position(|value| value % p != 0) else { continue };
        let [_, inverse, _] =
            Int::Small(row[column].into()).extended_gcd(&Int::Small(modulus.into()));
        let Int::Small(inverse) = inverse else { unreachable!("a cofactor is small") };
        let scaled = |value: u32| (i64::from(value) * inverse).rem_euclid(modulus.into()) as u32;
        row.iter_mut().for_each(|value| *value = scaled(*value));
        rows.iter_mut().for_each(|row| row.swap(units, column));
        rows.swap(units, index);
        units += 1;
    }
    units
}

/// Clears the columns of some unitriangular rows.
fn reduce(row: &mut [u32], pivots: &[Vec<u32>], modulus: u32) {
    let modulus: u64 = modulus.into();
    let mut sums: Vec<u64> = row.iter().map(|&value| value.into()).collect();
    let mut run: usize = 0;
    meter::spend(row.len() as u64);
    for (column, pivot) in pivots.iter().enumerate() {
        let entry: u64 = sums[column] % modulus;
        if entry != 0 {
            meter::spend((row.len() - column) as u64 / 8);
            let q: u32 = (modulus - entry) as u32;
            for (sum, &value) in sums[column..].iter_mut().zip(&pivot[column..]) {
                *sum = sum.wrapping_add(u64::from(q) * u64::from(value));
            }
            run += 1;
            if run.is_multiple_of(RUN) {
                sums.iter_mut().for_each(|sum| *sum %= modulus);
            }
        }
    }
    row.iter_mut().zip(sums).for_each(|(value, sum)| *value = (sum % modulus) as u32);
}
