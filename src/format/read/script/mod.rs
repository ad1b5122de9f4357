//! One reader of statements, for GAP, Magma, Julia and Python. It runs nothing.
//!
//! A statement that mentions a group is understood, or known to be harmless, or refused by name.
//!
//! | File | Reads |
//! |---|---|
//! | [`variables`], [`lists`], [`short`] | assignments of integers, words and lists |
//! | [`groups`], [`collectors`] | what makes a group, which [`made`] keeps |
//! | [`calls`] | the calls that ask for a quotient |
//! | [`shown`], [`answers`] | what a system prints |
//! | [`passing`], [`blocks`], [`mentions`] | all else, with the lists in [`functions`] |
//!
//! At the end, [`choice`] decides which group the text is about.

mod answers;
mod blocks;
mod calls;
mod choice;
mod collectors;
mod functions;
mod groups;
mod lists;
mod made;
mod mentions;
mod passage;
mod passing;
mod short;
mod shown;
mod variables;

use std::collections::HashMap;

use self::calls::Call;
pub(super) use self::calls::is_quotient_call;
use self::choice::Unread;
use self::collectors::Collector;
pub(super) use self::functions::makes_group;
use self::made::Made;
pub(super) use self::shown::Form;
use self::shown::Topic;
use self::variables::{Targets, Value};
use super::{Reader, Relation, Statement};
use crate::format::ParseErrorKind::{UnknownGenerator, Unsupported};
use crate::format::error::{Fault, Parsed, quoted};
use crate::format::scan::Token;
use crate::format::tokens::{Language, Tokens};
use crate::meter;

/// Collectors have no names for their generators, so scripts list them in this variable.
pub(in crate::format) const NAMES_VARIABLE: &str = "generator_names";

/// `Collector(G)` alone would give the whole group of which G is a subgroup.
pub(super) const SAVE_PCP: &str =
    "a pcp group G with PrintTo(\"group.g\", String(Collector(PcpGroupByPcp(Pcp(G)))));";
const SAVE_PC: &str = "a pc group G, such as one of `SmallGroup` or Image(IsomorphismPcGroup(H)), \
    with PrintTo(\"group.g\", String(Collector(PcGroupToPcpGroup(G))));";
const SAVE_RELATORS: &str = "a finitely presented group G with \
    LoadPackage(\"nq\"); PrintTo(\"group.fp\", NqStringFpGroup(G));";

/// What the statements so far have made.
#[derive(Default)]
pub(super) struct Script<'a> {
    /// Each variable that was assigned. The reader has the values of integers and words.
    values: HashMap<String, Value<'a>>,
    /// The variables that hold lists of words.
    lists: HashMap<String, Vec<Relation>>,
    /// The last of these that was written out.
    written_list: Option<String>,
    groups: Vec<Made>,
    /// The group in whose generators words are read.
    root: usize,
    collector: Option<Collector>,
    call: Option<Call>,
    unread: Option<Unread>,
    topic: Topic,
    /// The variable whose generators GAP has last shown, and a cursor on their names.
    described: Option<(String, Tokens<'a>)>,
    /// The first word of the last statement, if that was passed over.
    function: String,
    wrapper: Option<Wrapper>,
    /// The offset of a `quit`, after which GAP reads no more of a file.
    quit: Option<usize>,
    /// How many groups are being read within each other.
    nesting: usize,
}

/// A function without arguments that is called at once, and so only a scope for its variables.
/// `GapInputPcGroup`, SnapPy and Regina write these.
struct Wrapper {
    targets: Targets,
    locals: Vec<String>,
    /// The text from its `end` to the end of the call.
    tail: String,
}

