//! Presentations as text for people and for other systems.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

use num_bigint::BigInt;

use super::element::Power;
use super::read::NAMES_VARIABLE;
use crate::presentation::Presentation;

/// A form in which a presentation can be written. Each reads back with the same t and names.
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
    /// Versioned JSON, with the entries of t as strings.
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
            Format::Gap => gap(self),
            Format::Magma => magma(self),
            Format::Oscar => oscar(self),
            #[cfg(feature = "serde")]
            Format::Json => super::json::write(self),
        }
    }
}

/// Writes `< generators | relations >`, with the commutators that are not 1.
impl Display for Presentation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let names: Vec<Cow<str>> = self.names().collect();
        let relations = commutators(self).into_iter().map(|Commutator { i, j, value }| {
            format!("[{}, {}] = {}", names[j - 1], names[i - 1], word(&value, &names))
        });
        f.write_str(&angle_brackets(&names, relations.collect()))
    }
}

/// \[a_j, a_i\] as a normal word.
struct Commutator<'a> {
    i: usize,
    j: usize,
    value: Vec<(usize, &'a BigInt)>,
}

/// The commutators that are not 1.
fn commutators(presentation: &Presentation) -> Vec<Commutator<'_>> {
    let mut commutators: Vec<Commutator> = Vec::new();
    for (i, j, k, t) in presentation.triples() {
        match commutators.last_mut() {
            Some(last) if (last.i, last.j) == (i, j) => last.value.push((k, t)),
            _ => commutators.push(Commutator { i, j, value: vec![(k, t)] }),
        }
    }
    commutators
}

fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<String>>().join(separator)
}

fn word(syllables: &[(usize, &BigInt)], names: &[Cow<str>]) -> String {
    join(syllables.iter().map(|(k, t)| Power(&names[k - 1], t)), "*")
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
    for Commutator { i, j, value } in commutators(presentation) {
        let tail = join(value.iter().map(|(k, t)| format!("{k}, {t}")), ", ");
        script += &format!("SetConjugate(coll, {j}, {i}, [{j}, 1, {tail}]);;\n");
    }
    script += "UpdatePolycyclicCollector(coll);;\nG := PcpGroupByCollector(coll);;\n";
    if let Some(names) = name_list(presentation) {
        script += &format!("{NAMES_VARIABLE} := {names};;\n");
    }
    script
}

fn oscar(presentation: &Presentation) -> String {
    let n = presentation.generator_count();
    let mut script = format!("using Oscar\nc = collector({n}, ZZRingElem)\n");
    for Commutator { i, j, value } in commutators(presentation) {
        let tail = join(value.iter().map(|(k, t)| format!("{k} => ZZ({t})")), ", ");
        script += &format!("set_conjugate!(c, {j}, {i}, [{j} => ZZ(1), {tail}])\n");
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
    let relations = commutators(presentation).into_iter().map(|Commutator { i, j, value }| {
        let (a, b) = (&names[i - 1], &names[j - 1]);
        format!("{b}^{a} = {b}*{}", word(&value, &names))
    });
    let body = angle_brackets(&names, relations.collect());
    match name_list(presentation).filter(|_| !are_plain) {
        Some(list) => format!("G := PolycyclicGroup{body};\nAssignNames(~G, {list});\n"),
        None if names.is_empty() => format!("G := PolycyclicGroup{body};\n"),
        None => format!("G<{}> := PolycyclicGroup{body};\n", join(&names, ", ")),
    }
}
