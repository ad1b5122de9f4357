//! Free nilpotent groups on a Hall basis. Indices start at 0.

use num_bigint::BigInt;

use super::{ENTRY_STEPS, check_size, from_valid_triples};
use crate::collect::{Integer, Letter, Product, Rules, Word};
use crate::error::Error;
use crate::meter::{self, Limits};
use crate::presentation::Presentation;

/// A basic commutator.
#[derive(Clone, Copy)]
pub(crate) struct Basic {
    pub weight: usize,
    /// The (p, q) of \[a_p, a_q\], or `None` for a free generator.
    pub factors: Option<(usize, usize)>,
}

/// Finds the conjugates by a_i from the last i to the first. If \[a_j, a_i\] is basic, it is a
/// generator. If not, a_j = \[a_p, a_q\] with i < q < p < j, so that a_j^(a_i) is the commutator of
/// two conjugates that are known, in a subgroup whose relations are known.
#[cfg_attr(on_demand, inline)]
pub(super) fn free_nilpotent(
    rank: usize,
    class: usize,
    limits: &Limits,
) -> Result<Presentation, Error> {
    let n = hirsch_length(rank, class, limits)?;
    if n <= rank {
        return Ok(Presentation::abelian(n));
    }
    let basis: Vec<Basic> = hall_basis(rank, class);
    let index_of = |j: usize, i: usize| {
        let key = (basis[j].weight + basis[i].weight, Some((j, i)));
        basis.partition_point(|basic| (basic.weight, basic.factors) < key)
    };
    let generator = |index: usize| Letter::new(index, Integer::ONE);

    let mut rules = Rules::abelian(n);
    let mut triples: Vec<(usize, usize, usize, BigInt)> = Vec::new();
    for i in (0..n).rev().filter(|&i| 2 * basis[i].weight <= class) {
        meter::pass(n as u64);
        let mut product = Product::new(&rules);
        let mut conjugates: Vec<Word> = Vec::new();
        for j in (i + 1..n).take_while(|&j| basis[i].weight + basis[j].weight <= class) {
            let conjugate: Word = match basis[j].factors {
                Some((p, q)) if q > i => {
                    let [x, y] = [p, q].map(|factor| &conjugates[factor - i - 1]);
                    product.over(x).over(y).times(x).times(y).take()
                }
                _ => vec![generator(j), generator(index_of(j, i))],
            };
            meter::pass(ENTRY_STEPS * conjugate.len() as u64);
            let commutator = conjugate[1..].iter();
            triples
                .extend(commutator.map(|x| (i + 1, j + 1, x.generator + 1, x.exponent.to_big())));
            check_size(n as u128, triples.len() as u128, limits)?;
            conjugates.push(conjugate);
        }
        rules.prepend(i, conjugates);
    }
    Ok(from_valid_triples(n, triples))
}

/// The number of basic commutators, by Witt's formula: if there are M(d) of weight d, the sum of
/// d · M(d) over the divisors d of w is rank^w. It stops at the first weight past the limits.
#[cfg_attr(on_demand, inline)]
pub(crate) fn hirsch_length(rank: usize, class: usize, limits: &Limits) -> Result<usize, Error> {
    // One generator has no commutators, whatever the class.
    let class = if rank < 2 { class.min(1) } else { class };
    let mut counts: Vec<u128> = Vec::new();
    let mut words: u128 = 1;
    let mut length: u128 = 0;
    for weight in (1..=class).map(|weight| weight as u128) {
        words = words.saturating_mul(rank as u128);
        let divisors = (1..weight).zip(&counts).filter(|(d, _)| weight.is_multiple_of(*d));
        let count = (words - divisors.map(|(d, count)| d * count).sum::<u128>()) / weight;
        counts.push(count);
        length += count;
        // Each commutator is defined by an entry of its own.
        check_size(length, length - rank as u128, limits)?;
    }
    Ok(length as usize)
}

#[cfg_attr(on_demand, inline)]
pub(crate) fn hall_basis(rank: usize, class: usize) -> Vec<Basic> {
    let mut basis = vec![Basic { weight: 1, factors: None }; rank];
    for weight in 2..=class {
        for j in 0..basis.len() {
            meter::pass(ENTRY_STEPS);
            let rest = weight - basis[j].weight;
            let least = basis[j].factors.map_or(0, |(_, q)| q);
            let start = basis.partition_point(|basic| basic.weight < rest).max(least);
            let end = basis.partition_point(|basic| basic.weight <= rest).min(j);
            basis.extend((start..end).map(|i| Basic { weight, factors: Some((j, i)) }));
        }
    }
    basis
}
