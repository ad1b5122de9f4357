//! The subcommands that solve an equation: x^h = y, r^k = x and x^z = y.

use std::io::Write;

use hallpoly::{BigInt, Element};

use crate::Outcome;
use crate::arguments::{ElementArg, Generators, integer};
use crate::group::{GroupArg, t_group};
use crate::output::{OutputArg, print_number};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Find an H with X^H = Y, if two elements or two subgroups are conjugate
    #[command(after_help = "Examples:\n  hallpoly conjugator heisenberg:3 2,4,0 2,4,6\n  \
        hallpoly conjugator heisenberg:3 --subgroups 'a1; a3^5' 'a1*a3^2; a3^5'")]
    Conjugator {
        #[command(flatten)]
        operand: Operand,
        /// A vector or a word
        y: ElementArg,
        /// X and Y are subgroups: generators, separated by ; or line breaks
        #[arg(long)]
        subgroups: bool,
    },
    /// Find the K-th root of X, if it has one
    #[command(after_help = "Example:\n  hallpoly root heisenberg:3 2,2,1 2")]
    Root {
        #[command(flatten)]
        operand: Operand,
        /// An integer other than 0
        #[arg(value_parser = integer)]
        k: BigInt,
    },
    /// Find an integer Z with X^Z = Y, if there is one
    #[command(after_help = "Example:\n  hallpoly discrete-log heisenberg:3 1,1,0 -7,-7,28")]
    DiscreteLog {
        #[command(flatten)]
        group: GroupArg,
        /// A vector or a word
        x: ElementArg,
        /// A vector or a word
        y: ElementArg,
        /// Print JSON, with the integer as a string
        #[arg(long)]
        json: bool,
    },
}

#[derive(clap::Args)]
pub struct Operand {
    #[command(flatten)]
    group: GroupArg,
    /// A vector or a word
    x: ElementArg,
    #[command(flatten)]
    output: OutputArg,
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Conjugator { operand: Operand { group, x, output }, y, subgroups } => {
            let given = group.load()?;
            let h: Option<Element> = if subgroups {
                let [h, k] = [x, y].map(Generators::from);
                h.subgroup(&given)?.conjugator(&k.subgroup(&given)?)?
            } else {
                given.group().conjugator(&x.resolve(&given)?, &y.resolve(&given)?)
            };
            output.print_solution(out, &given, h, "not conjugate")
        }
        Command::Root { operand: Operand { group, x, output }, k } => {
            let given = group.load()?;
            let root: Option<Element> = t_group(&given, "root")?.root(&x.resolve(&given)?, k)?;
            output.print_solution(out, &given, root, "no root")
        }
        Command::DiscreteLog { group, x, y, json } => {
            let given = group.load()?;
            let z = given.group().discrete_log(&x.resolve(&given)?, &y.resolve(&given)?)?;
            Ok(print_number(out, z, "not a power", json)?)
        }
    }
}
