//! The `hallpoly` command: a thin layer over the library.

mod arguments;
mod arithmetic;
mod enumeration;
mod eval;
mod failure;
mod group;
mod growth;
mod help;
mod homology;
mod info;
mod isomorphism;
mod limits;
mod nq;
mod output;
mod polys;
mod presentation;
mod progress;
mod structure;
mod symbolic;

use std::io::{BufWriter, Write};
use std::process::ExitCode;

use clap::{ArgMatches, FromArgMatches};
use failure::{Failure, Outcome};
use structure::{equations, malcev, maps, matrix, series, subgroups};

/// Exact arithmetic in finitely generated nilpotent groups.
#[derive(clap::Parser)]
#[command(name = "hallpoly", version)]
enum Command {
    #[command(flatten)]
    Arithmetic(arithmetic::Command),
    #[command(flatten)]
    Presentation(presentation::Command),
    #[command(flatten)]
    Nq(nq::Command),
    #[command(flatten)]
    Subgroups(subgroups::Command),
    #[command(flatten)]
    Series(series::Command),
    #[command(flatten)]
    Growth(growth::Command),
    #[command(flatten)]
    Equations(equations::Command),
    #[command(flatten)]
    Maps(maps::Command),
    #[command(flatten)]
    Malcev(malcev::Command),
    #[command(flatten)]
    Matrix(matrix::Command),
    #[command(flatten)]
    Polys(polys::Command),
    #[command(flatten)]
    Enumeration(enumeration::Command),
    #[command(flatten)]
    Homology(homology::Command),
    #[command(flatten)]
    Isomorphism(isomorphism::Command),
    #[command(flatten)]
    Symbolic(symbolic::Command),
    #[command(flatten)]
    Help(help::Command),
}

fn main() -> ExitCode {
    let matches: ArgMatches = help::interface().get_matches_from(arguments::of_process());
    let command = Command::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    progress::start();
    let mut out = BufWriter::with_capacity(1 << 16, progress::StandardOutput::new());
    let outcome = limits::apply(&matches, progress::watch(|| false))
        .and_then(|watch| watch.run(|| run(command, &mut out))?);
    // The results so far come before the error that ended them.
    let outcome = failure::both(outcome, out.flush().map_err(Failure::from));
    progress::finish();
    outcome.map_or_else(failure::exit, |()| ExitCode::SUCCESS)
}

fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Arithmetic(command) => arithmetic::run(command, out),
        Command::Presentation(command) => presentation::run(command, out),
        Command::Nq(command) => nq::run(command, out),
        Command::Subgroups(command) => subgroups::run(command, out),
        Command::Series(command) => series::run(command, out),
        Command::Growth(command) => growth::run(command, out),
        Command::Equations(command) => equations::run(command, out),
        Command::Maps(command) => maps::run(command, out),
        Command::Malcev(command) => malcev::run(command, out),
        Command::Matrix(command) => matrix::run(command, out),
        Command::Polys(command) => polys::run(command, out),
        Command::Enumeration(command) => enumeration::run(command, out),
        Command::Homology(command) => homology::run(command, out),
        Command::Isomorphism(command) => isomorphism::run(command, out),
        Command::Symbolic(command) => symbolic::run(command, out),
        Command::Help(command) => help::run(command, out),
    }
}
