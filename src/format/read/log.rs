//! A log of GAP with a call of `PrintPcpPresentation`. Whatever made the group, the output states it.
//!
//! But the output omits generators that are central and occur in no relation. Their number is known
//! if the flag `"all"` is given, or if the log shows the value of the very variable that is printed,
//! or just before it prints `last`.

use std::borrow::Cow;

use super::script::is_quotient_call;
use super::{Reader, Statement};
use crate::format::ParseErrorKind::Unsupported;
use crate::format::alphabet::Alphabet;
use crate::format::error::{ParseWarning, Parsed, position};
use crate::format::scan::Token;
use crate::format::tokens::Tokens;

const CALL: &str = "PrintPcpPresentation";
pub(super) const ORDERS: &str = "Pcp-group with orders";

const ADVICE: &str = "print it with PrintPcpPresentation(G, \"all\"), \
    or assign it to a variable, let GAP show that, and print the variable";

/// What happens to a variable in a log.
enum Event<'a> {
    Changed,
    /// GAP shows its value, with the list of relative orders at this cursor.
    Shown(Tokens<'a>),
}

impl<'a> Reader<'a> {
    #[cfg_attr(on_demand, inline)]
    pub(super) fn log(mut self) -> Parsed<Statement> {
        let start = self.tokens.clone();
        let mut calls = start.onward().filter(|tokens| tokens.is_call(CALL));
        let call = calls.next().unwrap_or_else(|| start.clone());
        if let Some(second) = calls.next() {
            return Err(Unsupported.at(second.at, "a second presentation: a text holds one group"));
        }
        self.tokens = call.following().following();
        let (variable, prints_all) = self.printed_arguments()?;
        let at = self.tokens.at;
        self.printed_output()?;

        let events = |from: &Tokens<'a>, end: usize| match &variable {
            Some(variable) if variable.trim_end_matches(['2', '3']) == "last" => {
                let shown = (variable == "last" && end == call.at).then(|| last_shown(from, end));
                vec![shown.flatten().map_or(Event::Changed, Event::Shown)]
            }
            Some(variable) => events(from.clone(), end, variable),
            None => vec![Event::Changed],
        };
        let (before, after) = (events(&start, call.at), events(&self.tokens, usize::MAX));
        let description = match (before.last(), after.first()) {
            (Some(Event::Shown(orders)), _) | (_, Some(Event::Shown(orders))) => {
                self.tokens = orders.clone();
                Some(self.relative_orders()?)
            }
            _ if prints_all => None,
            (Some(Event::Changed), _) => {
                let cause = "the log does not show how many generators this group has";
                return Err(Unsupported.at(call.at, cause).advise(ADVICE));
            }
            // The log starts after the group was made, so it is as good as the output alone.
            (None, _) => {
                self.warnings.push(ParseWarning(format!(
                    "the last generator in a relation is taken for the last of the group: {ADVICE}"
                )));
                None
            }
        };
        self.finish_printed("g", description, at)
    }

    /// Reads the rest of the call. Returns its argument if that is a variable, and whether it has
    /// the flag `"all"`.
    fn printed_arguments(&mut self) -> Parsed<(Option<Cow<'a, str>>, bool)> {
        let tokens = &mut self.tokens;
        let next = tokens.following();
        let is_variable = tokens.token == Token::Name && (next.is(')') || next.is(','));
        // A component such as `r.group` can change with its record.
        let variable = is_variable.then(|| tokens.spelling()).filter(|name| !name.contains('.'));
        let mut prints_all = false;
        while !tokens.is(';') && !tokens.is_at_end() {
            let mut flag = tokens.clone();
            prints_all |= flag.eat_phrase(", \"all\");");
            tokens.advance();
        }
        tokens.expect(';')?;
        tokens.eat(';');
        if !tokens.starts_line && !tokens.is_at_end() {
            return Err(tokens.unexpected("the output of `PrintPcpPresentation`"));
        }
        Ok((variable, prints_all))
    }

    /// For the rest of a log, after its presentation.
    pub(super) fn warn_of_later_quotient(&mut self) {
        let divides = |t: &Tokens| t.token == Token::Assign && t.following().following().is('/');
        if let Some(later) = self.tokens.onward().find(|t| divides(t) || is_quotient_call(t)) {
            let line = position(later.text(), later.at).0;
            self.warnings.push(ParseWarning(format!(
                "the quotient in line {line} is not read: the answer is for the group that is printed"
            )));
        }
    }

    /// Reads relations up to the next statement. None may come later.
    #[cfg_attr(on_demand, inline)]
    fn printed_output(&mut self) -> Parsed<()> {
        self.alphabet = Alphabet::numbered("g");
        while !self.tokens.is_at_end() {
            let tokens = &self.tokens;
            let is_typed = tokens.follows_prompt() || tokens.line().any(|tokens| tokens.is(';'));
            if is_typed && !self.is_at_printed_relation() {
                break;
            }
            self.printed_relation()?;
        }
        let rest = self.tokens.clone();
        self.warn_of_later_quotient();
        while !self.tokens.is_at_end() {
            if self.is_at_printed_relation() {
                let cause = "this relation does not follow the call of `PrintPcpPresentation`";
                return Err(Unsupported.at(self.tokens.at, cause));
            }
            self.tokens.advance();
        }
        self.tokens = rest;
        Ok(())
    }
}

