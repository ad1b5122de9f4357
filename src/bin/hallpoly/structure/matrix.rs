//! The subcommand for the representation by unitriangular matrices.

use std::io::{self, Read, Write};

use hallpoly::{
    Element, GivenGroup, Input, MatrixGroup, RationalMatrix, Representation, StructureError,
};

use crate::arguments::ElementArg;
use crate::failure::{Failure, Outcome, warn};
use crate::group::{GroupArg, is_standard_input, open, t_group};
use crate::output::{OutputArg, write_matrix};
use crate::progress;

const EXAMPLES: &str = "\
A group that is given by matrices keeps those.

Examples:
  hallpoly matrix heisenberg:3 2,3,5
  hallpoly matrix unitriangular:3 --natural --from '[[1, 2, 5], [0, 1, 3], [0, 0, 1]]'
  hallpoly matrix free:2,3 --gap > matrices.g";

/// The most bytes of a matrix that are read from standard input.
const MAX_BYTES: u64 = 1 << 28;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Represent elements by unitriangular integer matrices
    #[command(after_help = EXAMPLES, mut_arg("matrix", |flag| flag.hide(true)))]
    Matrix(Arguments),
}

#[derive(clap::Args)]
#[command(arg = crate::limits::flag(hallpoly::Limit::Dimension))]
pub struct Arguments {
    #[command(flatten)]
    group: GroupArg,
    /// Vectors or words, each of which gets a line [default: the generators]
    #[arg(value_name = "X", conflicts_with_all = ["from", "gap"])]
    elements: Vec<ElementArg>,
    /// Use the usual matrices of a unitriangular or Heisenberg group
    #[arg(long)]
    natural: bool,
    /// Print the element that this list of rows represents; - reads it from standard input
    #[arg(long, value_name = "MATRIX", required_if_eq("word", "true"))]
    from: Option<String>,
    /// Print GAP code for the matrices of the generators
    #[arg(long, conflicts_with_all = ["from", "json"])]
    gap: bool,
    #[command(flatten)]
    output: OutputArg,
}

enum Matrices {
    /// Given with the group, or the natural ones.
    Known(MatrixGroup),
    Constructed(Representation),
}

pub fn run(Command::Matrix(arguments): Command, out: &mut dyn Write) -> Outcome {
    let input = open(&arguments.group.group)?;
    let given = arguments.group.limits.load(&input)?;
    let matrices: Matrices = arguments.matrices(&input, &given)?;
    if arguments.gap {
        progress::phase("writing matrices");
        return Ok(matrices.write_gap(out)?);
    }
    if let Some(text) = &arguments.from {
        let x = if text == "-" {
            matrices.element(&arguments.read_input()?)
        } else {
            matrices.element(text)
        }?;
        return arguments.output.print(out, &given, &x);
    }
    let elements: Vec<Element> = match &arguments.elements[..] {
        [] => given.group().generators(),
        elements => ElementArg::resolve_all(elements, &given)?,
    };
    for (done, x) in elements.iter().enumerate() {
        progress::count("writing matrices", done, elements.len());
        write_matrix(out, &matrices.matrix(x)?, arguments.output.json)?;
        writeln!(out)?;
    }
    Ok(())
}

impl Arguments {
    fn matrices(&self, input: &Input, given: &GivenGroup) -> Result<Matrices, Failure> {
        if let Some(matrices) = given.matrices() {
            return Ok(Matrices::Known(matrices.clone()));
        }
        let group = t_group(given, "matrix")?;
        if self.natural {
            let refusal = "only unitriangular:M and heisenberg:N have natural matrices: \
                           leave out --natural, or give the group by its matrices";
            return Ok(Matrices::Known(MatrixGroup::natural(&group).ok_or(refusal)?));
        }
        if self.from.is_some() && matches!(input.family(), Some("unitriangular" | "heisenberg")) {
            warn(
                "the matrix is read in a constructed representation; for the usual one, add --natural",
            );
        }
        Ok(Matrices::Constructed(group.representation()?))
    }

    fn read_input(&self) -> Result<String, Failure> {
        if is_standard_input(&self.group.group) {
            return Err("the group and the matrix cannot both come from standard input".into());
        }
        let mut text = String::new();
        let length =
            progress::waiting(|| io::stdin().take(MAX_BYTES + 1).read_to_string(&mut text))?;
        if length as u64 > MAX_BYTES {
            return Err(format!("the matrix is longer than {MAX_BYTES} bytes").into());
        }
        Ok(text)
    }
}

impl Matrices {
    fn matrix(&self, x: &Element) -> Result<RationalMatrix, hallpoly::Error> {
        match self {
            Self::Known(matrices) => matrices.matrix(x),
            Self::Constructed(rho) => Ok((&rho.matrix(x)?).into()),
        }
    }

    fn element(&self, text: &str) -> Result<Element, StructureError> {
        match self {
            Self::Known(matrices) => matrices.element(&text.parse()?),
            Self::Constructed(rho) => rho.element(&text.parse()?),
        }
    }

    fn write_gap(&self, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Known(matrices) => matrices.write_gap(out),
            Self::Constructed(rho) => rho.write_gap(out),
        }
    }
}
