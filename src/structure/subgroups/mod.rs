//! Subgroups, series and conjugacy.
//!
//! Elements are worked on as [`row`]s, under a [`law`] such as a group's [`frame`]. A subgroup is
//! an [`echelon`] of rows. [`closure`] builds one up from generators, and [`descent`] cuts one down
//! to the solutions of an equation. All else is these two, behind methods for both kinds of group.
//! Each algorithm works within an ambient subgroup, of which the whole group is one.

pub(crate) mod actor;
pub(crate) mod centralize;
pub(crate) mod closure;
pub(crate) mod commutators;
mod conjugacy;
pub(crate) mod descent;
pub(crate) mod echelon;
pub(crate) mod frame;
mod generating;
pub(crate) mod law;
pub(crate) mod layer;
mod normal;
mod relations;
pub(crate) mod row;
pub(crate) mod section;
mod series;
mod shape;
mod subgroup;
mod word;

pub use generating::GeneratingSet;
pub use normal::Escape;
pub use series::AbelianInvariants;
pub use subgroup::Subgroup;
pub use word::{CompressedWord, WordStep};
