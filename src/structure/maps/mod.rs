//! Homomorphisms, quotients and torsion.

mod basis;
mod definition;
mod free_quotient;
mod homomorphism;
mod map;
mod product;
mod quotient;
mod torsion;

pub use homomorphism::Homomorphism;
