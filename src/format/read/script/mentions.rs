//! The names in a statement that is passed over, and what each might do to a group.

use super::calls::is_quotient_call;
use super::collectors::{Change, MAKERS};
use super::functions::{Role, role};
use super::not_understood;
use super::passage::Passage;
use super::variables::{Targets, Value};
use crate::format::ParseErrorKind::Unsupported;
use crate::format::error::{Parsed, quoted};
use crate::format::read::Reader;
use crate::format::scan::Token;
use crate::format::tokens::{Language, Tokens};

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

/// A name in its place: `G`, `Size(`, `G.order(` or Magma's `sub<`.
struct Use<'n, 'a> {
    this: &'n Tokens<'a>,
    next: Tokens<'a>,
    /// What comes before the first dot, and its value.
    variable: &'n str,
    value: Value<'a>,
    /// What comes after the first dot.
    member: &'n str,
    /// What comes after the last.
    function: &'n str,
    is_call: bool,
}

impl<'a> Reader<'a> {
    #[cfg_attr(on_demand, inline)]
    pub(super) fn pass_name(&mut self, passage: &mut Passage<'a>) -> Parsed<()> {
        let (this, mut next) = (self.tokens.clone(), self.tokens.following());
        if this.language == Language::Julia && next.is('!') && next.following().is('(') {
            next.advance();
        }
        let spelling = this.spelling();
        let (variable, member) = spelling.split_once('.').unwrap_or((&spelling, ""));
        let value: Option<&Value> = self.script.values.get(variable);
        let is_call = match next.token {
            Token::Symbol('(') => !(next.starts_line && this.language.is_linewise()),
            Token::Symbol('<') => this.language == Language::Magma && value.is_none(),
            _ => false,
        };
        let function = spelling.rsplit('.').next().unwrap_or_default();
        let value: Value = value.cloned().unwrap_or(Value::Unknown);
        let name = Use { this: &this, next, variable, value, member, function, is_call };

        self.check_call(&name)?;
        if self.starts_group(&name, passage) {
            return self.pass_group(passage);
        }
        self.check_list(&name, passage);
        passage.has_derived |= passage.is_in_query() && name.next.is('/');
        let is_mention: bool = self.is_mention(&name)?;
        // A method of a call's value has that value for an argument.
        let is_chained = this.text()[..this.at].ends_with('.') && passage.take_mention();
        // An attribute is a call without brackets.
        let is_attribute = is_mention && !is_call && !member.is_empty();
        if is_call || is_attribute {
            passage.names.clear();
            passage.open(Some((role(function), this.clone())));
        } else {
            passage.add_name(this.clone());
        }
        if is_mention || is_chained {
            passage.mention()?;
        }
        self.tokens = if is_call { name.next.following() } else { name.next };
        if is_attribute { passage.close() } else { Ok(()) }
    }

    /// Refuses a call that could change the group without mentioning it.
    fn check_call(&self, name: &Use) -> Parsed<()> {
        let (this, script) = (name.this, &self.script);
        let runs_code =
            this.is_one_of(RUNNERS) && (name.is_call || name.next.token == Token::Quoted);
        let is_decisive = this.is_one_of(MAKERS) || Change::of(this).is_some();
        // A function of the script may assign the variables that the group is yet to be made from.
        let is_early = matches!(name.value, Value::Function(_))
            && (script.is_filling() || script.groups.iter().all(|group| group.is_auxiliary));
        if runs_code || (name.is_call && (is_decisive || is_early)) {
            Err(not_understood(this))
        } else {
            Ok(())
        }
    }

    /// Whether a group of the script, or a call for a quotient, starts here.
    fn starts_group(&self, name: &Use, passage: &Passage) -> bool {
        match name.value {
            // A quotient that is only asked about is none, unless it has its own relators.
            Value::Group(group) if name.member.is_empty() && name.next.is('/') => {
                let divisor = name.next.following();
                let is_listed =
                    divisor.is('[') || self.script.lists.contains_key(&*divisor.spelling());
                is_listed || !passage.is_in_query() || self.script.groups[group].is_auxiliary
            }
            _ => {
                name.is_call
                    && (CONSTRUCTORS.contains(&name.function)
                        || is_quotient_call(name.this)
                        || (name.next.is('<') && name.function.ends_with("Group"))
                        || (name.this.language == Language::Python && name.function == "quotient"))
            }
        }
    }

    /// Forgets the lists of words if one may be changed here, or get a second name.
    fn check_list(&mut self, name: &Use, passage: &Passage) {
        let is_list = self.script.lists.contains_key(name.variable) && !name.next.is('[');
        let culprit: &Tokens = match passage.call() {
            _ if name.this.is_one_of(&["Unbind", "del"]) => name.this,
            _ if !is_list => return,
            _ if !name.member.is_empty() => name.this,
            Some((Role::Query, _)) => return,
            Some((role, call)) if *role == Role::Unknown || passage.is_assigned => call,
            None if passage.is_assigned => name.this,
            _ => return,
        };
        self.spoil_lists(&not_understood(culprit));
    }

    /// Whether the name stands for a group or a collector, and not for one of its elements.
    fn is_mention(&self, name: &Use) -> Parsed<bool> {
        let is_method =
            name.this.language == Language::Python && name.member.starts_with(char::is_alphabetic);
        let is_whole = is_method || (name.function == name.variable && !name.is_call);
        Ok(match name.value {
            Value::Collector if !name.member.is_empty() || name.next.is('!') => {
                return Err(not_understood(name.this));
            }
            Value::Collector => true,
            Value::Group(_) => is_whole && !name.next.is('[') && !name.next.is('!'),
            Value::Derived => is_whole && !self.script.groups.is_empty(),
            _ => false,
        })
    }

    /// Reads a group, or a call for a quotient, that stands within a statement.
    #[cfg_attr(on_demand, inline)]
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
