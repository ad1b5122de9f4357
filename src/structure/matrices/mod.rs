//! Unitriangular matrices: those of a group, and the group of some.

mod deciding;
mod functions;
mod group;
mod matrix;
mod module;
mod natural;
mod pattern;
mod rational;
mod representation;

pub use group::MatrixGroup;
pub use matrix::Matrix;
pub use rational::RationalMatrix;
pub(crate) use rational::check_square;
pub use representation::Representation;
