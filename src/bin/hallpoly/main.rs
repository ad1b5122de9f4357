//! The `hallpoly` command.

mod growth;
mod polys;
mod structure;

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn main() {}
