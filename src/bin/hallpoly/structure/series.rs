//! The subcommands on the center, the central series and the abelian invariants.

use std::io::Write;

use hallpoly::{Element, Subgroup};

use super::{print_json, strings};
use crate::Outcome;
use crate::group::GroupArg;
use crate::output::OutputArg;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print the canonical generators of the center
    #[command(alias = "centre", after_help = "Example:\n  hallpoly center free:2,3 --word")]
    Center {
        #[command(flatten)]
        group: GroupArg,
        #[command(flatten)]
        output: OutputArg,
    },
    /// Print the lower or upper central series
    #[command(after_help = "Example:\n  hallpoly series unitriangular:4 --upper --word")]
    Series {
        #[command(flatten)]
        group: GroupArg,
        /// The upper series, from the trivial subgroup up
        #[arg(long)]
        upper: bool,
        #[command(flatten)]
        output: OutputArg,
    },
    /// Print the class and the abelian invariants
    #[command(after_help = "Example:\n  hallpoly invariants '< a, b, c | [b, a] = c^6 >'")]
    Invariants {
        #[command(flatten)]
        group: GroupArg,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Center { group, output } => {
            output.print_subgroup(out, &group.group()?.center())?
        }
        Command::Series { group, upper, output } => {
            let g = group.group()?;
            let (series, name, first) = match upper {
                true => (g.upper_central_series(), "Z", 0),
                false => (g.lower_central_series(), "gamma", 1),
            };
            if output.json {
                let terms: Vec<&[Element]> = series.iter().map(Subgroup::generators).collect();
                return Ok(print_json(out, &terms)?);
            }
            for (number, term) in (first..).zip(&series) {
                writeln!(out, "{name}_{number}, of Hirsch length {}", term.hirsch_length())?;
                output.print_subgroup(out, term)?;
            }
        }
        Command::Invariants { group, json } => {
            let g = group.group()?;
            let (class, abelian) = (g.class(), g.abelian_invariants());
            let (rank, torsion) = (abelian.rank, strings(&abelian.torsion));
            if json {
                let all = serde_json::json!({ "class": class, "rank": rank, "torsion": torsion });
                return Ok(print_json(out, &all)?);
            }
            let finite: String = torsion.iter().map(|d| format!(" x Z/{d}")).collect();
            writeln!(out, "class: {class}\nG/[G, G]: Z^{rank}{finite}")?;
        }
    }
    Ok(())
}
