//! The subcommands on subgroups, conjugacy, the Mal'cev correspondence and matrices.

mod equations;
mod malcev;
mod matrix;
mod series;
mod subgroups;

use std::io::{self, Write};

use hallpoly::{Element, Subgroup, TGroup};

use crate::Outcome;
use crate::output::OutputArg;

#[derive(clap::Subcommand)]
pub enum Command {
    #[command(flatten)]
    Subgroups(subgroups::Command),
    #[command(flatten)]
    Series(series::Command),
    #[command(flatten)]
    Equations(equations::Command),
    /// Compute in the rational completion and its Lie algebra
    #[command(subcommand)]
    Malcev(malcev::Command),
    /// Represent elements by unitriangular integer matrices
    #[command(after_help = matrix::EXAMPLES)]
    Matrix(matrix::Arguments),
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Subgroups(command) => subgroups::run(command, out),
        Command::Series(command) => series::run(command, out),
        Command::Equations(command) => equations::run(command, out),
        Command::Malcev(command) => malcev::run(command, out),
        Command::Matrix(arguments) => matrix::run(&arguments, out),
    }
}

impl OutputArg {
    /// Prints the canonical generators, one a line, or as one JSON list.
    fn print_subgroup(&self, out: &mut dyn Write, h: &Subgroup) -> io::Result<()> {
        if self.json {
            return print_json(out, h.generators());
        }
        h.generators().iter().try_for_each(|u| self.print(out, h.parent(), u))
    }

    /// Prints a solution, or else `absent`, which is null in JSON.
    fn print_solution(
        &self,
        out: &mut dyn Write,
        group: &TGroup,
        solution: Option<Element>,
        absent: &str,
    ) -> io::Result<()> {
        match solution {
            Some(x) => self.print(out, group, &x),
            None => writeln!(out, "{}", if self.json { "null" } else { absent }),
        }
    }
}

fn print_json(out: &mut dyn Write, value: &(impl serde::Serialize + ?Sized)) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// Numbers for JSON, which takes those of any size only as strings.
fn strings(numbers: &[impl ToString]) -> Vec<String> {
    numbers.iter().map(ToString::to_string).collect()
}
