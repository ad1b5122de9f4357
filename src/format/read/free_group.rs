//! GAP's free groups, and the variables that hold their words.

use std::collections::HashMap;

use super::script::{CONTROL, not_understood};
use super::{Goal, Reader, named};
use crate::format::ParseErrorKind::{TooLarge, Unsupported};
use crate::format::alphabet::Alphabet;
use crate::format::error::Parsed;
use crate::format::grammar::MAX_NESTING;
use crate::format::scan::Token;
use crate::format::tokens::Tokens;
use crate::format::word::Word;
use crate::presentation::Presentation;

/// Words, each with its offset.
type Words = Vec<(Word, usize)>;

/// The latest free group of a script, and what is known of the variables since.
#[derive(Default)]
pub(super) struct Scope {
    pub group: Option<FreeGroup>,
    /// Whether a loop or the like has begun, after which an assignment may not be what it seems.
    is_in_doubt: bool,
}

pub(super) struct FreeGroup {
    pub variable: Option<String>,
    pub generators: Presentation,
    alphabet: Alphabet,
    pub lists: HashMap<String, Words>,
}

impl Scope {
    pub fn alphabet(&self) -> Option<&Alphabet> {
        self.group.as_ref().map(|group| &group.alphabet)
    }

    /// The rank of the free group, if `variable` holds it.
    pub fn rank_of(&self, variable: &str) -> Option<usize> {
        let group = self.group.as_ref().filter(|group| group.variable.as_deref() == Some(variable));
        group.map(|group| group.generators.generator_count())
    }
}

impl FreeGroup {
    fn forget(&mut self, name: &str) {
        self.alphabet.define(name, None);
        self.lists.remove(name);
        self.variable.take_if(|variable| variable == name);
    }
}

impl Reader<'_> {
    /// Reads an assignment of a free group, or of words in it, if one comes next. Of any other, it
    /// only notes that the variable has changed.
    pub(super) fn gap_definition(&mut self, scope: &mut Scope) -> Parsed<bool> {
        scope.is_in_doubt |= self.tokens.is_one_of(CONTROL);
        let start = self.tokens.clone();
        let Some(target) = self.tokens.eat_target(Token::Assign) else { return Ok(false) };
        if !scope.is_in_doubt
            && self.tokens.eat_phrase("FreeGroup(")
            && let Some(generators) = self.free_generators()?.filter(|_| self.is_at_statement_end())
        {
            let mut alphabet = Alphabet::of(&generators);
            alphabet.add_stem(format!("{target}."));
            let variable = Some(target.into_owned());
            scope.group = Some(FreeGroup { variable, generators, alphabet, lists: HashMap::new() });
            return Ok(true);
        }
        self.tokens = start;
        match &mut scope.group {
            Some(group) if !scope.is_in_doubt => return self.gap_variable(group),
            Some(group) => group.forget(&target),
            None => {}
        }
        Ok(false)
    }

    /// Reads `2)`, `2, "x")`, `"a", "b")` or `["a", "b"])`.
    fn free_generators(&mut self) -> Parsed<Option<Presentation>> {
        let at = self.tokens.at;
        let generators = match self.tokens.token {
            Token::Digits => {
                let rank = self.tokens.literal()?;
                let stem = if self.tokens.eat(',') { self.tokens.string()? } else { "f".into() };
                self.numbered(&stem, self.length(rank, at)?, at)?
            }
            Token::Quoted | Token::Symbol('[') => {
                let is_list = self.tokens.is('[');
                let mut names = match is_list {
                    true => self.tokens.list(Tokens::string)?,
                    false => vec![self.tokens.string()?],
                };
                while !is_list && self.tokens.eat(',') {
                    names.push(self.tokens.string()?);
                }
                named(self.length(names.len(), at)?, names, at)?
            }
            _ => return Ok(None),
        };
        Ok(self.tokens.eat(')').then_some(generators))
    }

    /// Reads `x := word`, `x := [word, ...]` or `x := GeneratorsOfGroup(F)`, if that comes next.
    pub(super) fn gap_variable(&mut self, group: &mut FreeGroup) -> Parsed<bool> {
        let start = self.tokens.clone();
        let Some(target) = self.tokens.eat_target(Token::Assign) else { return Ok(false) };
        let all = group.variable.as_ref().map(|name| format!("GeneratorsOfGroup({name})"));
        if all.is_some_and(|all| self.tokens.eat_phrase(&all)) && self.is_at_statement_end() {
            group.forget(&target);
            group.alphabet.add_stem(format!("{target}["));
            return Ok(true);
        }
        self.tokens = start.following().following();
        if self.tokens.is('[') && self.goal != Goal::Nilpotent {
            let words = self.word_list(group)?;
            group.forget(&target);
            group.lists.insert(target.into_owned(), words);
            return if self.is_at_statement_end() {
                Ok(true)
            } else {
                Err(not_understood(&self.tokens))
            };
        }
        let may_be_word = matches!(self.tokens.token, Token::Name | Token::Symbol('('));
        let word = may_be_word.then(|| self.word(&group.alphabet).ok()).flatten();
        let word = word.filter(|_| self.is_at_statement_end());
        group.forget(&target);
        let Some(word) = word else {
            self.tokens = start;
            return Ok(false);
        };
        if word.depth() > MAX_NESTING {
            let cause =
                format!("the nesting of a variable's word exceeds the limit of {MAX_NESTING}");
            return Err(TooLarge.at(start.at, cause));
        }
        group.alphabet.define(&target, Some(word));
        Ok(true)
    }

    /// Reads `[word, ...]`, or a variable that holds such a list.
    pub(super) fn word_list(&mut self, group: &FreeGroup) -> Parsed<Words> {
        if let Some(words) = group.lists.get(&*self.tokens.spelling()) {
            self.tokens.advance();
            return Ok(words.clone());
        }
        let mut words: Words = Vec::new();
        self.tokens.expect('[')?;
        while !self.tokens.eat(']') {
            let (at, is_bracketed) = (self.tokens.at, self.tokens.is('['));
            let word = self.word(&group.alphabet)?;
            if is_bracketed && word.is_commutator() {
                let cause = "to GAP [x, y] is the equation x = y: write Comm(x, y) or x/y";
                return Err(Unsupported.at(at, cause));
            }
            words.push((word, at));
            if !self.tokens.eat(',') && !self.tokens.is(']') {
                return Err(self.tokens.unexpected("`,` or `]`"));
            }
        }
        Ok(words)
    }

    fn is_at_statement_end(&self) -> bool {
        self.tokens.is(';') || self.tokens.is_at_end()
    }
}
