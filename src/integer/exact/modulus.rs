//! Division with a remainder, by a relative order.

use num_bigint::BigInt;

use super::Int;

/// A positive integer e, prepared for floor divisions.
///
/// For x < 0, ⌊x / e⌋ is the complement of ⌊!x / e⌋. So a word of b bits needs only dividends u
/// below 2^(b − 1). For those, with l = ⌈log₂ e⌉ and m = ⌊2^(b − 1 + l) / e⌋ + 1, the error of
/// u·m / 2^(b − 1 + l) is below 1/e, and its floor is the quotient (Granlund and Montgomery).
#[derive(Clone, Debug)]
pub struct Modulus {
    pub value: Int,
    pub negated: Int,
    /// e modulo 2^64.
    word: i64,
    is_shift: bool,
    /// l, or 0 if e does not fit an `i64`.
    pub bits: u32,
    /// m for b = 64, or 0 if e does not fit an `i64`, and so is above every u.
    pub magic: u64,
    /// The same for b = 32.
    pub half_magic: u32,
    /// For floats: (e − 1)/2 and 1/e.
    pub middle: f64,
    pub reciprocal: f64,
}

impl Modulus {
    pub fn new(value: &Int) -> Self {
        let (mut bits, mut magic, mut half_magic) = (0, 0, 0);
        if let Int::Small(e) = *value {
            bits = (e as u64).next_power_of_two().ilog2();
            magic = ((1u128 << (63 + bits)) / e as u128 + 1) as u64;
            if bits < 32 {
                half_magic = ((1u64 << (31 + bits)) / e as u64 + 1) as u32;
            }
        }
        let (middle, reciprocal) = ((value.to_f64() - 1.0) / 2.0, value.to_f64().recip());
        Self {
            value: value.clone(),
            negated: value.negated(),
            word: u64::try_from(&*value.to_big() & BigInt::from(u64::MAX)).expect("64 bits") as i64,
            is_shift: matches!(*value, Int::Small(e) if e & (e - 1) == 0),
            bits,
            magic,
            half_magic,
            middle,
            reciprocal,
        }
    }

    /// s, if e = 2^s fits an `i64`.
    #[inline(always)]
    pub fn as_shift(&self) -> Option<u32> {
        self.is_shift.then_some(self.bits)
    }

    /// The remainder, modulo 2^64.
    #[inline(always)]
    pub fn modulo_i64(&self, x: i64) -> i64 {
        if self.is_shift {
            return x & (self.word - 1);
        }
        x.wrapping_sub(self.floor_i64(x).wrapping_mul(self.word))
    }

    #[inline(always)]
    pub fn floor_i64(&self, x: i64) -> i64 {
        let sign = x >> 63;
        let product = u128::from(((x ^ sign) as u64) << 1) * u128::from(self.magic);
        ((product >> 64) as u64 >> self.bits) as i64 ^ sign
    }

    #[inline(always)]
    pub fn floor_i32(&self, x: i32) -> i32 {
        let sign = x >> 31;
        let product = u64::from((x ^ sign) as u32) * u64::from(self.half_magic);
        (product >> (31 + self.bits.min(31))) as i32 ^ sign
    }
}
