//! What `info` says about a group.

use std::io::{self, Write};

use hallpoly::{BigInt, Definition, NilpotentGroup};
use serde_json::{Value, json};

use crate::Outcome;
use crate::group::{GroupArg, open};
use crate::output::{print_json, strings};

/// A commutator is spelt out in the generators of weight 1 up to this weight.
const MAX_SPELT_WEIGHT: usize = 100;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    group: GroupArg,
    /// Give each generator's weight and definition as a commutator, as is done for free:R,C
    #[arg(long)]
    definitions: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

struct Info<'a> {
    group: &'a NilpotentGroup,
    names: Vec<String>,
    /// With 0 for an infinite one.
    relative_orders: Vec<BigInt>,
    noncommuting_pairs: usize,
    definitions: Option<Vec<Definition>>,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    let input = open(&arguments.group.group)?;
    let given = arguments.group.limits.load(&input)?;
    let presentation = given.group().presentation();
    let wants_definitions = arguments.definitions || input.family() == Some("free");
    let definitions = wants_definitions.then(|| presentation.definitions()).flatten();
    if arguments.definitions && definitions.is_none() {
        return Err("the generators are not commutators that refine the lower central series: \
                    `hallpoly nq` presents the group on such generators"
            .into());
    }
    let mut pairs: Vec<(usize, usize)> = presentation.triples().map(|(i, j, ..)| (i, j)).collect();
    pairs.dedup();
    let order = |i: usize| presentation.relative_order(i).cloned().unwrap_or_default();
    let info = Info {
        group: given.group(),
        names: presentation.names().map(String::from).collect(),
        relative_orders: (1..=presentation.generator_count()).map(order).collect(),
        noncommuting_pairs: pairs.len(),
        definitions,
    };
    Ok(if arguments.json { print_json(out, &info.to_json()) } else { info.print(out) }?)
}

impl Info<'_> {
    fn to_json(&self) -> Value {
        let mut info = json!({
            "hirsch_length": self.group.hirsch_length(),
            "class": self.group.class(),
            "generators": self.names,
            "relative_orders": strings(&self.relative_orders),
            "order": self.group.order().map(|order| order.to_string()),
            "noncommuting_pairs": self.noncommuting_pairs,
            "nonzero_entries": self.group.presentation().triples().len(),
        });
        if let Some(definitions) = &self.definitions {
            info["definitions"] = definitions_to_json(definitions);
        }
        info
    }

    fn print(&self, out: &mut dyn Write) -> io::Result<()> {
        let (presentation, class) = (self.group.presentation(), self.group.class());
        writeln!(out, "Hirsch length: {}", self.group.hirsch_length())?;
        writeln!(out, "nilpotency class: {class}")?;
        writeln!(out, "generators: {}", self.names.join(", "))?;
        if !presentation.powers().is_empty() {
            let spell =
                |e: &BigInt| if *e == BigInt::ZERO { "infinite".into() } else { e.to_string() };
            let orders: Vec<String> = self.relative_orders.iter().map(spell).collect();
            writeln!(out, "relative orders: {}", orders.join(", "))?;
            writeln!(out, "order: {}", spell(&self.group.order().unwrap_or_default()))?;
        }
        writeln!(out, "noncommuting pairs of generators: {}", self.noncommuting_pairs)?;
        writeln!(out, "nonzero entries of t: {}", presentation.triples().len())?;
        self.definitions.as_ref().map_or(Ok(()), |all| self.print_definitions(out, all))
    }

    fn print_definitions(&self, out: &mut dyn Write, all: &[Definition]) -> io::Result<()> {
        // The entries of each generator as a left-normed commutator, without its brackets.
        let mut entries: Vec<String> = Vec::with_capacity(all.len());
        for (name, definition) in self.names.iter().zip(all) {
            write!(out, "weight {}: {name}", definition.weight())?;
            entries.push(match *definition {
                Definition::Image(_) => name.clone(),
                Definition::Commutator { left, right, weight } => {
                    write!(out, " = [{}, {}]", self.names[left - 1], self.names[right - 1])?;
                    let (first, last) = (&entries[left - 1], &entries[right - 1]);
                    let spelt = match all[right - 1] {
                        _ if weight > MAX_SPELT_WEIGHT => String::new(),
                        Definition::Image(_) => format!("{first}, {last}"),
                        Definition::Commutator { .. } => format!("{first}, [{last}]"),
                    };
                    if (3..=MAX_SPELT_WEIGHT).contains(&weight) {
                        write!(out, " = [{spelt}]")?;
                    }
                    spelt
                }
            });
            writeln!(out)?;
        }
        Ok(())
    }
}

pub fn definitions_to_json(definitions: &[Definition]) -> Value {
    let entry = |definition: &Definition| match *definition {
        Definition::Image(number) => json!({ "weight": 1, "image_of": number }),
        Definition::Commutator { left, right, weight } => {
            json!({ "weight": weight, "commutator": [left, right] })
        }
    };
    definitions.iter().map(entry).collect()
}
