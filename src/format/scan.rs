//! The extent of one token, comment or line continuation.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Name,
    Digits,
    /// An exponent such as `⁻¹`.
    Superscript,
    /// A string in double or single quotes.
    Quoted,
    /// `:=`
    Assign,
    /// `=>`
    Arrow,
    /// `...` or `..`
    Ellipsis,
    Symbol(char),
    /// A string without an end, up to the end of its line, or such a comment, with all the rest.
    Unclosed,
    End,
}

pub(super) const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

pub(super) fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The token that `rest` starts with, and its length.
pub(super) fn scan(rest: &str) -> (Token, usize) {
    let Some(first) = rest.chars().next() else { return (Token::End, 0) };
    let is_raised = |c: char| SUPERSCRIPT_DIGITS.contains(c);
    let symbol = |c: char| (Token::Symbol(c), first.len_utf8());
    let after = &rest[first.len_utf8()..];
    match first {
        '0'..='9' => (Token::Digits, span(rest, |c| c.is_ascii_digit())),
        _ if first.is_alphabetic() || first == '_' => (Token::Name, name(rest)),
        // Magma calls a group without a name `$`.
        '$' if after.starts_with('.') => (Token::Name, 1 + name(after)),
        '"' if after.starts_with("\"\"") => match rest[3..].find("\"\"\"") {
            Some(length) => (Token::Quoted, length + 6),
            None => (Token::Unclosed, rest.len()),
        },
        '\'' if after.starts_with("''") => match rest[3..].find("'''") {
            Some(length) => (Token::Quoted, length + 6),
            None => symbol(first),
        },
        '\'' => string(after, first).map_or(symbol(first), |length| (Token::Quoted, length + 2)),
        '"' => match string(after, first) {
            Some(length) => (Token::Quoted, length + 2),
            None => (Token::Unclosed, rest.find(is_line_break).unwrap_or(rest.len())),
        },
        // Only a comment of Julia's that has no end gets here.
        '#' if after.starts_with('=') => (Token::Unclosed, rest.len()),
        '*' if after.starts_with('*') => (Token::Symbol('^'), 2),
        '/' if after.starts_with('*') => (Token::Unclosed, rest.len()),
        ':' if after.starts_with('=') => (Token::Assign, 2),
        // nq marks the relations that define a generator with `=:`.
        '=' if after.starts_with(':') => (Token::Symbol('='), 2),
        '=' if after.starts_with('>') => (Token::Arrow, 2),
        '.' if after.starts_with("..") => (Token::Ellipsis, 3),
        '.' if after.starts_with('.') => (Token::Ellipsis, 2),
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

/// The length of a name, which may end in TeX's `_{12}`.
fn name(text: &str) -> usize {
    let (name, rest) = text.split_at(span(text, |c| c.is_alphanumeric() || c == '_' || c == '.'));
    let index = rest.strip_prefix('{').filter(|_| name.ends_with('_')).unwrap_or_default();
    let digits = index.bytes().take_while(u8::is_ascii_digit).count();
    name.len() + if digits > 0 && index[digits..].starts_with('}') { digits + 2 } else { 0 }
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
pub(super) fn splice(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('\\')?.trim_start_matches([' ', '\t']);
    rest.starts_with(['\r', '\n']).then(|| text.len() - rest.trim_start().len())
}

/// The length of a terminal's colour code, which a logged session has around its prompts.
pub(super) fn colour_code(text: &str) -> Option<usize> {
    let parameters = text.strip_prefix("\u{1b}[")?;
    let rest = parameters.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
    rest.strip_prefix('m').map(|rest| text.len() - rest.len())
}

/// The length of a string's content, if it is closed on its line.
fn string(text: &str, quote: char) -> Option<usize> {
    let mut chars = text.char_indices();
    loop {
        match chars.next()? {
            (offset, c) if c == quote => return Some(offset),
            (_, '\\') => drop(chars.find(|&(_, c)| c != '\r')),
            (_, c) if is_line_break(c) => return None,
            _ => {}
        }
    }
}

/// The length of IPython's `In [12]:` or `Out[12]:`, for the word `kind`.
pub(super) fn numbered_prompt(text: &str, kind: &str) -> Option<usize> {
    let number = text.strip_prefix(kind)?.trim_start_matches(' ').strip_prefix('[')?;
    let rest = number.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix("]:")?;
    (!rest.starts_with('=')).then(|| text.len() - rest.len())
}

/// Whether the `#` that starts a line's rest is Magma's operator, as in `#G;`.
pub(super) fn is_count(line: &str) -> bool {
    line[1..].starts_with(|c: char| c.is_alphabetic() || "([{$".contains(c)) && line.contains(';')
}

/// The length of a `#= ... =#` comment. They nest.
pub(super) fn julia_comment(text: &str) -> Option<usize> {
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
