//! Vectors and square matrices modulo a prime.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::integer::Int;
use crate::meter;

/// The integers modulo this prime.
#[derive(Clone, Copy)]
pub struct Field(pub u64);

/// A square matrix, row after row.
pub type Square = Vec<u64>;

impl Field {
    pub fn of(self, value: &Int) -> u64 {
        match value {
            Int::Small(value) if *value < 0 => self.negated(value.unsigned_abs() % self.0),
            Int::Small(value) => value.unsigned_abs() % self.0,
            Int::Big(value) => {
                value.mod_floor(&BigInt::from(self.0)).try_into().expect("it is below the prime")
            }
        }
    }

    pub fn negated(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.0 - a }
    }

    /// a·b + c.
    #[inline]
    pub fn mul_add(self, a: u64, b: u64, c: u64) -> u64 {
        // With operands below p the sum is below p², and narrow divisions are the fastest.
        match self.0 {
            2 => (a & b) ^ c,
            p @ ..=0xffff => u64::from((a * b + c) as u32 % p as u32),
            p => ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(p)) as u64,
        }
    }

    /// −a/b, for a nonzero b: the multiple of b that cancels a.
    pub fn cancelling(self, a: u64, b: u64) -> u64 {
        // By Fermat, 1/b is b^(p−2).
        let (mut result, mut square, mut exponent) = (self.negated(a), b, self.0 - 2);
        while exponent > 0 {
            if exponent % 2 == 1 {
                result = self.mul_add(result, square, 0);
            }
            (square, exponent) = (self.mul_add(square, square, 0), exponent / 2);
        }
        result
    }

    pub fn dot(self, u: &[u64], v: &[u64]) -> u64 {
        let terms = u.iter().zip(v).filter(|(a, _)| **a != 0);
        terms.fold(0, |sum, (&a, &b)| self.mul_add(a, b, sum))
    }

    /// x += q·u.
    pub fn add_multiple(self, x: &mut [u64], u: &[u64], q: u64) {
        if q != 0 {
            meter::spend(x.len() as u64);
            let terms = x.iter_mut().zip(u).filter(|(_, u)| **u != 0);
            terms.for_each(|(x, &u)| *x = self.mul_add(q, u, *x));
        }
    }

    /// The C with 1 + C = (1 + A)·(1 + B)^q, for matrices of dimension k.
    pub fn append(self, k: usize, a: &Square, b: &Square, mut q: u64) -> Square {
        let product = |a: &Square, b: &Square| {
            let mut c: Square = a.clone();
            self.add_multiple(&mut c, b, 1);
            for (c, a) in c.chunks_mut(k).zip(a.chunks(k)) {
                b.chunks(k).zip(a).for_each(|(b, &a)| self.add_multiple(c, b, a));
            }
            c
        };
        let (mut result, mut square): (Square, Square) = (a.clone(), b.clone());
        while q > 0 {
            if q % 2 == 1 {
                result = product(&result, &square);
            }
            q /= 2;
            if q > 0 {
                square = product(&square, &square);
            }
        }
        result
    }
}

pub fn integer(value: u64) -> Int {
    i64::try_from(value).map_or_else(|_| BigInt::from(value).into(), Int::Small)
}
