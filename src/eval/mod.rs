//! Runs programs exactly, in the narrowest integers that a proved bound allows.
//!
//! Arithmetic modulo 2^b is a ring homomorphism, so a program gives the true result in b bits if
//! its results and the values that it divides fit. `bound` proves when they do.

mod block;
mod bound;
mod evaluator;
mod instruction_set;
#[cfg(jit)]
mod jit;
mod kernel;
mod narrow;
mod schedule;
mod stored;
mod tape;

pub use block::BlockRunner;
pub use bound::{SafeBox, Scale};
pub use evaluator::Evaluator;
pub use instruction_set::{InstructionSet, Processor};
pub use kernel::Kernel;

#[cfg(test)]
mod tests;
