//! One tokenizer for all formats. It drops comments and prompts, and reads typographic signs as
//! their ASCII counterparts.

use std::borrow::Cow;

use super::ParseErrorKind::Syntax;
use super::error::{Fault, Parsed, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Name,
    Digits,
    /// An exponent such as `⁻¹`.
    Superscript,
    /// A string in double quotes.
    Quoted,
    /// `:=`
    Assign,
    /// `=>`
    Arrow,
    /// `...`
    Ellipsis,
    Symbol(char),
    /// The rest of the text, from a string or a comment that has no end.
    Unclosed,
    End,
}

pub(super) const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// A cursor on one token of a text. A copy serves to look ahead.
#[derive(Clone)]
pub(super) struct Tokens<'a> {
    text: &'a str,
    pub token: Token,
    /// The byte offset of the token.
    pub at: usize,
    /// Whether the token is the first on its line.
    pub starts_line: bool,
    end: usize,
    /// Whether a prompt has been seen, after which a `>` that starts a line is one too.
    prompted: bool,
    /// Whether `#=` opens a block comment. Elsewhere `#====` is a common ruler.
    julia: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self::start(text, false)
    }

    pub fn for_julia(text: &'a str) -> Self {
        Self::start(text, true)
    }

    fn start(text: &'a str, julia: bool) -> Self {
        let token = Token::End;
        let mut tokens =
            Self { text, token, at: 0, starts_line: true, end: 0, prompted: false, julia };
        tokens.advance();
        tokens
    }

    pub fn advance(&mut self) {
        let is_first = self.end == 0;
        self.starts_line = is_first;
        while let Some(length) = self.ignored(is_first) {
            self.end += length;
        }
        let (token, length) = scan(&self.text[self.end..]);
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
        match c {
            '#' if self.julia && rest.starts_with("#=") => julia_comment(rest),
            '#' => Some(line()),
            '/' if rest.starts_with("//") => Some(line()),
            '/' if rest.starts_with("/*") => rest[2..].find("*/").map(|length| length + 4),
            '\\' => splice(rest),
            '\u{1b}' => colour_code(rest),
            'g' | 'j' | '>' if self.starts_line => {
                let named = ["gap>", "julia>"].into_iter().find(|prompt| rest.starts_with(prompt));
                let bare = (c == '>' && (self.prompted || is_first)).then_some(">");
                let prompt = named.or(bare)?;
                self.prompted = true;
                Some(prompt.len())
            }
            _ if c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}') => {
                self.starts_line |= is_line_break(c);
                Some(c.len_utf8())
            }
            _ => None,
        }
    }

    /// A cursor on the next token.
    pub fn following(&self) -> Self {
        let mut next = self.clone();
        next.advance();
        next
    }

    /// The token as it is written, without GAP's line continuations.
    pub fn spelling(&self) -> Cow<'a, str> {
        let raw = &self.text[self.at..self.end];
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
        let (mut wanted, mut found) = (Tokens::new(phrase), self.clone());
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

    /// Reads `["a", "b", ...]`.
    pub fn strings(&mut self) -> Parsed<Vec<String>> {
        self.list(|tokens| {
            let string = tokens.spelling().trim_matches('"').to_owned();
            let is_string = tokens.eat_token(Token::Quoted);
            if is_string { Ok(string) } else { Err(tokens.unexpected("a name in quotes")) }
        })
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

pub(super) fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The token that `rest` starts with, and its length.
fn scan(rest: &str) -> (Token, usize) {
    let Some(first) = rest.chars().next() else { return (Token::End, 0) };
    let is_raised = |c: char| SUPERSCRIPT_DIGITS.contains(c);
    let symbol = |c: char| (Token::Symbol(c), first.len_utf8());
    let after = &rest[first.len_utf8()..];
    match first {
        '0'..='9' => (Token::Digits, span(rest, |c| c.is_ascii_digit())),
        _ if first.is_alphabetic() || first == '_' => {
            (Token::Name, span(rest, |c| c.is_alphanumeric() || c == '_' || c == '.'))
        }
        '"' => string(after).map_or((Token::Unclosed, rest.len()), |n| (Token::Quoted, n + 2)),
        '/' if after.starts_with('*') => (Token::Unclosed, rest.len()),
        ':' if after.starts_with('=') => (Token::Assign, 2),
        // nq marks the relations that define a generator with `=:`.
        '=' if after.starts_with(':') => (Token::Symbol('='), 2),
        '=' if after.starts_with('>') => (Token::Arrow, 2),
        '.' if after.starts_with("..") => (Token::Ellipsis, 3),
        _ if first.is_ascii() => symbol(first),
        '…' | '⋯' => (Token::Ellipsis, first.len_utf8()),
        '−' | '‐' | '‑' | '‒' | '–' | '﹣' | '－' => symbol('-'),
        '·' | '⋅' | '∗' | '∙' => symbol('*'),
        '⟨' | '\u{2329}' | '\u{3008}' => symbol('<'),
        '⟩' | '\u{232a}' | '\u{3009}' => symbol('>'),
        '∣' => symbol('|'),
        _ if is_raised(first) || (first == '⁻' && after.starts_with(is_raised)) => {
            (Token::Superscript, first.len_utf8() + span(after, is_raised))
        }
        _ => symbol(first),
    }
}

/// The length of a run of characters that `belong`, across line continuations.
fn span(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    let mut length = 0;
    loop {
        let rest = &text[length..];
        length += rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        match splice(&text[length..]) {
            Some(gap) if text[length + gap..].starts_with(&belongs) => length += gap,
            _ => return length,
        }
    }
}

/// The length of a backslash that ends a line, with the blanks after it.
fn splice(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('\\')?.trim_start_matches([' ', '\t']);
    rest.starts_with(['\r', '\n']).then(|| text.len() - rest.trim_start().len())
}

/// The length of a terminal's colour code, which a logged session has around its prompts.
fn colour_code(text: &str) -> Option<usize> {
    let parameters = text.strip_prefix("\u{1b}[")?;
    let rest = parameters.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
    rest.strip_prefix('m').map(|rest| text.len() - rest.len())
}

/// The length of a string's content, if it is closed on its line.
fn string(text: &str) -> Option<usize> {
    let mut chars = text.char_indices();
    loop {
        match chars.next()? {
            (offset, '"') => return Some(offset),
            (_, '\\') => drop(chars.find(|&(_, c)| c != '\r')),
            (_, c) if is_line_break(c) => return None,
            _ => {}
        }
    }
}

/// The length of a `#= ... =#` comment. They nest.
fn julia_comment(text: &str) -> Option<usize> {
    let (mut depth, mut length) = (1_usize, 2);
    while depth > 0 {
        match text.as_bytes().get(length..length + 2)? {
            b"#=" => (depth, length) = (depth + 1, length + 2),
            b"=#" => (depth, length) = (depth - 1, length + 2),
            _ => length += 1,
        }
    }
    Some(length)
}
