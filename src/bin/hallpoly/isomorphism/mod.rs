//! The subcommands on isomorphisms, canonical forms and maps from a group to itself.

mod endomorphism;

use std::io::Write;
use std::path::PathBuf;

use hallpoly::isomorphism::Verdict;
use hallpoly::kind::AnyPowers;
use hallpoly::{Element, GivenGroup, Homomorphism};
use serde_json::json;

use crate::failure::Outcome;
use crate::group::GroupArg;
use crate::output::{OutputArg, print_json, write_json_list};
use crate::structure::maps::{Map, Projection, check_inputs, load};

const ISOMORPHIC: &str = "\
The first line is yes, no or undecided, and the exit status is 0 for all three. After yes comes an
isomorphism in the form that `hom` reads, and after the others a reason.

Examples:
  hallpoly isomorphic '[5, 1, 5, 0]' '[5, 4, 5, 0]' --word
  hallpoly isomorphic free:2,3 filiform:5 --json";

const CANONICAL: &str = "\
It takes the torsion-free groups of Hirsch length at most 5, the free nilpotent ones, those of class 2
with a cyclic commutator subgroup, and those with a full characteristic flag. Two of them are
isomorphic just if it prints the same. Without a question about the map, it prints the presentation.

Examples:
  hallpoly canonical '[-5, 9, 5, 10]'
  hallpoly canonical random:7,1 --images";

const AUTOMORPHISMS: &str = "\
It takes the groups that `canonical` takes. Each line is a map, as `hom` and `endomorphism` read it.

Example:
  hallpoly automorphisms heisenberg:3 --word";

#[derive(clap::Subcommand)]
pub enum Command {
    /// Say whether two groups are isomorphic, with a map or a reason
    #[command(after_help = ISOMORPHIC)]
    Isomorphic {
        #[command(flatten)]
        group: GroupArg,
        /// The second group, given as GROUP is
        other: PathBuf,
        #[command(flatten)]
        output: OutputArg,
    },
    /// Compute the canonical presentation, and the isomorphism onto it
    #[command(after_help = CANONICAL)]
    Canonical(Projection),
    /// Compute generators of the automorphism group
    #[command(after_help = AUTOMORPHISMS)]
    Automorphisms {
        #[command(flatten)]
        group: GroupArg,
        #[command(flatten)]
        output: OutputArg,
    },
    /// Compute powers, fixed points and twisted classes of a map from a group to itself
    #[command(after_help = endomorphism::HELP)]
    Endomorphism(endomorphism::Arguments),
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Isomorphic { group, other, output } => {
            check_inputs(&group, [&*other].into_iter())?;
            let (source, target) = (group.load()?, load(&group, &other, "OTHER")?);
            isomorphic(out, source, target, &output)
        }
        Command::Canonical(projection) => {
            let source = projection.group.load()?;
            let f = source.group().canonical()?.into_general();
            projection.print(out, source, f)
        }
        Command::Automorphisms { group, output } => automorphisms(out, &group.load()?, &output),
        Command::Endomorphism(arguments) => endomorphism::run(arguments, out),
    }
}

fn isomorphic(
    out: &mut dyn Write,
    source: GivenGroup,
    target: GivenGroup,
    output: &OutputArg,
) -> Outcome {
    let verdict = source.group().isomorphic(target.group());
    let (answer, reason) = (verdict.is_isomorphic(), verdict.reason().unwrap_or_default());
    // An image that cannot be printed is an error, which must not follow half an answer.
    let mut text: Vec<u8> = Vec::new();
    match verdict {
        Verdict::Isomorphic(f) if output.json => {
            write!(text, r#"{{"isomorphic":true,"images":"#)?;
            write_json_list(&mut text, images(&source, &f)?, |out, y| {
                output.write(out, &target, &y)
            })?;
            writeln!(text, "}}")?;
        }
        Verdict::Isomorphic(f) => {
            writeln!(text, "yes")?;
            Map { source, target, f: f.into() }.print(&mut text, output)?;
        }
        _ if output.json => {
            print_json(&mut text, &json!({ "isomorphic": answer, "reason": reason }))?
        }
        Verdict::NotIsomorphic(_) => writeln!(text, "no\n{reason}")?,
        Verdict::Undecided(_) => writeln!(text, "undecided\n{reason}")?,
    }
    Ok(out.write_all(&text)?)
}

fn automorphisms(out: &mut dyn Write, given: &GivenGroup, output: &OutputArg) -> Outcome {
    let all = given.group().automorphisms()?;
    if output.json {
        write_json_list(out, &all, |out, f| {
            write_json_list(out, images(given, f)?, |out, y| output.write(out, given, &y))
        })?;
        return Ok(writeln!(out)?);
    }
    all.iter().try_for_each(|f| {
        for (index, y) in images(given, f)?.iter().enumerate() {
            out.write_all(if index == 0 { b"" } else { b"; " })?;
            output.write(out, given, y)?;
        }
        Ok(writeln!(out)?)
    })
}

/// The images of the generators that a group was given by.
fn images(
    source: &GivenGroup,
    f: &Homomorphism<AnyPowers, AnyPowers>,
) -> Result<Vec<Element>, hallpoly::Error> {
    source.generators().iter().map(|x| f.image(x)).collect()
}
