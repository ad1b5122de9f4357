//! The subcommands on the rational completion and its Lie algebra.

use std::io::Write;

use hallpoly::{BigRational, Completion, Error, GivenGroup, RationalVector};

use crate::group::{GroupArg, t_group};
use crate::output::{print_json, strings};
use crate::{Failure, Outcome};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Compute in the rational completion and its Lie algebra
    #[command(subcommand)]
    Malcev(Operation),
}

#[derive(clap::Subcommand)]
pub enum Operation {
    /// Multiply elements with rational exponents
    #[command(after_help = "Example:\n  hallpoly malcev mul heisenberg:3 1/2,1/3,0 -1/2,0,1")]
    Mul(Binary),
    /// Raise an element to a rational power
    #[command(after_help = "Example:\n  hallpoly malcev pow heisenberg:3 'a1*a2' -1/2")]
    Pow {
        #[command(flatten)]
        operand: Unary,
        /// An integer or a fraction
        #[arg(value_parser = fraction)]
        z: BigRational,
    },
    /// Take the logarithm of an element, in the basis e_i = log a_i
    #[command(after_help = "Example:\n  hallpoly malcev log free:2,3 'a1*a2'")]
    Log(Unary),
    /// Find the element whose logarithm is X
    #[command(after_help = "Example:\n  hallpoly malcev exp heisenberg:3 1,1,-1/2")]
    Exp(Unary),
    /// Compute the Lie bracket [X, Y]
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
type Reader = fn(&str, &GivenGroup) -> Result<RationalVector, Failure>;

pub fn run(Command::Malcev(operation): Command, out: &mut dyn Write) -> Outcome {
    match operation {
        Operation::Mul(operands) => operands.print(out, element, Completion::mul),
        Operation::Bracket(operands) => operands.print(out, vector, Completion::bracket),
        Operation::Log(operand) => operand.print(out, element, |q, _, x| Ok(q.log(x)?)),
        Operation::Exp(operand) => operand.print(out, vector, |q, _, v| Ok(q.exp(v)?)),
        Operation::Pow { operand, z } => operand.print(out, element, |q, _, x| Ok(q.pow(x, &z)?)),
        Operation::Constants(Context { group, json }) => {
            print_constants(out, &t_group(&group.load()?, "malcev")?.completion(), json)
        }
    }
}

impl Unary {
    fn print(
        &self,
        out: &mut dyn Write,
        read: Reader,
        compute: impl FnOnce(
            &Completion,
            &GivenGroup,
            &[BigRational],
        ) -> Result<RationalVector, Failure>,
    ) -> Outcome {
        let given = self.context.group.load()?;
        let completion = t_group(&given, "malcev")?.completion();
        let result = compute(&completion, &given, &read(&self.x, &given)?)?;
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
        self.first.print(out, read, |q, given, x| Ok(operation(q, x, &read(&self.y, given)?)?))
    }
}

fn vector(text: &str, _: &GivenGroup) -> Result<RationalVector, Failure> {
    Ok(text.parse()?)
}

fn element(text: &str, given: &GivenGroup) -> Result<RationalVector, Failure> {
    let is_flat = text.matches('[').count() < 2;
    if text.contains('/') && is_flat && !text.contains(char::is_alphabetic) {
        return vector(text, given);
    }
    Ok(given.element(text.trim())?.into())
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
