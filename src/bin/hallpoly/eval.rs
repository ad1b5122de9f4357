//! Evaluates the lines of standard input as they arrive.

use std::cell::RefCell;
use std::io::{self, IsTerminal, Read, Write};

use hallpoly::{Element, ElementLines, GivenGroup, InputError};

use crate::arguments::Generators;
use crate::failure::{Failure, Outcome, report, usage};
use crate::group::{GroupArg, is_standard_input};
use crate::output::OutputArg;
use crate::progress;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    group: GroupArg,
    /// Call these elements x1, x2, ..., and take lines such as w1 = x1*x2, as `word` prints them
    #[arg(long, short, value_name = "X", num_args = 1..)]
    generators: Vec<Generators>,
    #[command(flatten)]
    output: OutputArg,
}

pub fn run(arguments: Arguments, out: &mut dyn Write) -> Outcome {
    let Arguments { group, generators, output } = arguments;
    if is_standard_input(&group.group) {
        return Err(usage("eval reads its words from standard input, so GROUP cannot be -"));
    }
    let mut given = group.load()?;
    let takes_names = !generators.is_empty();
    for (number, x) in (1..).zip(Generators::join(generators).resolve(&given)?) {
        given.define(&format!("x{number}"), &x);
    }
    let (out, is_interactive) = (RefCell::new(out), io::stdin().is_terminal());
    for line in ElementLines::new(Prompt(&out)) {
        let (number, text): (usize, String) = line?;
        progress::count("reading line", number, 0);
        let definition = text.split_once('=').filter(|(name, _)| takes_names && is_name(name));
        match (evaluate(&given, number, &text, definition), definition) {
            (Ok(x), Some((name, _))) => given.define(name.trim(), &x),
            (Ok(x), None) => output.print(*out.borrow_mut(), &given, &x)?,
            // A person can try again. In a pipe, later answers would be out of step.
            (Err(failure), _) if is_interactive => {
                out.borrow_mut().flush()?;
                report(&failure);
            }
            (Err(failure), _) => return Err(failure),
        }
    }
    Ok(())
}

fn is_name(text: &str) -> bool {
    let text = text.trim();
    text.starts_with(char::is_alphabetic) && text.chars().all(char::is_alphanumeric)
}

/// The value of a text that starts on line `number`, or of the right side of a definition.
fn evaluate(
    given: &GivenGroup,
    number: usize,
    text: &str,
    definition: Option<(&str, &str)>,
) -> Result<Element, Failure> {
    let (indent, text) =
        definition.map_or((0, text), |(name, word)| (name.chars().count() + 1, word));
    given.element(text).map_err(|error| match error {
        InputError::Element { error, .. } => {
            let column = error.column() + if error.line() == 1 { indent } else { 0 };
            format!("line {}, column {column}: {}", number + error.line() - 1, error.cause()).into()
        }
        _ => format!("line {number}: {error}").into(),
    })
}

/// Standard input. It flushes the answers only when it might wait, so that they are prompt and
/// pipes stay fast.
struct Prompt<'a, 'b>(&'a RefCell<&'b mut dyn Write>);

impl Read for Prompt<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.borrow_mut().flush()?;
        progress::waiting(|| io::stdin().read(buffer))
    }
}
