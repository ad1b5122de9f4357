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
        /// The most memory for the search, in bytes or with a unit: 500M, 1.5GB, 4GiB
        #[arg(long, value_name = "SIZE", help_heading = "Limits", value_parser = bytes)]
        #[arg(default_value_t = Growth::DEFAULT_MEMORY_LIMIT)]
        max_memory: usize,
    },
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    let Command::Growth { group, radius, generators, without_inverses, max_memory } = command;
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
    for sphere in growth.memory_limit(max_memory).take(last.saturating_add(1)) {
        let sphere = sphere?;
        writeln!(out, "{} {} {}", sphere.radius, sphere.size, sphere.ball)?;
        out.flush()?;
    }
    Ok(())
}

/// Reads a size. K, M, G and T are powers of 1,000; Ki, Mi, Gi and Ti are powers of 1,024.
fn bytes(text: &str) -> Result<usize, &'static str> {
    if let Ok(bytes) = size(text) {
        return Ok(bytes);
    }
    let text = text.trim().to_ascii_uppercase();
    let unit = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let number: Option<f64> = text[..text.len() - unit.len()].parse().ok();
    let unit = unit.strip_suffix('B').unwrap_or(unit).trim_start();
    let (prefix, base) = unit.strip_suffix('I').map_or((unit, 1000f64), |prefix| (prefix, 1024.0));
    let power = ["", "K", "M", "G", "T"].into_iter().position(|known| known == prefix);
    let (number, power) = number.zip(power).ok_or("expected a size such as 500M or 2G")?;
    // The cast saturates, and a limit past all memory is as good as any other.
    Ok((number * base.powi(power as i32)) as usize)
}
