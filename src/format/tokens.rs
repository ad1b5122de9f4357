//! One tokenizer for all formats. It drops comments and prompts, and reads typographic signs as
//! their ASCII counterparts.

use std::borrow::Cow;

use super::ParseErrorKind::Syntax;
use super::error::{Fault, Parsed, quoted};
use super::scan::{
    Token, colour_code, is_count, is_line_break, julia_comment, numbered_prompt, scan, splice,
};

/// The prompts for a new statement.
const PROMPTS: [&str; 4] = ["gap>", "julia>", "sage:", ">>>"];
/// Those that go on with one. Magma has only the first, for both.
const FURTHER_PROMPTS: [&str; 4] = [">", "....:", "...:", "..."];

/// The languages of scripts, which differ in their comments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    /// Also that of texts that are no scripts. Its comments are those of GAP and of Magma.
    Gap,
    /// `#G` is the order of G.
    Magma,
    /// `#=` opens a block comment, where elsewhere `#====` is a common ruler. `//` divides.
    Julia,
    /// With Sage. `//` divides.
    Python,
}

impl Language {
    /// Whether a statement ends with its line, and assigns with `=`.
    pub fn is_linewise(self) -> bool {
        matches!(self, Self::Julia | Self::Python)
    }
}

/// A cursor on one token of a text. A copy serves to look ahead.
#[derive(Clone)]
pub(super) struct Tokens<'a> {
    text: &'a str,
    pub token: Token,
    /// The byte offset of the token.
    pub at: usize,
    /// Whether the token is the first on its line.
    pub starts_line: bool,
    /// If a prompt comes just before the token, whether it is that for a new statement.
    prompt: Option<bool>,
    /// Whether a prompt has been seen, after which a `>` that starts a line is one too.
    pub is_log: bool,
    end: usize,
    pub language: Language,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self::in_language(text, Language::Gap)
    }

    pub fn in_language(text: &'a str, language: Language) -> Self {
        let mut tokens = Self {
            text,
            token: Token::End,
            at: 0,
            starts_line: true,
            prompt: None,
            is_log: false,
            end: 0,
            language,
        };
        tokens.advance();
        tokens
    }

    pub fn advance(&mut self) {
        let is_first = self.end == 0;
        (self.starts_line, self.prompt) = (is_first, None);
        while let Some(length) = self.ignored(is_first) {
            self.end += length;
        }
        let (before, rest) = self.text.split_at(self.end);
        // After an operand, an apostrophe is a prime or Julia's adjoint, and opens no string.
        let is_prime = rest.starts_with('\'')
            && before.ends_with(|c: char| c.is_alphanumeric() || c == ')' || c == ']');
        let (token, length) = if is_prime { (Token::Symbol('\''), 1) } else { scan(rest) };
        (self.token, self.at, self.end) = (token, self.end, self.end + length);
    }

    /// Moves past only the first `length` bytes of the token, as in `ab` for `a b`.
    pub fn advance_by(&mut self, length: usize) {
        self.end = self.at + length;
        self.advance();
    }

    /// The length of the blank, comment or prompt that comes next, if one does.
    fn ignored(&mut self, is_first: bool) -> Option<usize> {
        let rest = &self.text[self.end..];
        let c = rest.chars().next()?;
        let line = || rest.find(is_line_break).unwrap_or(rest.len());
        let is_julia = self.language == Language::Julia;
        match c {
            '#' if is_julia && rest.starts_with("#=") => julia_comment(rest),
            '#' if self.language == Language::Magma && is_count(&rest[..line()]) => None,
            '#' => Some(line()),
            '/' if self.language.is_linewise() => None,
            '/' if rest.starts_with("//") => Some(line()),
            '/' if rest.starts_with("/*") => rest[2..].find("*/").map(|length| length + 4),
            'O' if is_julia && rest.starts_with("Oscar.") => Some("Oscar.".len()),
            '\\' => splice(rest),
            '\u{1b}' => colour_code(rest),
            'O' if self.starts_line => numbered_prompt(rest, "Out"),
            'g' | 'j' | 's' | 'I' | '>' | '.' if self.starts_line => {
                let length = |prompt: &str| {
                    rest.strip_prefix(prompt).filter(|r| !r.starts_with('=')).map(|_| prompt.len())
                };
                let first = PROMPTS.into_iter().find_map(length).or(numbered_prompt(rest, "In"));
                let may_go_on = match c {
                    '>' => self.is_log || is_first,
                    _ => self.is_log && self.language == Language::Python,
                };
                let further = FURTHER_PROMPTS.into_iter().find_map(length).filter(|_| may_go_on);
                let prompt: usize = first.or(further)?;
                (self.is_log, self.prompt) = (true, Some(first.is_some()));
                Some(prompt)
            }
            _ if c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}') => {
                self.starts_line |= is_line_break(c);
                Some(c.len_utf8())
            }
            _ => None,
        }
    }

    pub fn text(&self) -> &'a str {
        self.text
    }

    /// A cursor on the next token.
    pub fn following(&self) -> Self {
        let mut next = self.clone();
        next.advance();
        next
    }

    /// Cursors on this token and on each later one.
    pub fn onward(&self) -> impl Iterator<Item = Self> + use<'a> {
        std::iter::successors(Some(self.clone()), |tokens| Some(tokens.following()))
            .take_while(|tokens| !tokens.is_at_end())
    }

    /// Cursors on this token and on the later ones of its line.
    pub fn line(&self) -> impl Iterator<Item = Self> + use<'a> {
        let at = self.at;
        self.onward().take_while(move |tokens| tokens.at == at || !tokens.starts_line)
    }

    /// The token as it is written, without GAP's line continuations and TeX's braces.
    pub fn spelling(&self) -> Cow<'a, str> {
        let raw = &self.text[self.at..self.end];
        if self.token == Token::Name && raw.ends_with('}') {
            return raw.replace(|c: char| "{}\\".contains(c) || c.is_whitespace(), "").into();
        }
        if !raw.contains('\\') || matches!(self.token, Token::Symbol(_)) {
            return raw.into();
        }
        let mut joined = String::new();
        for (index, piece) in raw.split('\\').enumerate() {
            let is_splice = piece.trim_start_matches([' ', '\t']).starts_with(['\r', '\n']);
            if index > 0 && !is_splice {
                joined.push('\\');
            }
            joined += piece.trim_start();
        }
        joined.into()
    }

    pub fn is(&self, symbol: char) -> bool {
        self.token == Token::Symbol(symbol)
    }

    pub fn is_name(&self, name: &str) -> bool {
        self.token == Token::Name && self.spelling() == name
    }

    pub fn is_one_of(&self, names: &[&str]) -> bool {
        self.token == Token::Name && names.contains(&&*self.spelling())
    }

    /// Whether `name(` comes next.
    pub fn is_call(&self, name: &str) -> bool {
        self.is_name(name) && self.following().is('(')
    }

    pub fn follows_prompt(&self) -> bool {
        self.prompt.is_some()
    }

    /// Whether the prompt for a new statement comes just before the token. GAP's `>` goes on with one.
    pub fn follows_first_prompt(&self) -> bool {
        self.prompt == Some(true)
    }

    /// Whether a blank comes just before the token.
    pub fn is_spaced(&self) -> bool {
        self.text[..self.at].ends_with(char::is_whitespace)
    }

    pub fn is_at_end(&self) -> bool {
        self.token == Token::End
    }

    /// Moves on if `wanted` holds, and returns it.
    fn advance_if(&mut self, wanted: bool) -> bool {
        if wanted {
            self.advance();
        }
        wanted
    }

    pub fn eat(&mut self, symbol: char) -> bool {
        self.advance_if(self.is(symbol))
    }

    pub fn eat_token(&mut self, token: Token) -> bool {
        self.advance_if(self.token == token)
    }

    pub fn eat_name(&mut self, name: &str) -> bool {
        self.advance_if(self.is_name(name))
    }

    /// Moves past the tokens of `phrase`, if they all come next.
    pub fn eat_phrase(&mut self, phrase: &str) -> bool {
        let (mut wanted, mut found) = (Tokens::in_language(phrase, self.language), self.clone());
        while !wanted.is_at_end() && wanted.spelling() == found.spelling() {
            wanted.advance();
            found.advance();
        }
        if wanted.is_at_end() {
            *self = found;
        }
        wanted.is_at_end()
    }

    pub fn expect(&mut self, symbol: char) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.unexpected(&format!("`{symbol}`"))) }
    }

    pub fn expect_end(&self) -> Parsed<()> {
        if self.is_at_end() { Ok(()) } else { Err(self.unexpected("the end of the text")) }
    }

    pub fn name(&mut self) -> Parsed<Cow<'a, str>> {
        let name = self.spelling();
        if self.eat_token(Token::Name) { Ok(name) } else { Err(self.unexpected("a name")) }
    }

    /// Moves past `name :=` or `name =`, if that comes next, and returns the name.
    pub fn eat_target(&mut self, assignment: Token) -> Option<Cow<'a, str>> {
        let mut ahead = self.clone();
        let name = (ahead.token == Token::Name).then(|| ahead.spelling())?;
        ahead.advance();
        ahead.eat_token(assignment).then(|| {
            *self = ahead;
            name
        })
    }

    /// Moves past GAP's way to print the identity of a free group or a pc group, if that comes next.
    pub fn eat_identity(&mut self) -> bool {
        self.is('<') && (self.eat_phrase("<identity ...>") || self.eat_phrase("<identity> of ..."))
    }

    /// Moves past `name :=` or `name =`, if that comes next.
    pub fn skip_target(&mut self) -> bool {
        self.eat_target(Token::Assign).is_some() || self.eat_target(Token::Symbol('=')).is_some()
    }

    /// Reads `[item, item, ...]`, with a trailing comma or without.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.expect('[')?;
        let mut items: Vec<T> = Vec::new();
        while !self.eat(']') {
            items.push(item(self)?);
            if !self.eat(',') && !self.is(']') {
                return Err(self.unexpected("`,` or `]`"));
            }
        }
        Ok(items)
    }

    /// Reads `"a"`.
    pub fn string(&mut self) -> Parsed<String> {
        let string = self.spelling().trim_matches(['"', '\'']).to_owned();
        let is_string = self.eat_token(Token::Quoted);
        if is_string { Ok(string) } else { Err(self.unexpected("a name in quotes")) }
    }

    pub fn unexpected(&self, wanted: &str) -> Fault {
        let found = match self.token {
            Token::End => "the end of the text".into(),
            Token::Unclosed => "a string or a comment that is not closed".into(),
            Token::Symbol(char::REPLACEMENT_CHARACTER) => {
                "bytes that are not Unicode: save the text as UTF-8".into()
            }
            _ => quoted(&self.spelling()),
        };
        Syntax.at(self.at, format!("expected {wanted}, found {found}"))
    }
}
