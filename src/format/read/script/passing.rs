//! The statements that are not understood, which are passed over if that is known to be safe.
//!
//! Each mention of a group must be an argument of a function that is known, or stand alone. Whatever
//! is assigned becomes unknown, and so does a list that a function may have changed.

use super::calls::is_quotient_call;
use super::choice::Unread;
use super::collectors::{Change, MAKERS};
use super::functions::{Role, makes_group, role};
use super::not_understood;
use super::passage::Passage;
use super::shown::Topic;
use super::variables::{Targets, Value, is_assignment};
use crate::format::ParseErrorKind::Unsupported;
use crate::format::error::{Parsed, quoted};
use crate::format::read::Reader;
use crate::format::scan::Token;
use crate::format::tokens::{Language, Tokens};
use crate::meter;

/// The functions that run other code, or give options to later calls.
const RUNNERS: &[&str] = &[
    "PushOptions",
    "ReadAsFunction",
    "EvalString",
    "Read",
    "Reread",
    "attach",
    "eval",
    "exec",
    "include",
    "load",
];

const WORD_OPERATORS: &[&str] =
    &["and", "cat", "diff", "div", "join", "meet", "mod", "or", "sdiff", "xor"];

/// The functions whose groups are read, and so may not stand in a loop.
const CONSTRUCTORS: &[&str] = &[
    "FactorGroupFpGroupByRels",
    "FpGroup",
    "FreeGroup",
    "PcGroupFpGroup",
    "PcpGroupByCollector",
    "PcpGroupByCollectorNC",
    "free_group",
    "pc_group",
    "quo",
];

/// Whether a word starts a loop, a condition or a function.
pub(super) fn opens_block(tokens: &Tokens) -> bool {
    tokens.is_one_of(&["for", "if", "while"])
        || tokens.is_one_of(match tokens.language {
            Language::Gap => &["function", "repeat"],
            Language::Magma => &["case", "function", "procedure", "repeat", "try"],
            Language::Julia => &["begin", "do", "function", "let", "try"],
            Language::Python => {
                &["class", "def", "elif", "else", "except", "finally", "try", "with"]
            }
        })
}

impl<'a> Reader<'a> {
    /// Moves past the rest of a statement, whose targets have been read.
    pub(super) fn pass_over(&mut self, targets: &Targets) -> Parsed<()> {
        let start = self.tokens.clone();
        if start.is_one_of(&["quit", "QUIT"]) && !start.is_log {
            self.script.quit.get_or_insert(start.at);
        }
        let mut passage =
            Passage { is_assigned: !targets.variables.is_empty(), ..Passage::default() };
        let mut variable: Option<Tokens> = None;
        while !self.tokens.is_at_end() && (self.tokens.at == start.at || !self.ends(&passage)) {
            meter::pass(1);
            if self.tokens.token == Token::Name
                && !self.tokens.following().is('(')
                && !self.tokens.is_one_of(&["true", "false"])
            {
                variable = Some(self.tokens.clone());
            }
            self.pass_token(&mut passage)?;
        }
        let function = start.spelling();
        let is_library =
            start.following().is('(') && makes_group(&function) && !passage.holds_group;
        let is_kept = !targets.variables.is_empty() || self.script.groups.is_empty();
        if let Some(call) = passage
            .part
            .filter(|_| passage.holds_group)
            .or(is_library.then(|| start.clone()))
            .filter(|_| is_kept)
        {
            let is_part = !is_library || role(&function) != Role::Unknown;
            if !is_library || role(&function) != Role::Query {
                let unread = Unread { function: call.spelling().into(), at: call.at, is_part };
                // A library's group is not forgotten over a later subgroup.
                let earlier =
                    self.script.unread.take().filter(|earlier| is_part && !earlier.is_part);
                self.script.unread = earlier.or(Some(unread));
            }
        }
        let is_function =
            start.is_name("function") || start.is('{') || start.following().eat_phrase("->");
        let value: Value = match () {
            () if is_function => Value::Function(start.clone()),
            () if passage.holds_group || (is_library && role(&function) != Role::Query) => {
                Value::Derived
            }
            () => Value::Unknown,
        };
        for name in targets.variables.iter().chain(targets.names.iter().flatten()) {
            self.assign(name, value.clone(), targets.at)?;
        }
        let variable: Option<String> =
            targets.only().map(String::from).or(variable.map(|tokens| tokens.spelling().into()));
        self.script.topic = match variable.as_ref().and_then(|name| self.script.group_in(name)) {
            Some(group) if !passage.has_derived => Topic::Known(group),
            _ => Topic::Other {
                variable: variable.filter(|_| !passage.has_derived),
                is_derived: passage.has_derived,
            },
        };
        self.script.function = function.into();
        if self.tokens.is_log {
            self.set("last", Value::Derived);
        }
        Ok(())
    }

