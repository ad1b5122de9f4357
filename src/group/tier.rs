//! How a group multiplies, and when it moves on to a faster way.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::Group;
use super::check::PACE;
use super::kind::Kind;
use crate::error::Error;
use crate::meter::Limits;

/// The way in which a group computes. Results never depend on it.
///
/// A short group starts with its polynomials. A long one collects at first, and derives them once
/// they would have saved the time that this takes. If they are past its limits, it goes on
/// collecting. With the feature `jit`, polynomials that run often enough become machine code.
///
/// A finite group with small relative orders has a faster collector, with tables. It goes back to
/// that for single products if it finds that its polynomials are slower.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tier {
    /// Collection, which needs only the relations.
    Collection,
    /// Evaluation of the Hall polynomials.
    Polynomials,
}

impl<K: Kind> Group<K> {
    /// The tier that the group is on now.
    #[must_use]
    pub fn tier(&self) -> Tier {
        self.model.tier()
    }

    /// The same group on one tier for good. Its polynomials are derived at once, or never.
    ///
    /// ```
    /// use hallpoly::group::Tier;
    /// use hallpoly::{Presentation, TGroup};
    ///
    /// let g = TGroup::new(Presentation::free_nilpotent(3, 6)?);
    /// assert_eq!(g.tier(), Tier::Collection);
    /// let x = g.parse_word("a2*a1^-1000")?;
    /// let square = g.mul(&x, &x);
    /// assert_eq!(g.with_tier(Tier::Polynomials)?.mul(&x, &x), square);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the polynomials are past the limits that the group was made with, and past the current
    /// ones too.
    pub fn with_tier(&self, tier: Tier) -> Result<Self, Error> {
        let model = match tier {
            Tier::Collection => self.model.collecting(),
            Tier::Polynomials => self.model.deriving()?,
        };
        Ok(Self { model, ..self.clone() })
    }
}

/// Up to this length a group tries to derive before it collects.
const SHORT: usize = 96;

/// The limits of that first try: a hundredth of the steps, or by default some hundredths of a second.
pub fn first_try(generator_count: usize, limits: &Limits) -> Option<Limits> {
    (generator_count <= SHORT).then(|| Limits { steps: limits.steps / 100, ..limits.clone() })
}

/// What polynomials would have saved so far, in steps of the collector.
///
/// Nothing tells the cost of a derivation but the derivation. So each try may take twice the time
/// that was lost by then, and the next comes when four times as much is. All tries together cost a
/// small multiple of the last.
pub struct Savings {
    saved: AtomicU64,
    /// At which savings the next try is, or `u64::MAX` for never.
    due: AtomicU64,
}

impl Savings {
    /// Some milliseconds.
    const FIRST: u64 = 1 << 22;

    pub fn new() -> Self {
        Self { saved: AtomicU64::new(0), due: AtomicU64::new(Self::FIRST) }
    }

    /// Records an operation. Sparse operands cost a collector less than polynomials, which counts
    /// against those. Threads may overwrite each other's records, which only delays a try.
    pub fn record(&self, collected: u64, evaluated: u64) {
        let saved: u64 = self.saved.load(Relaxed).saturating_add(collected);
        self.saved.store(saved.saturating_sub(evaluated).min(u64::MAX - 1), Relaxed);
    }

    /// The steps that a derivation may take, if it is this thread's turn to try one.
    pub fn claim(&self) -> Option<u64> {
        let (saved, due) = (self.saved.load(Relaxed), self.due.load(Relaxed));
        let next: u64 = saved.saturating_mul(4);
        let is_ours =
            saved >= due && self.due.compare_exchange(due, next, Relaxed, Relaxed).is_ok();
        is_ours.then_some(saved / PACE * 2)
    }

    pub fn give_up(&self) {
        self.due.store(u64::MAX, Relaxed);
    }
}
