//! Which format a text is in.

use crate::format::scan::Token;
use crate::format::tokens::Tokens;

/// In rising order of precedence, for a text that has the marks of several.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Language {
    Empty,
    Flat,
    Printed,
    /// `< generators | relations >`, alone or in one of Magma's statements.
    Relations,
    GapFreeGroup,
    MagmaPrinted,
    GapLog,
    Nq,
    GapCollector,
    Oscar,
    Json,
}

/// The format, and a cursor for it on the first token.
pub(super) fn detect(text: &str) -> (Language, Tokens<'_>) {
    // Julia's comments can hide anything, even what the text would seem to start with.
    let julia = Tokens::in_language(text, crate::format::tokens::Language::Julia);
    let has_collector = || julia.onward().any(|tokens| tokens.is_call("collector"));
    if text.contains("collector") && opening(&julia).is_none() && has_collector() {
        return (Language::Oscar, julia);
    }
    let tokens = Tokens::new(text);
    (opening(&tokens).unwrap_or_else(|| by_marks(&tokens)), tokens)
}

/// The formats that the first tokens give away. In these, any name may be that of a generator.
fn opening(tokens: &Tokens) -> Option<Language> {
    if tokens.is('{') {
        return Some(Language::Json);
    }
    let mut start = tokens.onward().take(4);
    let is_target =
        |t: &Tokens| matches!(t.token, Token::Name | Token::Assign | Token::Symbol('='));
    start.find(|tokens| !is_target(tokens))?.is('<').then_some(Language::Relations)
}

fn by_marks(tokens: &Tokens) -> Language {
    let mut language = Language::Empty;
    let (mut this, mut next) = (tokens.clone(), tokens.following());
    while !this.is_at_end() {
        let name = if this.token == Token::Name { this.spelling() } else { "".into() };
        language = language.max(match (&*name, next.token) {
            ("FromTheLeftCollector", Token::Symbol('(')) => return Language::GapCollector,
            ("NqNrGenerators", Token::Assign) => return Language::Nq,
            ("PolycyclicGroup" | "Group" | "quo", Token::Symbol('<')) => {
                return Language::Relations;
            }
            ("PrintPcpPresentation", Token::Symbol('(')) => Language::GapLog,
            ("GrpGPC" | "GrpPC", _) if this.starts_line => Language::MagmaPrinted,
            ("FreeGroup", Token::Symbol('(')) => Language::GapFreeGroup,
            // GAP's own answers in angle brackets are in logs.
            ("", _) if this.is('<') && !this.is_log => Language::Relations,
            ("", _) | (_, Token::Assign | Token::Symbol('=')) => Language::Flat,
            _ => Language::Printed,
        });
        this.clone_from(&next);
        next.advance();
    }
    language
}
