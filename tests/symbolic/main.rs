//! Words: the arithmetic in their exponents, and their values at symbolic ones.

#[path = "../common/mod.rs"]
mod common;
#[cfg(feature = "cli")]
#[path = "../common/process.rs"]
mod process;

#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "symbolic")]
mod expand;
#[cfg(feature = "symbolic")]
mod finite;
#[cfg(feature = "symbolic")]
mod identities;
#[cfg(feature = "symbolic")]
mod refusals;
mod solving;
mod words;
