//! Unitriangular matrices.

mod lattice;
mod matrix;
mod module;
mod representation;

pub use matrix::Matrix;
pub use representation::Representation;
