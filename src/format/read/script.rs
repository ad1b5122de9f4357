//! How a script is read without running it.
//!
//! From where the collector is made to where its group is, every statement must be understood.
//! Before and after, anything is passed over that does not touch the collector or replace the group.

use std::borrow::Cow;

use super::collector::PowerTable;
use super::{Reader, Statement, named};
use crate::format::ParseErrorKind::{Syntax, Unsupported};
use crate::format::error::{Fault, Parsed, quoted};
use crate::format::scan::Token;
use crate::format::tokens::Tokens;
use crate::presentation::Presentation;

/// Collectors have no names for their generators, so scripts list them in this variable.
pub(in crate::format) const NAMES_VARIABLE: &str = "generator_names";

/// The words that start a loop, a condition or a function, in GAP or in Julia.
pub(super) const CONTROL: &[&str] = &["for", "function", "if", "repeat", "while"];

/// What differs between the languages of scripts.
pub(super) struct Dialect {
    pub assignment: Token,
    /// Functions that make or change a group's relations, or run other code.
    pub decisive: &'static [&'static str],
    /// Functions that leave a collector as it is.
    pub harmless: &'static [&'static str],
}

/// How far a script has come.
pub(super) struct Script<'a> {
    dialect: &'static Dialect,
    /// The variable that holds the collector.
    pub collector: Option<Cow<'a, str>>,
    pub length: usize,
    pub powers: PowerTable,
    /// The variable that holds the group.
    pub group: Option<Cow<'a, str>>,
    /// The names of the generators, and where they are listed.
    names: Option<(usize, Vec<String>)>,
    /// For each bracket that is open, whether it holds the arguments of an unknown function.
    brackets: Vec<bool>,
}

impl<'a> Script<'a> {
    pub fn new(dialect: &'static Dialect) -> Self {
        Self {
            dialect,
            collector: None,
            length: 0,
            powers: PowerTable::default(),
            group: None,
            names: None,
            brackets: Vec::new(),
        }
    }

    /// Refuses a statement that assigns to the collector's variable again.
    pub fn check_target(&self, target: Option<&str>, at: usize) -> Parsed<()> {
        match target.filter(|_| target == self.collector.as_deref()) {
            Some(name) => {
                Err(Unsupported.at(at, format!("the collector {} is replaced", quoted(name))))
            }
            None => Ok(()),
        }
    }

    /// Reads `generator_names := [...]`, if that comes next.
    pub fn eat_names(&mut self, tokens: &mut Tokens) -> Parsed<bool> {
        let is_next =
            tokens.is_name(NAMES_VARIABLE) && tokens.eat_target(self.dialect.assignment).is_some();
        if is_next {
            self.names = Some((tokens.at, tokens.list(Tokens::string)?));
        }
        Ok(is_next)
    }

    /// Moves past one token before the collector is made, or after the group is.
    pub fn pass_over(&mut self, tokens: &mut Tokens<'a>) -> Parsed<()> {
        if self.eat_names(tokens)? {
            return Ok(());
        }
        if tokens.follows_first_prompt() {
            // An answer may have left brackets open.
            self.brackets.clear();
        }
        let next = tokens.following();
        match tokens.token {
            Token::Name => self.check_name(tokens, &next)?,
            Token::Unclosed if !tokens.is_log => return Err(tokens.unexpected("a statement")),
            Token::Symbol('(' | '[') => self.brackets.push(false),
            Token::Symbol(')' | ']') => drop(self.brackets.pop()),
            _ => {}
        }
        if tokens.token == Token::Name && next.is('(') {
            self.brackets.push(!tokens.is_one_of(self.dialect.harmless));
            tokens.advance();
        } else if tokens.token == Token::Name && next.is('!') && next.following().is('(') {
            self.brackets.push(true);
            *tokens = next.following();
        }
        tokens.advance();
        Ok(())
    }

    fn check_name(&mut self, tokens: &Tokens, next: &Tokens) -> Parsed<()> {
        let (at, name) = (tokens.at, tokens.spelling());
        if self.dialect.decisive.contains(&name.trim_end_matches("NC")) {
            let place = match self.collector.is_some() || self.group.is_some() {
                true => "after the group is made, and a text holds one group",
                false => "before anything that it could apply to is made",
            };
            return Err(Unsupported.at(at, format!("{} comes {place}", quoted(&name))));
        }
        let is_harmless = || next.following().is_one_of(self.dialect.harmless);
        if self.group.as_ref() == Some(&name) && self.is_target(tokens) && !is_harmless() {
            let cause =
                format!("the group {} is replaced, and a text holds one group", quoted(&name));
            return Err(Unsupported.at(at, cause));
        }
        let Some(field) =
            self.collector.as_ref().and_then(|variable| name.strip_prefix(&**variable))
        else {
            return Ok(());
        };
        let is_argument = self.brackets.last() == Some(&true) && (next.is(',') || next.is(')'));
        if field.is_empty() && self.is_target(tokens) {
            self.collector = None;
        } else if field.starts_with('.') || (field.is_empty() && (is_argument || next.is('!'))) {
            return Err(
                Unsupported.at(at, "this is not understood, and might change the collector")
            );
        }
        Ok(())
    }

