//! Refusing a word whose value would take very long to compute, before any arithmetic.

use crate::format::ParseErrorKind::TooLarge;
use crate::format::error::Parsed;
use crate::word::{Node, Word};

/// The exponents of a word's value have a small multiple of the bits of its expanded length.
const MAX_LENGTH_BITS: u64 = 1 << 19;
/// Bounds the number of operations times the limbs of the expanded length.
const MAX_LIMB_OPERATIONS: u64 = 1 << 24;

/// Multiplied out, a word has at most `factors` · 2^`bits` letters.
#[derive(Clone, Copy)]
struct Length {
    factors: u64,
    bits: u64,
}

impl Length {
    fn log(self) -> u64 {
        self.bits + u64::from(self.factors.next_power_of_two().ilog2())
    }
}

impl Word {
    pub(in crate::format) fn check_size(&self, at: usize) -> Parsed<()> {
        let mut operations: u64 = 0;
        let length = self.fold(|node: Node<Length>| {
            let (count, bits) = match node {
                Node::Identity | Node::Generator(_) | Node::Variable(_) => (1, 0),
                Node::Product(x, y) => {
                    return Length { factors: x.factors + y.factors, bits: x.bits.max(y.bits) };
                }
                Node::Power(x, e) => (u64::from(x.log() > 0), x.log() + e.to_big().bits()),
                Node::Conjugate(x, y) => (2, x.log().max(y.log()) + 2),
                Node::Engel(x, n, y) => (n as u64 + 1, x.log().max(y.log()) + n as u64 + 1),
            };
            operations += count;
            Length { factors: 1, bits }
        });
        if length.log() > MAX_LENGTH_BITS {
            let cause =
                format!("the word's expanded length exceeds the limit of 2^{MAX_LENGTH_BITS}");
            return Err(TooLarge.at(at, cause));
        }
        if operations.saturating_mul(length.log() / 64) > MAX_LIMB_OPERATIONS {
            let cause = "the word exceeds the limit on factors for exponents this large";
            return Err(TooLarge.at(at, cause));
        }
        Ok(())
    }
}
