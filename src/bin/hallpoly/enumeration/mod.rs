//! Elements, conjugacy classes and subgroups of low index.

mod low_index;
mod stream;
mod words;

use std::io::Write;

use hallpoly::{BigInt, Element, GivenGroup};
use stream::stream;

use crate::arguments::{Generators, integer, size};
use crate::failure::{Failure, Outcome};
use crate::group::GroupArg;
use crate::output::{OutputArg, print_number};
use crate::structure::subgroups::{Ambient, Subgroup};

const CLASSES: &str = "\
Each line gives the size of a class, and one of its elements.

Examples:
  hallpoly classes heisenberg:3,3 --word
  hallpoly classes unitriangular:6,3 --count";

const RANDOM: &str = "\
The elements of a finite group are uniform. The same seed gives the same elements.

Examples:
  hallpoly random unitriangular:4,5 3
  hallpoly random free:2,3 5 --bound 1000 --seed 7";

#[derive(clap::Subcommand)]
pub enum Command {
    /// List the elements of a finite group
    #[command(after_help = "Examples:\n  hallpoly elements heisenberg:3,2 --word\n  \
        hallpoly elements heisenberg:3,4 --in 'a1^2; a2'")]
    Elements {
        #[command(flatten)]
        scope: Scope,
        #[command(flatten)]
        output: OutputArg,
    },
    /// List one element of each coset, left or right, of a subgroup of finite index
    #[command(after_help = "Example:\n  hallpoly transversal heisenberg:3 a1 a2^2 --word")]
    Transversal {
        #[command(flatten)]
        scope: Scope,
        /// Vectors or words
        #[arg(value_name = "X", required = true)]
        generators: Vec<Generators>,
        #[command(flatten)]
        output: OutputArg,
    },
    /// Draw random elements
    #[command(after_help = RANDOM)]
    Random {
        #[command(flatten)]
        scope: Scope,
        /// The number of elements
        #[arg(value_parser = size, default_value_t = 1)]
        count: usize,
        /// The seed
        #[arg(long, value_name = "N", default_value_t = 0)]
        seed: u64,
        /// An exponent of infinite relative order lies between -B and B
        #[arg(long, value_name = "B", value_parser = magnitude, default_value = "10")]
        bound: BigInt,
        #[command(flatten)]
        output: OutputArg,
    },
    /// List the conjugacy classes of a finite group, with their sizes
    #[command(alias = "conjugacy-classes", after_help = CLASSES)]
    Classes {
        #[command(flatten)]
        scope: Scope,
        /// Print only their number
        #[arg(long, conflicts_with_all = ["word", "matrix"])]
        count: bool,
        #[command(flatten)]
        output: OutputArg,
    },
    /// Compute the exponent: the least m with x^m = 1 for all x
    #[command(after_help = "Example:\n  hallpoly exponent unitriangular:5,2")]
    Exponent {
        #[command(flatten)]
        scope: Scope,
        /// Print JSON, with the exponent as a string
        #[arg(long)]
        json: bool,
    },
    /// Compute the length of a shortest word for X
    #[command(after_help = "Example:\n  hallpoly word-length heisenberg:3 a3^25")]
    WordLength(words::Search),
    /// Find a shortest word for X
    #[command(after_help = "Examples:\n  hallpoly shortest-word heisenberg:3 a3^25\n  \
        hallpoly shortest-word heisenberg:3 a3^25 --generators a1 a2 a3^4")]
    ShortestWord(words::Search),
    /// List or count the subgroups of index at most N
    #[command(after_help = low_index::EXAMPLES)]
    LowIndex(low_index::Request),
}

/// The group, or a subgroup of it.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct Scope {
    #[command(flatten)]
    group: GroupArg,
    #[command(flatten)]
    ambient: Ambient,
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Elements { scope, output } => {
            let (given, h) = scope.load()?;
            print_elements(out, &given, &output, &mut h.elements()?)
        }
        Command::Transversal { scope, generators, output } => {
            let (given, h) = scope.load()?;
            let k: Subgroup = Generators::join(generators).subgroup(&given)?;
            print_elements(out, &given, &output, &mut k.transversal_in(&h)?)
        }
        Command::Random { scope, count, seed, bound, output } => {
            let (given, h) = scope.load()?;
            print_elements(out, &given, &output, &mut h.random_elements(seed, bound).take(count))
        }
        Command::Classes { scope, count, output } => {
            let (given, h) = scope.load()?;
            let classes = h.conjugacy_classes()?;
            if count {
                return Ok(print_number(out, Some(classes.remaining()), "", output.json)?);
            }
            stream(out, output.json, classes, |out, class| {
                match output.json {
                    true => write!(out, r#"{{"size":"{}","representative":"#, class.size)?,
                    false => write!(out, "{} ", class.size)?,
                }
                output.write(out, &given, &class.representative)?;
                Ok(out.write_all(if output.json { b"}" } else { b"" })?)
            })
        }
        Command::Exponent { scope, json } => {
            Ok(print_number(out, scope.load()?.1.exponent(), "infinite", json)?)
        }
        Command::WordLength(search) => search.print_length(out),
        Command::ShortestWord(search) => search.print_word(out),
        Command::LowIndex(request) => request.answer(out),
    }
}

impl Scope {
    fn load(&self) -> Result<(GivenGroup, Subgroup), Failure> {
        let given: GivenGroup = self.group.load()?;
        self.ambient.subgroup(&given).map(|h| (given, h))
    }
}

fn print_elements(
    out: &mut dyn Write,
    given: &GivenGroup,
    output: &OutputArg,
    elements: &mut dyn Iterator<Item = Element>,
) -> Outcome {
    stream(out, output.json, elements, |out, x| output.write(out, given, &x))
}

fn magnitude(text: &str) -> Result<BigInt, String> {
    let value: BigInt = integer(text)?;
    if value < BigInt::ZERO { Err("it cannot be negative".into()) } else { Ok(value) }
}
