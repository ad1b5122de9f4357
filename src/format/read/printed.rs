//! What GAP's `PrintPcpPresentation` prints: relations in g1, g2, ..., one a line.

use std::borrow::Cow;

use super::{Reader, Statement, named};
use crate::format::ParseErrorKind::{Syntax, UnknownGenerator, Unsupported};
use crate::format::alphabet::{Alphabet, split_index};
use crate::format::error::{Parsed, quoted};
use crate::format::tokens::{Token, Tokens};

pub(super) const ORDERS: &str = "Pcp-group with orders";

impl<'a> Reader<'a> {
    /// The relations do not show generators that occur in none of them, so GAP's description of
    /// the group gives their number if it is there, and the last one that occurs does otherwise.
    pub(super) fn printed(mut self) -> Parsed<Statement> {
        let mut described = self.session()?;
        if self.tokens.eat_phrase(ORDERS) {
            // Alone, the description says nothing about the relations.
            described = Some(self.relative_orders()?).filter(|_| !self.tokens.is_at_end());
        }
        let at = self.tokens.at;
        let stem = if self.tokens.is_at_end() { "g".into() } else { self.stem()? };
        let alphabet = Alphabet::Numbered { stem: stem.clone() };
        while !self.tokens.is_at_end() {
            if !self.tokens.eat_phrase("LogTo();") && !self.tokens.eat_phrase("quit;") {
                self.printed_relation(&alphabet)?;
            }
        }
        let used = self.relations.iter().flat_map(|relation| relation.relator.generators()).max();
        let Some(n) = described.or(used) else {
            let cause = "no relation shows the number of generators; write < a, b | > for Z^2";
            return Err(Syntax.at(at, cause));
        };
        self.check_generators(self.length(n, at)?)?;
        self.allowance.take(n.saturating_mul(stem.len()), at)?;
        let names = (1..=n).map(|index| format!("{stem}{index}")).collect();
        Ok(self.finish(named(n, names, at)?))
    }

    pub(super) fn printed_relation(&mut self, alphabet: &Alphabet) -> Parsed<()> {
        self.relation(alphabet)?;
        let tokens = &mut self.tokens;
        if tokens.eat(',') || tokens.eat(';') || tokens.starts_line || tokens.is_at_end() {
            return Ok(());
        }
        Err(tokens.unexpected("the end of the relation"))
    }

    /// Refuses relations in generators past the n-th.
    pub(super) fn check_generators(&self, n: usize) -> Parsed<()> {
        for relation in &self.relations {
            if let Some(generator) = relation.relator.generators().into_iter().find(|&g| g > n) {
                let cause = format!("unknown generator {generator}: there are only {n}");
                return Err(UnknownGenerator.at(relation.at, cause));
            }
        }
        Ok(())
    }

    /// What the names have in common, going by the first.
    fn stem(&self) -> Parsed<String> {
        let mut scout = self.tokens.clone();
        while !scout.is_at_end() && (scout.token != Token::Name || scout.is_name("Comm")) {
            scout.advance();
        }
        let name = scout.spelling();
        split_index(&name).map(|(stem, _)| stem.into()).ok_or_else(|| {
            let cause = format!(
                "unknown format: {} starts no known script and is no generator such as g1; \
                 relations in other names are written < a, b, c | [b, a] = c >",
                quoted(&name),
            );
            Unsupported.at(scout.at, cause)
        })
    }

    /// Moves past a GAP session up to its call of `PrintPcpPresentation`, if one precedes the
    /// relations. Whatever made the group, the output states it. Returns the length of the group, if GAP showed it
    /// just before the call.
    fn session(&mut self) -> Parsed<Option<usize>> {
        let mut call: Tokens = self.tokens.clone();
        let mut subject: Option<Cow<str>> = None;
        let mut description: Option<Tokens> = None;
        let mut starts_statement = true;
        while !call.eat_phrase("PrintPcpPresentation(") {
            if call.is_at_end() || call.is('=') {
                return Ok(None);
            }
            if call.eat_phrase(ORDERS) {
                description = Some(call.clone());
                call.list(Tokens::literal)?;
                continue;
            }
            if starts_statement && call.token == Token::Name {
                let next = call.following();
                let is_shown = next.token == Token::Assign || next.is(';');
                (subject, description) = (is_shown.then(|| call.spelling()), None);
            }
            starts_statement = call.is(';');
            call.advance();
        }
        let is_subject = subject.is_some_and(|subject| call.is_name(&subject));
        let mut length: Option<usize> = None;
        if let Some(description) = description.filter(|_| is_subject) {
            self.tokens = description;
            length = Some(self.relative_orders()?);
        }
        while !call.is(';') && !call.is_at_end() {
            call.advance();
        }
        call.expect(';')?;
        call.eat(';');
        self.tokens = call;
        Ok(length)
    }
}
