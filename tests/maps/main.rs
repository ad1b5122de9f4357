//! Homomorphisms, quotients, torsion, and groups given by matrices.

#[path = "../common/mod.rs"]
mod common;

mod homomorphisms;
mod matrices;
mod quotients;
mod reading;
mod torsion;
mod watch;

use fastrand::Rng;
use hallpoly::kind::{AnyPowers, Kind};
use hallpoly::{Element, Group, Homomorphism, NilpotentGroup, Presentation, Subgroup};

/// Groups with and without power relations, finite and infinite, and some degenerate ones.
fn groups() -> Vec<NilpotentGroup> {
    let short = ["powers-structure", "structure"].into_iter().flat_map(common::records);
    let longer = ["engel-2-4", "free-3-3", "unitriangular-6-mod-2"].map(common::named);
    // a1 has the relative order 1, and no right side is a normal form.
    let odd = Presentation::from_triples(4, [(1, 2, 4, 4), (2, 3, 4, -7)]).unwrap();
    let odd = odd.with_powers([(1, 1, vec![(4, 9)]), (4, 4, vec![])]).unwrap();
    let others = longer.into_iter().chain([odd, Presentation::abelian(0)]);
    short.map(|record| record.presentation).chain(others).map(NilpotentGroup::new).collect()
}

/// A small element that is often deep or sparse, as uniform ones miss the special cases.
fn varied<K: Kind>(rng: &mut Rng, g: &Group<K>) -> Element {
    let n = g.generator_count();
    let (depth, density) = (rng.usize(..=n).min(rng.usize(..=n)), rng.u8(3..=10));
    let exponent = |i| if i >= depth && rng.u8(..10) < density { rng.i64(-4..=4) } else { 0 };
    g.element(&(0..n).map(exponent).collect::<Element>()).unwrap()
}

fn some_subgroup(rng: &mut Rng, g: &NilpotentGroup) -> Subgroup<AnyPowers> {
    g.subgroup(&Vec::from_iter((0..rng.usize(1..=2)).map(|_| varied(rng, g))))
}

/// The elements of a group, if there are few.
fn all_elements(g: &NilpotentGroup) -> Option<Vec<Element>> {
    let order = usize::try_from(g.order()?).ok().filter(|&order| order <= 1024)?;
    let element = |mut code: usize| {
        let digit = |i| {
            let base = usize::try_from(g.presentation().relative_order(i).unwrap()).unwrap();
            let digit = code % base;
            code /= base;
            digit as i64
        };
        (1..=g.generator_count()).map(digit).collect()
    };
    Some((0..order).map(element).collect())
}

#[track_caller]
fn assert_respects_products<K: Kind, L: Kind>(rng: &mut Rng, f: &Homomorphism<K, L>) {
    for _ in 0..4 {
        let (x, y) = (varied(rng, f.source()), varied(rng, f.source()));
        let product = f.target().mul(&f.image(&x).unwrap(), &f.image(&y).unwrap());
        assert_eq!(f.image(&f.source().mul(&x, &y)).unwrap(), product);
    }
}
