//! Subgroups, series and conjugacy.

pub mod closure;
mod conjugacy;
pub mod descent;
pub mod echelon;
pub mod frame;
pub mod row;
mod series;
mod subgroup;

pub use series::AbelianInvariants;
pub use subgroup::Subgroup;
