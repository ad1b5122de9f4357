//! The subcommands that solve an equation: x^h = y, r^k = x and x^z = y.

use std::io::Write;

use hallpoly::{BigInt, Element};

use super::subgroups::Ambient;
use crate::Outcome;
use crate::arguments::{ElementArg, Generators, integer};
use crate::group::{GroupArg, t_group};
use crate::output::{OutputArg, print_number};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Find an H with X^H = Y, if two elements or two subgroups are conjugate
    #[command(after_help = "Examples:\n  hallpoly conjugator heisenberg:3 2,4,0 2,4,6\n  \
        hallpoly conjugator heisenberg:3 --subgroups 'a1; a3^5' 'a1*a3^2; a3^5'\n  \
        hallpoly conjugator heisenberg:3 --simultaneous 'a1; a2' 'a1*a3^5; a2*a3^7'")]
    Conjugator {
        #[command(flatten)]
        operand: Operand,
        /// A vector or a word
        y: ElementArg,
        /// X and Y are subgroups: generators, separated by ; or line breaks
        #[arg(long)]
        subgroups: bool,
        /// X and Y are lists of elements, separated in the same way, to be conjugated by one H
        #[arg(long, conflicts_with = "subgroups")]
        simultaneous: bool,
        #[command(flatten)]
        ambient: Ambient,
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
        Command::Conjugator { operand, y, subgroups, simultaneous, ambient } => {
            let Operand { group, x, output } = operand;
            let given = group.load()?;
            let within = ambient.subgroup(&given)?;
            let h: Option<Element> = if subgroups {
                let [h, k] = [x, y].map(Generators::from);
                h.subgroup(&given)?.conjugator_in(&k.subgroup(&given)?, &within)?
            } else if simultaneous {
                let [xs, ys] = [x, y].map(Generators::from);
                within.simultaneous_conjugator(&xs.resolve(&given)?, &ys.resolve(&given)?)?
            } else {
                within.element_conjugator(&x.resolve(&given)?, &y.resolve(&given)?)?
            };
            output.print_solution(out, &given, h, "not conjugate")
        }
        Command::Root { operand: Operand { group, x, output }, k } => {
            let given = group.load()?;
            let x: Element = x.resolve(&given)?;
            let group = t_group(&given, "root").map_err(|refusal| {
                match given.group().element_order(&x).and_then(|order| k.modinv(&order)) {
                    Some(z) if k != BigInt::ZERO => {
                        format!("{refusal}. But X^{z} is a root: `hallpoly pow GROUP X {z}`").into()
                    }
                    _ => refusal,
                }
            })?;
            output.print_solution(out, &given, group.root(&x, k)?, "no root")
        }
        Command::DiscreteLog { group, x, y, json } => {
            let given = group.load()?;
            let z = given.group().discrete_log(&x.resolve(&given)?, &y.resolve(&given)?)?;
            Ok(print_number(out, z, "not a power", json)?)
        }
    }
}
