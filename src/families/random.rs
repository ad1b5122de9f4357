//! Random consistent presentations, as towers of central extensions.
//!
//! Callers rely on what each seed gives, so the draws and their order must never change.

use super::{check_size, from_valid_triples, invalid};
use crate::collect::Rules;
use crate::error::Error;
use crate::lattice::short::{Solutions, add_multiple};
use crate::meter::{self, Limits};
use crate::presentation::Presentation;

const MAX_LENGTH: usize = 20;
const MAX_ENTRY: u64 = 20;
/// The chances, in percent, that an extension uses a basis vector of the possible ones. The
/// consistent t form several components, and dense extensions alone would reach only one.
const DENSITIES: [u64; 8] = [0, 15, 30, 60, 100, 100, 100, 100];
const FACTORS: [i64; 6] = [-2, -1, -1, 1, 1, 2];
/// One tower in three aims at a high class. It tries this many extensions at each level.
const DEEP_ATTEMPTS: usize = 12;

type Triple = (usize, usize, usize, i64);

#[cfg_attr(on_demand, inline)]
pub(super) fn random(n: usize, seed: u64, limits: &Limits) -> Result<Presentation, Error> {
    if n > MAX_LENGTH {
        return Err(invalid(format!(
            "the Hirsch length of a random presentation has a fixed limit of {MAX_LENGTH}"
        )));
    }
    let mut rng = SplitMix64(seed);
    let attempts = rng.pick(&[1, 1, DEEP_ATTEMPTS]);
    let mut level = Level::new(2, Vec::new());
    while level.length + 1 < n {
        let candidates =
            (0..attempts).map(|_| Level::new(level.length + 1, level.extend(&mut rng)));
        level = deepest(candidates);
    }
    let triples: Vec<Triple> = if n > 2 { level.extend(&mut rng) } else { Vec::new() };
    check_size(n as u128, triples.len() as u128, limits)?;
    Ok(from_valid_triples(n, triples))
}

/// The first candidate that is deep, or else the last.
fn deepest(candidates: impl Iterator<Item = Level>) -> Level {
    let mut last: Option<Level> = None;
    for candidate in candidates {
        if last.insert(candidate).is_deep() {
            break;
        }
    }
    last.expect("there is at least one attempt")
}

/// A consistent presentation of length m, and its central extensions by Z.
struct Level {
    length: usize,
    triples: Vec<Triple>,
    /// All (i, j) with i < j ≤ m.
    pairs: Vec<(usize, usize)>,
    /// A basis of the vectors t(i, j, m + 1), indexed like `pairs`, that keep it consistent.
    extensions: Vec<Vec<i64>>,
}

impl Level {
    #[cfg_attr(on_demand, inline)]
    fn new(m: usize, triples: Vec<Triple>) -> Self {
        let pairs: Vec<(usize, usize)> =
            (1..=m).flat_map(|i| (i + 1..=m).map(move |j| (i, j))).collect();
        // If the equations outgrow i64, the direct product with Z is an extension all the same.
        let extensions = extensions(m, &triples, &pairs).unwrap_or_default();
        Self { length: m, triples, pairs, extensions }
    }

    /// The entries of a random extension.
    #[cfg_attr(on_demand, inline)]
    fn extend(&self, rng: &mut SplitMix64) -> Vec<Triple> {
        let tails: Vec<i64> = small_combination(&self.extensions, self.pairs.len(), rng);
        let entries = self.pairs.iter().zip(tails).filter(|(_, t)| *t != 0);
        let entries = entries.map(|(&(i, j), t)| (i, j, self.length + 1, t));
        self.triples.iter().copied().chain(entries).collect()
    }

    /// Whether a_m occurs in a commutator with a_(m−1), and some extension goes on in this way.
    fn is_deep(&self) -> bool {
        let m = self.length;
        let goes_on =
            |tails: &Vec<i64>| self.pairs.iter().zip(tails).any(|(&(_, j), &t)| j == m && t != 0);
        self.triples.iter().any(|&(_, j, _, _)| j + 1 == m) && self.extensions.iter().any(goes_on)
    }
}

/// Each relation gets a new central generator of its own as a tail. Every conflict that results
/// is a linear equation for the tails.
#[cfg_attr(on_demand, inline)]
fn extensions(m: usize, triples: &[Triple], pairs: &[(usize, usize)]) -> Option<Vec<Vec<i64>>> {
    let tails = (m + 1..).zip(pairs).map(|(tail, &(i, j))| (i, j, tail, 1));
    let cover = from_valid_triples(m + pairs.len(), triples.iter().copied().chain(tails));
    let mut solutions = Solutions::new(pairs.len());
    for conflict in Rules::new(&cover).conflicts() {
        meter::pass((pairs.len() * pairs.len()) as u64);
        let terms = conflict.difference.iter();
        let terms = terms.map(|letter| Some((letter.generator - m, letter.exponent.to_small()?)));
        solutions.impose(&terms.collect::<Option<Vec<(usize, i64)>>>()?)?;
    }
    solutions.into_short_basis()
}

/// A random combination that leaves out the vectors which would make an entry too large.
fn small_combination(basis: &[Vec<i64>], dimension: usize, rng: &mut SplitMix64) -> Vec<i64> {
    let density = rng.pick(&DENSITIES);
    let mut sum: Vec<i64> = vec![0; dimension];
    for vector in basis {
        if rng.below(100) < density
            && let Some(next) = add_multiple(&sum, rng.pick(&FACTORS), vector)
            && next.iter().all(|t| t.unsigned_abs() <= MAX_ENTRY)
        {
            sum = next;
        }
    }
    sum
}

/// Steele, Lea and Flood's generator. It is written out here, because a dependency may change its
/// stream in a later version.
struct SplitMix64(u64);

impl SplitMix64 {
    fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (z ^ (z >> 31)) % bound
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize]
    }
}
