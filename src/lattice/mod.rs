//! Integer linear algebra: sparse, and on machine words until they overflow. Columns start at 0.

mod accumulator;
#[cfg(feature = "homology")]
mod cyclic;
#[cfg(feature = "homology")]
mod dense;
pub mod elimination;
mod hermite;
#[cfg(feature = "homology")]
mod local;
mod map;
#[cfg(feature = "homology")]
pub mod reduction;
pub mod row;
pub mod short;
pub mod smith;
#[cfg(test)]
mod tests;

pub use accumulator::Accumulator;
#[cfg(feature = "homology")]
pub use cyclic::CyclicFactors;
pub use hermite::Lattice;
pub use map::LinearMap;
pub use row::{Entry, Row};
