//! From relations in any form to a nilpotent presentation.
//!
//! 1. [`power`] picks the power relations, and [`definition`] for each pair i < j a relation that
//!    can be solved for \[a_j, a_i\]. A pair without one commutes.
//! 2. [`partial`] solves them for falling j, since each needs only relations with a greater j.
//! 3. The caller checks that the result is consistent, and then that every relation
//!    [holds](Solution::holds) in it. So nothing rests on the first two steps being right, and no
//!    relation is skipped.
//!
//! The weighted collector cannot do step 2. It needs the generators sorted by weight before it
//! starts, and the weight of a_k depends on the relations of earlier generators, which are solved
//! last. So [`partial`] has a small collector that takes relations one by one. Its words are sparse,
//! and a relation in normal form costs a few steps for each letter, however many generators there
//! are. That makes it the quicker one for step 3 too.

mod definition;
mod outline;
mod partial;
mod power;

use num_bigint::BigInt;

pub use self::definition::Definitions;
pub use self::partial::MAX_DEPTH;
use self::partial::PartialGroup;
use crate::error::or_panic;
use crate::meter::Limits;
use crate::poly::{Budget, Exceeded};
use crate::presentation::Presentation;
use crate::word::{Pair, Syllable, Word};

/// The relation `relator` = 1.
#[derive(Clone)]
pub struct Relation {
    pub relator: Word,
    pub subject: Subject,
    /// Where it is stated, for messages.
    pub at: usize,
}

/// What a relation is about, going by its sides.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    /// One is a conjugate or a commutator of these two.
    Pair(Pair),
    /// The left one is a proper power of this generator.
    Power(usize),
    Other,
}

/// Why relations could not be solved, and where the one to blame is stated.
pub struct Unsolved {
    pub obstacle: Obstacle,
    pub at: usize,
}

pub enum Obstacle {
    /// A generator has power relations for two exponents.
    TwoPowers {
        generator: usize,
        orders: [BigInt; 2],
    },
    /// The power relation of `base` involves an earlier generator.
    NotLater {
        base: usize,
        other: usize,
    },
    /// The conjugate of a_j by a_i is not a_j times later generators.
    NotNilpotent(Pair),
    /// The relation gives neither a power nor a commutator.
    Shapeless,
    /// The relation is about a pair whose commutator none gives.
    Unstated(Pair),
    Exceeded(Exceeded),
    /// Conjugations are nested more than [`MAX_DEPTH`] deep.
    TooDeep,
}

impl Obstacle {
    fn at(self, at: usize) -> Unsolved {
        Unsolved { obstacle: self, at }
    }
}

impl From<Exceeded> for Obstacle {
    fn from(exceeded: Exceeded) -> Self {
        Self::Exceeded(exceeded)
    }
}

/// The group that some definitions give.
pub struct Solution(PartialGroup);

impl Solution {
    /// Also returns the presentation, with normal forms on the right.
    #[cfg_attr(on_demand, inline)]
    pub fn new(
        definitions: &Definitions,
        budget: Budget,
    ) -> Result<(Self, Presentation), Unsolved> {
        let n = definitions.powers.generator_count();
        let mut group = PartialGroup::new(n, budget);
        let mut triples: Vec<(usize, usize, usize, BigInt)> = Vec::new();
        let mut powers: Vec<(usize, BigInt, Vec<Syllable>)> = Vec::new();
        let mut pairs: Vec<Pair> = definitions.stated();
        for j in (1..=n).rev() {
            if let Some(power) = definitions.powers.get(j) {
                let word = group.define_power(j, &power.order, &power.word);
                powers.push((j, power.order.clone(), word.map_err(|cause| cause.at(power.at))?));
            }
            while let Some(pair @ Pair { i, .. }) = pairs.pop_if(|pair| pair.j == j) {
                let definition = &definitions.pairs[&pair];
                let commutator = group.define(i, j, &definition.between);
                for (k, t) in commutator.map_err(|cause| cause.at(definition.at))? {
                    triples.push((i, j, k, t));
                }
            }
        }
        // Each word has only generators after those that it defines.
        let presentation =
            Presentation::from_triples(n, triples).and_then(|t| t.with_powers(powers));
        Ok((Self(group), or_panic(presentation)))
    }

    /// Whether a relator is 1, given that the presentation is consistent. `None` if it is one of
    /// the few that take sparse collection much longer than their length, as huge powers do.
    #[cfg_attr(on_demand, inline)]
    pub fn holds(&mut self, relator: &Word, limits: &Limits) -> Option<bool> {
        let steps = (1 << 20) + 1024 * relator.size() as u64;
        self.0.is_trivial(relator, Limits { steps, ..limits.clone() }.budget()).ok()
    }
}
