//! Homology, Betti numbers, and Schur multipliers and covers.

#![cfg(feature = "homology")]

#[path = "../common/mod.rs"]
mod common;
#[cfg(feature = "cli")]
#[path = "../common/process.rs"]
mod process;

mod betti;
#[cfg(feature = "cli")]
mod command;
mod covers;
mod integral;
mod refusals;

use fastrand::Rng;
use hallpoly::{AbelianInvariants, BigInt, Element, Limits, Presentation, TGroup};
use serde_json::Value;

/// A rank and invariant factors.
type Abelian = (usize, Vec<BigInt>);

fn plain(group: AbelianInvariants) -> Abelian {
    (group.rank, group.torsion)
}

fn abelian(rank: usize, torsion: &[u64]) -> Abelian {
    (rank, torsion.iter().map(|&d| d.into()).collect())
}

fn recorded(json: &Value) -> Abelian {
    let torsion = common::list(&json["torsion"]).iter().map(common::integer);
    (json["rank"].as_u64().unwrap() as usize, torsion.collect())
}

fn family(name: &str) -> TGroup {
    TGroup::new(Presentation::family(name, &Limits::default()).unwrap())
}

fn random_groups() -> impl Iterator<Item = TGroup> {
    (0..30).map(|seed| TGroup::new(Presentation::random(4 + seed as usize % 5, seed).unwrap()))
}

/// The same group, where each generator is inverted or not, and multiplied by later ones.
fn scrambled(rng: &mut Rng, g: &TGroup, range: i64) -> TGroup {
    let n = g.generator_count();
    let signs = Vec::from_iter((0..n).map(|_| if rng.bool() { 1 } else { -1 }));
    let basis = Vec::from_iter((0..n).map(|i| {
        let later = (i + 1..n).map(|_| rng.i64(-range..=range));
        Element::from_iter(std::iter::repeat_n(0, i).chain([signs[i]]).chain(later))
    }));
    let mut triples = Vec::new();
    for (i, j) in (0..n).flat_map(|j| (0..j).map(move |i| (i, j))) {
        let mut rest = g.comm(&basis[j], &basis[i]);
        for k in j + 1..n {
            let t = rest.exponents().nth(k).unwrap() * signs[k];
            rest = g.mul(&g.pow(&basis[k], -&t), &rest);
            triples.push((i + 1, j + 1, k + 1, t));
        }
    }
    TGroup::new(Presentation::from_triples(n, triples).unwrap())
}
