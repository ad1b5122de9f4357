//! `< generators | relations >`, as people and nq write it.

use super::{Convention, Goal, Reader, Statement, USE_NQ, named};
use crate::format::ParseErrorKind::{Syntax, Unsupported};
use crate::format::alphabet::{Alphabet, split_index};
use crate::format::error::Parsed;
use crate::format::scan::Token;
use crate::presentation::Presentation;

impl Reader<'_> {
    pub(super) fn relations(mut self) -> Parsed<Statement> {
        let start = self.tokens.clone();
        self.tokens.skip_target();
        if !self.tokens.eat('<') {
            self.tokens = start;
            return self.magma();
        }
        self.convention = Convention::Unstated;
        let (generators, alphabet) = self.generators()?;
        self.relation_list(&alphabet)?;
        self.magma_parameters()?;
        self.tokens.expect('>')?;
        let _ = self.tokens.eat(';') || self.tokens.eat('.');
        let generators = self.assigned_names(generators.generator_count())?.unwrap_or(generators);
        self.tokens.expect_end()?;
        Ok(self.finish(generators))
    }

    /// Reads `a, b`, or nq's `a, b; x, y` with the variables of laws.
    pub(super) fn generators(&mut self) -> Parsed<(Presentation, Alphabet)> {
        let (at, mut names) = (self.tokens.at, self.names()?);
        let generators = named(names.len(), names.clone(), at)?;
        if self.tokens.is(';') && self.goal == Goal::Nilpotent {
            let cause = "a nilpotent presentation has no variables for laws after `;`";
            return Err(Unsupported.at(self.tokens.at, cause).advise(USE_NQ));
        }
        if self.tokens.eat(';') {
            names.extend(self.names()?);
        }
        Ok((generators, Alphabet::of(&named(names.len(), names, at)?)))
    }

    /// Names between commas, where `a1, ..., a5` stands for five.
    pub(super) fn names(&mut self) -> Parsed<Vec<String>> {
        let at = self.tokens.at;
        let mut names: Vec<String> = Vec::new();
        while self.tokens.token == Token::Name {
            names.push(self.tokens.name()?.into());
            self.length(names.len(), at)?;
            self.tokens.eat(',');
            if self.tokens.token == Token::Ellipsis {
                self.fill_range(&mut names)?;
            }
        }
        if !matches!(self.tokens.token, Token::Symbol('|' | ':' | ';' | '>')) {
            return Err(self.tokens.unexpected("a generator, `|` or `>`"));
        }
        Ok(names)
    }

    /// Adds the names that an ellipsis leaves out.
    fn fill_range(&mut self, names: &mut Vec<String>) -> Parsed<()> {
        let at = self.tokens.at;
        self.tokens.advance();
        self.tokens.eat(',');
        let last = self.tokens.spelling();
        match (names.last().and_then(|name| split_index(name)), split_index(&last)) {
            (Some((stem, from)), Some((last_stem, to))) if stem == last_stem && from < to => {
                self.length(names.len().saturating_add(to - from), at)?;
                self.allowance.take((to - from).saturating_mul(stem.len()), at)?;
                names.extend((from + 1..to).map(|index| format!("{last_stem}{index}")));
                Ok(())
            }
            _ => Err(Syntax.at(at, "`...` must stand between names such as a1 and a5")),
        }
    }

    /// Reads `| relation, ...`, if that comes next.
    pub(super) fn relation_list(&mut self, alphabet: &Alphabet) -> Parsed<()> {
        if !self.tokens.eat('|') && !self.tokens.eat(':') {
            return Ok(());
        }
        let is_done = |token: Token| matches!(token, Token::Symbol('>' | ':') | Token::End);
        while !is_done(self.tokens.token) {
            self.relation(alphabet)?;
            let is_separated =
                self.tokens.eat(',') || self.tokens.eat(';') || self.tokens.starts_line;
            if !is_separated && !is_done(self.tokens.token) {
                return Err(self.tokens.unexpected("`,` or `>`"));
            }
        }
        Ok(())
    }
}