    /// Whether the name at the cursor is assigned to, alone, as one of several, or as Magma's `G<a, b>`.
    fn is_target(&self, name: &Tokens) -> bool {
        const MOST_TARGETS: usize = 1000;
        let mut rest = name.following();
        if rest.eat('<') {
            while rest.eat_token(Token::Name) && rest.eat(',') {}
            rest.eat('>');
        }
        for _ in 0..MOST_TARGETS {
            if !self.brackets.is_empty() || !rest.eat(',') || !rest.eat_token(Token::Name) {
                break;
            }
        }
        rest.token == self.dialect.assignment && !rest.following().is('=')
    }

    /// Moves past a line of a log that has no prompt and is no statement, if one comes next.
    pub fn eat_answer(&self, tokens: &mut Tokens<'a>) -> Parsed<bool> {
        let is_code = |tokens: Tokens| {
            tokens.is(';')
                || tokens.token == self.dialect.assignment
                || tokens.is_one_of(CONTROL)
                || self.dialect.decisive.contains(&tokens.spelling().trim_end_matches("NC"))
                || (self.collector.as_ref().is_some_and(|variable| tokens.is_name(variable))
                    && !tokens.is_spaced())
        };
        if !tokens.is_log || !tokens.starts_line || tokens.follows_prompt() {
            return Ok(false);
        }
        if tokens.is_one_of(&["Error", "ERROR", "Syntax"]) {
            return Err(Unsupported.at(tokens.at, "a statement failed while the group was made"));
        }
        let last = tokens.line().last().filter(|_| !tokens.line().any(is_code));
        Ok(last.map(|last| *tokens = last.following()).is_some())
    }
}

impl<'a> Reader<'a> {
    /// Moves past `variable := function(`, and returns the variable, if that comes next.
    pub(super) fn eat_maker(&mut self, script: &Script, function: &str) -> Option<Cow<'a, str>> {
        let mut ahead = self.tokens.clone();
        let variable = ahead.eat_target(script.dialect.assignment)?;
        (ahead.eat_name(function) && ahead.eat('(')).then(|| {
            self.tokens = ahead;
            variable
        })
    }

    /// Reads `(collector,` at the start of a call that changes it.
    pub(super) fn collector_argument(&mut self, script: &Script) -> Parsed<()> {
        self.tokens.expect('(')?;
        if !script.collector.as_ref().is_some_and(|variable| self.tokens.eat_name(variable)) {
            return Err(self.tokens.unexpected("the collector's variable"));
        }
        self.tokens.expect(',')
    }

    /// Moves past a statement that cannot change the group: it calls only `harmless` functions, and
    /// assigns and compares nothing. It ends with `;` or, if `ends_with_line`, with its line.
    pub(super) fn skip_harmless(&mut self, harmless: &[&str], ends_with_line: bool) -> Parsed<()> {
        let tokens = &mut self.tokens;
        let (start, mut depth, mut previous) = (tokens.at, 0_usize, Token::End);
        loop {
            let ends_line = ends_with_line && tokens.starts_line && tokens.at > start;
            if tokens.is_at_end() || (depth == 0 && (tokens.is(';') || ends_line)) {
                return Ok(());
            }
            let is_operand = |token| matches!(token, Token::Name | Token::Digits | Token::Quoted);
            let is_harmless = match tokens.token {
                // Two operands in a row are a keyword's doing, as in `for i in` or `if x then`.
                Token::Name if is_operand(previous) || previous == Token::Symbol(')') => false,
                Token::Name => {
                    !tokens.following().is('(') || harmless.contains(&&*tokens.spelling())
                }
                Token::Symbol('(') => !matches!(previous, Token::Symbol(')' | ']')),
                Token::Symbol(symbol) => "[]),*^-".contains(symbol),
                token => is_operand(token),
            };
            if !is_harmless {
                return Err(not_understood(tokens));
            }
            depth += usize::from(tokens.is('(') || tokens.is('['));
            depth = depth.saturating_sub(usize::from(tokens.is(')') || tokens.is(']')));
            previous = tokens.token;
            tokens.advance();
        }
    }

    /// Passes over the rest of a script whose group is made.
    pub(super) fn pass_over_rest(&mut self, script: &mut Script<'a>) -> Parsed<()> {
        while !self.tokens.is_at_end() {
            script.pass_over(&mut self.tokens)?;
        }
        Ok(())
    }

    pub(super) fn finish_script(mut self, script: Script) -> Parsed<Statement> {
        self.equate_powers(script.powers)?;
        self.check_generators(script.length)?;
        Ok(self.finish(match script.names {
            Some((at, names)) => named(script.length, names, at)?,
            None => Presentation::abelian(script.length),
        }))
    }
}

pub(super) fn not_understood(tokens: &Tokens) -> Fault {
    if !matches!(tokens.token, Token::Name) {
        return Fault { kind: Unsupported, ..tokens.unexpected("a call that is known") };
    }
    let name = quoted(&tokens.spelling());
    Unsupported.at(tokens.at, format!("{name} is not understood, and might change the group"))
}

/// Refuses a script that ends, or comes to `function`, without having assigned its result.
pub(super) fn check_assigned(tokens: &Tokens, function: &str) -> Parsed<()> {
    if tokens.is_at_end() || tokens.is_call(function) {
        return Err(Syntax.at(tokens.at, format!("the result of `{function}` is not assigned")));
    }
    Ok(())
}
