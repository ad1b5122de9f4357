//! The subcommand that counts the spheres of a Cayley graph.

use std::io::Write;

use hallpoly::Growth;

use crate::arguments::{Generators, size};
use crate::failure::{Outcome, usage};
use crate::group::GroupArg;

const EXAMPLES: &str = "\
Each line gives a radius, the size of its sphere, and the size of its ball.

Examples:
  hallpoly growth heisenberg:3 --radius 30
  hallpoly growth heisenberg:3 --radius 30 --generators a1 a2 a3
  hallpoly growth free:2,3 --radius 25 --max-memory 4G
  hallpoly growth free:2,2 --radius 10 --without-inverses
  hallpoly growth heisenberg:3,5";

#[derive(clap::Subcommand)]
pub enum Command {
    /// Count the elements at each distance from the identity in the Cayley graph
    #[command(after_help = EXAMPLES)]
    Growth {
        #[command(flatten)]
        group: GroupArg,
        /// The last radius; a finite group needs none
        #[arg(long, short, value_name = "R", value_parser = size)]
        radius: Option<usize>,
        /// Vectors or words [default: the matrices that the group is given by, or the basis
        /// elements that earlier ones do not generate]
        #[arg(long, short, value_name = "X", num_args = 1.., alias = "generator")]
        generators: Vec<Generators>,
        /// Do not add the inverses of the generators: count positive words
        #[arg(long, alias = "no-inverses")]
        without_inverses: bool,
    },
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    let Command::Growth { group, radius, generators, without_inverses } = command;
    let given = group.load()?;
    let g = given.group();
    let last: usize = match radius {
        None if g.order().is_none() => return Err(usage("an infinite group needs --radius <R>")),
        _ => radius.unwrap_or(usize::MAX),
    };
    let growth: Growth = match (generators.is_empty(), given.matrices()) {
        (true, None) => g.growth(),
        (true, Some(matrices)) => g.growth_with(matrices.given())?,
        (false, _) => g.growth_with(Generators::join(generators).resolve(&given)?)?,
    };
    let growth: Growth = if without_inverses { growth.without_inverses() } else { growth };
    for sphere in growth.take(last.saturating_add(1)) {
        let sphere = sphere?;
        writeln!(out, "{} {} {}", sphere.radius, sphere.size, sphere.ball)?;
        out.flush()?;
    }
    Ok(())
}
