//! The syntax of each format. A reader lists the relations as they are stated, and solves nothing.

mod gap;
mod nq;
mod oscar;
mod printed;
mod relations;
mod script;

use num_bigint::BigInt;

use super::ParseErrorKind::Syntax;
use super::allowance::Allowance;
use super::alphabet::Alphabet;
use super::error::{Fault, Parsed};
use super::grammar::read_word;
use super::tokens::{Token, Tokens};
use super::word::Word;
use crate::error::Limit;
use crate::limits::Limits;
use crate::presentation::Presentation;

pub(super) use script::NAMES_VARIABLE;

/// What a text says.
pub(super) struct Statement {
    /// The generators, and t if the format gives it outright.
    pub presentation: Presentation,
    pub relations: Vec<Relation>,
}

/// The relation `relator` = 1, stated at a byte offset.
pub(super) struct Relation {
    pub relator: Word,
    pub at: usize,
}

/// Works out the format of `text`, and reads it.
pub(super) fn read(text: &str, limits: &Limits) -> Parsed<Statement> {
    let tokens = Tokens::new(text);
    let reader = |tokens| Reader::new(tokens, limits);
    if tokens.is('{') {
        return json(text, tokens.at);
    }
    // The first token that only one format has decides.
    let (mut scout, mut is_printed, mut has_words) = (tokens.clone(), false, false);
    let mut follows_statement = false;
    while !scout.is_at_end() {
        let next = scout.following();
        if scout.token == Token::Name {
            match &*scout.spelling() {
                "FromTheLeftCollector" if next.is('(') => return reader(tokens).gap(),
                "collector" if next.is('(') => return reader(Tokens::for_julia(text)).oscar(),
                "NqNrGenerators" if next.token == Token::Assign => return reader(tokens).nq(),
                "PrintPcpPresentation" | "Pcp" => is_printed = true,
                _ => has_words |= next.token != Token::Assign && !next.is('='),
            }
        } else if scout.is('<') && !follows_statement && !is_printed {
            // GAP's own answers in angle brackets follow a statement.
            return reader(tokens).relations();
        }
        follows_statement = scout.is(';') || (follows_statement && scout.is('<'));
        scout = next;
    }
    if tokens.is_at_end() {
        let cause = "the text holds no presentation; a free abelian group is written < a, b | >";
        return Err(Syntax.at(tokens.at, cause));
    }
    if is_printed || has_words { reader(tokens).printed() } else { reader(tokens).flat() }
}

#[cfg(feature = "serde")]
fn json(text: &str, at: usize) -> Parsed<Statement> {
    let presentation = super::json::read(text, at)?;
    Ok(Statement { presentation, relations: Vec::new() })
}

#[cfg(not(feature = "serde"))]
fn json(_: &str, at: usize) -> Parsed<Statement> {
    Err(super::ParseErrorKind::Unsupported.at(at, "reading JSON needs the feature `serde`"))
}

/// The state that the readers of all formats share.
struct Reader<'a> {
    tokens: Tokens<'a>,
    limits: &'a Limits,
    allowance: Allowance,
    relations: Vec<Relation>,
}

impl<'a> Reader<'a> {
    fn new(tokens: Tokens<'a>, limits: &'a Limits) -> Self {
        Self {
            tokens,
            limits,
            allowance: Allowance::for_presentation(limits),
            relations: Vec::new(),
        }
    }

    /// A flat t, alone or after `t =`.
    fn flat(mut self) -> Parsed<Statement> {
        self.skip_target();
        let (at, t) = (self.tokens.at, self.tokens.vector(&mut self.allowance)?);
        let presentation = Presentation::from_flat(t).map_err(|e| Fault::from_error(at, &e))?;
        Ok(Statement { presentation, relations: Vec::new() })
    }

    /// Moves past `name :=` or `name =`.
    fn skip_target(&mut self) {
        let _ = self.tokens.eat_target(Token::Assign).is_some()
            || self.tokens.eat_target(Token::Symbol('=')).is_some();
    }

    fn word(&mut self, alphabet: &Alphabet) -> Parsed<Word> {
        read_word(&mut self.tokens, alphabet, &mut self.allowance)
    }

    /// Reads `u`, `u = v`, or a chain `u = v = w`, in which each word equals the last.
    fn relation(&mut self, alphabet: &Alphabet) -> Parsed<()> {
        let mut sides = vec![(self.tokens.at, self.word(alphabet)?)];
        while self.tokens.eat('=') {
            sides.push((self.tokens.at, self.word(alphabet)?));
        }
        let right = if sides.len() > 1 { sides.remove(sides.len() - 1).1 } else { Word::IDENTITY };
        for (index, (at, left)) in sides.into_iter().enumerate() {
            if index > 0 {
                self.allowance.take(right.size(), at)?;
            }
            self.equate(left, right.clone(), at)?;
        }
        Ok(())
    }

    fn equate(&mut self, left: Word, right: Word, at: usize) -> Parsed<()> {
        let relator = left.times(right.inverse());
        relator.check_size(at)?;
        self.relations.push(Relation { relator, at });
        Ok(())
    }

    /// A number of generators, if it is within the limit.
    fn length(&self, n: impl Into<BigInt>, at: usize) -> Parsed<usize> {
        let n: BigInt = n.into();
        if n < BigInt::ZERO {
            return Err(Syntax.at(at, "the number of generators is negative"));
        }
        let within = usize::try_from(n).ok().filter(|&n| n <= self.limits.length);
        within.ok_or_else(|| Fault::past_limit(at, Limit::Length, self.limits.length as u64))
    }

    fn finish(self, presentation: Presentation) -> Statement {
        Statement { presentation, relations: self.relations }
    }
}

/// `n` generators with these names, which were listed at `at`.
fn named(n: usize, names: Vec<String>, at: usize) -> Parsed<Presentation> {
    Presentation::abelian(n).with_names(names).map_err(|error| Fault::from_error(at, &error))
}
