//! Takes a text of several elements apart.

use super::InputError;
use crate::format::ElementLines;
use crate::structure::malcev::list;

/// What a text in brackets holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// Lists of numbers: one matrix, or several vectors.
    Rows,
    /// Lists of such lists.
    Matrices,
    /// A vector, a word, or nothing that can be read.
    Other,
}

impl Shape {
    pub fn of(text: &str) -> Self {
        // The brackets of commutators nest too, but a word has a name outside any call.
        let mut names = text.split_inclusive(|c: char| !c.is_alphanumeric() && !"._".contains(c));
        let is_word =
            names.any(|name| name.starts_with(char::is_alphabetic) && !name.ends_with('('));
        // Of the calls that wrap a matrix, none starts with a bracket.
        let is_wrapped = list::call(text.trim_start()).is_some();
        match list::nesting(text, 3) {
            _ if is_word && !is_wrapped => Self::Other,
            2 => Self::Rows,
            3 => Self::Matrices,
            _ => Self::Other,
        }
    }
}

/// The texts between semicolons and line breaks, without comments. Those that GAP wrapped are whole
/// again.
pub(super) fn pieces(text: &str) -> Result<Vec<String>, InputError> {
    let mut pieces: Vec<String> = Vec::new();
    for line in ElementLines::new(text.as_bytes()) {
        let (_, line) =
            line.map_err(|error| InputError::Unreadable { origin: "list".into(), error })?;
        let line =
            Vec::from_iter(line.lines().filter_map(|part| part.split('#').next())).join("\n");
        pieces.extend(line.split(';').map(list::tidy).filter(|piece| !piece.is_empty()));
    }
    Ok(pieces)
}

/// The items of a list, or else the text itself.
pub(super) fn items(text: &str) -> Vec<&str> {
    match list::inside(text) {
        Ok(Some(inside)) => list::split(inside, !inside.contains(',')),
        _ => vec![text],
    }
}

pub(super) fn is_empty(text: &str) -> bool {
    items(text).is_empty()
}

/// The sides of `x -> y`, with the arrow as people, books or nq write it.
pub(super) fn arrow(text: &str) -> Option<(&str, &str)> {
    let arrows = ["|--->", "|->", "->", "=>", "↦", "→"];
    arrows.into_iter().find_map(|arrow| text.split_once(arrow)).map(|(x, y)| (x.trim(), y.trim()))
}
