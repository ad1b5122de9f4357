//! Reading and writing presentations and words.

#[path = "../common/mod.rs"]
mod common;

#[cfg(feature = "serde")]
mod json;
mod refusals;
mod relations;
mod samples;
mod scripts;
mod words;
mod writing;

use hallpoly::{ParseError, Presentation, TGroup};

#[track_caller]
fn read(text: &str) -> Presentation {
    text.parse().unwrap_or_else(|error| panic!("{error}\n{text:.2000}"))
}

#[track_caller]
fn refusal(text: &str) -> ParseError {
    text.parse::<TGroup>().expect_err(text)
}

/// The presentation with the default names, to compare n and t alone.
fn unnamed(p: &Presentation) -> Presentation {
    Presentation::from_triples(p.hirsch_length(), p.triples()).unwrap()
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
