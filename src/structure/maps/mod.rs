//! Homomorphisms, quotients and torsion.

mod basis;
mod definition;
mod free_quotient;
mod homomorphism;
pub(crate) mod map;
mod product;
mod quotient;
mod torsion;

pub use homomorphism::Homomorphism;
