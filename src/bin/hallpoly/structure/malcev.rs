//! The subcommands on the rational completion and its Lie algebra.

use std::io::Write;

use hallpoly::{BigRational, Completion, Error, RationalVector, TGroup};

use super::{print_json, strings};
use crate::element::ElementArg;
use crate::group::GroupArg;
use crate::{Failure, Outcome};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Multiply elements with rational exponents
    #[command(allow_negative_numbers = true)]
    #[command(after_help = "Example:\n  hallpoly malcev mul heisenberg:3 1/2,1/3,0 -1/2,0,1")]
    Mul(Binary),
    /// Raise an element to a rational power
    #[command(allow_negative_numbers = true)]
    #[command(after_help = "Example:\n  hallpoly malcev pow heisenberg:3 'a1*a2' -1/2")]
    Pow {
        #[command(flatten)]
        operand: Unary,
        /// An integer or a fraction
        #[arg(value_parser = fraction)]
        z: BigRational,
    },
    /// Take the logarithm of an element, in the basis e_i = log a_i
    #[command(allow_negative_numbers = true)]
    #[command(after_help = "Example:\n  hallpoly malcev log free:2,3 'a1*a2'")]
    Log(Unary),
    /// Find the element whose logarithm is X
    #[command(allow_negative_numbers = true)]
    #[command(after_help = "Example:\n  hallpoly malcev exp heisenberg:3 1,1,-1/2")]
    Exp(Unary),
    /// Compute the Lie bracket [X, Y]
    #[command(allow_negative_numbers = true)]
    #[command(after_help = "Example:\n  hallpoly malcev bracket heisenberg:3 0,1,0 1/2,0,0")]
    Bracket(Binary),
    /// List the brackets of the basis vectors that are not zero
    #[command(after_help = "Example:\n  hallpoly malcev constants free:2,3")]
    Constants(Context),
}

#[derive(clap::Args)]
pub struct Context {
    #[command(flatten)]
    group: GroupArg,
    /// Print JSON, with fractions as strings
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct Unary {
    #[command(flatten)]
    context: Context,
    /// A vector of fractions such as 1/2,-3,0, or a word if X is an element
    x: String,
}

#[derive(clap::Args)]
pub struct Binary {
    #[command(flatten)]
    first: Unary,
    /// The same
    y: String,
}

/// Reads an argument as an element of the completion or as a vector of the Lie algebra.
type Reader = fn(&str, &TGroup) -> Result<RationalVector, Failure>;

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Mul(operands) => operands.print(out, element, Completion::mul),
        Command::Bracket(operands) => operands.print(out, vector, Completion::bracket),
        Command::Log(operand) => operand.print(out, element, |g, x| Ok(g.completion().log(x)?)),
        Command::Exp(operand) => operand.print(out, vector, |g, v| Ok(g.completion().exp(v)?)),
        Command::Pow { operand, z } => {
            operand.print(out, element, |g, x| Ok(g.completion().pow(x, &z)?))
        }
        Command::Constants(Context { group, json }) => {
            print_constants(out, &group.group()?.completion(), json)
        }
    }
}

impl Unary {
    fn print(
        &self,
        out: &mut dyn Write,
        read: Reader,
        compute: impl FnOnce(&TGroup, &[BigRational]) -> Result<RationalVector, Failure>,
    ) -> Outcome {
        let group = self.context.group.group()?;
        let result = compute(&group, &read(&self.x, &group)?)?;
        Ok(if self.context.json {
            print_json(out, &strings(&result))
        } else {
            writeln!(out, "{result}")
        }?)
    }
}

impl Binary {
    fn print(
        &self,
        out: &mut dyn Write,
        read: Reader,
        operation: impl FnOnce(
            &Completion,
            &[BigRational],
            &[BigRational],
        ) -> Result<RationalVector, Error>,
    ) -> Outcome {
        self.first.print(out, read, |g, x| Ok(operation(&g.completion(), x, &read(&self.y, g)?)?))
    }
}

fn vector(text: &str, _: &TGroup) -> Result<RationalVector, Failure> {
    Ok(text.parse()?)
}

fn element(text: &str, group: &TGroup) -> Result<RationalVector, Failure> {
    if text.contains('/') && !text.contains(char::is_alphabetic) {
        return vector(text, group);
    }
    Ok(text.parse::<ElementArg>()?.resolve(group)?.into())
}

fn fraction(text: &str) -> Result<BigRational, &'static str> {
    match text.parse::<RationalVector>().as_deref() {
        Ok([z]) if !text.contains('[') => Ok(z.clone()),
        _ => Err("not an integer, nor a fraction with a nonzero denominator"),
    }
}

fn print_constants(out: &mut dyn Write, completion: &Completion, json: bool) -> Outcome {
    let constants = completion.structure_constants().map(|(i, j, k, c)| (i, j, k, c.to_string()));
    let constants: Vec<(usize, usize, usize, String)> = constants.collect();
    if json {
        return Ok(print_json(out, &constants)?);
    }
    for bracket in constants.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        let terms = bracket.iter().map(|(_, _, k, c)| match c.as_str() {
            "1" => format!("e{k}"),
            "-1" => format!("-e{k}"),
            _ => format!("{c}*e{k}"),
        });
        let sum = terms.collect::<Vec<String>>().join(" + ").replace("+ -", "- ");
        writeln!(out, "[e{}, e{}] = {sum}", bracket[0].0, bracket[0].1)?;
    }
    Ok(())
}
