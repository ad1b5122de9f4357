//! `< generators | relations >`, as people and nq write it, and Magma's `PolycyclicGroup< ... >`.

use super::{Reader, Statement, named};
use crate::format::ParseErrorKind::{Syntax, Unsupported};
use crate::format::alphabet::{Alphabet, split_index};
use crate::format::error::{Parsed, quoted};
use crate::format::tokens::Token;
use crate::presentation::Presentation;

impl Reader<'_> {
    pub(super) fn relations(mut self) -> Parsed<Statement> {
        let outer_names = self.magma_target()?;
        self.skip_target();
        let at = self.tokens.at;
        if self.tokens.token == Token::Name && !self.tokens.eat_name("PolycyclicGroup") {
            // In Magma's other constructors, a pair without a relation need not commute.
            let name = quoted(&self.tokens.spelling());
            let cause = format!("expected `<` or `PolycyclicGroup<`, found {name}");
            return Err(Unsupported.at(at, cause));
        }
        self.tokens.expect('<')?;
        let generators = self.generators()?;
        if self.tokens.eat('|') || self.tokens.eat(':') {
            self.relation_list(&Alphabet::of(&generators))?;
        }
        self.magma_parameters()?;
        self.tokens.expect('>')?;
        let _ = self.tokens.eat(';') || self.tokens.eat('.');

        let n = generators.generator_count();
        let renamed = self.assigned_names(n)?.or(outer_names);
        if renamed.as_ref().is_some_and(|renamed| renamed.generator_count() != n) {
            return Err(Syntax.at(at, "the two lists of generators differ in length"));
        }
        self.tokens.expect_end()?;
        Ok(self.finish(renamed.unwrap_or(generators)))
    }

    /// Names between commas, where `a1, ..., a5` stands for five.
    fn generators(&mut self) -> Parsed<Presentation> {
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
        if !matches!(self.tokens.token, Token::Symbol('|' | ':' | '>')) {
            return Err(self.tokens.unexpected("a generator, `|` or `>`"));
        }
        named(names.len(), names, at)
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

    fn relation_list(&mut self, alphabet: &Alphabet) -> Parsed<()> {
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

    /// Magma's `G<a, b, c> :=`.
    fn magma_target(&mut self) -> Parsed<Option<Presentation>> {
        let has_names = self.tokens.token == Token::Name && self.tokens.following().is('<');
        if !has_names || self.tokens.is_name("PolycyclicGroup") {
            return Ok(None);
        }
        let start = self.tokens.clone();
        self.tokens = start.following().following();
        let generators = self.generators()?;
        if self.tokens.eat('>') && self.tokens.eat_token(Token::Assign) {
            return Ok(Some(generators));
        }
        self.tokens = start;
        Ok(None)
    }

    /// Magma's `: Check := false, Class := "GrpGPC"`, neither of which changes the group.
    fn magma_parameters(&mut self) -> Parsed<()> {
        let mut separator = ':';
        while self.tokens.eat(separator) {
            let known = ["Check := true", "Check := false", "Class := \"GrpGPC\""];
            if !known.into_iter().any(|parameter| self.tokens.eat_phrase(parameter)) {
                return Err(self.tokens.unexpected("`Check := true` or `Class := \"GrpGPC\"`"));
            }
            separator = ',';
        }
        Ok(())
    }

    /// Magma's `AssignNames(~G, ["a", "b", "c"]);`.
    fn assigned_names(&mut self, n: usize) -> Parsed<Option<Presentation>> {
        if !self.tokens.eat_phrase("AssignNames(~") {
            return Ok(None);
        }
        self.tokens.name()?;
        self.tokens.expect(',')?;
        let (at, names) = (self.tokens.at, self.tokens.strings()?);
        self.tokens.expect(')')?;
        self.tokens.eat(';');
        named(n, names, at).map(Some)
    }
}
