//! The subcommands on homology and Schur covers.

use std::io::Write;

use hallpoly::homology::{Homology, HomologyError};
use hallpoly::{AbelianInvariants, BigInt, NilpotentGroup};
use serde_json::{Value, json};

use crate::failure::{Failure, Outcome};
use crate::group::GroupArg;
use crate::output::{print_json, strings};
use crate::structure::maps::Projection;

const HOMOLOGY: &str = "\
The degrees 0, 1 and 2, and --betti, take any group. All else needs a torsion-free one.

Examples:
  hallpoly homology unitriangular:4
  hallpoly homology heisenberg:3,4 2
  hallpoly homology free:4,2 --cohomology --prime 3
  hallpoly homology unitriangular:6 --betti";

const SCHUR_COVER: &str = "\
Without a question about the projection, it prints a presentation of the cover. That has the
generators of GROUP, and then those of the multiplier, which is `hallpoly homology GROUP 2`.

Examples:
  hallpoly schur-cover 'abelian:[2,2]'
  hallpoly schur-cover heisenberg:3 --kernel --word";

#[derive(clap::Subcommand)]
pub enum Command {
    /// Compute homology groups, the Schur multiplier H_2, cohomology or Betti numbers
    #[command(after_help = HOMOLOGY)]
    Homology(Request),
    /// Compute a Schur cover, with its projection onto the group
    #[command(after_help = SCHUR_COVER)]
    SchurCover(Projection),
}

#[derive(clap::Args)]
pub struct Request {
    #[command(flatten)]
    group: GroupArg,
    /// The degree [default: all from 0 to the Hirsch length]
    #[arg(value_name = "K")]
    degree: Option<usize>,
    /// Take coefficients modulo a prime, or modulo any number from 2 on
    #[arg(long, visible_alias = "prime", value_name = "P")]
    modulus: Option<BigInt>,
    /// Compute the cohomology groups instead
    #[arg(long)]
    cohomology: bool,
    /// Print only the ranks, which reaches much longer groups
    #[arg(long, conflicts_with = "modulus")]
    betti: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Homology(request) => {
            let given = request.group.load()?;
            let answers = request.answers(given.group()).map_err(advised)?;
            request.print(out, answers)
        }
        Command::SchurCover(projection) => {
            let f = projection.group.load()?.group().schur_cover()?;
            projection.print_source(out, f)
        }
    }
}

/// What is printed for one degree, as text and as JSON.
type Answer = (String, Value);

impl Request {
    fn answers(&self, g: &NilpotentGroup) -> Result<Vec<Answer>, HomologyError> {
        if self.betti {
            let ranks: Vec<usize> = match self.degree {
                Some(k) => vec![g.betti_number(k)?],
                None => g.betti_numbers()?,
            };
            return Ok(ranks.into_iter().map(|rank| (rank.to_string(), rank.into())).collect());
        }
        let mut homology: Homology = if self.cohomology { g.cohomology() } else { g.homology() };
        if let Some(modulus) = &self.modulus {
            homology = homology.modulo(modulus)?;
        }
        let groups: Vec<AbelianInvariants> = match self.degree {
            Some(k) => vec![homology.group(k)?],
            None => homology.groups()?,
        };
        let answer = |a: &AbelianInvariants| {
            (product(a), json!({ "rank": a.rank, "torsion": strings(&a.torsion) }))
        };
        Ok(groups.iter().map(answer).collect())
    }

    fn print(&self, out: &mut dyn Write, answers: Vec<Answer>) -> Outcome {
        let (texts, values): (Vec<String>, Vec<Value>) = answers.into_iter().unzip();
        match (self.degree, self.json) {
            (Some(_), true) => print_json(out, &values[0])?,
            (None, true) => print_json(out, &values)?,
            (Some(_), false) => writeln!(out, "{}", texts[0])?,
            (None, false) => {
                let name = match (self.betti, self.cohomology) {
                    (true, _) => "b_",
                    (false, true) => "H^",
                    (false, false) => "H_",
                };
                for (k, text) in texts.iter().enumerate() {
                    writeln!(out, "{name}{k}: {text}")?;
                }
            }
        }
        Ok(())
    }
}

fn advised(error: HomologyError) -> Failure {
    match error {
        HomologyError::Torsion { .. } => {
            format!("{error}: give a degree K of at most 2, or --betti for the ranks").into()
        }
        _ => error.into(),
    }
}

/// An abelian group, as in Z^171 x (Z/2)^3.
fn product(group: &AbelianInvariants) -> String {
    let free: Option<String> = match group.rank {
        0 => None,
        1 => Some("Z".into()),
        rank => Some(format!("Z^{rank}")),
    };
    let finite = group.torsion.chunk_by(|a, b| a == b).map(|equal| match equal {
        [order] => format!("Z/{order}"),
        _ => format!("(Z/{})^{}", equal[0], equal.len()),
    });
    let factors: Vec<String> = free.into_iter().chain(finite).collect();
    if factors.is_empty() { "0".into() } else { factors.join(" x ") }
}
