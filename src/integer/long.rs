//! Integers of any length, for values past the fixed widths.
//!
//! There nearly all the time goes into products of some dozens of limbs. `BigInt` takes one limb of
//! a factor at a time. Four at a time are faster, because their carries do not wait for each other.

use num_bigint::BigInt;

use super::limbs::{limbs_of, limbs_to_big, significant_limbs};
use super::wide::{divide_down, divide_exactly};
use super::{Divisor, Int, Modulus, Ring};

/// If both factors have more limbs, subquadratic methods win.
pub const MAX_SCHOOLBOOK: usize = if cfg!(feature = "dashu") { 64 } else { 128 };

/// Two's complement, low limb first, in the fewest limbs. Zero has none, so it allocates nothing.
#[derive(Clone)]
pub struct Long(Vec<u64>);

impl Long {
    /// From two's-complement limbs, low limb first.
    pub fn from_limbs(limbs: &[i64]) -> Self {
        Self::new(limbs.iter().map(|&limb| limb as u64).collect())
    }

    pub fn from_big(value: &BigInt) -> Self {
        Self::new(limbs_of(value).collect())
    }

    pub fn to_big(&self) -> BigInt {
        limbs_to_big(self.0.len(), |index| self.0[index] as i64)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn limbs(&self) -> usize {
        self.0.len()
    }

    fn new(mut limbs: Vec<u64>) -> Self {
        limbs.truncate(significant_limbs(limbs.len(), |index| limbs[index] as i64));
        if limbs == [0] {
            limbs.clear();
        }
        Self(limbs)
    }

    /// A product by subquadratic methods.
    #[cfg(not(feature = "dashu"))]
    fn long_product(a: &Self, b: &Self) -> Self {
        Self::from_big(&(a.to_big() * b.to_big()))
    }

    #[cfg(feature = "dashu")]
    fn long_product(a: &Self, b: &Self) -> Self {
        use dashu_int::IBig;

        let [a, b]: [IBig; 2] = [a, b].map(|factor| {
            let bytes: Vec<[u8; 8]> = factor.0.iter().map(|limb| limb.to_le_bytes()).collect();
            IBig::from_le_bytes(bytes.as_flattened())
        });
        let product: IBig = a * b;
        // It writes the fewest bytes, so the sign is extended to a whole limb.
        let mut bytes: Vec<u8> = product.to_le_bytes().into();
        bytes.resize(8 * (bytes.len() / 8 + 1), if product < IBig::ZERO { u8::MAX } else { 0 });
        Self::new(bytes.as_chunks().0.iter().map(|&limb| u64::from_le_bytes(limb)).collect())
    }

    fn fill(&self) -> u64 {
        fill(&self.0)
    }

    /// The value, if it is small enough to be a scale.
    fn as_scale(&self) -> Option<i32> {
        match self.0[..] {
            [] => Some(0),
            [limb] => i32::try_from(limb as i64).ok(),
            _ => None,
        }
    }
}

impl Ring for Long {
    fn from_int(value: &Int) -> Self {
        match value {
            Int::Small(0) => Self(Vec::new()),
            Int::Small(value) => Self(vec![*value as u64]),
            Int::Big(value) => Self::from_big(value),
        }
    }

    fn mul_add(a: &Self, b: &Self, c: &Self) -> Self {
        let (a, b) = if a.0.len() <= b.0.len() { (a, b) } else { (b, a) };
        if let Some(scale) = a.as_scale() {
            return c.plus_multiples([scale], [b]);
        }
        if a.0.len() > MAX_SCHOOLBOOK {
            return c.plus_multiples([1], [&Self::long_product(a, b)]);
        }
        // The product fits as many limbs as its factors have, and one more takes the sum's carry.
        let len = a.0.len() + b.0.len();
        let width = len.max(c.0.len()) + 1;
        let mut sum: Vec<u64> = Vec::with_capacity(width);
        sum.resize(len, 0);
        unsigned_product(&mut sum, &a.0, &b.0);
        // Read as unsigned, a negative factor of k limbs is too large by 2^(64·k).
        for (negative, other) in [(a, b), (b, a)].into_iter().filter(|pair| pair.0.fill() != 0) {
            add_multiple(&mut sum[negative.0.len()..], -1, &other.0);
        }
        sum.resize(width, fill(&sum));
        add_multiple(&mut sum, 1, &c.0);
        Self::new(sum)
    }

