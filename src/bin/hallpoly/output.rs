//! How results are printed.

use std::io::{self, Write};

use hallpoly::kind::AnyPowers;
use hallpoly::{BigInt, Element, Format, GivenGroup, Presentation, RationalMatrix, Subgroup};
use serde_json::json;

use crate::failure::{Outcome, warn};

/// Flatten this into a subcommand that prints elements.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct OutputArg {
    /// Print elements as words, such as a1^2*a3^-1
    #[arg(long, conflicts_with_all = ["json", "matrix"])]
    word: bool,
    /// Print elements as matrices, in a group that is given by matrices
    #[arg(long)]
    matrix: bool,
    /// Print JSON, with exponents as strings
    #[arg(long)]
    pub json: bool,
}

/// Flatten this into a subcommand that prints a subgroup.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct SubgroupOutput {
    /// Print the Hirsch length and the index instead, and the order if there are power relations
    #[arg(long, conflicts_with_all = ["word", "matrix"])]
    info: bool,
    /// Print a presentation on the canonical generators instead
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(conflicts_with_all = ["info", "word", "matrix", "json"])]
    to: Option<Target>,
    #[command(flatten)]
    elements: OutputArg,
}

/// A format for presentations.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Target {
    Relations,
    Gap,
    Magma,
    Oscar,
    Json,
}

impl From<Target> for Format {
    fn from(target: Target) -> Self {
        match target {
            Target::Relations => Self::Relations,
            Target::Gap => Self::Gap,
            Target::Magma => Self::Magma,
            Target::Oscar => Self::Oscar,
            Target::Json => Self::Json,
        }
    }
}

impl Target {
    /// The text of a presentation, after a warning if its program may not take it.
    pub fn text(self, presentation: &Presentation) -> String {
        let format = Format::from(self);
        format.caveat(presentation).iter().for_each(warn);
        presentation.to_text(format)
    }
}

impl OutputArg {
    /// Prints an element on a line of its own.
    pub fn print(&self, out: &mut dyn Write, given: &GivenGroup, x: &Element) -> Outcome {
        self.write(out, given, x)?;
        Ok(writeln!(out)?)
    }

    /// Prints a solution, or else `absent`, which is null in JSON.
    pub fn print_solution(
        &self,
        out: &mut dyn Write,
        given: &GivenGroup,
        solution: Option<Element>,
        absent: &str,
    ) -> Outcome {
        match solution {
            Some(x) => self.print(out, given, &x),
            None => Ok(writeln!(out, "{}", if self.json { "null" } else { absent })?),
        }
    }

    /// Prints elements one a line, or as one JSON list.
    pub fn print_all(&self, out: &mut dyn Write, given: &GivenGroup, all: &[Element]) -> Outcome {
        if !self.json {
            return all.iter().try_for_each(|x| self.print(out, given, x));
        }
        write_json_list(out, all, |out, x| self.write(out, given, x))?;
        Ok(writeln!(out)?)
    }

    pub fn write(&self, out: &mut dyn Write, given: &GivenGroup, x: &Element) -> Outcome {
        if self.matrix {
            let matrices = given.matrices().ok_or(
                "--matrix needs a group that is given by matrices; for another without power \
                 relations, `hallpoly matrix GROUP X` prints a matrix of X",
            )?;
            write_matrix(out, &matrices.matrix(x)?, self.json)
        } else if self.json {
            Ok(serde_json::to_writer(out, x)?)
        } else if self.word {
            Ok(out.write_all(given.group().format_word(x).as_bytes())?)
        } else {
            Ok(write!(out, "{x}")?)
        }
    }
}

impl SubgroupOutput {
    pub fn print(
        &self,
        out: &mut dyn Write,
        given: &GivenGroup,
        h: &Subgroup<AnyPowers>,
    ) -> Outcome {
        match self.to {
            Some(to) => Ok(out.write_all(to.text(&h.presentation()).as_bytes())?),
            None if self.info => Ok(self.print_info(out, h)?),
            None => self.elements.print_all(out, given, h.generators()),
        }
    }

    fn print_info(&self, out: &mut dyn Write, h: &Subgroup<AnyPowers>) -> io::Result<()> {
        let mut counts: Vec<(&str, Option<BigInt>)> = vec![("index", h.index())];
        if !h.parent().presentation().powers().is_empty() {
            counts.push(("order", h.order()));
        }
        if self.elements.json {
            let mut info = json!({ "hirsch_length": h.hirsch_length() });
            for (name, count) in counts {
                info[name] = count.map(|count| count.to_string()).into();
            }
            return print_json(out, &info);
        }
        writeln!(out, "Hirsch length: {}", h.hirsch_length())?;
        counts.into_iter().try_for_each(|(name, count)| {
            write!(out, "{name}: ")?;
            print_number(out, count, "infinite", false)
        })
    }
}

pub fn write_matrix(out: &mut dyn Write, matrix: &RationalMatrix, json: bool) -> Outcome {
    if !json {
        return Ok(write!(out, "{matrix}")?);
    }
    write_json_list(out, matrix.rows(), |out, row| Ok(serde_json::to_writer(out, &strings(&row))?))
}

/// Writes a list an item at a time, so that it is never held whole.
pub fn write_json_list<T>(
    out: &mut dyn Write,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut dyn Write, T) -> Outcome,
) -> Outcome {
    out.write_all(b"[")?;
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.write_all(b",")?;
        }
        write(out, item)?;
    }
    Ok(out.write_all(b"]")?)
}

/// Prints a number, or else `absent`. In JSON these are a string and null.
pub fn print_number(
    out: &mut dyn Write,
    number: Option<BigInt>,
    absent: &str,
    json: bool,
) -> io::Result<()> {
    let number: Option<String> = number.map(|number| number.to_string());
    match json {
        true => print_json(out, &number),
        false => writeln!(out, "{}", number.as_deref().unwrap_or(absent)),
    }
}

pub fn print_json(out: &mut dyn Write, value: &(impl serde::Serialize + ?Sized)) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// Numbers for JSON, which takes those of any size only as strings.
pub fn strings(numbers: &[impl ToString]) -> Vec<String> {
    numbers.iter().map(ToString::to_string).collect()
}
