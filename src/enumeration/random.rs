//! Seeded random elements.

use std::fmt;

use fastrand::Rng;
use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use super::tally::Tally;
use crate::element::{Element, Exponent};
use crate::group::Group;
use crate::group::kind::Kind;
use crate::integer::Int;
use crate::structure::subgroups::Subgroup;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::row::{self, Exponents};

/// An endless sequence of independent random elements, which depends only on its seed. It is not
/// fit for cryptography.
#[derive(Clone)]
#[must_use = "the elements are drawn only as they are iterated"]
pub struct RandomElements {
    frame: Frame,
    table: Echelon,
    /// For each pivot, its least exponent and the number of its exponents.
    ranges: Vec<(BigInt, BigInt)>,
    rng: Rng,
    tally: Tally,
}

impl<K: Kind> Group<K> {
    /// Random normal forms. An exponent of finite relative order is uniform below that order, and
    /// any other is uniform between −`bound` and `bound`. So in a finite group the elements are
    /// uniform, and the bound plays no part.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let x = g.random_elements(7, 100).next().unwrap();
    /// assert!(x.as_i64s().unwrap().iter().all(|e| e.abs() <= 100));
    /// assert_eq!(g.random_elements(7, 100).next(), Some(x));
    /// ```
    pub fn random_elements(&self, seed: u64, bound: impl Exponent) -> RandomElements {
        self.as_subgroup().random_elements(seed, bound)
    }
}

impl<K: Kind> Subgroup<K> {
    /// As [`Group::random_elements`], for the exponents of the canonical generators.
    pub fn random_elements(&self, seed: u64, bound: impl Exponent) -> RandomElements {
        RandomElements::new(self.frame(), self.table(), seed, &bound.to_big().abs())
    }
}

impl RandomElements {
    pub(super) fn new(frame: &Frame, table: &Echelon, seed: u64, bound: &BigInt) -> Self {
        let range = |order: Option<Int>| match order {
            Some(order) => (BigInt::ZERO, order.to_big().into_owned()),
            None => (-bound, 2 * bound + 1),
        };
        let ranges: Vec<(BigInt, BigInt)> = table.orders(frame).map(range).collect();
        Self {
            frame: frame.clone(),
            table: table.clone(),
            ranges,
            rng: Rng::with_seed(seed),
            tally: Tally::default(),
        }
    }
}

impl Iterator for RandomElements {
    type Item = Element;

    fn next(&mut self) -> Option<Element> {
        self.tally.count("drawing elements", self.frame.len());
        let draw = |(least, count): &(BigInt, BigInt)| (below(&mut self.rng, count) + least).into();
        let exponents: Exponents = self.ranges.iter().map(draw).collect();
        Some(row::to_element(&self.table.word(&self.frame, &exponents)))
    }
}

/// Uniform in 0..`count`. Rejection avoids the bias of a remainder.
fn below(rng: &mut Rng, count: &BigInt) -> BigInt {
    if let Ok(count) = u64::try_from(count) {
        return rng.u64(..count).into();
    }
    let digits: u64 = count.bits().div_ceil(32);
    loop {
        let all = BigUint::new((0..digits).map(|_| rng.u32(..)).collect());
        let value = BigInt::from(all >> (32 * digits - count.bits()));
        if value < *count {
            return value;
        }
    }
}

impl fmt::Debug for RandomElements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RandomElements").finish_non_exhaustive()
    }
}
