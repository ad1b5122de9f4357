//! A statement for Magma.

use std::borrow::Cow;

use super::{Commutator, angle_brackets, commutators, join, name_list, word};
use crate::collect::Collector;
use crate::error::or_panic;
use crate::format::word::syllables;
use crate::presentation::{PowerRelation, Presentation};

/// A letter with an index is no keyword or intrinsic that the statement needs, so such names become
/// identifiers. Any others are only assigned afterwards, as strings.
#[cfg_attr(on_demand, inline)]
pub fn statement(presentation: &Presentation) -> String {
    let is_plain = |name: Cow<str>| {
        let letter = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        letter.len() == 1 && name != "G"
    };
    let are_plain = presentation.names().all(is_plain);
    let unnamed = Presentation::abelian(presentation.generator_count());
    let names: Vec<Cow<str>> = if are_plain { presentation } else { &unnamed }.names().collect();
    let body = angle_brackets(&names, relations(presentation, &names));
    match name_list(presentation).filter(|_| !are_plain) {
        Some(list) => format!("G := PolycyclicGroup{body};\nAssignNames(~G, {list});\n"),
        None if names.is_empty() => format!("G := PolycyclicGroup{body};\n"),
        None => format!("G<{}> := PolycyclicGroup{body};\n", join(&names, ", ")),
    }
}

/// Magma's polycyclic presentations also have the conjugates by the inverses of the generators of
/// infinite relative order.
#[cfg_attr(on_demand, inline)]
fn relations(presentation: &Presentation, names: &[Cow<str>]) -> Vec<String> {
    let powers = presentation.powers().iter().map(|PowerRelation { generator, order, word: w }| {
        let left = format!("{}^{order}", names[generator - 1]);
        if w.is_empty() { left } else { format!("{left} = {}", word(w, names)) }
    });
    let mut relations: Vec<String> = powers.collect();
    let collector = Collector::new(presentation);
    for commutator @ &Commutator { i, j, .. } in &commutators(presentation) {
        let (a, b) = (&names[i - 1], &names[j - 1]);
        relations.push(format!("{b}^{a} = {}", word(&commutator.conjugate(), names)));
        if presentation.relative_order(i).is_none() {
            let value = syllables(&or_panic(collector.normal_form([(i, 1), (j, 1), (i, -1)])));
            let value = if value.is_empty() { "1".into() } else { word(&value, names) };
            relations.push(format!("{b}^({a}^-1) = {value}"));
        }
    }
    relations
}
