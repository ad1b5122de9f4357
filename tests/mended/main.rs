//! Exports, stalls, advice and saved files: each test here stands for a fault that was mended.

#[cfg(feature = "cli")]
mod advice;
mod collecting;
#[path = "../common/mod.rs"]
mod common;
mod exports;
mod meter;
#[cfg(feature = "cli")]
#[path = "../common/process.rs"]
mod process;
mod stalls;
#[cfg(feature = "serde")]
mod stored;

use hallpoly::{Limits, NilpotentGroup, Presentation};

fn family(spec: &str) -> NilpotentGroup {
    NilpotentGroup::new(Presentation::family(spec, &Limits::default()).unwrap())
}
