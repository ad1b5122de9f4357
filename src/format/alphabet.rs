//! From the names of generators to their numbers.

use std::collections::HashMap;

use super::ParseErrorKind::UnknownGenerator;
use super::error::{Fault, quoted};
use super::tokens::SUPERSCRIPT_DIGITS;
use crate::presentation::Presentation;

#[derive(Clone, Debug)]
pub(super) enum Alphabet {
    Listed {
        numbers: HashMap<String, usize>,
        /// Whether each name is one letter and an index, so that `ab2c` splits in one way only.
        are_short: bool,
    },
    /// `g1`, `g2`, ... without end, for text that does not list its generators.
    Numbered { stem: String },
}

impl Alphabet {
    pub fn of(presentation: &Presentation) -> Self {
        let numbers: HashMap<String, usize> =
            presentation.names().map(String::from).zip(1..).collect();
        let are_short = numbers.keys().all(|name| short_prefix(name) == name);
        Self::Listed { numbers, are_short }
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        match self {
            Self::Listed { numbers, .. } => numbers.get(name).copied(),
            Self::Numbered { stem } => {
                split_index(name).filter(|split| split.0 == stem && split.1 > 0).map(|s| s.1)
            }
        }
    }

    /// The first generator of a product written without spaces, and the length of its name.
    pub fn first_of(&self, product: &str) -> Option<(usize, usize)> {
        let Self::Listed { numbers, are_short: true } = self else { return None };
        // A misspelt name is reported whole, even if it starts with a generator.
        let mut rest = product;
        while !rest.is_empty() {
            let name = numbers.get_key_value(short_prefix(rest))?.0;
            rest = rest[name.len()..].trim_start_matches(|c| SUPERSCRIPT_DIGITS.contains(c));
        }
        let name = short_prefix(product);
        numbers.get(name).map(|&generator| (generator, name.len()))
    }

    pub fn unknown(&self, name: &str, at: usize) -> Fault {
        let known = match self {
            Self::Numbered { stem } => format!("the generators are {stem}1, {stem}2, ..."),
            Self::Listed { numbers, .. } => {
                let mut names: Vec<&str> = numbers.keys().map(String::as_str).collect();
                names.sort_by_key(|name| numbers[*name]);
                if names.len() > 10 {
                    names.splice(3..names.len() - 1, ["..."]);
                }
                if names.is_empty() {
                    "the group has no generators".into()
                } else {
                    format!("the generators are {}", names.join(", "))
                }
            }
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
