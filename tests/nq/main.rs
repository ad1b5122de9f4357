//! Nilpotent quotients of finitely presented groups.

#[path = "../common/mod.rs"]
mod common;

mod cases;
mod limits;
mod properties;
mod random;
mod reference;

use hallpoly::{FinitePresentation, NilpotentQuotient};

fn group(text: &str) -> FinitePresentation {
    text.parse().unwrap()
}

fn quotient(text: &str, class: impl Into<Option<usize>>) -> NilpotentQuotient {
    group(text).nilpotent_quotient(class).unwrap()
}
