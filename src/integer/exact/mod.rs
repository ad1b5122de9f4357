//! The exact integer, and what a program needs from any number.
//!
//! The build script includes this folder as `integer`, so it uses nothing else of the crate.

mod binomial;
mod elimination;
mod int;
mod modulus;
mod ring;

pub use binomial::binomials;
pub use int::Int;
pub use modulus::Modulus;
pub use ring::{Divisor, Ring};
