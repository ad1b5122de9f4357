//! The subcommand for the representation by unitriangular matrices.

use std::io::{self, Read, Write};

use hallpoly::{Element, Matrix, Representation, StructureError, TGroup};

use super::print_json;
use crate::element::ElementArg;
use crate::group::{GroupArg, with_advice};
use crate::output::OutputArg;
use crate::{Failure, Outcome};

pub const EXAMPLES: &str = "\
Examples:
  hallpoly matrix heisenberg:3 2,3,5
  hallpoly matrix heisenberg:3 --from '[[1, 3, 5], [0, 1, 2], [0, 0, 1]]'
  hallpoly matrix free:2,3 --gap > matrices.g";

/// The most bytes of a matrix that are read from standard input.
const MAX_BYTES: u64 = 1 << 28;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    group: GroupArg,
    /// Vectors or words, each of which gets a line [default: the generators]
    #[arg(value_name = "X", conflicts_with_all = ["from", "gap"])]
    elements: Vec<ElementArg>,
    /// Print the element that this list of rows represents; - reads it from standard input
    #[arg(long, value_name = "MATRIX", required_if_eq("word", "true"))]
    from: Option<String>,
    /// Print GAP code for the matrices of the generators
    #[arg(long, conflicts_with_all = ["from", "json"])]
    gap: bool,
    #[command(flatten)]
    output: OutputArg,
    /// The largest dimension
    #[arg(long, value_name = "N", help_heading = "Limits")]
    #[arg(default_value_t = Representation::DEFAULT_MAX_DIMENSION)]
    max_dimension: usize,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    let group = arguments.group.group()?;
    let rho = arguments.representation(&group)?;
    if arguments.gap {
        return Ok(out.write_all(rho.to_gap().as_bytes())?);
    }
    if let Some(text) = &arguments.from {
        let matrix: Matrix =
            if text == "-" { arguments.read_input()?.parse() } else { text.parse() }?;
        return Ok(arguments.output.print(out, &group, &rho.element(&matrix)?)?);
    }
    let elements: Vec<Element> = match &arguments.elements[..] {
        [] => group.generators(),
        elements => ElementArg::resolve_all(elements, &group)?,
    };
    for x in &elements {
        let matrix = rho.matrix(x)?;
        if arguments.output.json {
            print_json(out, &Vec::from_iter(matrix.rows().iter().map(|row| super::strings(row))))?;
        } else {
            writeln!(out, "{matrix}")?;
        }
    }
    Ok(())
}

impl Arguments {
    fn representation(&self, group: &TGroup) -> Result<Representation, Failure> {
        let built = group.representation_within(self.max_dimension, &self.group.limits());
        built.map_err(|error| match error {
            StructureError::Group(error) => with_advice(error),
            _ => format!("{error} (raise it with --max-dimension)").into(),
        })
    }

    fn read_input(&self) -> Result<String, Failure> {
        if self.group.is_standard_input() {
            return Err("the group and the matrix cannot both come from standard input".into());
        }
        let mut text = String::new();
        if io::stdin().take(MAX_BYTES + 1).read_to_string(&mut text)? as u64 > MAX_BYTES {
            return Err(format!("the matrix is longer than {MAX_BYTES} bytes").into());
        }
        Ok(text)
    }
}
