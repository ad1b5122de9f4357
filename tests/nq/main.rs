//! Nilpotent quotients of finitely presented groups.

#[path = "../common/mod.rs"]
mod common;

mod cases;
mod large;
mod limits;
#[cfg(feature = "p-quotients")]
mod p_cases;
#[cfg(feature = "p-quotients")]
mod primes;
mod properties;
mod random;
mod reference;
mod symmetry;

use hallpoly::{FinitePresentation, NilpotentQuotient};

fn group(text: &str) -> FinitePresentation {
    text.parse().unwrap()
}

fn quotient(text: &str, class: impl Into<Option<usize>>) -> NilpotentQuotient {
    group(text).nilpotent_quotient(class).unwrap()
}
