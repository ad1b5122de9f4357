//! Subgroups as groups, elements, classes, words and subgroups of low index.

#![cfg(feature = "enumeration")]

#[path = "../common/mod.rs"]
mod common;

mod ambient;
#[cfg(feature = "cli")]
mod cli;
mod finite;
mod low_index;
#[cfg(feature = "cli")]
#[path = "../common/process.rs"]
mod process;
mod words;

use fastrand::Rng;
use hallpoly::kind::AnyPowers;
use hallpoly::{Element, Input, Limits, NilpotentGroup};

type Subgroup = hallpoly::Subgroup<AnyPowers>;

/// A family or a presentation.
fn group(text: &str) -> NilpotentGroup {
    Input::new(text).unwrap().group(&Limits::default()).unwrap().group().clone()
}

/// Short groups of both kinds, and odd presentations.
fn groups() -> Vec<NilpotentGroup> {
    let records = ["structure", "powers-structure"].into_iter().flat_map(common::records);
    let idle = "< a, b, c, d | a = b, b^4, [c, b] = d, [c, a] = d, c^6, d^2 >";
    let odd = ["abelian:0", "abelian:[6,4,0]", idle].map(group);
    records.map(|record| NilpotentGroup::new(record.presentation)).chain(odd).collect()
}

/// Finite quotients of those, with up to so many elements, and some larger p-groups.
fn finite_groups(most: u32) -> Vec<NilpotentGroup> {
    let quotients = groups().into_iter().flat_map(|g| {
        [2, 3, 4, 6].map(|m| {
            let powers = Vec::from_iter(g.generators().iter().map(|a| g.pow(a, m)));
            g.quotient(&g.subgroup(&powers).normal_closure()).unwrap().target().clone()
        })
    });
    let own = groups().into_iter().chain(["unitriangular:5,2", "unitriangular:4,3"].map(group));
    let all = own.chain(quotients).filter(|g| g.order().is_some_and(|order| order <= most.into()));
    let mut seen = std::collections::HashSet::new();
    all.filter(|g| seen.insert(g.presentation().clone())).collect()
}

/// A small element that is often deep or sparse.
fn varied(rng: &mut Rng, n: usize) -> Element {
    let (depth, density) =
        (rng.usize(..=n).min(rng.usize(..=n)).min(rng.usize(..=n)), rng.u8(3..=10));
    (0..n).map(|i| if i >= depth && rng.u8(..10) < density { rng.i64(-3..=3) } else { 0 }).collect()
}

fn some_subgroup(rng: &mut Rng, g: &NilpotentGroup, rank: usize) -> Subgroup {
    g.subgroup(&Vec::from_iter((0..rank).map(|_| varied(rng, g.generator_count()))))
}

#[test]
fn the_public_types_cross_threads() {
    use hallpoly::enumeration::*;
    fn check<T: Send + Sync + std::fmt::Debug>() {}
    check::<(Elements, RandomElements, ConjugacyClasses, ConjugacyClass, ShortestWord)>();
    check::<(LowIndexSubgroups, Selection, SubgroupMap, DirectProduct, EnumerationError)>();
}
