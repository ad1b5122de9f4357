//! The subcommands that print the Hall polynomials, their sizes, and code for them.

use std::io::Write;
use std::path::PathBuf;

use hallpoly::{HallPolynomials, PolynomialBasis, PolynomialFormat, PolynomialKind, PolynomialSet};

use crate::arguments::size;
use crate::group::{GroupArg, LimitsArg, open};
use crate::{Failure, Outcome, progress};

const EXAMPLES: &str = "\
Examples:
  hallpoly polys free:2,3 --binomial
  hallpoly polys unitriangular:4,2 --show power
  hallpoly polys unitriangular:4 --to python > hall.py
  hallpoly polys --generic 5 --show product,conditions --to latex > hall.tex";

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print the Hall polynomials of a group, or of all groups of one Hirsch length
    #[command(
        after_help = EXAMPLES,
        override_usage = "hallpoly polys [OPTIONS] <GROUP>\n       hallpoly polys [OPTIONS] --generic <N>"
    )]
    Polys(Polys),
    /// Print the degrees and the numbers of monomials of the generic F_n and K_n
    #[command(after_help = "Example:\n  hallpoly table --up-to 8")]
    Table {
        /// The last Hirsch length, at most 8
        #[arg(long, value_name = "N", value_parser = size, default_value_t = 7)]
        up_to: usize,
    },
    /// Print a Rust module with the arithmetic of one group
    #[command(after_help = "Example:\n  hallpoly codegen free:2,5 > src/free_2_5.rs")]
    Codegen(GroupArg),
}

#[derive(clap::Args)]
pub struct Polys {
    /// All groups of Hirsch length N at once, with parameters T; N is at most 8
    #[arg(long, value_name = "N", value_parser = size, conflicts_with_all = ["group", "LimitsArg"])]
    generic: Option<usize>,
    /// With --generic: as derived, not reduced modulo the consistency ideal; N is at most 7
    #[arg(long, requires = "generic", conflicts_with_all = ["group", "LimitsArg"])]
    unreduced: bool,
    /// What to print, separated by commas
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "product,power")]
    show: Vec<List>,
    /// The format to write
    #[arg(long, value_name = "FORMAT", ignore_case = true, default_value = "text")]
    to: Target,
    /// Use binomial coefficients in place of powers
    #[arg(long)]
    binomial: bool,
    /// A file, - for standard input, a presentation in quotes, or a family such as free:2,5
    #[arg(required_unless_present = "generic")]
    group: Option<PathBuf>,
    #[command(flatten)]
    limits: LimitsArg,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum List {
    /// F, the exponents of x*y
    #[value(alias = "F")]
    Product,
    /// K, the exponents of x^z
    #[value(alias = "K")]
    Power,
    /// Inv, the exponents of x^-1
    #[value(alias = "Inv")]
    Inverse,
    /// R, the exponents of a_j^u*a_i^v
    #[value(alias = "R")]
    Conjugation,
    /// C, the generators of the consistency ideal
    #[value(alias = "C")]
    Conditions,
    /// B, the Groebner basis that the reduction uses
    #[value(alias = "B")]
    Groebner,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Target {
    Text,
    Latex,
    Gap,
    Singular,
    Python,
    Json,
}

impl From<List> for PolynomialKind {
    fn from(list: List) -> Self {
        match list {
            List::Product => Self::Product,
            List::Power => Self::Power,
            List::Inverse => Self::Inverse,
            List::Conjugation => Self::Conjugation,
            List::Conditions => Self::Conditions,
            List::Groebner => Self::Groebner,
        }
    }
}

impl From<Target> for PolynomialFormat {
    fn from(target: Target) -> Self {
        match target {
            Target::Text => Self::Text,
            Target::Latex => Self::Latex,
            Target::Gap => Self::Gap,
            Target::Singular => Self::Singular,
            Target::Python => Self::Python,
            Target::Json => Self::Json,
        }
    }
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Polys(polys) => polys.run(out),
        Command::Table { up_to } => table(up_to, out),
        Command::Codegen(group) => {
            Ok(out.write_all(group.load()?.group().try_rust_module()?.as_bytes())?)
        }
    }
}

impl Polys {
    fn run(&self, out: &mut dyn Write) -> Outcome {
        let kinds: Vec<PolynomialKind> = self.show.iter().map(|&list| list.into()).collect();
        let basis =
            if self.binomial { PolynomialBasis::Binomial } else { PolynomialBasis::Monomial };
        Ok(derive(&self.source()?, &kinds)?.export(self.to.into(), basis, out)?)
    }

    fn source(&self) -> Result<HallPolynomials, Failure> {
        let wants_ideal = self.show.iter().any(|l| matches!(l, List::Conditions | List::Groebner));
        match (self.generic, &self.group) {
            (Some(n), _) if self.unreduced => Ok(HallPolynomials::unreduced(n)?),
            (Some(n), _) => Ok(HallPolynomials::generic(n)?),
            (None, Some(group)) if !wants_ideal => {
                Ok(HallPolynomials::of_nilpotent(self.limits.load(&open(group)?)?.group()))
            }
            (None, _) => Err("one group has no consistency ideal: use --generic N".into()),
        }
    }
}

/// F_n and K_n are the same polynomials for every greater length, so one derivation gives all rows.
fn table(last: usize, out: &mut dyn Write) -> Outcome {
    let kinds = [PolynomialKind::Product, PolynomialKind::Power];
    let set = derive(&HallPolynomials::generic(last)?, &kinds)?;
    writeln!(out, "n  F degree  F monomials  K degree  K monomials")?;
    for n in 1..=last {
        write!(out, "{n}")?;
        for (_, _, polynomial) in set.iter().filter(|(_, index, _)| *index == [n]) {
            write!(out, "{:10}{:13}", polynomial.degree(), polynomial.monomial_count())?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn derive(hall: &HallPolynomials, kinds: &[PolynomialKind]) -> Result<PolynomialSet, Failure> {
    let set: PolynomialSet = hall.derive(kinds, &mut |_| ())?;
    progress::phase("writing polynomials");
    Ok(set)
}
