//! Presentations as text for people and for other systems.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::element::Power;
use super::read::NAMES_VARIABLE;
use super::word::{Syllable, syllables};
use crate::collect::Collector;
use crate::error::or_panic;
use crate::presentation::{PowerRelation, Presentation};

/// A form in which a presentation can be written. Each reads back as the same group on the same
/// generators, and with the same numbers if the right sides are normal forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `< a1, a2, a3 | [a2, a1] = a3 >`, which `Display` gives too.
    Relations,
    /// A script for GAP's polycyclic package that leaves the group in `G`.
    Gap,
    /// A Magma statement that leaves the group in `G`.
    Magma,
    /// A Julia script for OSCAR that leaves the group in `G`.
    Oscar,
    /// Versioned JSON, with integers as strings.
    #[cfg(feature = "serde")]
    Json,
}

impl Presentation {
    /// The presentation in a format, as the content of a file.
    ///
    /// ```
    /// use hallpoly::{Format, Presentation};
    ///
    /// let p = Presentation::from_flat([1])?;
    /// assert_eq!(p.to_text(Format::Relations), "< a1, a2, a3 | [a2, a1] = a3 >\n");
    /// assert_eq!(p.to_text(Format::Gap).parse::<Presentation>()?, p);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_text(&self, format: Format) -> String {
        match format {
            Format::Relations => format!("{self}\n"),
            Format::Gap => gap(&normalized(self)),
            Format::Magma => magma(&normalized(self)),
            Format::Oscar => oscar(&normalized(self)),
            #[cfg(feature = "serde")]
            Format::Json => super::json::write(self),
        }
    }
}

/// Writes `< generators | relations >`, with the powers, and the commutators that are not 1.
impl Display for Presentation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let names: Vec<Cow<str>> = self.names().collect();
        let powers = self.powers().iter().map(|power| {
            let left = Power(&names[power.generator - 1], &power.order);
            match &power.word[..] {
                [] => left.to_string(),
                right => format!("{left} = {}", word(right, &names)),
            }
        });
        let commutators = commutators(self).into_iter().map(|Commutator { i, j, value }| {
            format!("[{}, {}] = {}", names[j - 1], names[i - 1], word(&value, &names))
        });
        f.write_str(&angle_brackets(&names, powers.chain(commutators).collect()))
    }
}

/// \[a_j, a_i\] as a word with rising generators.
pub(super) struct Commutator {
    pub i: usize,
    pub j: usize,
    pub value: Vec<Syllable>,
}

impl Commutator {
    /// a_j^a_i.
    pub fn conjugate(&self) -> Vec<Syllable> {
        [(self.j, BigInt::one())].into_iter().chain(self.value.iter().cloned()).collect()
    }
}

/// The commutators that are not 1.
pub(super) fn commutators(presentation: &Presentation) -> Vec<Commutator> {
    let mut commutators: Vec<Commutator> = Vec::new();
    for (i, j, k, t) in presentation.triples() {
        match commutators.last_mut() {
            Some(last) if (last.i, last.j) == (i, j) => last.value.push((k, t.clone())),
            _ => commutators.push(Commutator { i, j, value: vec![(k, t.clone())] }),
        }
    }
    commutators
}

/// The same presentation with normal forms on the right, as other systems need it.
fn normalized(presentation: &Presentation) -> Cow<'_, Presentation> {
    let is_reduced = |k: usize, e: &BigInt| {
        presentation.relative_order(k).is_none_or(|order| !e.is_negative() && e < order)
    };
    let mut in_powers = presentation.powers().iter().flat_map(|power| &power.word);
    if presentation.triples().all(|(.., k, t)| is_reduced(k, t))
        && in_powers.all(|(k, w)| is_reduced(*k, w))
    {
        return Cow::Borrowed(presentation);
    }
    let collector = Collector::new(presentation);
    let normal = |word: &[Syllable]| syllables(&or_panic(collector.normal_form(word.to_vec())));
    let triples = commutators(presentation).into_iter().flat_map(|Commutator { i, j, value }| {
        normal(&value).into_iter().map(move |(k, t)| (i, j, k, t))
    });
    let powers = presentation.powers().iter().map(|p| (p.generator, &p.order, normal(&p.word)));
    let unnamed = Presentation::from_triples(presentation.generator_count(), triples);
    Cow::Owned(or_panic(
        unnamed.and_then(|p| p.with_powers(powers)?.with_names(presentation.names())),
    ))
}

pub(super) fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<String>>().join(separator)
}

