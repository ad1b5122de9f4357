//! The subcommands on subgroups, maps, the Mal'cev correspondence and matrices.

pub mod equations;
pub mod malcev;
pub mod maps;
pub mod matrix;
pub mod series;
pub mod subgroups;
