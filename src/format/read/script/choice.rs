//! Which group a script is about.

use super::calls::Call;
use super::made::Made;
use crate::format::ParseErrorKind::Unsupported;
use crate::format::error::{ParseWarning, Parsed, position, quoted};
use crate::format::read::{Goal, Reader, Statement, USE_NQ, named};
use crate::format::tokens::Language;

/// The last group that a script makes with a function that is not read.
pub(super) struct Unread {
    pub function: String,
    pub at: usize,
    /// Whether it is a subgroup or the like, which a script makes to learn about its group.
    pub is_part: bool,
}

impl Reader<'_> {
    /// The group of the script's call for a quotient or else its last, if no other may be meant.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn chosen(mut self) -> Parsed<Statement> {
        if self.script.is_filling() {
            self.collected_group(self.tokens.at)?;
        }
        let (unread, call) = (self.script.unread.take(), self.script.call.take());
        let Some(last) = self.script.groups.len().checked_sub(1) else {
            return Err(self.advised(match unread {
                Some(Unread { function, at, .. }) => {
                    Unsupported.at(at, format!("the group of {} is not known", quoted(&function)))
                }
                None => Unsupported.at(0, "no statement makes a group that is known"),
            }));
        };
        let chosen: usize = call.as_ref().map_or(last, |call| call.group);
        let at: usize = call.as_ref().map_or(self.script.groups[chosen].at, |call| call.at);
        if self.script.quit.is_some_and(|quit| quit < at) && at < self.tokens.at {
            return Err(Unsupported.at(at, "this comes after `quit`: delete the one or the other"));
        }
        self.check_rivals(chosen, call.as_ref())?;
        if call.is_none() {
            self.check_unread(chosen, unread)?;
        }
        let mut group: Made = self.script.groups.swap_remove(chosen);
        if let Some(collector) =
            self.script.collector.take().filter(|c| c.group == Some(group.root))
            && let Some((at, names)) = collector.names
        {
            group.generators = named(group.generators.generator_count(), names, at)?;
        }
        if self.goal == Goal::Nilpotent && (call.is_some() || !group.may_be_nilpotent) {
            let fault = match call {
                Some(call) => {
                    Unsupported.at(call.at, "this call asks for a quotient to be computed")
                }
                None => Unsupported.at(
                    group.at,
                    "a group with relators is no nilpotent presentation, as a collector and \
                     `PolycyclicGroup<` give",
                ),
            };
            return Err(fault.advise(USE_NQ));
        }
        if let Some(list) = self.script.written_list.as_ref()
            && call.is_none()
            && group.is_auxiliary
            && group.parent.is_none()
        {
            let free = group.variable.as_deref().unwrap_or("F");
            let end = match self.tokens.language {
                Language::Gap => format!("G := {free} / {list}"),
                Language::Magma => format!("G := quo< {free} | {list} >"),
                Language::Julia => format!("G, _ = quo({free}, {list})"),
                Language::Python => format!("G = {free} / {list} or G = FpGroup({free}, {list})"),
            };
            let cause = format!("if `{list}` holds the relators, end with {end}");
            return Err(Unsupported.at(self.tokens.at, cause));
        }
        (self.relations, self.convention) = (group.relations, group.convention);
        let mut statement: Statement = self.finish(group.generators);
        statement.asked = call.map(|call| call.asked).unwrap_or_default();
        statement.asked.laws.extend(group.further.into_iter().map(|relation| relation.relator));
        Ok(statement)
    }

    /// Refuses a script with another group that may be meant, and tells of one that is not.
    #[cfg_attr(on_demand, inline)]
    fn check_rivals(&mut self, chosen: usize, call: Option<&Call>) -> Parsed<()> {
        let groups: &[Made] = &self.script.groups;
        let ancestors = std::iter::successors(Some(chosen), |&group| groups[group].parent);
        let mut is_ancestor = vec![false; groups.len()];
        ancestors.for_each(|group| is_ancestor[group] = true);
        let mut has_others = false;
        for (index, other) in groups.iter().enumerate().filter(|&(index, _)| index != chosen) {
            if other.is_auxiliary && (call.is_some() || !groups[chosen].is_auxiliary) {
                continue;
            }
            has_others = true;
            let is_settled = match call {
                Some(call) => other.at < call.at,
                None => other.is_replaced,
            };
            if !is_settled && !is_ancestor[index] {
                let [first, second] =
                    [index.min(chosen), index.max(chosen)].map(|g| self.described(g));
                let cause = format!(
                    "a second group: either {first} or {second} may be meant, so delete the statement that makes the other"
                );
                return Err(Unsupported.at(other.at.max(groups[chosen].at), cause));
            }
        }
        if has_others {
            let which = if call.is_some() { "that of its call for a quotient" } else { "the last" };
            let warning = format!(
                "the text makes several groups, and {which} is read: {}",
                self.described(chosen)
            );
            self.warnings.push(ParseWarning(warning));
        }
        Ok(())
    }

    fn check_unread(&mut self, chosen: usize, unread: Option<Unread>) -> Parsed<()> {
        let group: &Made = &self.script.groups[chosen];
        let unread = unread.filter(|unread| unread.at > group.at || group.is_auxiliary);
        let Some(Unread { function, at, is_part }) = unread else { return Ok(()) };
        let (function, known) = (quoted(&function), self.described(chosen));
        if !is_part {
            let cause = format!(
                "{function} makes a second group, which is not known: if {known} is meant, delete the statement"
            );
            return Err(self.advised(Unsupported.at(at, cause)));
        }
        let line = position(self.tokens.text(), at).0;
        self.warnings.push(ParseWarning(format!(
            "what {function} makes in line {line} is not read: the answer is for {known}"
        )));
        Ok(())
    }

    fn described(&self, group: usize) -> String {
        let Made { variable, at, .. } = &self.script.groups[group];
        let line = position(self.tokens.text(), *at).0;
        format!("{} of line {line}", variable.as_deref().unwrap_or("the group"))
    }
}
