//! Finite groups on the packed collector, and batches on the meter.

mod batches;
#[path = "../common/mod.rs"]
mod common;
mod tiers;
