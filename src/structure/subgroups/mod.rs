//! Subgroups, series and conjugacy.

pub(crate) mod closure;
mod conjugacy;
pub(crate) mod descent;
pub(crate) mod echelon;
pub(crate) mod frame;
pub(crate) mod row;
mod series;
mod subgroup;

pub use series::AbelianInvariants;
pub use subgroup::Subgroup;