    /// Whether the statement ends before the cursor.
    fn ends(&self, passage: &Passage) -> bool {
        let tokens = &self.tokens;
        if tokens.language == Language::Python && passage.blocks > 0 {
            let is_indented =
                tokens.text()[..tokens.at].ends_with([' ', '\t']) && !tokens.follows_first_prompt();
            return tokens.starts_line && !is_indented && passage.brackets.is_empty();
        }
        let starts_anew = || {
            tokens.language.is_linewise()
                || (tokens.token == Token::Name && tokens.following().token == Token::Assign)
        };
        // An answer in a log may leave brackets open.
        passage.blocks == 0
            && (tokens.follows_first_prompt()
                || (tokens.is(';') && !tokens.language.is_linewise())
                || (passage.brackets.is_empty()
                    && (tokens.is(';') || (tokens.starts_line && starts_anew()))))
    }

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

    fn pass_name(&mut self, passage: &mut Passage<'a>) -> Parsed<()> {
        let (this, mut next) = (self.tokens.clone(), self.tokens.following());
        if self.pass_keyword(passage)? {
            return Ok(());
        }
        if this.language == Language::Julia && next.is('!') && next.following().is('(') {
            next.advance();
        }
        let name = this.spelling();
        let is_constructor = this.language == Language::Magma
            && next.is('<')
            && !self.script.values.contains_key(&*name);
        let is_call =
            (next.is('(') && !(next.starts_line && this.language.is_linewise())) || is_constructor;
        let function = name.rsplit('.').next().unwrap_or_default();
        if this.is_one_of(&["Unbind", "del"]) {
            self.spoil_lists(&not_understood(&this));
        }
        let (variable, member) = name.split_once('.').unwrap_or((&name, ""));
        let value: Value = self.script.values.get(variable).cloned().unwrap_or(Value::Unknown);
        let is_settled =
            || !self.script.is_filling() && self.script.groups.iter().any(|g| !g.is_auxiliary);
        let is_runner = this.is_one_of(RUNNERS) && (is_call || next.token == Token::Quoted);
        let is_decisive = is_call && (this.is_one_of(MAKERS) || Change::of(&this).is_some());
        if is_runner
            || is_decisive
            || (is_call && matches!(value, Value::Function(_)) && !is_settled())
        {
            return Err(not_understood(&this));
        }
        let in_query = matches!(passage.call(), Some((Role::Query, _)));
        let is_divided_in_query = in_query && next.is('/');
        let is_divided = match value {
            // What is only asked about is no group of the script, unless it has its own relators.
            Value::Group(group) if member.is_empty() && next.is('/') => {
                let divisor = next.following();
                let is_listed =
                    divisor.is('[') || self.script.lists.contains_key(&*divisor.spelling());
                !in_query || is_listed || self.script.groups[group].is_auxiliary
            }
            _ => is_call && function == "quotient" && this.language == Language::Python,
        };
        let is_made = is_call
            && (CONSTRUCTORS.contains(&function) || (is_constructor && name.ends_with("Group")));
        passage.has_derived |= is_divided_in_query;
        if is_divided || is_made || is_quotient_call(&this) {
            return self.pass_group(passage);
        }
        let has_methods =
            this.language == Language::Python && member.starts_with(char::is_alphabetic);
        let is_element = name.contains('.') && !has_methods;
        let is_indexed = next.is('[') || next.is('!');
        let is_mention = match value {
            Value::Collector if !member.is_empty() || next.is('!') => {
                return Err(not_understood(&this));
            }
            Value::Collector => true,
            Value::Group(_) => !is_element && !is_indexed && (!is_call || !member.is_empty()),
            Value::Derived => {
                !is_element && !self.script.groups.is_empty() && (!is_call || !member.is_empty())
            }
            _ => false,
        };
        // A method of a call's value has that value for an argument.
        let is_chained = this.text()[..this.at].ends_with('.') && passage.take_mention();
        if self.script.lists.contains_key(variable)
            && !is_indexed
            && !(in_query && member.is_empty())
        {
            let call = passage.call();
            if !member.is_empty()
                || passage.is_assigned
                || call.is_some_and(|call| call.0 == Role::Unknown)
            {
                let culprit = call.filter(|_| member.is_empty()).map_or(&this, |call| &call.1);
                self.spoil_lists(&not_understood(culprit));
            }
        }
        if is_call || (is_mention && !member.is_empty()) {
            passage.names.clear();
            passage.open(Some((role(function), this.clone())));
        } else {
            if !passage.follows_sign(&this) {
                passage.names.clear();
            }
            passage.names.push(this.clone());
        }
        if is_mention || is_chained {
            passage.mention()?;
        }
        self.tokens = if is_call { next.following() } else { next };
        // An attribute is a call without brackets.
        if !is_call && is_mention && !member.is_empty() { passage.close() } else { Ok(()) }
    }

