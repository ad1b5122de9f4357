//! The subcommands on the word metric.

use std::io::Write;

use hallpoly::Element;
use hallpoly::enumeration::ShortestWord;
use serde_json::{Value, json};

use crate::arguments::{ElementArg, Generators};
use crate::failure::{Failure, Outcome};
use crate::group::GroupArg;
use crate::output::{print_json, print_number};

const OUTSIDE: &str = "not a member";

#[derive(clap::Args)]
pub struct Search {
    #[command(flatten)]
    group: GroupArg,
    /// A vector, a word or a matrix
    x: ElementArg,
    /// Vectors or words, which a word calls x1, x2, ... [default: the matrices that the group is
    /// given by, or the basis elements that earlier ones do not generate]
    #[arg(long, short, value_name = "Y", num_args = 1.., alias = "generator")]
    generators: Vec<Generators>,
    /// Print JSON, with integers as strings
    #[arg(long)]
    json: bool,
}

impl Search {
    pub fn print_length(&self, out: &mut dyn Write) -> Outcome {
        Ok(print_number(out, self.word()?.map(|word| word.length().into()), OUTSIDE, self.json)?)
    }

    pub fn print_word(&self, out: &mut dyn Write) -> Outcome {
        match (self.word()?, self.json) {
            (word, true) => print_json(out, &word.as_ref().map(to_json))?,
            (Some(word), false) => writeln!(out, "{word}")?,
            (None, false) => writeln!(out, "{OUTSIDE}")?,
        }
        Ok(())
    }

    fn word(&self) -> Result<Option<ShortestWord>, Failure> {
        let given = self.group.load()?;
        let Some(x) = self.x.resolve_member(&given)? else { return Ok(None) };
        let generators: Vec<Element> = match (self.generators.is_empty(), given.matrices()) {
            (true, None) => return Ok(Some(given.group().shortest_word(&x)?)),
            (true, Some(matrices)) => matrices.given().to_vec(),
            (false, _) => Generators::join(self.generators.clone()).resolve(&given)?,
        };
        Ok(given.group().shortest_word_with(&generators, &x)?)
    }
}

fn to_json(word: &ShortestWord) -> Value {
    let syllables = word.syllables().iter().map(|(number, e)| json!([number, e.to_string()]));
    json!({
        "length": word.length().to_string(),
        "generators": word.generators(),
        "syllables": Value::from_iter(syllables),
    })
}
