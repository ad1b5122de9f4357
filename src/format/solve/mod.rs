//! From relations in any form to a nilpotent presentation.
//!
//! 1. [`power`] picks the power relations, and [`definition`] for each pair i < j a relation that
//!    can be solved for \[a_j, a_i\]. A pair without one commutes.
//! 2. [`partial`] solves them for falling j, since each needs only relations with a greater j.
//! 3. The group is set up, once, which decides consistency, and every relation is evaluated in it.
//!    So nothing rests on the first two steps being right, and no relation is skipped.

mod definition;
mod diagnosis;
mod outline;
mod partial;
mod power;

use rustc_hash::FxHashSet;
use std::borrow::Cow;

use num_bigint::BigInt;

use self::definition::Definitions;
use self::partial::PartialGroup;
use super::element::value;
use super::error::{Fault, ParseWarning, Parsed};
use super::read::{Convention, Statement};
use super::word::{Pair, Syllable};
use crate::group::kind::Kind;
use crate::group::{Group, NilpotentGroup};
use crate::meter::Limits;
use crate::meter::Progress;
use crate::presentation::Presentation;

/// The group that `statement`, read from `text`, describes.
pub(super) fn solve<K: Kind>(
    statement: Statement,
    text: &str,
    limits: &Limits,
    progress: &mut dyn FnMut(Progress),
) -> Parsed<(Group<K>, Vec<ParseWarning>)> {
    let Statement { mut presentation, relations, convention, mut warnings, .. } = statement;
    let names: Vec<String> = presentation.names().map(Cow::into_owned).collect();
    let definitions = Definitions::find(&relations, &names, limits)?;
    if !K::ALLOWS_POWERS {
        diagnosis::check_no_powers(&presentation, &definitions.powers)?;
    }
    if !relations.is_empty() {
        presentation = solved(&definitions, &names, limits)?;
    }
    let group = NilpotentGroup::with_progress(&presentation, limits, progress)
        .map_err(|error| diagnosis::refusal(&error, &presentation, &definitions))?;
    for relation in &relations {
        if !value(&group, &relation.relator, relation.at)?.is_identity() {
            return Err(diagnosis::contradiction(relation, &definitions, text));
        }
    }
    if convention == Convention::Unstated {
        warnings.extend(silent_pair(&definitions, &presentation, &names));
    }
    Ok((group.cast().map_err(|error| Fault::from_error(0, &error))?, warnings))
}

/// The presentation with normal forms on the right.
fn solved(definitions: &Definitions, names: &[String], limits: &Limits) -> Parsed<Presentation> {
    let n = names.len();
    let mut group = PartialGroup::new(n, limits);
    let mut triples: Vec<(usize, usize, usize, BigInt)> = Vec::new();
    let mut powers: Vec<(usize, BigInt, Vec<Syllable>)> = Vec::new();
    for j in (1..=n).rev() {
        if let Some(power) = definitions.powers.get(j) {
            let word = group
                .define_power(j, &power.order, &power.word)
                .map_err(|excess| excess.at(power.at, limits))?;
            powers.push((j, power.order.clone(), word.to_vec()));
        }
        let pairs = definitions.pairs.range(Pair { j, i: 0 }..Pair { j, i: j });
        for (&Pair { i, .. }, definition) in pairs.rev() {
            let commutator = group
                .define(i, j, &definition.between)
                .map_err(|excess| excess.at(definition.at, limits))?;
            triples.extend(commutator.iter().map(|(k, t)| (i, j, *k, t.clone())));
        }
    }
    Presentation::from_triples(n, triples)
        .and_then(|presentation| presentation.with_powers(powers)?.with_names(names))
        .map_err(|error| Fault::from_error(0, &error))
}

/// Whoever says that some generators commute may not know that the others are taken to.
fn silent_pair(
    definitions: &Definitions,
    presentation: &Presentation,
    names: &[String],
) -> Option<ParseWarning> {
    let moved: FxHashSet<Pair> = presentation.triples().map(|(i, j, ..)| Pair { i, j }).collect();
    definitions.pairs.keys().find(|pair| !moved.contains(pair))?;
    let Pair { i, j } =
        Pair::all(names.len()).find(|pair| !definitions.pairs.contains_key(pair))?;
    let (a, b) = (&names[i - 1], &names[j - 1]);
    Some(ParseWarning(format!(
        "{a} and {b} are taken to commute, as no relation gives [{b}, {a}]: add the relation \
         [{b}, {a}] if they do, and use `hallpoly nq` if they need not"
    )))
}
