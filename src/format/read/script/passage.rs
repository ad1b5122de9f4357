//! Follows a mention of a group outwards, through the calls that enclose it.

use super::functions::Role;
use super::not_understood;
use crate::format::error::Parsed;
use crate::format::tokens::Tokens;

/// An open bracket.
pub(super) struct Bracket<'a> {
    /// The innermost call that it belongs to.
    pub call: Option<(Role, Tokens<'a>)>,
    pub is_call: bool,
    /// Whether the call's value has to do with a group.
    pub holds_group: bool,
}

/// How far one statement, or a whole block, has been passed.
#[derive(Default)]
pub(super) struct Passage<'a> {
    pub brackets: Vec<Bracket<'a>>,
    pub blocks: usize,
    /// Whether what follows may be run any number of times.
    pub is_program: bool,
    /// Whether the variables of a `for` come next.
    pub is_loop: bool,
    pub is_assigned: bool,
    /// Whether the statement's own value has to do with a group.
    pub holds_group: bool,
    /// The last call that made a part of a group.
    pub part: Option<Tokens<'a>>,
    /// Whether any call has made something of a group.
    pub has_derived: bool,
    /// The variables that an assignment at the cursor might be to.
    pub names: Vec<Tokens<'a>>,
    /// The last variable, which a printing statement is about.
    pub variable: Option<String>,
}

impl<'a> Passage<'a> {
    pub fn open(&mut self, call: Option<(Role, Tokens<'a>)>) {
        let is_call = call.is_some();
        let call = call.or_else(|| self.brackets.last()?.call.clone());
        self.brackets.push(Bracket { call, is_call, holds_group: false });
    }

    /// The innermost call that is open.
    pub fn call(&self) -> Option<&(Role, Tokens<'a>)> {
        self.brackets.last()?.call.as_ref()
    }

    pub fn close(&mut self) -> Parsed<()> {
        let Some(Bracket { call, is_call, holds_group: true }) = self.brackets.pop() else {
            return Ok(());
        };
        match call.filter(|_| is_call) {
            Some((Role::Query, _)) => return Ok(()),
            Some((Role::Part, function)) => self.part = Some(function),
            _ => {}
        }
        self.has_derived |= is_call;
        self.mention()
    }

    /// Whether the value so far has to do with a group, which it then no longer has.
    pub fn take_mention(&mut self) -> bool {
        std::mem::take(
            self.brackets.last_mut().map_or(&mut self.holds_group, |b| &mut b.holds_group),
        )
    }

    /// Notes a value that has to do with a group.
    pub fn mention(&mut self) -> Parsed<()> {
        match self.brackets.last_mut() {
            Some(Bracket { call: Some((Role::Unknown, function)), .. }) => {
                return Err(not_understood(function));
            }
            Some(bracket) => bracket.holds_group = true,
            None => self.holds_group = true,
        }
        Ok(())
    }

    pub fn is_in_query(&self) -> bool {
        matches!(self.call(), Some((Role::Query, _)))
    }

    /// Notes a name that is no function. One that comes right after another follows a keyword.
    pub fn add_name(&mut self, name: Tokens<'a>) {
        if self.names.last().is_some_and(|last| last.following().at == name.at) {
            self.names.clear();
        }
        if !name.is_one_of(&["true", "false"]) {
            self.variable = Some(name.spelling().into());
        }
        self.names.push(name);
    }
}
