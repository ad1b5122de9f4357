//! Symbolic exponents.

use std::io::Write;

use crate::failure::Outcome;

#[derive(clap::Subcommand)]
pub enum Command {}

pub fn run(command: Command, _out: &mut dyn Write) -> Outcome {
    match command {}
}
