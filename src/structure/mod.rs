//! Subgroups, series, conjugacy, the Mal'cev correspondence and matrix representations.
//!
//! Everything rests on one fact: the subgroups G_d = ⟨a_d, …, a_n⟩ form a central series, whether
//! or not the basis is adapted to the lower central series. Inside this module, generators and
//! depths are counted from 0. `docs/structure.md` describes the methods.

mod closure;
mod completion;
mod conjugacy;
mod descent;
mod echelon;
mod error;
mod frame;
mod lattice;
mod matrix;
mod module;
mod rational;
mod representation;
mod roots;
mod row;
mod series;
mod sparse;
mod subgroup;

pub use completion::Completion;
pub use error::StructureError;
pub use matrix::Matrix;
pub use rational::RationalVector;
pub use representation::Representation;
pub use series::AbelianInvariants;
pub use subgroup::Subgroup;
