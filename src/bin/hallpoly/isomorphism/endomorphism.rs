//! The subcommand on a map from a group to itself.

use std::io::Write;

use hallpoly::BigInt;

use crate::arguments::{self, ElementArg};
use crate::failure::Outcome;
use crate::group::GroupArg;
use crate::output::{OutputArg, print_number};
use crate::structure::maps::Map;

pub const HELP: &str = "\
Without a question, it checks the map f and prints the image of each generator.

Examples:
  hallpoly endomorphism heisenberg:3 'a1*a2; a2' --power 10^20 --word
  hallpoly endomorphism heisenberg:3 'a1*a3; a2' --inner --word
  hallpoly endomorphism heisenberg:3 'a2; a1*a2^3' --reidemeister";

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    group: GroupArg,
    /// Pairs X -> Y separated by ; or line breaks, where the X generate GROUP, or only the images
    /// of its first generators
    map: String,
    /// Take this power of the map for f
    #[arg(long, value_name = "K", value_parser = arguments::integer, allow_hyphen_values = true)]
    power: Option<BigInt>,
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    output: OutputArg,
}

#[derive(clap::Args)]
#[group(multiple = false)]
#[command(about = None, long_about = None)]
struct Question {
    /// Print a g with f(x) = x^g for all x, if there is one
    #[arg(long, help_heading = "Questions")]
    inner: bool,
    /// Print the subgroup of the x with f(x) = x
    #[arg(long, help_heading = "Questions")]
    fixed: bool,
    /// Print an h with h^-1 * X * f(h) = Y, if there is one
    #[arg(long, num_args = 2, value_names = ["X", "Y"], help_heading = "Questions")]
    #[arg(action = clap::ArgAction::Set)]
    twisted: Vec<ElementArg>,
    /// Print the number of classes of twisted conjugacy
    #[arg(long, help_heading = "Questions", conflicts_with_all = ["word", "matrix"])]
    reidemeister: bool,
}

pub fn run(
    Arguments { group, map, power, question, output }: Arguments,
    out: &mut dyn Write,
) -> Outcome {
    let given = group.load()?;
    let mut f = given.homomorphism(&given, &map)?;
    if let Some(k) = power {
        f = f.pow(&k)?;
    }
    if question.inner {
        output.print_solution(out, &given, f.conjugating_element()?, "not inner")
    } else if question.fixed {
        output.print_all(out, &given, f.fixed_subgroup()?.generators())
    } else if let [x, y] = &ElementArg::resolve_all(&question.twisted, &given)?[..] {
        output.print_solution(out, &given, f.twisted_conjugator(x, y)?, "not twisted conjugate")
    } else if question.reidemeister {
        Ok(print_number(out, f.reidemeister_number()?, "infinite", output.json)?)
    } else {
        Map { source: given.clone(), target: given, f: f.into() }.print(out, &output)
    }
}
