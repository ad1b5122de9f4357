//! The benchmark groups, and seeded operands in them.

use fastrand::Rng;
use hallpoly::{Element, Presentation, TGroup};

use crate::common;

/// Groups of the reference files, so that GAP and we work in the same basis.
pub const ALL: &[&str] = common::BENCHMARK_GROUPS;
/// The groups for wide exponents.
pub const WIDE: &[&str] = &["heisenberg-3", "dense-7", "free-2-5", "unitriangular-10"];

pub type Pair = (Element, Element);

pub struct Group {
    pub name: &'static str,
    pub g: TGroup,
    /// Seeded afresh for each suite, so that operands do not depend on what else is run.
    pub rng: Rng,
}

impl Group {
    pub fn new(name: &'static str) -> Self {
        Self { name, g: TGroup::new(common::named(name)), rng: Rng::with_seed(1) }
    }

    pub fn presentation(&self) -> &Presentation {
        self.g.presentation()
    }

    pub fn n(&self) -> usize {
        self.g.hirsch_length()
    }

    /// One target for the lengths with generated kernels, and another for longer groups.
    pub fn by_length(&self, up_to_7: f64, longer: f64) -> Option<f64> {
        Some(if self.n() <= 7 { up_to_7 } else { longer })
    }

    /// Exponents uniform in ±`range`.
    pub fn element(&mut self, range: i64) -> Element {
        common::random_element(&mut self.rng, self.g.hirsch_length(), range)
    }

    /// Exponents uniform in ±10.
    pub fn small_pairs(&mut self, count: usize) -> Vec<Pair> {
        (0..count).map(|_| (self.element(10), self.element(10))).collect()
    }

    /// Exponents uniform in ±2^`bits`.
    pub fn wide_pairs(&mut self, count: usize, bits: usize) -> Vec<Pair> {
        let n = self.n();
        let mut element = || common::random_wide_element(&mut self.rng, n, bits);
        (0..count).map(|_| (element(), element())).collect()
    }

    /// A word in the generators a_1, …, a_n and their inverses, all equally likely.
    pub fn word(&mut self, length: usize) -> Element {
        let n = self.n();
        let letter = |_| (self.rng.usize(1..=n), if self.rng.bool() { 1 } else { -1 });
        self.g.normal_form((0..length).map(letter)).unwrap()
    }
}
