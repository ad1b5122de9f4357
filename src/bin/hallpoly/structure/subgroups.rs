//! The subcommands on subgroups that are given by generators.

use std::convert::Infallible;
use std::io::Write;
use std::str::FromStr;

use hallpoly::{Element, StructureError, Subgroup, TGroup};

use super::print_json;
use crate::element::ElementArg;
use crate::group::GroupArg;
use crate::output::OutputArg;
use crate::presentation::Target;
use crate::{Failure, Outcome};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print the canonical generators of the subgroup that some elements generate
    #[command(after_help = "Examples:\n  hallpoly subgroup heisenberg:3 a1^2 a2^3\n  \
        hallpoly subgroup heisenberg:3 a1^2 a2^3 --info\n  \
        hallpoly subgroup free:2,3 a1^2 --normal-closure --to gap")]
    Subgroup {
        #[command(flatten)]
        group: GroupArg,
        /// Vectors or words
        #[arg(value_name = "X")]
        generators: Vec<Generators>,
        /// Take the normal closure in the whole group
        #[arg(long)]
        normal_closure: bool,
        /// Print the Hirsch length and the index instead
        #[arg(long, conflicts_with = "word")]
        info: bool,
        /// Print a presentation on the canonical generators instead
        #[arg(long, value_name = "FORMAT", ignore_case = true, conflicts_with_all = ["info", "word", "json"])]
        to: Option<Target>,
        #[command(flatten)]
        output: OutputArg,
    },
    /// Write X in the canonical generators of the subgroup H, if it lies there
    #[command(after_help = "Example:\n  hallpoly member heisenberg:3 4,3,12 'a1^2; a2^3'")]
    Member {
        #[command(flatten)]
        group: GroupArg,
        /// A vector or a word
        x: ElementArg,
        /// Generators, separated by ; or line breaks
        h: Generators,
        /// Print JSON, with exponents as strings
        #[arg(long)]
        json: bool,
    },
    /// Say whether one of two subgroups contains the other
    #[command(after_help = "Example:\n  hallpoly compare heisenberg:3 a3^6 'a1^2; a2^3'")]
    Compare(Pair),
    /// Intersect two subgroups
    #[command(after_help = "Example:\n  hallpoly intersect heisenberg:3 'a1*a2; a3^5' 1,1,1")]
    Intersect(Operands),
    /// Compute the commutator [H, K] of two subgroups
    #[command(after_help = "Example:\n  hallpoly commutator free:2,3 'a1^2; a2' a2^3")]
    Commutator(Operands),
}

#[derive(clap::Args)]
pub struct Pair {
    #[command(flatten)]
    group: GroupArg,
    /// Generators, separated by ; or line breaks
    h: Generators,
    /// Generators, separated by ; or line breaks
    k: Generators,
}

#[derive(clap::Args)]
pub struct Operands {
    #[command(flatten)]
    pair: Pair,
    #[command(flatten)]
    output: OutputArg,
}

/// Some elements in one argument. Line breaks separate them too, so that the output of one
/// command can be the argument of another.
#[derive(Clone)]
pub struct Generators(Vec<ElementArg>);

impl FromStr for Generators {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        let text = text.replace("\\\r\n", "").replace("\\\n", "");
        let mut open: isize = 0;
        // GAP wraps a long vector over several lines, inside its brackets.
        let pieces = text.split(|c: char| {
            open += isize::from("[(".contains(c)) - isize::from("])".contains(c));
            c == ';' || c == '\n' && open <= 0
        });
        let pieces = pieces.filter(|piece| !piece.trim().is_empty());
        pieces.map(str::parse).collect::<Result<Vec<ElementArg>, Infallible>>().map(Self)
    }
}

impl Generators {
    fn subgroup(&self, group: &TGroup) -> Result<Subgroup, Failure> {
        Ok(group.try_subgroup(&ElementArg::resolve_all(&self.0, group)?)?)
    }
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Subgroup { group, generators, normal_closure, info, to, output } => {
            let all = Generators(generators.into_iter().flat_map(|some| some.0).collect());
            let h = all.subgroup(&group.group()?)?;
            let h = if normal_closure { h.normal_closure() } else { h };
            match to {
                Some(to) => out.write_all(h.presentation().to_text(to.into()).as_bytes())?,
                None if info => print_info(out, &h, output.json)?,
                None => output.print_subgroup(out, &h)?,
            }
        }
        Command::Member { group, x, h, json } => {
            let group = group.group()?;
            let exponents: Option<Element> = h.subgroup(&group)?.exponents(&x.resolve(&group)?)?;
            match exponents {
                _ if json => print_json(out, &exponents)?,
                Some(exponents) => writeln!(out, "{exponents}")?,
                None => writeln!(out, "not a member")?,
            }
        }
        Command::Compare(pair) => {
            let [h, k] = pair.subgroups()?;
            let verdict = match (h.is_subgroup_of(&k)?, k.is_subgroup_of(&h)?) {
                (true, true) => "H = K",
                (true, false) => "H < K",
                (false, true) => "H > K",
                (false, false) => "neither contains the other",
            };
            writeln!(out, "{verdict}")?;
        }
        Command::Intersect(operands) => operands.print(out, Subgroup::intersection)?,
        Command::Commutator(operands) => operands.print(out, Subgroup::commutator)?,
    }
    Ok(())
}

impl Pair {
    fn subgroups(&self) -> Result<[Subgroup; 2], Failure> {
        let group = self.group.group()?;
        Ok([self.h.subgroup(&group)?, self.k.subgroup(&group)?])
    }
}

impl Operands {
    fn print(
        &self,
        out: &mut dyn Write,
        operation: fn(&Subgroup, &Subgroup) -> Result<Subgroup, StructureError>,
    ) -> Outcome {
        let [h, k] = self.pair.subgroups()?;
        Ok(self.output.print_subgroup(out, &operation(&h, &k)?)?)
    }
}

fn print_info(out: &mut dyn Write, h: &Subgroup, json: bool) -> std::io::Result<()> {
    let (length, index) = (h.hirsch_length(), h.index().map(|index| index.to_string()));
    if json {
        return print_json(out, &serde_json::json!({ "hirsch_length": length, "index": index }));
    }
    writeln!(out, "Hirsch length: {length}\nindex: {}", index.as_deref().unwrap_or("infinite"))
}
