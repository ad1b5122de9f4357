//! Reading and writing presentations and words.

#[path = "../common/mod.rs"]
mod common;

mod finite;
#[cfg(feature = "serde")]
mod json;
mod lines;
mod logs;
mod powers;
mod refusals;
mod relations;
mod samples;
mod scripts;
mod shown;
mod statements;
mod words;
mod writing;

use std::collections::BTreeSet;

use hallpoly::{Limits, NilpotentGroup, ParseError, Presentation, TGroup};

#[track_caller]
fn read(text: &str) -> Presentation {
    text.parse().unwrap_or_else(|error| panic!("{error}\n{text:.2000}"))
}

#[track_caller]
fn refusal(text: &str) -> ParseError {
    text.parse::<TGroup>().expect_err(text)
}

#[track_caller]
fn warnings(text: &str) -> Vec<String> {
    let read =
        NilpotentGroup::from_bytes_with_warnings(text.as_bytes(), &Limits::default(), &mut |_| ());
    read.unwrap().1.iter().map(ToString::to_string).collect()
}

/// The text of a file in `tests/data`.
fn data(file: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/data/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The presentation with the default names, to compare the relations alone.
fn unnamed(p: &Presentation) -> Presentation {
    p.clone().with_names(Presentation::abelian(p.generator_count()).names()).unwrap()
}

/// The presentation with normal forms for its commutators, as reading gives them.
fn normalized(p: &Presentation) -> Presentation {
    let g = NilpotentGroup::new(p);
    let pairs = BTreeSet::from_iter(p.triples().map(|(i, j, ..)| (i, j)));
    let triples = pairs.into_iter().flat_map(|(i, j)| {
        let commutator = g.comm(&g.generator(j), &g.generator(i));
        Vec::from_iter((1..).zip(commutator.exponents()).skip(j).map(|(k, t)| (i, j, k, t)))
    });
    let powers = p.powers().iter().map(|power| (power.generator, &power.order, power.word.clone()));
    Presentation::from_triples(p.generator_count(), triples).unwrap().with_powers(powers).unwrap()
}

fn names(p: &Presentation) -> String {
    p.names().collect::<Vec<_>>().join(" ")
}

fn heisenberg() -> Presentation {
    Presentation::from_flat([1]).unwrap()
}

fn free_2_3() -> Presentation {
    common::named("free-2-3")
}
