//! Lists of words.

use num_bigint::BigInt;

use super::variables::Value;
use crate::format::ParseErrorKind::Unsupported;
use crate::format::error::{Fault, Parsed};
use crate::format::read::{Reader, Relation};
use crate::format::scan::Token;
use crate::format::tokens::{Language, Tokens};
use crate::format::word::Word;

impl Reader<'_> {
    pub(super) fn state_generators(&mut self, n: usize, at: usize) -> Parsed<()> {
        self.allowance.take(n, at)?;
        (1..=n).try_for_each(|k| self.equate(Word::generator(k), Word::IDENTITY, at))
    }

    /// The relations that `read` states, apart from all others.
    pub(super) fn gathered(
        &mut self,
        read: impl FnOnce(&mut Self) -> Parsed<()>,
    ) -> Parsed<Vec<Relation>> {
        let start = self.relations.len();
        let outcome = read(self);
        let relations: Vec<Relation> = self.relations.split_off(start);
        outcome.map(|()| relations)
    }

    /// A copy of some relations, which counts as if they were written again.
    pub(super) fn copied(&mut self, relations: Vec<Relation>) -> Parsed<Vec<Relation>> {
        let size: usize = relations.iter().map(|relation| 1 + relation.relator.size()).sum();
        self.allowance.take(size, self.tokens.at).map(|()| relations)
    }

    pub(in crate::format::read) fn is_at_list_variable(&self) -> bool {
        let is_list = |name: &str| {
            self.script.lists.contains_key(name)
                || matches!(self.script.values.get(name), Some(Value::Spoilt(_)))
        };
        !self.script.values.is_empty()
            && is_list(&self.tokens.spelling())
            && !self.tokens.following().is('[')
    }

    pub(super) fn is_at_list(&self) -> bool {
        let functions = ["Concatenation", "vcat", "ParseRelators", "RelatorsOfFpGroup"];
        self.tokens.is('[')
            || (self.tokens.is('{') && self.tokens.language == Language::Magma)
            || self.tokens.is_one_of(&functions)
            || self.is_at_list_variable()
    }

    /// Reads a list of words, or several that are joined, and states each word as a relator.
    #[cfg_attr(on_demand, inline)]
    pub(in crate::format::read) fn list(&mut self) -> Parsed<()> {
        self.nested(|reader| {
            reader.one_list()?;
            while reader.tokens.eat('+') || reader.tokens.eat_name("cat") {
                reader.one_list()?;
            }
            Ok(())
        })
    }

    #[cfg_attr(on_demand, inline)]
    fn one_list(&mut self) -> Parsed<()> {
        let (at, name) = (self.tokens.at, self.tokens.spelling());
        let is_tuple = self.tokens.language == Language::Python && self.tokens.is('(');
        let known: Vec<Relation> = if self.tokens.eat('[') {
            return self.items(']', false);
        } else if self.tokens.eat('{') {
            return self.items('}', false);
        } else if is_tuple || name == "Concatenation" || name == "vcat" {
            self.tokens.eat_token(Token::Name);
            return self.tokens.expect('(').and_then(|()| self.items(')', !is_tuple));
        } else if self.tokens.eat_phrase("ParseRelators(") {
            return self.parsed_relators();
        } else if let Some(group) = self.query(&["RelatorsOfFpGroup", "relators", "relations"]) {
            self.check_words(group, at)?;
            let group = &self.script.groups[group];
            if group.is_polycyclic() {
                return Err(Unsupported.at(at, "a polycyclic group does not list all its relators"));
            }
            group.relations.clone()
        } else if let Some(list) = self.script.lists.get(&*name) {
            self.tokens.advance();
            list.clone()
        } else if let Some(Value::Spoilt(fault)) = self.script.values.get(&*name) {
            return Err(fault.clone());
        } else {
            return Err(Fault { kind: Unsupported, ..self.tokens.unexpected("a list of words") });
        };
        self.copied(known).map(|known| self.relations.extend(known))
    }

    /// Reads words up to and with `close`. If `has_lists`, an item may be a list of them.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn items(&mut self, close: char, has_lists: bool) -> Parsed<()> {
        while !self.tokens.eat(close) {
            let (at, is_bracketed) = (self.tokens.at, self.tokens.is('['));
            if self.tokens.eat_identity() {
                self.equate(Word::IDENTITY, Word::IDENTITY, at)?;
            } else if has_lists && self.is_at_list() {
                self.list()?;
            } else if is_bracketed && self.tokens.language == Language::Python {
                let letters: Vec<BigInt> = self.tokens.list(Tokens::literal)?;
                self.allowance.take(letters.len(), at)?;
                self.equate(self.alphabet.tietze(&letters, at)?, Word::IDENTITY, at)?;
            } else {
                self.relation()?;
                self.check_no_list(is_bracketed)?;
            }
            if !self.tokens.eat(',') && !self.tokens.is(close) {
                return Err(self.tokens.unexpected(&format!("`,` or `{close}`")));
            }
        }
        Ok(())
    }

    /// Refuses the last relation if it is `[x, y]`, which is no commutator in a script.
    pub(in crate::format::read) fn check_no_list(&self, is_bracketed: bool) -> Parsed<()> {
        let last =
            self.relations.last().filter(|last| is_bracketed && last.relator.is_commutator());
        let cause = match self.tokens.language {
            Language::Gap => "to GAP [x, y] is the equation x = y: write Comm(x, y) or x/y",
            Language::Magma => "to Magma [x, y] is a sequence: write (x, y) for the commutator",
            _ => "[x, y] is a list: write comm(x, y) for the commutator",
        };
        last.map_or(Ok(()), |last| Err(Unsupported.at(last.at, cause)))
    }
}
