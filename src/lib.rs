//! Exact, fast arithmetic in finitely generated torsion-free nilpotent groups.

#[cfg(feature = "codegen")]
mod codegen;
mod collect;
mod derive;
mod error;
mod eval;
mod families;
mod format;
mod group;
mod growth;
mod limits;
mod poly;
mod polynomials;
mod presentation;
mod program;
mod structure;

pub use collect::*;
pub use error::Error;
pub use eval::InstructionSet;
pub use format::*;
pub use group::{AsElement, Batch, Element, Exponent, TGroup};
pub use growth::*;
pub use limits::{Limit, Limits, Progress};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use polynomials::*;
pub use presentation::{IntoPresentation, Presentation};
pub use structure::*;

// The unit tests share the reference data of the integration tests.
#[cfg(test)]
extern crate self as hallpoly;
#[cfg(test)]
#[path = "../tests/common/mod.rs"]
mod common;
