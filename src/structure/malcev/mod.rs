//! Roots, the rational completion and its Lie algebra.

mod completion;
pub mod rational;
mod roots;
pub mod sparse;

pub use completion::Completion;
pub use rational::RationalVector;
