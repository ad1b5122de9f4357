//! The `hallpoly` command: a thin layer over the library.

mod arithmetic;
mod element;
mod eval;
mod group;
mod growth;
mod output;
mod polys;
mod presentation;
mod progress;
mod structure;

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

type Failure = Box<dyn Error>;
type Outcome = Result<(), Failure>;

const EXAMPLES: &str = "\
GROUP is a file, - for standard input, a presentation in quotes, or a family:
  heisenberg:3  unitriangular:6  free:2,5  filiform:7  abelian:4
An element is [1, -2, 3], 1,-2,3 or a word such as a1^2*a3^-1.

Examples:
  hallpoly mul heisenberg:3 1,2,3 4,5,6
  hallpoly pow free:2,3 'a1*a2' -1000 --word
  hallpoly comm '< x, y, z | [x, y] = z >' x^2 y^3 --word
  hallpoly convert unitriangular:4 --to gap > group.g
  hallpoly check group.g
  echo '[a2, a1, a1]' | hallpoly eval free:2,3";

/// Exact arithmetic in finitely generated torsion-free nilpotent groups.
#[derive(clap::Parser)]
#[command(name = "hallpoly", version, after_help = EXAMPLES)]
enum Command {
    #[command(flatten)]
    Arithmetic(arithmetic::Command),
    #[command(flatten)]
    Presentation(presentation::Command),
    #[command(flatten)]
    Structure(structure::Command),
    #[command(flatten)]
    Polys(polys::Command),
    #[command(flatten)]
    Growth(growth::Command),
}

fn main() -> ExitCode {
    let matches = Command::command()
        .mut_subcommands(|command| command.allow_negative_numbers(true))
        .get_matches_from(std::env::args_os().map(element::shield_minus));
    let command = Command::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let outcome = match command {
        Command::Arithmetic(command) => arithmetic::run(command, &mut out),
        Command::Presentation(command) => presentation::run(command, &mut out),
        Command::Structure(command) => structure::run(command, &mut out),
        Command::Polys(command) => polys::run(command, &mut out),
        Command::Growth(command) => growth::run(command, &mut out),
    };
    // The results so far come before the error that ended them.
    match outcome.and(out.flush().map_err(Failure::from)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) if is_closed_pipe(&*failure) => ExitCode::SUCCESS,
        Err(failure) => match failure.downcast::<clap::Error>() {
            Ok(usage) => usage.exit(),
            Err(failure) => {
                report(&failure);
                ExitCode::FAILURE
            }
        },
    }
}

fn is_closed_pipe(failure: &(dyn Error + 'static)) -> bool {
    let kind = failure.downcast_ref().map(io::Error::kind);
    let json_kind = failure.downcast_ref().and_then(serde_json::Error::io_error_kind);
    kind.or(json_kind) == Some(io::ErrorKind::BrokenPipe)
}

fn report(failure: &Failure) {
    // With standard error closed as well, only the status is left to tell.
    let _ = writeln!(io::stderr(), "error: {failure}");
}
