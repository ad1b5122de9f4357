//! Shortens integer vectors by subtracting multiples of some independent ones, the *basis*.
//!
//! Reducing in pairs is cheap, and most often ends after a few sweeps. But three or more nearly
//! dependent vectors can take turns at small gains for a number of sweeps that is exponential in
//! their digits. Then the algorithm of Lenstra, Lenstra and Lovász takes over, in integers.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::integer::Int;
use crate::meter;
use crate::structure::subgroups::row;

const MAX_SWEEPS: usize = 64;
/// Lovász's condition asks for this share of the squared length before, in percent.
const LOVASZ: u32 = 99;

/// `multiple` times vector `source` was subtracted from vector `target`.
pub struct Move {
    pub target: usize,
    pub source: usize,
    pub multiple: Int,
}

/// The moves that shorten some vectors: those of the basis, which are the first `rank`, or else
/// later ones.
#[cfg_attr(on_demand, inline)]
pub fn shorten(vectors: Vec<Vec<Int>>, rank: usize, targets: Range<usize>) -> Vec<Move> {
    let mut reduction = Reduction { vectors, rank, moves: Vec::new() };
    if !reduction.settle(&targets) {
        if targets.start < rank {
            reduction.reduce_basis();
        } else {
            let mut basis: Vec<Projection> = Vec::new();
            (0..rank).for_each(|j| basis.push(reduction.project(j, &basis)));
            targets.clone().for_each(|i| _ = reduction.nearest_plane(i, &basis));
        }
        reduction.settle(&targets);
    }
    reduction.moves
}

struct Reduction {
    vectors: Vec<Vec<Int>>,
    rank: usize,
    moves: Vec<Move>,
}

/// A vector beside some earlier ones b_0, …, b_(k−1), in Gram and Schmidt's process.
struct Projection {
    index: usize,
    /// Its coefficient at each orthogonalised b_j, times the `volume` of b_j.
    coefficients: Vec<BigInt>,
    /// The Gram determinant of the earlier vectors and this one.
    volume: BigInt,
}

impl Reduction {
    /// Reduces in pairs, and tells whether that came to an end.
    fn settle(&mut self, targets: &Range<usize>) -> bool {
        (0..MAX_SWEEPS).any(|_| !self.sweep(targets))
    }

    /// Whether a vector became shorter.
    fn sweep(&mut self, targets: &Range<usize>) -> bool {
        let (mut is_shorter, rank) = (false, self.rank);
        let pairs = targets.clone().flat_map(|i| (0..rank).map(move |j| (i, j)));
        for (i, j) in pairs.filter(|(i, j)| i != j) {
            let overlap: Int = self.product(i, j);
            if !overlap.is_zero() {
                let q: BigInt = nearest(&overlap.to_big(), &self.product(j, j).to_big());
                is_shorter |= !q.is_zero();
                self.subtract(i, j, &q);
            }
        }
        is_shorter
    }

    /// LLL. The vectors keep their places, and only the order in which they are taken changes.
    #[cfg_attr(on_demand, inline)]
    fn reduce_basis(&mut self) {
        let mut waiting: Vec<usize> = (0..self.rank).rev().collect();
        let mut reduced: Vec<Projection> = Vec::new();
        while let Some(i) = waiting.pop() {
            let next: Projection = self.nearest_plane(i, &reduced);
            let gains = |(k, last): (usize, &Projection)| {
                let swapped = &next.volume * volume(&reduced[..k]) + next.coefficients[k].pow(2);
                swapped * 100 < last.volume.pow(2) * LOVASZ
            };
            if reduced.iter().enumerate().next_back().is_some_and(gains) {
                waiting.extend(reduced.pop().map(|last| last.index));
                waiting.push(i);
            } else {
                reduced.push(next);
            }
        }
    }

    /// Babai's rounding, which leaves vector i at most half of each orthogonalised vector.
    #[cfg_attr(on_demand, inline)]
    fn nearest_plane(&mut self, i: usize, basis: &[Projection]) -> Projection {
        let mut x: Projection = self.project(i, basis);
        for (k, b) in basis.iter().enumerate().rev() {
            let q: BigInt = nearest(&x.coefficients[k], &b.volume);
            let multiples = b.coefficients.iter().chain([&b.volume]);
            x.coefficients.iter_mut().zip(multiples).for_each(|(c, m)| *c -= &q * m);
            self.subtract(i, b.index, &q);
        }
        x
    }

    fn project(&self, index: usize, basis: &[Projection]) -> Projection {
        // Bareiss's elimination on the Gram matrix, where each division is exact.
        let minor = |j: usize, ours: &[BigInt], theirs: &[BigInt]| {
            let mut minor: BigInt = self.product(index, j).to_big().into_owned();
            for (k, (a, b)) in ours.iter().zip(theirs).enumerate() {
                minor = (minor * &basis[k].volume - a * b) / volume(&basis[..k]);
                meter::spend((2 + minor.bits() / 256).pow(2));
            }
            minor
        };
        let mut coefficients: Vec<BigInt> = Vec::new();
        for b in basis {
            coefficients.push(minor(b.index, &coefficients, &b.coefficients));
        }
        Projection { index, volume: minor(index, &coefficients, &coefficients), coefficients }
    }

    fn product(&self, i: usize, j: usize) -> Int {
        meter::spend(self.vectors[i].len() as u64);
        dot(self.vectors[i].iter().zip(&self.vectors[j]))
    }

    fn subtract(&mut self, i: usize, j: usize, q: &BigInt) {
        if !q.is_zero() {
            let (q, pair) = (Int::from(q), self.vectors.get_disjoint_mut([i, j]));
            let [x, u] = pair.expect("i is not j");
            row::add_multiple(x, u, &q.negated());
            self.moves.push(Move { target: i, source: j, multiple: q });
        }
    }
}

fn volume(vectors: &[Projection]) -> BigInt {
    vectors.last().map_or_else(BigInt::one, |last| last.volume.clone())
}

/// The integer that is nearest to a/b, for a positive b. A tie goes toward 0, and so changes nothing
/// that it would not shorten.
fn nearest(a: &BigInt, b: &BigInt) -> BigInt {
    (a.abs() * 2u8 + b - 1u8) / (b * 2u8) * a.signum()
}

pub fn dot<'a>(pairs: impl Iterator<Item = (&'a Int, &'a Int)>) -> Int {
    pairs.fold(Int::ZERO, |sum, (a, b)| Int::mul_add(a, b, &sum))
}
