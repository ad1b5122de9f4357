//! Sums of large multiples of rows, with one long addition for each column and none for each entry.

use num_bigint::BigInt;

use crate::integer::Int;
use crate::lattice::{Accumulator, Entry};

/// A multiplier is cut into digits of so many bits, if it has at most so many digits.
const DIGIT: usize = 56;
const PLANES: usize = 6;

/// Additions to some columns of an accumulator, which wait here until they are flushed.
pub struct Deferred {
    start: usize,
    end: usize,
    /// What each digit of the multipliers adds to each column.
    planes: Vec<Vec<i128>>,
}

impl Deferred {
    /// Whether the multiples of a row by this number are apt to outgrow a machine word.
    #[inline]
    pub fn is_large(q: &Int) -> bool {
        !matches!(q, Int::Small(-0xf_ffff..=0xf_ffff))
    }

    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end, planes: Vec::new() }
    }

    /// Adds q times the entries of a row that lie in these columns. None may come before them.
    pub fn add(&mut self, x: &mut Accumulator, row: &[Entry], q: &Int) {
        let mut digits: [i64; PLANES] = [0; PLANES];
        match q {
            Int::Small(q) => digits[0] = *q,
            Int::Big(q) if q.bits() as usize <= DIGIT * PLANES => {
                let (sign, bytes) = q.to_bytes_le();
                for (digit, bytes) in digits.iter_mut().zip(bytes.chunks(DIGIT / 8)) {
                    let size =
                        bytes.iter().rev().fold(0, |size, &byte| size << 8 | i64::from(byte));
                    *digit = if sign == num_bigint::Sign::Minus { -size } else { size };
                }
            }
            Int::Big(_) => return x.add_before(row, self.end, q),
        }
        for (plane, digit) in digits.into_iter().enumerate().filter(|&(_, digit)| digit != 0) {
            while self.planes.len() <= plane {
                self.planes.push(vec![0; self.end - self.start]);
            }
            let sums: &mut [i128] = &mut self.planes[plane];
            for (column, entry) in row {
                let Some(sum) = sums.get_mut(column - self.start) else { break };
                if let Int::Small(entry) = entry
                    && let Some(exact) = sum.checked_add(i128::from(*entry) * i128::from(digit))
                {
                    *sum = exact;
                } else {
                    x.add_at(*column, entry, &(BigInt::from(digit) << (DIGIT * plane)).into());
                }
            }
        }
    }

    /// Moves what waits in one column to the accumulator.
    pub fn flush(&mut self, x: &mut Accumulator, column: usize) {
        let mut total = BigInt::ZERO;
        for plane in (0..self.planes.len()).rev() {
            let sum: i128 = std::mem::take(&mut self.planes[plane][column - self.start]);
            if total == BigInt::ZERO
                && let (0, Ok(small)) = (plane, i64::try_from(sum))
            {
                return x.add_at(column, &Int::Small(small), &Int::ONE);
            }
            total <<= DIGIT;
            total += sum;
        }
        x.add_at(column, &total.into(), &Int::ONE);
    }
}
