//! Integer linear algebra: sparse, and on machine words until they overflow. Columns start at 0.

mod accumulator;
mod hermite;
mod map;
pub mod row;
pub mod short;
mod smith;
#[cfg(test)]
mod tests;

pub use accumulator::Accumulator;
pub use hermite::Lattice;
pub use map::LinearMap;
pub use row::{Entry, Row};
