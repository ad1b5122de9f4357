//! How a decision is printed.

use std::io::Write;

use hallpoly::NilpotentGroup;
use hallpoly::symbolic::{Counterexample, Verdict};
use serde_json::{Map, Value, json};

use crate::failure::Outcome;

const UNKNOWN: &str =
    "the sides have different polynomials, but agree in each group that was tried";

/// `true`, `false` and the values at which it fails, or `unknown`.
pub fn print(verdict: &Verdict, group: Option<&NilpotentGroup>, out: &mut dyn Write) -> Outcome {
    let Counterexample { symbols, variables, group: found, left, right, .. } = match verdict {
        Verdict::Holds => return Ok(writeln!(out, "true")?),
        Verdict::Fails(counterexample) => &**counterexample,
        _ => return Ok(writeln!(out, "unknown\n{UNKNOWN}")?),
    };
    writeln!(out, "false")?;
    let group: NilpotentGroup = match (group, found) {
        (Some(group), _) => group.clone(),
        (None, found) => {
            let found = found.as_ref().ok_or("the counterexample has no group")?;
            writeln!(out, "in {found}")?;
            NilpotentGroup::try_new(found)?
        }
    };
    for (name, value) in symbols {
        writeln!(out, "{name} = {value}")?;
    }
    for (name, value) in variables {
        writeln!(out, "{name} = {}", group.format_word(value))?;
    }
    writeln!(out, "left side: {}", group.format_word(left))?;
    Ok(writeln!(out, "right side: {}", group.format_word(right))?)
}

pub fn json(verdict: &Verdict) -> Value {
    let mut object = json!({ "holds": verdict.holds() });
    match verdict {
        Verdict::Holds => {}
        Verdict::Fails(at) => {
            let symbols =
                at.symbols.iter().map(|(name, value)| (name.clone(), json!(value.to_string())));
            let variables = at.variables.iter().map(|(name, value)| (name.clone(), json!(value)));
            object["values"] = Map::from_iter(symbols.chain(variables)).into();
            (object["left"], object["right"]) = (json!(at.left), json!(at.right));
            if let Some(group) = &at.group {
                object["group"] = json!(group);
            }
        }
        _ => object["reason"] = UNKNOWN.into(),
    }
    object
}
