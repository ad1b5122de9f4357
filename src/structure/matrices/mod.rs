//! Unitriangular matrices: those of a group, and the group of some.

mod lattice;
mod matrix;
mod module;
mod rational;
mod read;
mod representation;

pub use matrix::Matrix;
pub use rational::RationalMatrix;
pub use representation::Representation;