pub(super) fn word(syllables: &[Syllable], names: &[Cow<str>]) -> String {
    join(syllables.iter().map(|(k, t)| Power(&names[k - 1], t)), "*")
}

/// The entries of GAP's list `[generator, exponent, ...]`.
pub(super) fn gap_entries(syllables: &[Syllable]) -> String {
    join(syllables.iter().map(|(k, t)| format!("{k}, {t}")), ", ")
}

fn angle_brackets(names: &[Cow<str>], relations: Vec<String>) -> String {
    let names = if names.is_empty() { String::new() } else { join(names, ", ") + " " };
    match &relations[..] {
        [] => format!("< {names}| >"),
        [relation] => format!("< {names}| {relation} >"),
        _ => format!("< {names}|\n  {} >", relations.join(",\n  ")),
    }
}

/// The names as a list of strings, unless they are the default ones. In a string no name can be
/// taken for a keyword or hide a function, and no name has a character that needs escaping.
fn name_list(presentation: &Presentation) -> Option<String> {
    let unnamed = Presentation::abelian(presentation.generator_count());
    let quoted = presentation.names().map(|name| format!("\"{name}\""));
    presentation.names().ne(unnamed.names()).then(|| format!("[{}]", join(quoted, ", ")))
}

fn gap(presentation: &Presentation) -> String {
    let n = presentation.generator_count();
    let mut script =
        format!("LoadPackage(\"polycyclic\");;\ncoll := FromTheLeftCollector({n});;\n");
    for PowerRelation { generator: i, order, word } in presentation.powers() {
        script += &format!("SetRelativeOrder(coll, {i}, {order});;\n");
        if !word.is_empty() {
            script += &format!("SetPower(coll, {i}, [{}]);;\n", gap_entries(word));
        }
    }
    for commutator @ Commutator { i, j, .. } in &commutators(presentation) {
        let value = gap_entries(&commutator.conjugate());
        script += &format!("SetConjugate(coll, {j}, {i}, [{value}]);;\n");
    }
    script += "UpdatePolycyclicCollector(coll);;\nG := PcpGroupByCollector(coll);;\n";
    if let Some(names) = name_list(presentation) {
        script += &format!("{NAMES_VARIABLE} := {names};;\n");
    }
    script
}

fn oscar(presentation: &Presentation) -> String {
    let pairs = |word: &[Syllable]| join(word.iter().map(|(k, t)| format!("{k} => ZZ({t})")), ", ");
    let n = presentation.generator_count();
    let mut script = format!("using Oscar\nc = collector({n}, ZZRingElem)\n");
    for PowerRelation { generator: i, order, .. } in presentation.powers() {
        script += &format!("set_relative_order!(c, {i}, ZZ({order}))\n");
    }
    for power in presentation.powers().iter().filter(|power| !power.word.is_empty()) {
        script += &format!("set_power!(c, {}, [{}])\n", power.generator, pairs(&power.word));
    }
    for commutator @ Commutator { i, j, .. } in &commutators(presentation) {
        script += &format!("set_conjugate!(c, {j}, {i}, [{}])\n", pairs(&commutator.conjugate()));
    }
    script += "G = pc_group(c)\n";
    if let Some(names) = name_list(presentation) {
        script += &format!("{NAMES_VARIABLE} = {names}\n");
    }
    script
}

/// A letter with an index is no keyword or intrinsic that the statement needs, so such names become
/// identifiers. Any others are only assigned afterwards, as strings.
fn magma(presentation: &Presentation) -> String {
    let is_plain = |name: Cow<str>| {
        let letter = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        letter.len() == 1 && name != "G"
    };
    let are_plain = presentation.names().all(is_plain);
    let unnamed = Presentation::abelian(presentation.generator_count());
    let names: Vec<Cow<str>> = if are_plain { presentation } else { &unnamed }.names().collect();
    let body = angle_brackets(&names, magma_relations(presentation, &names));
    match name_list(presentation).filter(|_| !are_plain) {
        Some(list) => format!("G := PolycyclicGroup{body};\nAssignNames(~G, {list});\n"),
        None if names.is_empty() => format!("G := PolycyclicGroup{body};\n"),
        None => format!("G<{}> := PolycyclicGroup{body};\n", join(&names, ", ")),
    }
}

/// Magma's polycyclic presentations also have the conjugates by the inverses of the generators of
/// infinite relative order.
fn magma_relations(presentation: &Presentation, names: &[Cow<str>]) -> Vec<String> {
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
