//! Variables, and the values that they are given.

use super::not_understood;
use crate::format::ParseErrorKind::{LimitExceeded, TooLarge, Unsupported};
use crate::format::error::{Fault, Parsed, quoted};
use crate::format::grammar::MAX_NESTING;
use crate::format::read::Reader;
use crate::format::scan::Token;
use crate::format::tokens::{Language, Tokens};
use crate::format::word::Word;

#[derive(Clone)]
pub(super) enum Value<'a> {
    /// Anything that is not listed here.
    Unknown,
    /// The group with this index.
    Group(usize),
    Collector,
    /// A group that is not read, or something that holds one: a subgroup, a map, a quotient.
    Derived,
    /// A function of the script, with a cursor on its text.
    Function(Tokens<'a>),
    /// A list that is not known, for this reason.
    Spoilt(Fault),
}

/// The left side of an assignment: `G`, `G, f`, `(a, b)`, Magma's `G<a, b>` or Sage's `G.<a, b>`.
#[derive(Clone, Default)]
pub(super) struct Targets {
    pub variables: Vec<String>,
    /// The names in angle brackets.
    pub names: Option<Vec<String>>,
    is_tuple: bool,
    pub at: usize,
}

impl Targets {
    pub fn of(variable: Option<String>, at: usize) -> Self {
        Self { variables: variable.into_iter().collect(), at, ..Self::default() }
    }

    pub fn only(&self) -> Option<&str> {
        self.variables
            .first()
            .filter(|_| !self.is_tuple && self.names.is_none())
            .map(|name| &**name)
    }
}

impl<'a> Reader<'a> {
    /// Reads the left side of an assignment and its sign, if they come next.
    pub(super) fn targets(&mut self) -> Targets {
        let start = self.tokens.clone();
        let mut targets = Targets { at: start.at, ..Targets::default() };
        loop {
            while self.tokens.eat('(') {}
            if self.tokens.token != Token::Name {
                break;
            }
            targets.variables.push(self.tokens.spelling().trim_end_matches('.').into());
            self.tokens.advance();
            if self.tokens.eat('<') {
                targets.names = self.names().ok().filter(|_| self.tokens.eat('>'));
            }
            while self.tokens.eat(')') {}
            if !self.tokens.eat(',') {
                break;
            }
            targets.is_tuple = true;
        }
        if !targets.variables.is_empty() && is_assignment(&self.tokens) {
            self.tokens.advance();
            return targets;
        }
        self.tokens = start;
        Targets { at: targets.at, ..Targets::default() }
    }

