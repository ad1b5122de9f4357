//! The arithmetic of groups, through the public API.

mod batches;
#[path = "../common/mod.rs"]
mod common;
mod elements;
mod laws;
mod powers;
mod reference;
mod refusals;
