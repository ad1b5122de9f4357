//! The subcommands that compute with elements.

use std::io::Write;

use hallpoly::{BigInt, Element, TGroup};

use crate::element::ElementArg;
use crate::group::GroupArg;
use crate::output::OutputArg;
use crate::{Failure, Outcome, eval};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Multiply elements, from left to right
    #[command(after_help = "Example:\n  hallpoly mul heisenberg:3 1,2,3 -4,5,6 'a2*a1'")]
    Mul {
        #[command(flatten)]
        context: Context,
        /// Vectors such as 1,-2,3, or words such as a1^2*a3^-1
        #[arg(required = true, value_name = "X")]
        factors: Vec<ElementArg>,
    },
    /// Raise an element to any integer power
    #[command(after_help = "Example:\n  hallpoly pow free:2,3 'a1*a2' -1000")]
    Pow {
        #[command(flatten)]
        context: Context,
        /// A vector or a word
        x: ElementArg,
        /// An integer of any size
        #[arg(value_parser = integer)]
        z: BigInt,
    },
    /// Invert an element
    #[command(after_help = "Example:\n  hallpoly inv heisenberg:3 -1,2,3")]
    Inv {
        #[command(flatten)]
        context: Context,
        /// A vector or a word
        x: ElementArg,
    },
    /// Compute the commutator [X, Y] = X^-1 Y^-1 X Y
    #[command(after_help = "Example:\n  hallpoly comm free:2,3 a2 a1^5 --word")]
    Comm(Operands),
    /// Compute the conjugate X^Y = Y^-1 X Y
    #[command(after_help = "Example:\n  hallpoly conj free:2,3 a2 a1^5 --word")]
    Conj(Operands),
    /// Evaluate one word or vector a line from standard input
    #[command(after_help = "Example:\n  echo '(a1*a2)^10' | hallpoly eval free:2,3")]
    Eval(Context),
}

#[derive(clap::Args)]
pub struct Context {
    #[command(flatten)]
    group: GroupArg,
    #[command(flatten)]
    output: OutputArg,
}

#[derive(clap::Args)]
pub struct Operands {
    #[command(flatten)]
    context: Context,
    /// A vector or a word
    x: ElementArg,
    /// A vector or a word
    y: ElementArg,
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Mul { context, factors } => context.print(out, |g| {
            let factors = ElementArg::resolve_all(&factors, g)?;
            Ok(factors.iter().fold(g.identity(), |product, x| g.mul(&product, x)))
        }),
        Command::Pow { context, x, z } => context.print(out, |g| Ok(g.pow(&x.resolve(g)?, z))),
        Command::Inv { context, x } => context.print(out, |g| Ok(g.inv(&x.resolve(g)?))),
        Command::Comm(Operands { context, x, y }) => {
            context.print(out, |g| Ok(g.comm(&x.resolve(g)?, &y.resolve(g)?)))
        }
        Command::Conj(Operands { context, x, y }) => {
            context.print(out, |g| Ok(g.conj(&x.resolve(g)?, &y.resolve(g)?)))
        }
        Command::Eval(Context { group, output }) => eval::run(&group, &output, out),
    }
}

impl Context {
    fn print(
        &self,
        out: &mut dyn Write,
        compute: impl FnOnce(&TGroup) -> Result<Element, Failure>,
    ) -> Outcome {
        let group = self.group.group()?;
        Ok(self.output.print(out, &group, &compute(&group)?)?)
    }
}

/// Reads an integer as an entry of a vector is read, so that a Unicode minus is understood.
pub fn integer(text: &str) -> Result<BigInt, &'static str> {
    let vector = text.parse::<Element>().ok().filter(|x| x.len() == 1 && !text.contains('['));
    vector.and_then(|x| x.exponent(1)).ok_or("not an integer")
}
