//! Presentations as text for people and for other systems.

pub(super) mod gap;
mod magma;
mod oscar;

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::element::Power;
use super::word::{Syllable, syllables};
use crate::collect::Collector;
use crate::error::or_panic;
use crate::presentation::Presentation;

/// A form in which a presentation can be written. Each reads back as the same group on the same
/// generators, and with the same numbers if the right sides are normal forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `< a1, a2, a3 | [a2, a1] = a3 >`, which `Display` gives too.
    Relations,
    /// A script for GAP's polycyclic package that leaves the group in `G`. The presentation is
    /// checked here, which spares GAP that. If it is inconsistent, GAP checks it and `G` is `fail`.
    Gap,
    /// A Magma statement that leaves the group in `G`.
    Magma,
    /// A Julia script for OSCAR that leaves the group in `G`.
    Oscar,
    /// Versioned JSON, with integers as strings.
    #[cfg(feature = "serde")]
    Json,
}

impl Format {
    /// What may keep the format's program from taking this presentation, and what to do then. The
    /// text starts with it too, as a comment.
    ///
    /// ```
    /// use hallpoly::{Format, Presentation};
    ///
    /// let heisenberg = Presentation::heisenberg(3)?;
    /// assert!(Format::Oscar.caveat(&heisenberg.clone().modulo(4)?).is_some());
    /// assert!(Format::Oscar.caveat(&heisenberg.modulo(5)?).is_none());
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    #[must_use]
    pub fn caveat(self, presentation: &Presentation) -> Option<String> {
        (self == Self::Oscar).then(|| oscar::caveat(presentation)).flatten()
    }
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
    #[must_use]
    #[cfg_attr(on_demand, inline)]
    pub fn to_text(&self, format: Format) -> String {
        match format {
            Format::Relations => format!("{self}\n"),
            Format::Gap => gap::script(&normalized(self)),
            Format::Magma => magma::statement(&normalized(self)),
            Format::Oscar => oscar::script(&normalized(self)),
            #[cfg(feature = "serde")]
            Format::Json => super::json::write(self),
        }
    }
}

/// Writes `< generators | relations >`, with the powers, and the commutators that are not 1.
impl Display for Presentation {
    #[cfg_attr(on_demand, inline)]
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
#[cfg_attr(on_demand, inline)]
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

#[cfg_attr(on_demand, inline)]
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
#[cfg_attr(on_demand, inline)]
fn name_list(presentation: &Presentation) -> Option<String> {
    let unnamed = Presentation::abelian(presentation.generator_count());
    let quoted = presentation.names().map(|name| format!("\"{name}\""));
    presentation.names().ne(unnamed.names()).then(|| format!("[{}]", join(quoted, ", ")))
}
