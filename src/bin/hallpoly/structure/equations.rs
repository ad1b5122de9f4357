//! The subcommands that solve an equation: xc = cx, x^h = y, r^k = x and x^z = y.

use std::io::Write;

use hallpoly::BigInt;

use super::print_json;
use crate::Outcome;
use crate::arithmetic::integer;
use crate::element::ElementArg;
use crate::group::GroupArg;
use crate::output::OutputArg;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print the canonical generators of the centralizer of X
    #[command(after_help = "Example:\n  hallpoly centralizer heisenberg:3 2,4,7")]
    Centralizer(Operand),
    /// Find an H with X^H = Y, if X and Y are conjugate
    #[command(after_help = "Example:\n  hallpoly conjugator heisenberg:3 2,4,0 2,4,6")]
    Conjugator {
        #[command(flatten)]
        operand: Operand,
        /// A vector or a word
        y: ElementArg,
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
    /// Find the integer Z with X^Z = Y, if there is one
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
        Command::Centralizer(Operand { group, x, output }) => {
            let g = group.group()?;
            output.print_subgroup(out, &g.centralizer(&x.resolve(&g)?))?;
        }
        Command::Conjugator { operand: Operand { group, x, output }, y } => {
            let g = group.group()?;
            let h = g.conjugator(&x.resolve(&g)?, &y.resolve(&g)?);
            output.print_solution(out, &g, h, "not conjugate")?;
        }
        Command::Root { operand: Operand { group, x, output }, k } => {
            let g = group.group()?;
            output.print_solution(out, &g, g.root(&x.resolve(&g)?, k)?, "no root")?;
        }
        Command::DiscreteLog { group, x, y, json } => {
            let g = group.group()?;
            let z = g.discrete_log(&x.resolve(&g)?, &y.resolve(&g)?)?.map(|z| z.to_string());
            match json {
                true => print_json(out, &z)?,
                false => writeln!(out, "{}", z.as_deref().unwrap_or("not a power"))?,
            }
        }
    }
    Ok(())
}
