//! Roots, the rational completion and its Lie algebra.

mod completion;
pub(crate) mod rational;
mod roots;
pub(crate) mod sparse;

pub use completion::Completion;
pub use rational::RationalVector;