impl Reader<'_> {
    #[cfg_attr(on_demand, inline)]
    pub(super) fn script(mut self) -> Parsed<Statement> {
        while !self.tokens.is_at_end() {
            meter::pass(1);
            self.statement().map_err(|fault| self.advised(fault))?;
        }
        self.chosen()
    }

    #[cfg_attr(on_demand, inline)]
    fn statement(&mut self) -> Parsed<()> {
        if self.tokens.eat(';') || self.setter()? || self.shown()? || self.answer()? {
            return Ok(());
        }
        if self.script.wrapper.is_some() && self.tokens.is_one_of(&["local", "return"]) {
            return self.wrapped_statement();
        }
        if self.tokens.is_one_of(&["return", "time"])
            && self.tokens.following().token == Token::Name
        {
            self.tokens.advance();
        }
        self.script.function.clear();
        let targets: Targets = self.targets();
        if matches!(targets.only(), Some("NqDefaultOptions" | "NqOneTimeOptions")) {
            let cause = "flags for nq are not read from a script: write the laws into the call";
            return Err(Unsupported.at(targets.at, cause));
        }
        if self.open_wrapper(&targets) {
            return Ok(());
        }
        if self.collector_statement(&targets)? || self.naming()? || self.definition(&targets)? {
            return self.end_statement();
        }
        let start = self.tokens.clone();
        match self.group(&targets)? {
            Some(value) if self.is_at_statement_end() => {
                self.script.topic = Topic::of(&value, self.tokens.is_log);
                self.assign_group(&targets, &value)?;
                return self.end_statement();
            }
            // Reading it again makes no second group.
            _ => self.tokens = start,
        }
        self.pass_over(&targets)
    }

    fn is_at_statement_end(&self) -> bool {
        let tokens = &self.tokens;
        tokens.is(';')
            || tokens.is_at_end()
            || (tokens.starts_line && tokens.language.is_linewise())
            || (tokens.is('.') && tokens.following().is_at_end())
    }

    fn end_statement(&mut self) -> Parsed<()> {
        if !self.is_at_statement_end() {
            return Err(self.tokens.unexpected("the end of the statement"));
        }
        self.tokens.eat('.');
        Ok(())
    }

    /// Moves past `function()` or `CallFuncList(function()`, if that starts a [`Wrapper`].
    fn open_wrapper(&mut self, targets: &Targets) -> bool {
        let mut body = self.tokens.clone();
        if self.script.wrapper.is_some() || !body.is_one_of(&["function", "CallFuncList"]) {
            return false;
        }
        let tail: String = match targets.only() {
            _ if body.eat_phrase("CallFuncList(function()") => "end, [])".into(),
            Some(name) if body.eat_phrase("function()") => format!("end; {name} := {name}()"),
            _ => return false,
        };
        let end = body.onward().find(|tokens| tokens.is_name("end"));
        let is_called = end.is_some_and(|mut end| end.eat_phrase(&tail));
        if is_called {
            self.tokens = body;
            self.script.wrapper =
                Some(Wrapper { targets: targets.clone(), locals: Vec::new(), tail });
        }
        is_called
    }

    /// Reads a wrapper's `local` statement, or its `return` with all that follows of the call.
    #[cfg_attr(on_demand, inline)]
    fn wrapped_statement(&mut self) -> Parsed<()> {
        let Some(mut wrapper) = self.script.wrapper.take() else { return Ok(()) };
        if self.tokens.eat_name("local") {
            while self.tokens.token == Token::Name {
                wrapper.locals.push(self.tokens.name()?.into());
                self.tokens.eat(',');
            }
            self.script.wrapper = Some(wrapper);
            return Ok(());
        }
        self.tokens.advance();
        let value = self.group(&Targets::default())?;
        let is_last = self.tokens.eat(';') && self.tokens.eat_phrase(&wrapper.tail);
        let value: Value = value.filter(|_| is_last).ok_or_else(|| not_understood(&self.tokens))?;
        wrapper.locals.iter().for_each(|local| drop(self.set(local, Value::Unknown)));
        self.assign_group(&wrapper.targets, &value)
    }

    /// Adds how to get a text that needs no running, where that is what failed.
    fn advised(&self, fault: Fault) -> Fault {
        let open = self.script.collector.as_ref().filter(|collector| collector.is_open());
        let is_presented = self.script.groups.last().is_some_and(|group| !group.is_polycyclic());
        let advice: String = match (self.tokens.language, open) {
            (Language::Gap, Some(Collector { variable, is_pcp: true, .. })) => {
                format!("so let GAP save the result: PrintTo(\"group.g\", String({variable}));")
            }
            (Language::Gap, Some(_)) => format!("but GAP saves {SAVE_PC}"),
            (_, Some(_)) => format!("but GAP saves {SAVE_PCP}"),
            (Language::Gap, _) if !matches!(fault.kind, Unsupported | UnknownGenerator) => {
                return fault;
            }
            (Language::Gap, _) if is_presented => format!("but GAP saves {SAVE_RELATORS}"),
            (Language::Gap, _) if fault.cause.contains("Pcp") => {
                format!("but GAP saves {SAVE_PCP}")
            }
            (Language::Gap, _)
                if fault.cause.contains("`SmallGroup") || fault.cause.contains("`Pc") =>
            {
                format!("but GAP saves {SAVE_PC}")
            }
            (Language::Gap, _) => format!("but GAP saves {SAVE_PC} {SAVE_PCP} and {SAVE_RELATORS}"),
            _ if fault.kind != Unsupported => return fault,
            _ => "so write the presentation out, as in < a, b | a^4, [a, b]^2 >".into(),
        };
        fault.advise(&format!("a script is not run, {advice}"))
    }
}

pub(super) fn not_understood(tokens: &Tokens) -> Fault {
    if !matches!(tokens.token, Token::Name) {
        return Fault { kind: Unsupported, ..tokens.unexpected("a call that is known") };
    }
    let name = quoted(&tokens.spelling());
    let cause = format!(
        "{name} is not understood, and might change the group or make another: \
         if it does neither, delete the statement"
    );
    Unsupported.at(tokens.at, cause)
}