    /// Moves past a word that opens or closes a block, if one comes next.
    fn pass_keyword(&mut self, passage: &mut Passage<'a>) -> Parsed<bool> {
        let this = self.tokens.clone();
        // In brackets, Julia and Python have these words in expressions.
        let counts = passage.brackets.is_empty() || !this.language.is_linewise();
        if opens_block(&this) || this.is_name("lambda") {
            if self.script.is_filling() {
                return Err(not_understood(&this));
            }
            passage.is_program = true;
            passage.is_loop = this.is_name("for");
            passage.is_assigned &= !counts;
            passage.blocks += usize::from(counts && opens_block(&this));
            self.tokens.advance();
            if this.is_one_of(&["def", "function", "procedure"]) && self.tokens.token == Token::Name
            {
                let name = self.tokens.name()?;
                self.assign(&name, Value::Function(this.clone()), this.at)?;
            }
        } else if counts
            && this.language != Language::Python
            && this.is_one_of(&["end", "fi", "od", "until"])
        {
            passage.blocks = passage.blocks.saturating_sub(1);
            self.tokens.advance();
            // Magma's `end for`.
            if this.is_name("end") && !self.tokens.starts_line && opens_block(&self.tokens) {
                self.tokens.advance();
            }
        } else {
            return Ok(false);
        }
        passage.names.clear();
        Ok(true)
    }

    /// Reads a group, or a call for a quotient, that stands within a statement.
    fn pass_group(&mut self, passage: &mut Passage<'a>) -> Parsed<()> {
        let this = self.tokens.clone();
        let is_direct = passage.brackets.iter().all(|bracket| bracket.is_call);
        if passage.is_program || !is_direct {
            let cause = format!(
                "{} makes a group within a loop, a condition, a function or a list",
                quoted(&this.spelling())
            );
            return Err(Unsupported.at(this.at, cause));
        }
        let value = self.group(&Targets::default())?.ok_or_else(|| not_understood(&this))?;
        passage.has_derived |= matches!(value, Value::Derived);
        passage.mention()
    }
}
