//! Which format a text is in.

use super::script::{Form, is_quotient_call, makes_group};
use crate::format::scan::Token;
use crate::format::tokens::{Language, Tokens};
use crate::meter;

/// In rising order of precedence, for a text that has the marks of several.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Empty,
    Flat,
    Printed,
    /// `< generators | relations >`.
    Relations,
    /// Statements, or what a system prints in answer to them.
    Script,
    MagmaPrinted,
    GapLog,
    Nq,
    Json,
}

/// The format, and a cursor for it on the first token.
#[cfg_attr(on_demand, inline)]
pub(super) fn detect(text: &str) -> (Kind, Tokens<'_>) {
    // Julia's comments can hide anything, even what the text would seem to start with.
    let julia = Tokens::in_language(text, Language::Julia);
    let is_sympy = || text.contains("FpGroup") || text.contains("sympy");
    let calls =
        |name: &str| text.contains(name) && julia.onward().any(|tokens| tokens.is_call(name));
    if opening(&julia).is_none() && (calls("collector") || (calls("free_group") && !is_sympy())) {
        return (Kind::Script, julia);
    }
    let tokens = Tokens::new(text);
    let (kind, language) =
        opening(&tokens).map_or_else(|| by_marks(&tokens), |kind| (kind, Language::Gap));
    (kind, if kind == Kind::Script { Tokens::in_language(text, language) } else { tokens })
}

/// The formats that the first tokens give away. In these, any name may be that of a generator.
fn opening(tokens: &Tokens) -> Option<Kind> {
    if tokens.is('{') {
        return Some(Kind::Json);
    }
    let mut start = tokens.clone();
    let is_statement = start.eat_target(Token::Assign).is_some();
    start.eat_target(Token::Symbol('='));
    (start.is('<') && !is_answer(&start)).then_some(if is_statement {
        Kind::Script
    } else {
        Kind::Relations
    })
}

/// Whether the `<` at the cursor opens a system's description of a group.
fn is_answer(tokens: &Tokens) -> bool {
    let answers = ["<fp group", "<pc group", "<free group", "<regina.GroupPresentation:"];
    answers.into_iter().any(|answer| tokens.clone().eat_phrase(answer))
}

#[cfg_attr(on_demand, inline)]
fn by_marks(tokens: &Tokens) -> (Kind, Language) {
    let (mut kind, mut language) = (Kind::Empty, None::<Language>);
    let (mut this, mut next) = (tokens.clone(), tokens.following());
    let (mut has_assignment, mut has_output) = (false, false);
    while !this.is_at_end() {
        meter::pass(1);
        let name = if this.token == Token::Name { this.spelling() } else { "".into() };
        has_assignment |= this.token == Token::Assign;
        has_output |=
            this.starts_line && (name == "Pcp" || (name.starts_with('g') && next.is('^')));
        match (this.token, next.token) {
            (Token::Symbol('>'), Token::Assign) => language = Some(Language::Magma),
            (Token::Name, Token::Symbol('(')) if name == "pQuotient" => {
                language = Some(Language::Magma)
            }
            (Token::Symbol('='), Token::Name) if next.following().is('(') => {
                language = language.or(Some(Language::Python));
            }
            _ => {}
        }
        kind = kind.max(match (&*name, next.token) {
            ("FromTheLeftCollector", Token::Symbol('(')) => return (Kind::Script, Language::Gap),
            ("NqNrGenerators", Token::Assign) => return (Kind::Nq, Language::Gap),
            ("PolycyclicGroup" | "Group" | "FPGroup" | "quo", Token::Symbol('<')) => {
                return (Kind::Script, Language::Magma);
            }
            ("PrintPcpPresentation", Token::Symbol('(')) => Kind::GapLog,
            ("GrpGPC" | "GrpPC", _) if this.starts_line => Kind::MagmaPrinted,
            ("PrintPcPresentation" | "RelatorsOfFpGroup", Token::Symbol('(')) => Kind::Script,
            (_, Token::Symbol('(')) if makes_group(&name) || is_quotient_call(&this) => {
                Kind::Script
            }
            _ if this.starts_line && Form::eat(&mut this.clone()).is_some() => Kind::Script,
            ("", Token::Symbol('<')) if this.token == Token::Assign => Kind::Script,
            ("", Token::Name) if this.token == Token::Assign && next.following().is('(') => {
                Kind::Script
            }
            ("", _) if this.is('<') && is_answer(&this) => Kind::Script,
            // GAP's own answers in angle brackets are in logs.
            ("", _) if this.is('<') && !this.is_log => Kind::Relations,
            ("", _) if this.is('|') && this.is_log => Kind::Script,
            ("", _) | (_, Token::Assign | Token::Symbol('=')) => Kind::Flat,
            _ => Kind::Printed,
        });
        this.clone_from(&next);
        next.advance();
    }
    let text = tokens.text();
    // A script may end by printing its quotient.
    if kind == Kind::GapLog && !has_output && text.contains("FreeGroup") {
        kind = Kind::Script;
    }
    let has_prompt =
        this.is_log && ["sage:", ">>>", "In [", "In["].iter().any(|p| text.contains(p));
    let language = match language.or(has_prompt.then_some(Language::Python)) {
        Some(Language::Python) if has_assignment || text.contains("gap>") => None,
        language => language,
    };
    (kind, language.unwrap_or(Language::Gap))
}
