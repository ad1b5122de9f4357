//! The statements that are not understood, which are passed over if that is known to be safe.
//!
//! Each mention of a group must be an argument of a function that is known, or stand alone. Whatever
//! is assigned becomes unknown, and so does a list that a function may have changed.

use super::choice::Unread;
use super::functions::{Role, makes_group, role};
use super::not_understood;
use super::passage::Passage;
use super::shown::Topic;
use super::variables::{Targets, Value, is_assignment};
use crate::format::ParseErrorKind::Unsupported;
use crate::format::error::Parsed;
use crate::format::read::Reader;
use crate::format::scan::Token;
use crate::format::tokens::{Language, Tokens};
use crate::meter;

const WORD_OPERATORS: &[&str] =
    &["and", "cat", "diff", "div", "join", "meet", "mod", "or", "sdiff", "xor"];

impl<'a> Reader<'a> {
    /// Moves past the rest of a statement, whose targets have been read.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn pass_over(&mut self, targets: &Targets) -> Parsed<()> {
        let (start, is_assigned) = (self.tokens.clone(), !targets.variables.is_empty());
        if start.is_one_of(&["quit", "QUIT"]) && !start.is_log {
            self.script.quit.get_or_insert(start.at);
        }
        let mut passage = Passage { is_assigned, ..Passage::default() };
        while !self.tokens.is_at_end() && (self.tokens.at == start.at || !self.ends(&passage)) {
            meter::pass(1);
            self.pass_token(&mut passage)?;
        }
        let unread: Option<Unread> = unread(&start, &passage);
        let is_function =
            start.is_name("function") || start.is('{') || start.following().eat_phrase("->");
        let value: Value = if is_function {
            Value::Function(start.clone())
        } else if passage.holds_group || unread.is_some() {
            Value::Derived
        } else {
            Value::Unknown
        };
        for name in targets.variables.iter().chain(targets.names.iter().flatten()) {
            self.assign(name, value.clone(), targets.at)?;
        }
        if self.tokens.is_log {
            self.set("last", Value::Derived);
        }
        let script = &mut self.script;
        if let Some(unread) = unread.filter(|_| is_assigned || script.groups.is_empty()) {
            // A library's group is not forgotten over a later subgroup.
            let earlier = script.unread.take().filter(|earlier| unread.is_part && !earlier.is_part);
            script.unread = earlier.or(Some(unread));
        }
        let variable = targets.only().map(String::from).or(passage.variable);
        let variable: Option<String> = variable.filter(|_| !passage.has_derived);
        script.topic = match variable.as_ref().and_then(|name| script.group_in(name)) {
            Some(group) => Topic::Known(group),
            None => Topic::Other { variable, is_derived: passage.has_derived },
        };
        script.function = start.spelling().into();
        Ok(())
    }

    #[cfg_attr(on_demand, inline)]
    fn pass_token(&mut self, passage: &mut Passage<'a>) -> Parsed<()> {
        let (this, next) = (self.tokens.clone(), self.tokens.following());
        let is_magma = this.language == Language::Magma;
        let is_outermost = passage.brackets.is_empty();
        if this.is(';')
            || (this.starts_line
                && this.language.is_linewise()
                && is_outermost
                && passage.blocks > 0)
        {
            (passage.is_assigned, passage.holds_group) = (false, false);
        }
        let is_sign = if is_magma { this.token == Token::Assign } else { is_assignment(&this) };
        let is_statement = is_outermost || (passage.blocks > 0 && !this.language.is_linewise());
        if (is_statement && is_sign) || (passage.is_loop && this.is_name("in")) {
            self.pass_assignment(passage)?;
        }
        // An operator may come between a variable and its assignment, as in `+=` or `cat:=`.
        if this.is_one_of(WORD_OPERATORS) && next.token == Token::Assign {
            self.tokens.advance();
            return Ok(());
        }
        if this.token != Token::Name && !",+-*/^%<>|&".chars().any(|sign| this.is(sign)) {
            passage.names.clear();
        }
        match this.token {
            Token::Name if self.pass_keyword(passage)? => return Ok(()),
            Token::Name => return self.pass_name(passage),
            Token::Unclosed if !this.is_log => return Err(this.unexpected("a statement")),
            // Magma's `~x` lets a call assign.
            Token::Symbol('~') if next.token == Token::Name => {
                let fault = not_understood(passage.call().map_or(&next, |call| &call.1));
                self.assign(&next.spelling(), Value::Spoilt(fault), next.at)?;
            }
            Token::Symbol('#') if next.token == Token::Name && !next.following().is('(') => {
                self.tokens.advance()
            }
            Token::Symbol('-') if next.is('>') => {
                passage.is_program = true;
                self.tokens.advance();
            }
            Token::Symbol('=') if next.is('=') => self.tokens.advance(),
            Token::Symbol('=') if this.language == Language::Gap && self.script.is_filling() => {
                return Err(not_understood(&this));
            }
            Token::Symbol('/') if passage.holds_group && is_outermost => {
                return Err(
                    Unsupported.at(this.at, "this makes a quotient of a group that is not known")
                );
            }
            Token::Symbol('(' | '[' | '{') => passage.open(None),
            Token::Symbol(')' | ']' | '}') => passage.close()?,
            Token::Symbol('>')
                if is_magma && passage.brackets.last().is_some_and(|b| b.is_call) =>
            {
                passage.close()?
            }
            _ => {}
        }
        self.tokens.advance();
        Ok(())
    }

    /// Forgets the variables that are assigned at the cursor.
    #[cfg_attr(on_demand, inline)]
    fn pass_assignment(&mut self, passage: &mut Passage<'a>) -> Parsed<()> {
        let fault = not_understood(&self.tokens);
        (passage.is_assigned, passage.is_loop) = (self.tokens.token != Token::Name, false);
        let names = std::mem::take(&mut passage.names);
        // An entry of a list may be set, or a list be changed in place.
        if names.is_empty()
            || names.iter().any(|name| self.script.lists.contains_key(&*name.spelling()))
        {
            self.spoil_lists(&fault);
        }
        let value = |name: &Tokens| match self.script.values.get(&*name.spelling()) {
            Some(Value::Spoilt(_)) => Value::Spoilt(fault.clone()),
            _ => Value::Unknown,
        };
        let values: Vec<Value> = names.iter().map(value).collect();
        names
            .iter()
            .zip(values)
            .try_for_each(|(name, value)| self.assign(&name.spelling(), value, name.at))
    }
}

/// The group that a statement with this start has for its value, if it makes one.
fn unread(start: &Tokens, passage: &Passage) -> Option<Unread> {
    let of = |call: &Tokens, is_part: bool| Unread {
        function: call.spelling().into(),
        at: call.at,
        is_part,
    };
    if passage.holds_group {
        return passage.part.as_ref().map(|call| of(call, true));
    }
    let function = start.spelling();
    let role = (start.following().is('(') && makes_group(&function)).then(|| role(&function))?;
    (role != Role::Query).then(|| of(start, role != Role::Unknown))
}
