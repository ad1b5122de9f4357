//! The arithmetic of `TGroup`, through the public API.

mod batches;
#[path = "../common/mod.rs"]
mod common;
mod elements;
mod laws;
mod reference;
mod refusals;
