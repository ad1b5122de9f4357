//! From the names of generators to their numbers.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use num_bigint::BigInt;
use num_traits::Signed;

use super::ParseErrorKind::UnknownGenerator;
use super::allowance::Allowance;
use super::error::{Fault, Parsed, quoted};
use super::scan::{SUPERSCRIPT_DIGITS, Token};
use super::tokens::{Language, Tokens};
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
    stems: HashSet<String>,
    /// Variables, which hide generators. The value of one may be unknown.
    variables: HashMap<String, Option<Word>>,
    /// The number of generators, unless the text does not list them.
    count: Option<usize>,
    /// Whether the first generator has the index 0 after a stem, as in Python.
    pub counts_from_zero: bool,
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
        Self { stems: [stem.into()].into(), ..Self::default() }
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
        self.stems.insert(stem);
    }

    /// Gives a variable a value, or takes away whatever the name stood for.
    pub fn define(&mut self, name: &str, value: Option<Word>) {
        for sign in ['.', '['] {
            self.stems.remove(&format!("{name}{sign}"));
        }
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
        let number = index.checked_add(self.counts_from_zero.into())?;
        let is_in_range = (1..=self.count.unwrap_or(usize::MAX)).contains(&number);
        (is_in_range && self.stems.contains(stem)).then_some(number)
    }

    /// Whether the name is that of a generator or of a word, and so of no function.
    pub fn knows(&self, name: &str) -> bool {
        self.number(name).is_some() || self.variable(name).is_some()
    }

    fn word(&self, name: &str) -> Option<Word> {
        self.number(name).map(Word::generator).or_else(|| self.variable(name).cloned())
    }

    /// Reads what starts with a name and has no word within it: a generator, a variable or the
    /// identity, as any of the systems writes them. `integer` reads an index.
    #[cfg_attr(on_demand, inline)]
    pub fn read(
        &self,
        tokens: &mut Tokens,
        integer: &dyn Fn(&mut Tokens) -> Parsed<BigInt>,
        allowance: &mut Allowance,
    ) -> Parsed<Word> {
        let (at, name) = (tokens.at, tokens.spelling());
        let mut next = tokens.following();
        let word: Word = if let Some(word) = self.selected(&name, at, &mut next, integer)? {
            word
        } else if let Some(generator) = self.number(&name) {
            *tokens = next;
            return Ok(Word::generator(generator));
        } else if let Some(word) = self.variable(&name) {
            word.clone()
        } else if eat_identity(&name, &mut next)? {
            Word::IDENTITY
        } else {
            // Each split scans the rest of the name again, so only a short, unbroken one is split.
            let may_split = name.len() <= 100 && matches!(name, Cow::Borrowed(_));
            let first = may_split
                .then(|| self.receiver(&name).or_else(|| self.first_word(&name)))
                .flatten();
            let (word, length) = first.ok_or_else(|| self.unknown(&name, at))?;
            next.clone_from(tokens);
            next.advance_by(length);
            word
        };
        *tokens = next;
        allowance.take(word.size(), at).map(|()| word)
    }

    /// Reads the rest of `G[2]`, `G.(2)`, `gen(G, 2)`, `G.gen(1)` or Sage's `G([1, -2])`, if that
    /// comes next. `rest` is past the name.
    #[cfg_attr(on_demand, inline)]
    fn selected(
        &self,
        name: &str,
        at: usize,
        rest: &mut Tokens,
        integer: &dyn Fn(&mut Tokens) -> Parsed<BigInt>,
    ) -> Parsed<Option<Word>> {
        if !rest.is('[') && !rest.is('(') {
            return Ok(None);
        }
        let (mut inside, close) = (rest.following(), if rest.is('[') { ']' } else { ')' });
        let stem: String = match name.strip_suffix("gen") {
            _ if close == ']' => format!("{name}["),
            Some("") if inside.following().is(',') => {
                let group = inside.name()?;
                inside.advance();
                format!("{group}.")
            }
            Some(stem) if stem.ends_with('.') => stem.into(),
            _ if name.ends_with('.') => name.into(),
            _ if self.counts_from_zero && self.stems.contains(&format!("{name}.")) => {
                let letters: Vec<BigInt> = inside.list(integer)?;
                inside.expect(')')?;
                *rest = inside;
                return self.tietze(&letters, at).map(Some);
            }
            _ => return Ok(None),
        };
        let Some(index) = integer(&mut inside).ok().filter(|_| inside.eat(close)) else {
            return Ok(None);
        };
        let generator = usize::try_from(&index).ok().and_then(|index| self.indexed(&stem, index));
        let end = if close == ']' { "]" } else { "" };
        let generator =
            generator.ok_or_else(|| self.unknown(&format!("{stem}{index}{end}"), at))?;
        *rest = inside;
        Ok(Some(Word::generator(generator)))
    }

    /// The word whose letters are numbers from 1, negative for inverses.
    #[cfg_attr(on_demand, inline)]
    pub fn tietze(&self, letters: &[BigInt], at: usize) -> Parsed<Word> {
        letters.iter().try_fold(Word::IDENTITY, |word, letter| {
            let number = usize::try_from(letter.abs()).ok();
            let number = number.filter(|k| (1..=self.count.unwrap_or(0)).contains(k));
            let number = number.ok_or_else(|| self.unknown(&letter.to_string(), at))?;
            Ok(word.times(Word::generator(number).power(letter.signum())))
        })
    }

    /// The `x` of SymPy's `x.commutator` or `x.inverse`, and the length of its name.
    fn receiver(&self, call: &str) -> Option<(Word, usize)> {
        let name = call.strip_suffix(".commutator").or_else(|| call.strip_suffix(".inverse"))?;
        self.word(name).map(|word| (word, name.len()))
    }

    /// The first factor of a product written without spaces, and the length of its name.
    #[cfg_attr(on_demand, inline)]
    fn first_word(&self, product: &str) -> Option<(Word, usize)> {
        if !self.are_short {
            return None;
        }
        // A misspelt name is reported whole, even if it starts with a generator.
        let mut rest = product;
        while !rest.is_empty() {
            let name = short_prefix(rest);
            self.knows(name).then_some(())?;
            rest = rest[name.len()..].trim_start_matches(|c| SUPERSCRIPT_DIGITS.contains(c));
        }
        let name = short_prefix(product);
        self.word(name).map(|word| (word, name.len()))
    }

    #[cfg_attr(on_demand, inline)]
    pub fn unknown(&self, name: &str, at: usize) -> Fault {
        let mut names: Vec<&str> = self.numbers.keys().map(String::as_str).collect();
        names.order_by_key(|name| self.numbers[*name]);
        if names.len() > 10 {
            names.splice(3..names.len() - 1, ["..."]);
        }
        let known = match (self.count, self.stems.iter().next()) {
            _ if self.variables.contains_key(name) => "this variable holds no known word".into(),
            (None, Some(stem)) => format!("the generators are {stem}1, {stem}2, ..."),
            _ if names.is_empty() => "the group has no generators".into(),
            _ if name.len() <= 100 && self.first_word(&name.to_lowercase()).is_some() => {
                format!("the generators are {}, and a capital is no inverse here", names.join(", "))
            }
            _ => format!("the generators are {}", names.join(", ")),
        };
        UnknownGenerator.at(at, format!("unknown generator {}: {known}", quoted(name)))
    }
}

/// Moves past the rest of `id`, `Id(G)`, `One(G)`, `G.one()`, `G!1` and their like, if `name` starts
/// one of these.
fn eat_identity(name: &str, rest: &mut Tokens) -> Parsed<bool> {
    let is_call = rest.is('(') && !rest.starts_line;
    let (group, function) = name.rsplit_once('.').unwrap_or(("", name));
    match (group.is_empty(), function) {
        (true, "Id" | "Identity" | "One" | "one") if is_call => {
            rest.advance();
            if !rest.eat('$') && !rest.eat_token(Token::Name) {
                return Err(rest.unexpected("a name"));
            }
            rest.expect(')').map(|()| true)
        }
        (true, "id" | "Id") => Ok(true),
        (false, "one" | "identity") => Ok(!is_call || rest.eat_phrase("()")),
        _ => Ok(rest.language == Language::Magma && rest.eat_phrase("!1")),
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
