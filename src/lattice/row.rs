//! Sparse rows, and the integer arithmetic that row operations need.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::integer::Int;

/// The nonzero entries of a vector, each after its column, in rising order of the columns.
pub type Row = Vec<Entry>;
pub type Entry = (usize, Int);

pub const MINUS_ONE: Int = Int::Small(-1);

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

/// The columns of a matrix with so many of them.
pub fn transpose<'a>(rows: impl IntoIterator<Item = &'a Row>, width: usize) -> Vec<Row> {
    let mut columns = vec![Row::new(); width];
    for (index, row) in rows.into_iter().enumerate() {
        row.iter().for_each(|(column, value)| columns[*column].push((index, value.clone())));
    }
    columns
}

/// sum += a·b.
#[inline(always)]
pub fn add_product(sum: &mut Int, a: &Int, b: &Int) {
    if let (Int::Small(sum), Int::Small(a), Int::Small(b)) = (&mut *sum, a, b)
        && let Some(exact) = a.checked_mul(*b).and_then(|product| product.checked_add(*sum))
    {
        *sum = exact;
    } else {
        add_big_product(sum, a, b);
    }
}

/// Works in place, as allocation is most of the cost of integers of a few limbs.
#[cold]
fn add_big_product(sum: &mut Int, a: &Int, b: &Int) {
    let product: BigInt = match (a, b) {
        (Int::Small(a), Int::Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
        (Int::Big(big), Int::Small(small)) | (Int::Small(small), Int::Big(big)) => &**big * *small,
        (Int::Big(a), Int::Big(b)) => &**a * &**b,
    };
    match sum {
        Int::Small(small) => *sum = Int::from(product + *small),
        Int::Big(big) => {
            **big = std::mem::take(&mut **big) + product;
            if let Ok(small) = i64::try_from(&**big) {
                *sum = Int::Small(small);
            }
        }
    }
}

/// Whether 0 ≤ a < b.
#[inline(always)]
pub fn is_remainder(a: &Int, b: &Int) -> bool {
    match (a, b) {
        (Int::Small(a), Int::Small(b)) => (0..*b).contains(a),
        _ => !a.is_negative() && a.to_big() < b.to_big(),
    }
}

/// ⌊a / b⌋, for a positive b.
#[inline]
pub fn floor_quotient(a: &Int, b: &Int) -> Int {
    match (a, b) {
        (_, Int::Small(1)) => a.clone(),
        (Int::Small(a), Int::Small(b)) if (0..*b).contains(a) => Int::ZERO,
        (Int::Small(a), Int::Small(b)) => Int::Small(a.div_euclid(*b)),
        _ => Int::from(a.to_big().div_floor(&b.to_big())),
    }
}

/// The s and t with s·a + t·b = gcd(a, b), after that gcd.
pub fn extended_gcd(a: &Int, b: &Int) -> [Int; 3] {
    match (a, b) {
        // The cofactors of Euclid's algorithm are no larger in magnitude than its operands.
        (&Int::Small(a), &Int::Small(b)) if a != i64::MIN && b != i64::MIN => {
            let result = a.extended_gcd(&b);
            [result.gcd, result.x, result.y].map(Int::Small)
        }
        _ => {
            let result = a.to_big().extended_gcd(&b.to_big());
            [result.gcd, result.x, result.y].map(Int::from)
        }
    }
}
