//! Long groups compute at once, the tiers agree, and all of it is on the meter.

#[path = "../common/mod.rs"]
mod common;

mod agreement;
mod consistency;
mod meter;
mod moving;

use fastrand::Rng;
use hallpoly::{FinitePresentation, Presentation};

fn quotient(text: &str, class: usize) -> Presentation {
    let group: FinitePresentation = text.parse().unwrap();
    group.nilpotent_quotient(class).unwrap().presentation().clone()
}

/// Consistent presentations of every kind: with weights that rise, fall or are steep, with and
/// without definitions, and with power relations, of relative order 1 too.
fn samples() -> Vec<Presentation> {
    let records = ["small", "large", "powers"].into_iter().flat_map(common::records);
    let mut all: Vec<_> = records.map(|record| record.presentation).collect();
    all.retain(|p| p.generator_count() <= 23);
    let mut rng = Rng::with_seed(1);
    for seed in 0..30 {
        let [p, q] = [(); 2].map(|()| all[rng.usize(..all.len())].clone());
        if p.generator_count() + q.generator_count() <= 24 {
            all.push(p.direct_product(&q));
        }
        all.push(Presentation::random(5 + seed as usize % 8, seed).unwrap());
    }
    all.extend([
        quotient("< a, b | a^2, b^2 >", 12),
        quotient("< a, b | a^4, b^6 >", 5),
        quotient("< a, b | b^a = b^4 >", 6),
        "< a, b, c, d, e | [b, a] = c, [c, a] = d, [c, b] = e >".parse().unwrap(),
    ]);
    let redundant = [(1, 2, 4, -1), (1, 3, 4, -1)];
    let redundant = Presentation::from_triples(4, redundant).unwrap();
    all.push(redundant.with_powers([(2, 1, [(3, 1)])]).unwrap());
    let redundant = [(1, 3, 4, 1), (1, 4, 5, 1), (2, 3, 4, 1), (2, 4, 5, 1)];
    let redundant = Presentation::from_triples(5, redundant).unwrap();
    all.push(redundant.with_powers([(1, 1, [(2, 1)])]).unwrap());
    all
}
