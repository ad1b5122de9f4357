//! The forms in which a nilpotent quotient is printed.

use std::io::{self, Write};
use std::time::Instant;

use hallpoly::nq::PDefinition;
use hallpoly::{
    Definition, FinitePresentation, LowerCentralFactor, NilpotentQuotient, QuotientFormat,
};
use serde_json::{Value, json};

use super::{Form, Unfinished};
use crate::info::definitions_to_json;
use crate::output::{Target, print_json, strings};

pub struct Report<'a, D> {
    pub group: &'a FinitePresentation,
    pub quotient: &'a NilpotentQuotient<D>,
    pub unfinished: Option<&'a Unfinished>,
    pub start: Instant,
}

impl<D: Copy + Into<PDefinition>> Report<'_, D> {
    pub fn print(&self, out: &mut dyn Write, form: &Form) -> io::Result<()> {
        let has_presentation = form.toggles.is_multiple_of(2);
        // A bare presentation in JSON has no room for the mark. The whole report reads back too.
        if form.json || form.to == Some(Target::Json) && self.unfinished.is_some() {
            return print_json(out, &self.to_json(has_presentation));
        }
        let mark = self.unfinished.map(|cause| {
            let class = self.quotient.class();
            format!("# INCOMPLETE: {cause}. This is the last finished class, {class}.\n")
        });
        let mark: String = mark.unwrap_or_default();
        let format =
            if has_presentation { QuotientFormat::Relations } else { QuotientFormat::Comments };
        match form.to {
            None if form.gap_variables => self.print_variables(out, &mark, has_presentation),
            None | Some(Target::Relations) => write!(out, "{mark}{}", self.text(format)),
            Some(to) => {
                let comments = mark + &self.text(QuotientFormat::Comments);
                match to {
                    Target::Json => {}
                    Target::Magma => print_comments(out, "//", &comments)?,
                    _ => out.write_all(comments.as_bytes())?,
                }
                out.write_all(to.text(self.quotient.presentation()).as_bytes())
            }
        }
    }

    /// GAP ignores our status, and would take an unfinished quotient for the answer. So that one is
    /// given only in comments and by its factors, as nq leaves it, and GAP raises an error.
    fn print_variables(
        &self,
        out: &mut dyn Write,
        mark: &str,
        has_presentation: bool,
    ) -> io::Result<()> {
        out.write_all(mark.as_bytes())?;
        if has_presentation {
            print_comments(out, "#", &self.quotient.presentation().to_string())?;
        }
        let variables: String = self.text(QuotientFormat::GapVariables);
        let end = self.unfinished.and_then(|_| variables.find("NqNrGenerators"));
        let (live, withheld) = variables.split_at(end.unwrap_or(variables.len()));
        out.write_all(live.as_bytes())?;
        print_comments(out, "#", withheld)?;
        writeln!(out, "NqRuntime := {};", self.start.elapsed().as_millis())
    }

    fn text(&self, format: QuotientFormat) -> String {
        self.quotient.to_text(self.group, format)
    }

    fn to_json(&self, has_presentation: bool) -> Value {
        let quotient = self.quotient;
        let factor = |factor: &LowerCentralFactor| json!({ "rank": factor.rank, "torsion": strings(&factor.torsion) });
        let mut report = json!({
            "class": quotient.class(),
            "hirsch_length": quotient.hirsch_length(),
            "factors": Value::from_iter(quotient.factors().map(factor)),
            "complete": self.unfinished.is_none(),
            "largest": quotient.is_largest(),
            "given_generators": self.group.names(),
            "images": quotient.images(),
            "definitions": Value::from_iter(quotient.definitions().iter().map(|&d| definition(d.into()))),
        });
        if let Some(prime) = quotient.prime() {
            report["prime"] = json!(prime.to_string());
        }
        if let Some(order) = quotient.order() {
            report["order"] = json!(order.to_string());
        }
        if has_presentation {
            report["presentation"] = json!(quotient.presentation());
        }
        report
    }
}

fn definition(definition: PDefinition) -> Value {
    let plain: Definition = match definition {
        PDefinition::Image(given) => Definition::Image(given),
        PDefinition::Commutator { left, right, weight } => {
            Definition::Commutator { left, right, weight }
        }
        PDefinition::Power { base, weight } => return json!({ "weight": weight, "power_of": base }),
    };
    definitions_to_json(&[plain])[0].take()
}

/// Prints each line after a comment sign, in place of any that it has.
fn print_comments(out: &mut dyn Write, sign: &str, text: &str) -> io::Result<()> {
    text.lines().try_for_each(|line| match line.strip_prefix('#') {
        Some(comment) => writeln!(out, "{sign}{comment}"),
        None => writeln!(out, "{sign} {line}"),
    })
}
