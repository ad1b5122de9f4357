//! From the names of generators to their numbers.

use std::collections::HashMap;

use super::ParseErrorKind::UnknownGenerator;
use super::error::{Fault, quoted};
use super::scan::SUPERSCRIPT_DIGITS;
use super::word::Word;
use crate::order::Order;
use crate::presentation::Presentation;

/// What GAP, Magma and OSCAR write before the number of a generator that has no name of its own.
const USUAL_STEMS: [&str; 7] = ["a", "g", "f", "G.", "$.", "G[", "g["];

#[derive(Clone, Debug, Default)]
pub(super) struct Alphabet {
    numbers: HashMap<String, usize>,
    /// Whether each name is one letter and an index, so that `ab2c` splits in one way only.
    are_short: bool,
    /// With a number after it, each of these names a generator too. `g[` stands for `g[2]`.
    stems: Vec<String>,
    /// Variables, which hide generators. The value of one may be unknown.
    variables: HashMap<String, Option<Word>>,
    /// The number of generators, unless the text does not list them.
    count: Option<usize>,
}

impl Alphabet {
    pub fn of(presentation: &Presentation) -> Self {
        let numbers: HashMap<String, usize> =
            presentation.names().map(String::from).zip(1..).collect();
        let are_short = numbers.keys().all(|name| short_prefix(name) == name);
        Self { count: Some(numbers.len()), numbers, are_short, ..Self::default() }
    }

    /// `g1`, `g2`, ... without end.
    pub fn numbered(stem: &str) -> Self {
        Self { stems: vec![stem.into()], ..Self::default() }
    }

    /// Generators that are merely numbered also answer to the names that other systems give them.
    pub fn for_elements(presentation: &Presentation) -> Self {
        let is_numbered = |stem: &str| {
            (1..).zip(presentation.names()).all(|(i, name)| split_index(&name) == Some((stem, i)))
        };
        let mut alphabet = Self::of(presentation);
        if USUAL_STEMS.into_iter().any(is_numbered) {
            alphabet.stems = USUAL_STEMS.map(String::from).into();
        }
        alphabet
    }

    pub fn add_stem(&mut self, stem: String) {
        if !self.stems.contains(&stem) {
            self.stems.push(stem);
        }
    }

    /// Gives a variable a value, or takes away whatever the name stood for.
    pub fn define(&mut self, name: &str, value: Option<Word>) {
        self.stems.retain(|stem| stem.strip_suffix(['.', '[']) != Some(name));
        self.variables.insert(name.into(), value);
    }

    pub fn variable(&self, name: &str) -> Option<&Word> {
        self.variables.get(name)?.as_ref()
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        if self.variables.contains_key(name) {
            return None;
        }
        self.numbers.get(name).copied().or_else(|| {
            let (stem, index) = split_index(name)?;
            self.indexed(stem, index).or_else(|| {
                let plain = stem.strip_suffix('_').filter(|plain| !plain.ends_with('_'))?;
                self.number(&format!("{plain}{index}"))
            })
        })
    }

    pub fn indexed(&self, stem: &str, index: usize) -> Option<usize> {
        let is_in_range = (1..=self.count.unwrap_or(usize::MAX)).contains(&index);
        (is_in_range && self.stems.iter().any(|known| known == stem)).then_some(index)
    }

    /// The first generator of a product written without spaces, and the length of its name.
    pub fn first_of(&self, product: &str) -> Option<(usize, usize)> {
        if !self.are_short {
            return None;
        }
        // A misspelt name is reported whole, even if it starts with a generator.
        let mut rest = product;
        while !rest.is_empty() {
            let name = short_prefix(rest);
            self.number(name)?;
            rest = rest[name.len()..].trim_start_matches(|c| SUPERSCRIPT_DIGITS.contains(c));
        }
        let name = short_prefix(product);
        self.number(name).map(|generator| (generator, name.len()))
    }

    pub fn unknown(&self, name: &str, at: usize) -> Fault {
        let mut names: Vec<&str> = self.numbers.keys().map(String::as_str).collect();
        names.order_by_key(|name| self.numbers[*name]);
        if names.len() > 10 {
            names.splice(3..names.len() - 1, ["..."]);
        }
        let known = match (self.count, self.stems.first()) {
            _ if self.variables.contains_key(name) => "this variable holds no known word".into(),
            (None, Some(stem)) => format!("the generators are {stem}1, {stem}2, ..."),
            _ if names.is_empty() => "the group has no generators".into(),
            _ => format!("the generators are {}", names.join(", ")),
        };
        UnknownGenerator.at(at, format!("unknown generator {}: {known}", quoted(name)))
    }
}

/// The first letter of `name`, with the index that follows it.
fn short_prefix(name: &str) -> &str {
    let is_index = |c: char| matches!(c, '0'..='9' | '₀'..='₉' | '_');
    let end = name.char_indices().skip(1).find(|&(_, c)| !is_index(c));
    &name[..end.map_or(name.len(), |(offset, _)| offset)]
}

/// Splits `g12` into `g` and 12.
pub(super) fn split_index(name: &str) -> Option<(&str, usize)> {
    let (stem, digits) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let is_padded = digits.len() > 1 && digits.starts_with('0');
    digits.parse().ok().filter(|_| !is_padded).map(|index| (stem, index))
}
