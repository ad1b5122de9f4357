//! From relations in any form to t.
//!
//! 1. [`definition`] picks for each pair i < j a relation that can be solved for \[a_j, a_i\].
//!    A pair without one commutes.
//! 2. [`partial`] solves them for falling j, since each needs only relations with a greater j.
//! 3. The group is set up, once, which decides consistency, and every relation is evaluated in it.
//!    So nothing rests on the first two steps being right, and no relation is skipped.

mod definition;
mod outline;
mod partial;

use std::borrow::Cow;

use num_bigint::BigInt;

use self::definition::{Definitions, Pair, leading_pair};
use self::partial::PartialGroup;
use super::ParseErrorKind::{Contradictory, Inconsistent};
use super::element::value;
use super::error::{Fault, Parsed, position};
use super::read::{Relation, Statement};
use crate::error::{Error, Limit};
use crate::group::NilpotentGroup;
use crate::limits::Limits;
use crate::presentation::Presentation;
use crate::watch::Progress;

/// The group that `statement`, read from `text`, describes.
pub(super) fn solve(
    statement: Statement,
    text: &str,
    limits: &Limits,
    progress: &mut dyn FnMut(Progress),
) -> Parsed<NilpotentGroup> {
    let Statement { mut presentation, relations } = statement;
    let n = presentation.generator_count();
    if n > limits.length {
        return Err(Fault::past_limit(0, Limit::Length, limits.length as u64));
    }
    let names: Vec<String> = presentation.names().map(Cow::into_owned).collect();
    let definitions = Definitions::find(&relations, &names, limits)?;
    if !relations.is_empty() {
        presentation = Presentation::from_triples(n, triples(&definitions, n, limits)?)
            .and_then(|presentation| presentation.with_names(&names))
            .map_err(|error| Fault::from_error(0, &error))?;
    }
    let group = NilpotentGroup::with_progress(presentation, limits, progress)
        .map_err(|error| refusal(&error, &definitions, &names))?;
    for relation in &relations {
        if !value(&group, &relation.relator, relation.at)?.is_identity() {
            return Err(contradiction(relation, &definitions, text));
        }
    }
    Ok(group)
}

fn triples(
    definitions: &Definitions,
    n: usize,
    limits: &Limits,
) -> Parsed<Vec<(usize, usize, usize, BigInt)>> {
    let mut group = PartialGroup::new(n, limits);
    let mut triples: Vec<(usize, usize, usize, BigInt)> = Vec::new();
    for (&Pair { i, j }, definition) in definitions.last_first() {
        let commutator = group
            .define(i, j, &definition.between)
            .map_err(|excess| excess.at(definition.at, limits))?;
        triples.extend(commutator.iter().map(|(k, t)| (i, j, *k, t.clone())));
    }
    Ok(triples)
}

/// Why the group could not be set up, in the user's names.
fn refusal(error: &Error, definitions: &Definitions, names: &[String]) -> Fault {
    let &Error::Inconsistent { triple: [i, j, k], coordinate } = error else {
        return Fault::from_error(0, error);
    };
    let pairs = [Pair { i: j, j: k }, Pair { i, j: k }, Pair { i, j }];
    let at = pairs.into_iter().find_map(|pair| definitions.offset(pair)).unwrap_or(0);
    let [a, b, c, differing] = [i, j, k, coordinate].map(|generator| &names[generator - 1]);
    let cause = format!(
        "the presentation is inconsistent: \
         ({c} {b}) {a} and {c} ({b} {a}) differ in the exponent of {differing}"
    );
    Inconsistent.at(at, cause)
}

fn contradiction(relation: &Relation, definitions: &Definitions, text: &str) -> Fault {
    let pair = leading_pair(&relation.relator);
    let pair = pair.filter(|&pair| outline::between(&relation.relator, pair).is_some());
    let rival = pair.and_then(|pair| definitions.offset(pair));
    let cause = match rival.filter(|&at| at != relation.at).map(|at| position(text, at)) {
        Some((line, column)) => {
            format!("this relation contradicts the one at line {line}, column {column}")
        }
        None => "this relation contradicts the others, by which generators commute unless \
                 a relation gives their commutator"
            .into(),
    };
    Contradictory.at(relation.at, cause)
}
