//! The subcommand that expands a word with symbolic exponents, or decides an equation.

mod verdict;

use std::io::Write;
use std::path::PathBuf;

use hallpoly::symbolic::{SymbolicElement, SymbolicError, SymbolicGroup};
use hallpoly::{Limit, ParseErrorKind, PolynomialBasis, PolynomialFormat};

use crate::arguments::size;
use crate::failure::{Failure, Outcome, usage};
use crate::group::{LimitsArg, open};
use crate::output::print_json;
use crate::polys::Target;
use crate::{limits, progress};

const EXAMPLES: &str = "\
Examples:
  hallpoly expand free:2,3 '(a1*a2)^n' --symbols n --binomial --word
  hallpoly expand free:2,4 '[a1^m, a2^n]' --symbols m,n --to latex
  hallpoly expand heisenberg:3 '[x^n, y] = [x, y]^n' --symbols n --variables x,y
  hallpoly expand unitriangular:4,2 'x^2' --variables x --decide
  hallpoly expand --generic 4 '[a2^m, a1^n]' --symbols m,n --binomial";

const NOT_NORMAL: &str = "the group has power relations: these are the exponents of a word for the \
    element, reduced as far as holds for all values, and need not be its normal form";

#[derive(clap::Subcommand)]
pub enum Command {
    /// Expand a word with symbolic exponents, or decide whether an equation always holds
    #[command(
        after_help = EXAMPLES,
        allow_missing_positional = true,
        override_usage = "hallpoly expand [OPTIONS] <GROUP> <WORD>\n       hallpoly expand [OPTIONS] --generic <N> <WORD>"
    )]
    Expand(Expand),
}

#[derive(clap::Args)]
#[command(arg = limits::flag(Limit::Instances))]
pub struct Expand {
    /// Names for integers, separated by commas
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    symbols: Vec<String>,
    /// Names for elements, separated by commas; the coordinates of x are x1, x2, ...
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    variables: Vec<String>,
    /// All groups of Hirsch length N at once, with parameters T; N is at most 8
    #[arg(long, value_name = "N", value_parser = size, conflicts_with = "group")]
    generic: Option<usize>,
    /// Say whether the word is 1 for all values, and if not, where it fails
    #[arg(long, conflicts_with_all = ["to", "binomial"])]
    decide: bool,
    /// The format to write [default: text]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Option<Target>,
    /// Use binomial coefficients in place of powers
    #[arg(long)]
    binomial: bool,
    /// Print one word, which reads back as input; or with --to latex, one formula
    #[arg(long)]
    word: bool,
    /// Print JSON: a list of the exponents as strings, or an object for a decision
    #[arg(long, conflicts_with_all = ["to", "word"])]
    json: bool,
    /// A file, - for standard input, a presentation in quotes, or a family such as free:2,5
    #[arg(required_unless_present = "generic")]
    group: Option<PathBuf>,
    /// A word such as '[a1^m, x]^binomial(n, 2)', or an equation between two
    #[arg(value_name = "WORD")]
    text: String,
    #[command(flatten)]
    limits: LimitsArg,
}

pub fn run(Command::Expand(command): Command, out: &mut dyn Write) -> Outcome {
    let group: SymbolicGroup = match (command.generic, &command.group) {
        (None, Some(group)) => SymbolicGroup::from(&command.limits.load(&open(group)?)?),
        (length, _) => SymbolicGroup::generic(length.unwrap_or_default())?,
    };
    let trimmed =
        |names: &[String]| Vec::from_iter(names.iter().map(|name| name.trim().to_owned()));
    let group = group.with_symbols(trimmed(&command.symbols))?;
    let group = group.with_variables(trimmed(&command.variables))?;
    if !command.decide {
        match group.expand(&command.text) {
            Err(SymbolicError::Equation) => {}
            expanded => return command.print(&expanded.map_err(advised)?, out),
        }
    }
    if command.to.is_some() || command.binomial {
        return Err(usage("an equation is decided, not expanded: drop --to and --binomial"));
    }
    let verdict = group.decide(&command.text).map_err(advised)?;
    match command.json {
        true => Ok(print_json(out, &verdict::json(&verdict))?),
        false => verdict::print(&verdict, group.group(), out),
    }
}

impl Expand {
    fn print(&self, x: &SymbolicElement, out: &mut dyn Write) -> Outcome {
        progress::phase("writing polynomials");
        let basis =
            if self.binomial { PolynomialBasis::Binomial } else { PolynomialBasis::Monomial };
        let has_powers = x.group().group().is_some_and(|g| !g.presentation().powers().is_empty());
        let is_normal = !has_powers || x.as_element().is_some();
        if self.json {
            // JSON has no comments.
            if !is_normal {
                progress::say(format_args!("note: {NOT_NORMAL}"));
            }
            return Ok(print_json(out, &x.format_exponents(PolynomialFormat::Text, basis)?)?);
        }
        let (word, comment) = match self.to.unwrap_or(Target::Text) {
            to if !self.word => return Ok(out.write_all(x.export(to.into(), basis)?.as_bytes())?),
            Target::Text => (x.to_word(basis)?, '#'),
            Target::Latex => (x.to_latex(basis)?, '%'),
            _ => return Err(usage("--word writes text or latex: drop it for the other formats")),
        };
        writeln!(out, "{word}")?;
        if !is_normal {
            writeln!(out, "{comment} {NOT_NORMAL}")?;
        }
        Ok(())
    }
}

fn advised(error: SymbolicError) -> Failure {
    match &error {
        SymbolicError::Text(cause) if cause.kind() == ParseErrorKind::UnknownGenerator => {
            format!("{error}; --symbols declares integers, and --variables elements").into()
        }
        _ => error.into(),
    }
}
