//! The subcommands on the center, the torsion, the central series and the abelian invariants.

use std::io::Write;

use super::subgroups::Ambient;
use crate::Outcome;
use crate::group::GroupArg;
use crate::output::{OutputArg, SubgroupOutput, print_json, strings, write_json_list};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print the canonical generators of the center
    #[command(alias = "centre", after_help = "Example:\n  hallpoly center free:2,3 --word")]
    Center(Characteristic),
    /// Print the canonical generators of the torsion subgroup
    #[command(after_help = "Example:\n  hallpoly torsion '< a, b, c | [b, a] = c, c^4 >' --word")]
    Torsion(Characteristic),
    /// Print the lower or upper central series
    #[command(after_help = "Example:\n  hallpoly series unitriangular:4 --upper --word")]
    Series {
        #[command(flatten)]
        group: GroupArg,
        #[command(flatten)]
        ambient: Ambient,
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
        #[command(flatten)]
        ambient: Ambient,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
}

#[derive(clap::Args)]
pub struct Characteristic {
    #[command(flatten)]
    group: GroupArg,
    #[command(flatten)]
    ambient: Ambient,
    #[command(flatten)]
    output: SubgroupOutput,
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Center(Characteristic { group, ambient, output }) => {
            let given = group.load()?;
            output.print(out, &given, &ambient.subgroup(&given)?.center())?;
        }
        Command::Torsion(Characteristic { group, ambient, output }) => {
            let given = group.load()?;
            output.print(out, &given, &ambient.subgroup(&given)?.torsion_subgroup())?;
        }
        Command::Series { group, ambient, upper, output } => {
            let given = group.load()?;
            let g = ambient.subgroup(&given)?;
            let (series, name, first) = match upper {
                true => (g.upper_central_series(), "Z", 0),
                false => (g.lower_central_series(), "gamma", 1),
            };
            if output.json {
                write_json_list(out, &series, |out, term| {
                    write_json_list(out, term.generators(), |out, x| output.write(out, &given, x))
                })?;
                return Ok(writeln!(out)?);
            }
            for (number, term) in (first..).zip(&series) {
                write!(out, "{name}_{number}, of Hirsch length {}", term.hirsch_length())?;
                match term.order().filter(|_| !g.parent().presentation().powers().is_empty()) {
                    Some(order) => writeln!(out, " and order {order}")?,
                    None => writeln!(out)?,
                }
                output.print_all(out, &given, term.generators())?;
            }
        }
        Command::Invariants { group, ambient, json } => {
            let given = group.load()?;
            let g = ambient.subgroup(&given)?;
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
