//! Subgroups, series, conjugacy, the Mal'cev correspondence and matrices.

#[path = "../common/mod.rs"]
mod common;

#[cfg(feature = "cli")]
mod cli;
mod completion;
mod conjugacy;
mod finite;
mod matrices;
mod normal;
#[cfg(feature = "cli")]
#[path = "../common/process.rs"]
mod process;
mod reference;
mod reference_powers;
mod roots;
mod series;
mod subgroups;
mod watch;
mod words;

use fastrand::Rng;
use hallpoly::kind::Kind;
use hallpoly::{Element, Group, NilpotentGroup, Presentation, TGroup};

/// The groups of `structure.jsonl` and the trivial group, all of length 7 at most.
fn short_groups() -> Vec<TGroup> {
    let reference = common::records("structure").into_iter().map(|record| record.presentation);
    reference.chain([Presentation::abelian(0)]).map(TGroup::new).collect()
}

/// The short groups, some longer ones, and two with huge t.
fn groups() -> Vec<TGroup> {
    let longer = ["free-2-5", "free-3-3", "unitriangular-6", "burde-grunewald", "tower-8-1"];
    let others = ["tower-9-2", "tower-10-3", "large-t-4", "large-t-7"];
    let records = common::all_groups();
    let last_named = |name| records.iter().rfind(|record| record.name == name).unwrap();
    let more =
        longer.into_iter().chain(others).map(|name| TGroup::new(&last_named(name).presentation));
    short_groups().into_iter().chain(more).collect()
}

/// Groups of both kinds, most of them infinite.
fn general_groups() -> Vec<NilpotentGroup> {
    let with_powers = common::records("powers-structure").into_iter().map(|r| r.presentation);
    let longer = ["free-2-5", "engel-2-4", "engel-3-3", "serre-2-5-class-9"].map(common::named);
    let huge = common::named("unitriangular-6-mod-1000000000000000000000000000000");
    let others = with_powers.chain(longer).chain([huge]).map(NilpotentGroup::new);
    short_groups().into_iter().map(NilpotentGroup::from).chain(others).collect()
}

/// One to three vectors, which need not be normal forms.
fn some_elements(rng: &mut Rng, g: &NilpotentGroup) -> Vec<Element> {
    (0..rng.usize(1..=3)).map(|_| varied(rng, g)).collect()
}

fn named(name: &str) -> TGroup {
    TGroup::new(common::named(name))
}

fn uniform(rng: &mut Rng, g: &TGroup, range: i64) -> Element {
    common::random_element(rng, g.hirsch_length(), range)
}

/// A small element that is often deep or sparse, as uniform ones miss the special cases.
fn varied<K: Kind>(rng: &mut Rng, g: &Group<K>) -> Element {
    let n = g.generator_count();
    let (depth, density) = (rng.usize(..=n).min(rng.usize(..=n)), rng.u8(3..=10));
    (0..n).map(|i| if i >= depth && rng.u8(..10) < density { rng.i64(-4..=4) } else { 0 }).collect()
}

/// All vectors of length n with entries in {−1, 0, 1}.
fn cube(n: usize) -> impl Iterator<Item = Element> {
    let n = n as u32;
    (0..3i64.pow(n)).map(move |code| (0..n).map(|i| code / 3i64.pow(i) % 3 - 1).collect())
}
