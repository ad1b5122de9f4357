//! The subcommands that compute with elements.

use std::io::Write;

use hallpoly::{BigInt, Element, NilpotentGroup};

use crate::arguments::{ElementArg, integer};
use crate::group::GroupArg;
use crate::output::{OutputArg, print_number};
use crate::{Outcome, eval};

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
        /// An integer of any size, such as -7 or 10^30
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
    /// Print the order of an element, or of the group
    #[command(after_help = "Example:\n  hallpoly order heisenberg:3,4 'a1*a2'")]
    Order {
        #[command(flatten)]
        group: GroupArg,
        /// A vector or a word
        x: Option<ElementArg>,
        /// Print JSON: a string, or null for an infinite order
        #[arg(long)]
        json: bool,
    },
    /// Evaluate one word or vector a line from standard input
    #[command(after_help = "Example:\n  echo '(a1*a2)^10' | hallpoly eval free:2,3")]
    Eval(eval::Arguments),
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
        Command::Mul { context, factors } => context.print(out, &factors, |g, factors| {
            factors.iter().fold(g.identity(), |product, x| g.mul(&product, x))
        }),
        Command::Pow { context, x, z } => context.print(out, &[x], |g, x| g.pow(&x[0], z)),
        Command::Inv { context, x } => context.print(out, &[x], |g, x| g.inv(&x[0])),
        Command::Comm(Operands { context, x, y }) => {
            context.print(out, &[x, y], |g, x| g.comm(&x[0], &x[1]))
        }
        Command::Conj(Operands { context, x, y }) => {
            context.print(out, &[x, y], |g, x| g.conj(&x[0], &x[1]))
        }
        Command::Order { group, x, json } => {
            let given = group.load()?;
            let order: Option<BigInt> = match x {
                Some(x) => given.group().element_order(&x.resolve(&given)?),
                None => given.group().order(),
            };
            Ok(print_number(out, order, "infinite", json)?)
        }
        Command::Eval(arguments) => eval::run(arguments, out),
    }
}

impl Context {
    fn print(
        &self,
        out: &mut dyn Write,
        operands: &[ElementArg],
        compute: impl FnOnce(&NilpotentGroup, &[Element]) -> Element,
    ) -> Outcome {
        let given = self.group.load()?;
        let operands: Vec<Element> = ElementArg::resolve_all(operands, &given)?;
        self.output.print(out, &given, &compute(given.group(), &operands))
    }
}
