//! The subgroups of an abelian group, by the formula of Birkhoff and Delsarte.
//!
//! A p-group whose type has the conjugate partition λ has
//! Π p^(μ_(i+1)·(λ_i − μ_i)) · \[λ_i − μ_(i+1), μ_i − μ_(i+1)\]_p subgroups whose type has the
//! conjugate partition μ. By duality it has as many quotients of that type.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::meter;
use crate::structure::subgroups::AbelianInvariants;

/// The numbers of subgroups of index 1, p, …, p^k.
pub fn counts(invariants: &AbelianInvariants, p: u64, k: u32) -> Vec<BigInt> {
    let lambda: Vec<u32> = (1..=k).map(|i| rank(invariants, p.pow(i))).collect();
    let mut counts: Vec<BigInt> = vec![BigInt::ZERO; k as usize + 1];
    for first in 0..=lambda[0].min(k) {
        add(&mut counts[first as usize..], &p.into(), &lambda, first, &BigInt::one());
    }
    counts
}

/// The number of invariant factors, with the infinite ones, that q divides.
pub fn rank(invariants: &AbelianInvariants, q: u64) -> u32 {
    (invariants.rank + invariants.torsion.iter().filter(|d| (*d % q).is_zero()).count()) as u32
}

/// Adds the terms of the partitions that go on from the part μ_i, each at the sum of its later
/// parts. `lambda` starts at λ_i, and `product` has the factors before the i-th.
fn add(counts: &mut [BigInt], p: &BigInt, lambda: &[u32], part: u32, product: &BigInt) {
    if part == 0 {
        return counts[0] += product;
    }
    let room: u32 = lambda.get(1).map_or(0, |&next| next.min(counts.len() as u32 - 1));
    for next in 0..=part.min(room) {
        let factor = p.pow(next * (lambda[0] - part)) * gaussian(p, lambda[0] - next, part - next);
        meter::spend(32 + factor.bits());
        add(&mut counts[next as usize..], p, &lambda[1..], next, &(product * factor));
    }
}

/// The number of subspaces of dimension k in F_p^n.
fn gaussian(p: &BigInt, n: u32, k: u32) -> BigInt {
    (0..k).fold(BigInt::one(), |count, i| count * (p.pow(n - i) - 1) / (p.pow(i + 1) - 1))
}