/// What happens to `variable` before the offset `end`.
#[cfg_attr(on_demand, inline)]
fn events<'a>(mut tokens: Tokens<'a>, end: usize, variable: &str) -> Vec<Event<'a>> {
    let mut events: Vec<Event> = Vec::new();
    // Whether a statement starts here, and whether the current one has the variable's value.
    let (mut is_start, mut has_value) = (true, false);
    while !tokens.is_at_end() && tokens.at < end {
        let next = tokens.following();
        let is_assigned = next.token == Token::Assign;
        let is_variable = tokens.is_name(variable);
        if (is_variable && (is_assigned || next.is_name("in")))
            || tokens.is_one_of(&["Read", "Reread"])
        {
            events.push(Event::Changed);
        }
        if is_start
            || tokens.follows_first_prompt()
            || (tokens.starts_line && is_assigned && !tokens.is_log)
        {
            has_value = is_variable && (is_assigned || next.is(';'));
        }
        is_start = tokens.is(';');
        tokens = next;
        if is_start && let Some((orders, rest)) = description(&tokens) {
            events.extend(has_value.then_some(Event::Shown(orders)));
            tokens = rest;
        }
    }
    events
}

/// A cursor on the relative orders of the answer that comes just before the offset `end`.
#[cfg_attr(on_demand, inline)]
fn last_shown<'a>(start: &Tokens<'a>, end: usize) -> Option<Tokens<'a>> {
    let ends = start.onward().take_while(|tokens| tokens.at < end).filter(|tokens| tokens.is(';'));
    let (orders, rest) = description(&ends.last()?.following())?;
    (rest.at == end).then_some(orders)
}

/// If GAP's whole answer is a description, cursors on its relative orders and after them.
#[cfg_attr(on_demand, inline)]
fn description<'a>(answer: &Tokens<'a>) -> Option<(Tokens<'a>, Tokens<'a>)> {
    let mut tokens = answer.is_name("Pcp").then(|| answer.clone())?;
    if !tokens.eat_phrase(ORDERS) {
        tokens.advance();
        tokens.eat('[').then_some(())?;
        tokens = tokens.onward().find(|tokens| tokens.is(']') || tokens.is('['))?;
        tokens.eat_phrase("] with orders").then_some(())?;
    }
    let orders = tokens.clone();
    tokens.list(Tokens::literal).ok()?;
    // Statements that are typed together are answered together.
    let is_statement = !tokens.is_log && tokens.line().any(|tokens| tokens.is(';'));
    (tokens.follows_prompt() || tokens.is_at_end() || is_statement).then_some((orders, tokens))
}
