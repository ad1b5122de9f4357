//! The subcommand that counts the spheres of a Cayley graph.

use std::io::Write;

use hallpoly::Growth;

use crate::Outcome;
use crate::element::ElementArg;
use crate::group::GroupArg;

const EXAMPLES: &str = "\
Each line gives a radius, the size of its sphere, and the size of its ball.

Examples:
  hallpoly growth heisenberg:3 --radius 30
  hallpoly growth heisenberg:3 --radius 30 --generators a1 a2 a3
  hallpoly growth free:2,3 --radius 25 --max-memory 4G";

#[derive(clap::Subcommand)]
pub enum Command {
    /// Count the elements at each distance from the identity in the Cayley graph
    #[command(after_help = EXAMPLES)]
    Growth {
        #[command(flatten)]
        group: GroupArg,
        /// The last radius
        #[arg(long, short, value_name = "R")]
        radius: usize,
        /// Vectors or words; their inverses are added [default: the basis elements that earlier
        /// ones do not generate]
        #[arg(long, short, value_name = "X", num_args = 1.., alias = "generator")]
        generators: Vec<ElementArg>,
        /// The most memory for the search, in bytes or with a unit: 500M, 1.5GB, 4GiB
        #[arg(long, value_name = "SIZE", help_heading = "Limits", value_parser = bytes)]
        #[arg(default_value_t = Growth::DEFAULT_MEMORY_LIMIT)]
        max_memory: usize,
    },
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    let Command::Growth { group, radius, generators, max_memory } = command;
    let group = group.group()?;
    let growth: Growth = match &generators[..] {
        [] => group.growth(),
        given => group.growth_with(ElementArg::resolve_all(given, &group)?)?,
    };
    for sphere in growth.memory_limit(max_memory).take(radius.saturating_add(1)) {
        let sphere = sphere.map_err(|error| format!("{error} (raise it with --max-memory)"))?;
        writeln!(out, "{} {} {}", sphere.radius, sphere.size, sphere.ball)?;
        out.flush()?;
    }
    Ok(())
}

/// Reads a size. K, M, G and T are powers of 1,000; Ki, Mi, Gi and Ti are powers of 1,024.
fn bytes(text: &str) -> Result<usize, &'static str> {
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
