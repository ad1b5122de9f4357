//! What is built on the arithmetic, with a folder for each subject.
//!
//! Everything rests on one fact: the subgroups G_d = ⟨a_d, …, a_n⟩ form a central series, whether
//! or not the basis is adapted to the lower central series. Inside this module, generators and
//! depths are counted from 0. `docs/structure.md` describes the methods.

pub mod error;
pub mod malcev;
pub mod maps;
pub mod matrices;
pub mod subgroups;