    /// The scales have 32 bits, so one more limb is enough for a few terms.
    fn plus_multiples<const N: usize>(&self, scales: [i32; N], terms: [&Self; N]) -> Self {
        let width = terms.iter().map(|term| term.0.len()).fold(self.0.len(), usize::max) + 1;
        let mut sum: Vec<u64> = Vec::with_capacity(width);
        sum.extend_from_slice(&self.0);
        sum.resize(width, self.fill());
        for (scale, term) in scales.into_iter().zip(terms) {
            add_multiple(&mut sum, scale, &term.0);
        }
        Self::new(sum)
    }

    fn divide(&self, divisor: Divisor) -> Self {
        let mut limbs = self.0.clone();
        divide_exactly(&mut limbs, divisor);
        Self::new(limbs)
    }

    fn floor(&self, modulus: &Modulus) -> Self {
        let Int::Small(e) = modulus.value else {
            return Self::from_int(&Int::from(self.to_big()).floor(modulus));
        };
        let mut limbs = self.0.clone();
        divide_down(&mut limbs, e as u64);
        Self::new(limbs)
    }
}

/// The limb that continues a number without end: all zeros or all ones.
fn fill(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |&top| (top as i64 >> 63) as u64)
}

/// Adds scale·term modulo the size of `sum`, which is no shorter. The carry stays below 2^96.
#[inline(always)]
fn add_multiple(sum: &mut [u64], scale: i32, term: &[u64]) {
    if scale == 0 || term.is_empty() {
        return;
    }
    let mut carry: i128 = 0;
    let mut add = |limb: &mut u64, term: u64| {
        carry = (carry >> 64) + (i128::from(*limb) + i128::from(scale) * i128::from(term));
        *limb = carry as u64;
    };
    let ((low, high), fill) = (sum.split_at_mut(term.len()), fill(term));
    low.iter_mut().zip(term).for_each(|(limb, &term)| add(limb, term));
    high.iter_mut().for_each(|limb| add(limb, fill));
}

/// Writes a·b over zeros.
fn unsigned_product(product: &mut [u64], a: &[u64], b: &[u64]) {
    let (fours, rest) = a.as_chunks::<4>();
    for (index, &four) in fours.iter().enumerate() {
        add_rows(&mut product[4 * index..], four, b);
    }
    for (index, &limb) in (4 * fours.len()..).zip(rest) {
        add_rows(&mut product[index..], [limb], b);
    }
}

/// Adds a·b to `sum`, which has no more nonzero limbs than b so far.
#[inline(always)]
fn add_rows<const K: usize>(sum: &mut [u64], a: [u64; K], b: &[u64]) {
    // The next K limbs of the part of the product that is not yet in the sum.
    let mut pending: [u64; K] = [0; K];
    for (limb, &b) in sum.iter_mut().zip(b) {
        let mut carry = *limb;
        let lows: [u64; K] = std::array::from_fn(|row| {
            // (2^64 − 1)² + 2·(2^64 − 1) = 2^128 − 1, so this fits.
            let part = u128::from(a[row]) * u128::from(b) + u128::from(pending[row]);
            let part = part + u128::from(carry);
            carry = (part >> 64) as u64;
            part as u64
        });
        *limb = lows[0];
        pending = std::array::from_fn(|row| lows.get(row + 1).copied().unwrap_or(carry));
    }
    sum[b.len()..][..K].copy_from_slice(&pending);
}
