//! `< generators | relations >`, as people and nq write it.

use super::{Convention, Goal, Reader, Statement, USE_NQ, named};
use crate::format::ParseErrorKind::{Syntax, Unsupported};
use crate::format::alphabet::{Alphabet, split_index};
use crate::format::error::{ParseWarning, Parsed, position};
use crate::format::scan::Token;
use crate::format::tokens::Tokens;
use crate::presentation::Presentation;

impl Reader<'_> {
    #[cfg_attr(on_demand, inline)]
    pub(super) fn relations(mut self) -> Parsed<Statement> {
        self.tokens.skip_target();
        self.tokens.expect('<')?;
        self.convention = Convention::Unstated;
        let generators: Presentation = self.generators()?;
        self.relation_list(false)?;
        self.check_comments();
        let _ = self.tokens.eat(';') || self.tokens.eat('.');
        let generators = self.assigned_names(generators.generator_count())?.unwrap_or(generators);
        self.check_rest()?;
        Ok(self.finish(generators))
    }

    /// nq continues a comment that ends in a backslash, and so would miss the next line.
    #[cfg_attr(on_demand, inline)]
    fn check_comments(&mut self) {
        let text: &str = &self.tokens.text()[..self.tokens.at];
        let is_continued = |&(at, _): &(usize, &str)| {
            let (before, after) = (&text[..at], text[at + 1..].trim_start_matches('\r'));
            let next = after.strip_prefix('\n').and_then(|rest| rest.lines().next()).map(str::trim);
            next.is_some_and(|next| !next.is_empty() && !next.starts_with('#'))
                && before.rsplit('\n').next().is_some_and(|line| line.contains('#'))
        };
        if let Some((at, _)) =
            text.match_indices('\\').find(is_continued).filter(|_| self.goal == Goal::Quotient)
        {
            let line = position(text, at).0;
            self.warnings.push(ParseWarning(format!(
                "the comment in line {line} ends in a backslash, so nq would take line {} for a \
                 comment too, but it is read here: delete the backslash, or that line",
                line + 1
            )));
        }
    }

    /// nq stops reading at the closing `>`.
    #[cfg_attr(on_demand, inline)]
    fn check_rest(&mut self) -> Parsed<()> {
        let is_listed = |t: &Tokens| {
            matches!(t.token, Token::Name | Token::Ellipsis | Token::Symbol(',' | ';'))
        };
        let opens = |t: &Tokens| {
            t.is('<')
                && t.onward()
                    .skip(1)
                    .find(|t| !is_listed(t))
                    .is_some_and(|t| t.is('|') || t.is('>'))
        };
        if let Some(second) = self.tokens.onward().find(opens) {
            let cause = "expected the end of the text, found a second presentation: keep only one";
            return Err(Syntax.at(second.at, cause));
        }
        if self.goal != Goal::Quotient || self.tokens.is_at_end() {
            return self.tokens.expect_end();
        }
        let (line, column) = position(self.tokens.text(), self.tokens.at);
        self.warnings.push(ParseWarning(format!(
            "the text after the closing `>` is ignored, from line {line}, column {column} on: \
             delete it, or start its lines with #"
        )));
        Ok(())
    }

    /// Reads `a, b`, or nq's `a, b; x, y` with the variables of laws. Words are then in these.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn generators(&mut self) -> Parsed<Presentation> {
        let (at, mut names) = (self.tokens.at, self.names()?);
        let generators = named(names.len(), names.clone(), at)?;
        if self.tokens.is(';') && self.goal == Goal::Nilpotent {
            let cause = "a nilpotent presentation has no variables for laws after `;`";
            return Err(Unsupported.at(self.tokens.at, cause).advise(USE_NQ));
        }
        if self.tokens.eat(';') {
            names.extend(self.names()?);
        }
        names.iter().for_each(|name| self.integers.define(name, None));
        self.alphabet = Alphabet::of(&named(names.len(), names, at)?);
        Ok(generators)
    }

    /// The names in angle brackets.
    pub(super) fn names(&mut self) -> Parsed<Vec<String>> {
        let names: Vec<String> = self.name_list(false)?;
        if !matches!(self.tokens.token, Token::Symbol('|' | ':' | ';' | '>')) {
            return Err(self.tokens.unexpected("a generator, `|` or `>`"));
        }
        Ok(names)
    }

    /// Names between commas or spaces, where `a1, ..., a5` stands for five. If `has_heading`, they
    /// end before a name that a colon follows.
    pub(super) fn name_list(&mut self, has_heading: bool) -> Parsed<Vec<String>> {
        let at = self.tokens.at;
        let mut names: Vec<String> = Vec::new();
        while self.tokens.token == Token::Name && !(has_heading && self.tokens.following().is(':'))
        {
            names.push(self.tokens.name()?.into());
            self.length(names.len(), at)?;
            self.tokens.eat(',');
            if self.tokens.token == Token::Ellipsis {
                self.fill_range(&mut names)?;
            }
        }
        Ok(names)
    }

    /// Adds the names that an ellipsis leaves out.
    fn fill_range(&mut self, names: &mut Vec<String>) -> Parsed<()> {
        let at = self.tokens.at;
        self.tokens.advance();
        self.tokens.eat(',');
        let last = self.tokens.spelling();
        // Regina writes `a .. c`.
        if let (Some(&[from]), &[to]) = (names.last().map(String::as_bytes), last.as_bytes())
            && from < to
            && from.is_ascii_lowercase() == to.is_ascii_lowercase()
            && to.is_ascii_alphabetic()
        {
            names.extend((from + 1..to).map(|letter| char::from(letter).to_string()));
            return Ok(());
        }
        match (names.last().and_then(|name| split_index(name)), split_index(&last)) {
            (Some((stem, from)), Some((last_stem, to))) if stem == last_stem && from < to => {
                self.length(names.len().saturating_add(to - from), at)?;
                self.allowance.take((to - from).saturating_mul(stem.len()), at)?;
                names.extend((from + 1..to).map(|index| format!("{last_stem}{index}")));
                Ok(())
            }
            _ => Err(Syntax.at(at, "`...` must stand between names such as a1 and a5, or a and e")),
        }
    }

    /// Reads `| relation, ... >`, or the `>` alone. If `has_sequences`, as in Magma's `quo< … >`,
    /// square brackets make no commutator.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn relation_list(&mut self, has_sequences: bool) -> Parsed<()> {
        let is_done = |token: Token| matches!(token, Token::Symbol('>' | ':') | Token::End);
        let has_relations = self.tokens.eat('|') || self.tokens.eat(':');
        while has_relations && !is_done(self.tokens.token) {
            if !self.alphabet.knows(&self.tokens.spelling()) && self.is_at_list_variable() {
                self.list()?;
            } else {
                let is_bracketed = self.tokens.is('[');
                self.relation()?;
                self.check_no_list(has_sequences && is_bracketed)?;
            }
            let is_separated =
                self.tokens.eat(',') || self.tokens.eat(';') || self.tokens.starts_line;
            if !is_separated && !is_done(self.tokens.token) {
                return Err(self.tokens.unexpected("`,` or `>`"));
            }
        }
        self.magma_parameters()?;
        self.tokens.expect('>')
    }
}
