//! Takes a text of several elements apart.

use super::InputError;
use crate::format::scan::Token;
use crate::format::tokens::Tokens;
use crate::format::{ElementLines, list};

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
        let mut tokens = Tokens::new(text);
        let is_wrapped = tokens.token == Token::Name;
        // The brackets of commutators nest too, but a word has a name outside any call.
        let is_word = tokens.onward().any(|t| t.token == Token::Name && !t.following().is('('));
        match list::open(&mut tokens, 3) {
            _ if is_word && !is_wrapped => Self::Other,
            2 => Self::Rows,
            3 => Self::Matrices,
            _ => Self::Other,
        }
    }
}

/// The texts between semicolons and line breaks, without comments. Those that GAP wrapped are whole
/// again.
#[cfg_attr(on_demand, inline)]
pub(super) fn pieces(text: &str) -> Result<Vec<String>, InputError> {
    let mut pieces: Vec<String> = Vec::new();
    for line in ElementLines::new(text.as_bytes()) {
        let (_, line) =
            line.map_err(|error| InputError::Unreadable { origin: "list".into(), error })?;
        let line =
            Vec::from_iter(line.lines().filter_map(|part| part.split('#').next())).join("\n");
        let parts = line.split(';').filter(|piece| !Tokens::new(piece).is_at_end());
        pieces.extend(parts.map(|piece| piece.trim().to_owned()));
    }
    Ok(pieces)
}

/// The items of a list, or else the text itself.
pub(super) fn items(text: &str) -> Vec<&str> {
    let mut tokens = Tokens::new(text);
    let is_wrapped = tokens.token == Token::Name;
    let items = (list::open(&mut tokens, 1) == 1).then(|| split(&mut tokens)).flatten();
    items.filter(|_| is_wrapped || tokens.is_at_end()).unwrap_or_else(|| vec![text])
}

/// The arguments that give a subgroup its generators, if the text is `Group(…)`, `Subgroup(G, …)`
/// or `sub(G, …)`, perhaps with an assignment.
pub(super) fn subgroup_arguments(text: &str) -> Option<Vec<&str>> {
    let mut tokens = Tokens::new(text);
    tokens.skip_target();
    let parents = match &*tokens.name().ok()? {
        "Group" | "GroupByGenerators" | "GroupWithGenerators" => 0,
        "Subgroup" | "SubgroupNC" | "sub" => 1,
        _ => return None,
    };
    let arguments: Vec<&str> = tokens.eat('(').then(|| split(&mut tokens))??;
    arguments.get(parents..).filter(|_| tokens.is_at_end()).map(Vec::from)
}

/// Reads up to and with the bracket that closes a list, and returns what its commas separate or,
/// as NumPy prints none, its spaces.
fn split<'a>(tokens: &mut Tokens<'a>) -> Option<Vec<&'a str>> {
    let text: &str = tokens.text();
    let at_spaces = !text.contains(',') && !text.contains(char::is_alphabetic);
    let (mut items, mut start, mut depth): (Vec<&str>, usize, usize) = (Vec::new(), tokens.at, 0);
    while !tokens.is_at_end() {
        let (at, closes) = (tokens.at, tokens.is(']') || tokens.is(')'));
        let (is_comma, is_apart) = (tokens.is(','), at_spaces && tokens.is_spaced());
        let opens = tokens.is('[') || tokens.is('(');
        tokens.advance();
        if depth == 0 && (is_comma || (at > start && (closes || is_apart))) {
            items.push(text[start..at].trim());
            start = if is_comma { tokens.at } else { at };
        }
        let Some(outer) = depth.checked_sub(usize::from(closes)) else { return Some(items) };
        depth = outer + usize::from(opens);
    }
    None
}

/// The sides of `x -> y`, with the arrow as people, books or nq write it.
pub(super) fn arrow(text: &str) -> Option<(&str, &str)> {
    let arrows = ["|--->", "|->", "->", "=>", "↦", "→"];
    arrows.into_iter().find_map(|arrow| text.split_once(arrow)).map(|(x, y)| (x.trim(), y.trim()))
}