    /// Takes away whatever the name stood for, and returns its old value.
    pub(super) fn set(&mut self, name: &str, value: Value<'a>) -> Option<Value<'a>> {
        self.alphabet.define(name, None);
        self.integers.define(name, None);
        self.script.lists.remove(name);
        self.script.described.take_if(|(variable, _)| variable == name);
        self.script.values.insert(name.into(), value)
    }

    /// Like [`set`](Self::set), but refuses to lose the group or a collector that is being filled.
    pub(super) fn assign(&mut self, name: &str, value: Value<'a>, at: usize) -> Parsed<()> {
        let is_group = matches!(value, Value::Group(_));
        let old = self.set(name, value);
        let script = &mut self.script;
        let what = match old {
            Some(Value::Group(old)) if is_group => {
                script.groups[old].is_replaced = true;
                return Ok(());
            }
            Some(Value::Group(old)) if old + 1 == script.groups.len() && script.call.is_none() => {
                "group"
            }
            Some(Value::Collector) if script.is_filling() => "collector",
            _ => return Ok(()),
        };
        Err(Unsupported
            .at(at, format!("the {what} {} is replaced by something unknown", quoted(name))))
    }

    pub(super) fn assign_word(&mut self, name: &str, word: Word, at: usize) -> Parsed<()> {
        self.assign(name, Value::Unknown, at)?;
        self.alphabet.define(name, Some(word));
        Ok(())
    }

    /// Lets each name stand for the generator in its place.
    pub(super) fn assign_generators(
        &mut self,
        names: &[String],
        n: usize,
        at: usize,
    ) -> Parsed<()> {
        if names.len() != n {
            return Err(Unsupported.at(at, format!("{} names for {n} generators", names.len())));
        }
        self.allowance.take(n, at)?;
        (1..).zip(names).try_for_each(|(k, name)| self.assign_word(name, Word::generator(k), at))
    }

    /// Forgets all lists, since another name may share the one that `cause` might change.
    pub(super) fn spoil_lists(&mut self, cause: &Fault) {
        for name in std::mem::take(&mut self.script.lists).keys() {
            self.set(name, Value::Spoilt(cause.clone()));
        }
    }

    /// Reads the right side of an assignment, if it is an integer, a word or a list of words.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn definition(&mut self, targets: &Targets) -> Parsed<bool> {
        let (start, at) = (self.tokens.clone(), targets.at);
        if targets.variables.is_empty() {
            return Ok(false);
        }
        if let Some(n) = self.generator_list().filter(|_| self.is_at_statement_end()) {
            let Some(name) = targets.only() else {
                return self.assign_generators(&targets.variables, n, at).map(|()| true);
            };
            let generators = self.gathered(|reader| reader.state_generators(n, at))?;
            self.assign(name, Value::Unknown, at)?;
            self.alphabet.add_stem(format!("{name}["));
            self.script.lists.insert(name.into(), generators);
            return Ok(true);
        }
        self.tokens = start;
        let Some(name) = targets.only() else { return Ok(false) };
        if let Ok(integer) = self.whole(Self::integer)? {
            self.assign(name, Value::Unknown, at)?;
            self.integers.define(name, Some(integer));
        } else if self.is_at_list() {
            let is_written = self.tokens.is('[') || self.tokens.is('{');
            match self.whole(|reader| reader.gathered(Self::list))? {
                Ok(list) => {
                    self.assign(name, Value::Unknown, at)?;
                    self.script.lists.insert(name.into(), list);
                }
                Err(fault) => {
                    self.pass_over(targets)?;
                    if let Some(value @ Value::Unknown) = self.script.values.get_mut(name) {
                        *value = Value::Spoilt(fault);
                    }
                    return Ok(true);
                }
            }
            self.script.written_list =
                is_written.then(|| name.into()).or(self.script.written_list.take());
        } else if let Ok(word) = self.whole(Self::word)? {
            if word.depth() > MAX_NESTING {
                let cause =
                    format!("the nesting of a variable's word exceeds the limit of {MAX_NESTING}");
                return Err(TooLarge.at(at, cause));
            }
            self.assign_word(name, word, at)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Tries to read the rest of the statement. Only a limit is an outer error; after an inner one
    /// the cursor is where it was.
    fn whole<T>(&mut self, read: fn(&mut Self) -> Parsed<T>) -> Parsed<Parsed<T>> {
        let start = self.tokens.clone();
        match read(self) {
            Ok(value) if self.is_at_statement_end() => Ok(Ok(value)),
            Err(fault @ Fault { kind: LimitExceeded(_), .. }) => Err(fault),
            other => {
                let fault = other.err().unwrap_or_else(|| not_understood(&self.tokens));
                self.tokens = start;
                Ok(Err(fault))
            }
        }
    }

    /// Reads `GeneratorsOfGroup(G)`, `G.gens()` or their like for a group whose words are known, if
    /// that comes next, and returns the number of generators.
    fn generator_list(&mut self) -> Option<usize> {
        let functions = ["GeneratorsOfGroup", "FreeGeneratorsOfFpGroup", "gens", "generators"];
        let group = self.query(&functions).filter(|&group| self.script.has_words(group));
        group.map(|group| self.script.groups[group].generators.generator_count())
    }

    /// Reads `f(G)`, `G.f()` or `G.f` for one of the functions and a group's variable, if that
    /// comes next.
    pub(super) fn query(&mut self, functions: &[&str]) -> Option<usize> {
        let (name, mut rest) = (self.tokens.spelling(), self.tokens.following());
        let (receiver, function) = name.split_once('.').unwrap_or(("", &name));
        functions.contains(&function).then_some(())?;
        let group = if receiver.is_empty() {
            let argument = rest.eat('(').then(|| rest.name().ok())??;
            rest.eat(')').then(|| self.script.group_in(&argument))??
        } else {
            rest.eat_phrase("()");
            self.script.group_in(receiver)?
        };
        self.tokens = rest;
        Some(group)
    }

    /// Reads one level deeper, within the limit that spares the stack.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        const MOST: usize = 8;
        if self.script.nesting == MOST {
            let cause = format!("the nesting of groups and lists exceeds the limit of {MOST}");
            return Err(TooLarge.at(self.tokens.at, cause));
        }
        self.script.nesting += 1;
        let outcome = read(self);
        self.script.nesting -= 1;
        outcome
    }
}

/// Whether the cursor is on the sign of an assignment.
pub(super) fn is_assignment(tokens: &Tokens) -> bool {
    tokens.token == Token::Assign
        || (tokens.language != Language::Gap && tokens.is('=') && !tokens.following().is('='))
}
