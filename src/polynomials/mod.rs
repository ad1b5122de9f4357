//! The Hall polynomials themselves, to read, evaluate and export.
//!
//! Arithmetic calls nothing here, so the linker leaves the tables out of a program that only
//! multiplies.

mod export;
mod hall;
mod notation;
mod polynomial;
mod script;
mod set;
mod tables;
mod variable;

pub use export::PolynomialFormat;
pub use hall::{BeyondReach, HallPolynomials};
pub use polynomial::{Polynomial, PolynomialBasis, Term};
pub use set::{PolynomialKind, PolynomialSet};
pub use variable::Variable;

#[cfg(test)]
mod tests;
