//! The grammar of words, which all formats share.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::One;

use super::ParseErrorKind::{Syntax, TooLarge};
use super::allowance::Allowance;
use super::alphabet::Alphabet;
use super::error::Parsed;
use super::integer::limbs;
use super::scan::Token;
use super::tokens::Tokens;
use super::word::Word;

/// Reading and evaluating a word recurse on its brackets, so their depth is bounded.
pub(super) const MAX_NESTING: usize = 100;

pub(super) fn read_word(
    tokens: &mut Tokens,
    alphabet: &Alphabet,
    allowance: &mut Allowance,
) -> Parsed<Word> {
    Grammar { tokens, alphabet, allowance, depth: 0 }.product()
}

struct Grammar<'r, 'a> {
    tokens: &'r mut Tokens<'a>,
    alphabet: &'r Alphabet,
    allowance: &'r mut Allowance,
    depth: usize,
}

fn opens_factor(tokens: &Tokens) -> bool {
    matches!(tokens.token, Token::Name | Token::Symbol('(' | '['))
}

impl<'a> Grammar<'_, 'a> {
    /// Factors joined by `*` or `/`, or side by side on one line: a line break may end a relation.
    fn product(&mut self) -> Parsed<Word> {
        let mut product = self.factor()?;
        loop {
            if (opens_factor(self.tokens) && !self.tokens.starts_line) || self.tokens.eat('*') {
                product = product.times(self.factor()?);
            } else if self.tokens.eat('/') {
                product = product.times(self.factor()?.inverse());
            } else {
                return Ok(product);
            }
        }
    }

    /// `x`, `x^k`, `x^y`, `x^k^y`, or `x^y^k` for x^(y^k), which is how GAP prints it.
    fn factor(&mut self) -> Parsed<Word> {
        let mut factor = self.power()?;
        if self.tokens.is('^') && !self.is_at_exponent() {
            self.tokens.advance();
            factor = factor.conjugate(self.power()?);
        }
        if self.tokens.is('^') {
            let cause = "systems disagree on what a chain of `^` means: add parentheses";
            return Err(Syntax.at(self.tokens.at, cause));
        }
        Ok(factor)
    }

    fn power(&mut self) -> Parsed<Word> {
        let base = self.primary()?;
        if self.tokens.token == Token::Superscript {
            return Ok(base.power(self.tokens.superscript()?));
        }
        if !self.is_at_exponent() {
            return Ok(base);
        }
        self.tokens.advance();
        let exponent: BigInt = match self.open_bracket() {
            Some(close) => {
                self.tokens.integer().and_then(|z| self.tokens.expect(close).map(|()| z))?
            }
            None => self.tokens.literal()?,
        };
        self.allowance.take(limbs(&exponent) - 1, self.tokens.at)?;
        Ok(base.power(exponent))
    }

    /// Whether `^` and an integer come next.
    fn is_at_exponent(&self) -> bool {
        self.tokens.is('^') && {
            let next = self.tokens.following();
            next.is_at_integer()
                || ((next.is('(') || next.is('{')) && next.following().is_at_integer())
        }
    }

    fn primary(&mut self) -> Parsed<Word> {
        let at = self.tokens.at;
        self.allowance.take(1, at)?;
        if self.tokens.token == Token::Name {
            return self.named();
        }
        if let Some(close) = self.open_bracket() {
            return self.bracketed(close, at);
        }
        let refusal = self.tokens.unexpected("a generator, `1` or a bracket");
        match self.tokens.literal() {
            Ok(value) if value.is_one() => Ok(Word::IDENTITY),
            _ => Err(refusal),
        }
    }

    /// A generator, or else one of the names that other systems have for 1 and for commutators.
    fn named(&mut self) -> Parsed<Word> {
        let (at, name) = (self.tokens.at, self.tokens.spelling());
        let mut next = self.tokens.following();
        if let Some(generator) = self.list_entry(&name, next.clone())? {
            return Ok(Word::generator(generator));
        }
        if let Some(generator) = self.alphabet.number(&name) {
            *self.tokens = next;
            return Ok(Word::generator(generator));
        }
        if let Some(word) = self.alphabet.variable(&name) {
            *self.tokens = next;
            return self.allowance.take(word.size(), at).map(|()| word.clone());
        }
        if name == "LeftNormedComm" && next.eat_phrase("([") {
            *self.tokens = next;
            let commutator = self.bracketed(']', at)?;
            return self.tokens.expect(')').map(|()| commutator);
        }
        if matches!(&*name, "Comm" | "comm") && next.eat('(') {
            *self.tokens = next;
            return self.bracketed(')', at);
        }
        let is_call = next.is('(') && !next.starts_line;
        if matches!(&*name, "id" | "Id") || (is_call && matches!(&*name, "One" | "one")) {
            *self.tokens = next;
            if name != "id" && is_call {
                self.tokens.advance();
                if !self.tokens.eat('$') {
                    self.tokens.name()?;
                }
                self.tokens.expect(')')?;
            }
            return Ok(Word::IDENTITY);
        }
        // Each split scans the rest of the name again, so only a short, unbroken one is split.
        let may_split = name.len() <= 100 && matches!(name, Cow::Borrowed(_));
        let first = may_split.then(|| self.alphabet.first_of(&name)).flatten();
        let (generator, length) = first.ok_or_else(|| self.alphabet.unknown(&name, at))?;
        self.tokens.advance_by(length);
        Ok(Word::generator(generator))
    }

    /// Reads `G[2]`, if that comes next. `rest` is past the name.
    fn list_entry(&mut self, name: &str, mut rest: Tokens<'a>) -> Parsed<Option<usize>> {
        let index: Option<usize> = rest.eat('[').then(|| rest.spelling().parse().ok()).flatten();
        let Some(index) = index.filter(|_| rest.following().is(']')) else { return Ok(None) };
        let generator = self.alphabet.indexed(&format!("{name}["), index);
        let unknown = || self.alphabet.unknown(&format!("{name}[{index}]"), self.tokens.at);
        let generator = generator.ok_or_else(unknown)?;
        *self.tokens = rest.following().following();
        Ok(Some(generator))
    }

    /// How often the next entry of a commutator stands there: nq writes `[x, 3 y]`.
    fn repetitions(&mut self) -> Parsed<usize> {
        let at = self.tokens.at;
        if self.tokens.token != Token::Digits || !opens_factor(&self.tokens.following()) {
            return Ok(1);
        }
        match usize::try_from(self.tokens.literal()?).unwrap_or(usize::MAX) {
            0 => Err(Syntax.at(at, "the n of [x, n y] must be positive")),
            count => Ok(count),
        }
    }

    /// Moves past an opening bracket, and returns the closing one.
    fn open_bracket(&mut self) -> Option<char> {
        let brackets = [('(', ')'), ('[', ']'), ('{', '}')];
        brackets.into_iter().find(|pair| self.tokens.eat(pair.0)).map(|pair| pair.1)
    }

    /// A word in parentheses, or a commutator: `[x, y]`, or Magma's `(x, y)`.
    fn bracketed(&mut self, close: char, at: usize) -> Parsed<Word> {
        if self.depth == MAX_NESTING {
            let cause = format!("the nesting of brackets exceeds the limit of {MAX_NESTING}");
            return Err(TooLarge.at(at, cause));
        }
        self.depth += 1;
        let mut entries = vec![self.product()?];
        while close != '}' && self.tokens.eat(',') {
            let (count, entry) = (self.repetitions()?, self.product()?);
            if count > 1 {
                self.allowance.take(count.saturating_mul(1 + entry.size()), at)?;
            }
            entries.extend(std::iter::repeat_n(entry, count));
        }
        self.depth -= 1;
        if close == ']' && entries.len() == 1 {
            return Err(self.tokens.unexpected("`,` and a second entry of the commutator"));
        }
        self.tokens.expect(close)?;
        Ok(if entries.len() == 1 { entries.remove(0) } else { Word::Commutator(entries) })
    }
}
