//! Isomorphisms, canonical forms, automorphisms and endomorphisms.

#![cfg(feature = "isomorphism")]

mod automorphisms;
mod canonical;
#[cfg(feature = "cli")]
mod command;
#[path = "../common/mod.rs"]
mod common;
mod endomorphisms;
mod pairs;
#[cfg(feature = "cli")]
#[path = "../common/process.rs"]
mod process;
mod verdicts;

use hallpoly::kind::Kind;
use hallpoly::{Element, Group, Homomorphism, NilpotentGroup, Presentation, TGroup};

fn family(name: &str) -> TGroup {
    TGroup::new(presentation(name))
}

fn nilpotent(name: &str) -> NilpotentGroup {
    NilpotentGroup::new(presentation(name))
}

fn presentation(text: &str) -> Presentation {
    let given = hallpoly::Input::new(text).unwrap().group(&Default::default()).unwrap();
    given.group().presentation().clone()
}

/// The map with these images of the first generators.
fn map<K: Kind>(g: &Group<K>, images: &[Element]) -> Homomorphism<K, K> {
    g.homomorphism(g, &g.generators()[..images.len()], images).unwrap()
}

/// Defines the map anew from its images, on a target whose relations are checked anew.
#[track_caller]
fn assert_isomorphism<K: Kind, L: Kind>(f: &Homomorphism<K, L>) {
    let (g, h) = (f.source(), NilpotentGroup::new(f.target().presentation()));
    let checked = g.homomorphism(&h, &g.generators(), f.images()).unwrap();
    assert!(checked.is_injective() && checked.is_surjective(), "{f:?}");
}

/// The number of random cases. The variable multiplies it, for a longer hunt.
fn rounds(usual: u64) -> u64 {
    usual * std::env::var("HALLPOLY_TEST_ROUNDS").map_or(1, |factor| factor.parse().unwrap())
}
