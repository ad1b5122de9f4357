//! GAP's finitely presented groups, `F / [ ... ]`.

use super::free_group::{FreeGroup, Scope};
use super::gap::GAP;
use super::script::{Script, check_assigned, not_understood};
use super::{Convention, Goal, Reader, Statement, USE_NQ};
use crate::format::ParseErrorKind::Unsupported;
use crate::format::error::Parsed;
use crate::format::scan::Token;
use crate::format::tokens::Tokens;
use crate::format::word::Word;

/// The calls of the nq package whose first argument is the group.
const QUOTIENTS: &[&str] =
    &["LowerCentralFactors", "NilpotentQuotient", "NqEpimorphismNilpotentQuotient"];

const LAWS: &str = "this call may impose laws, which are written < a, b; x, y | [x, 3 y] >";

impl<'a> Reader<'a> {
    /// A script with `F := FreeGroup(...)`, and `F / relators` unless the group is F itself.
    pub(super) fn gap_quotient(mut self) -> Parsed<Statement> {
        if self.goal == Goal::Nilpotent {
            let at = self.tokens.onward().find(|t| t.is_call("FreeGroup")).map_or(0, |t| t.at);
            let cause = "a free group with relators is no nilpotent presentation";
            return Err(Unsupported.at(at, cause).advise(USE_NQ));
        }
        self.convention = Convention::Unstated;
        let mut script = Script::new(&GAP);
        let free = self.gap_relators(&mut script).map_err(|fault| {
            fault.advise(
                "a script is not run, so let GAP's package nq save the group: \
                 PrintTo(\"group.fp\", NqStringFpGroup(G));",
            )
        })?;
        while !self.tokens.is_at_end() {
            check_no_laws(&self.tokens)?;
            let groups = [free.variable.as_deref(), script.group.as_deref()];
            let is_group = groups.into_iter().flatten().any(|group| self.tokens.is_name(group));
            if is_group && self.tokens.following().is('/') {
                let cause = "a second quotient: a text holds one group";
                return Err(Unsupported.at(self.tokens.at, cause));
            }
            script.pass_over(&mut self.tokens)?;
        }
        Ok(self.finish(free.generators))
    }

    /// Reads up to where the group is made, and returns the free group.
    fn gap_relators(&mut self, script: &mut Script<'a>) -> Parsed<FreeGroup> {
        let mut scope = Scope::default();
        let mut group = loop {
            check_assigned(&self.tokens, "FreeGroup")?;
            if !self.gap_definition(&mut scope)? {
                script.pass_over(&mut self.tokens)?;
            }
            if let Some(group) = scope.group.take() {
                break group;
            }
        };
        while !self.tokens.is_at_end() {
            if self.tokens.eat(';') || script.eat_answer(&mut self.tokens)? {
                continue;
            }
            let start = self.tokens.clone();
            let target = self.tokens.eat_target(Token::Assign);
            check_no_laws(&self.tokens)?;
            let is_argument = self.tokens.is_one_of(QUOTIENTS);
            if is_argument {
                self.tokens.advance();
                self.tokens.expect('(')?;
            }
            if group.variable.as_ref().is_some_and(|variable| self.tokens.eat_name(variable)) {
                let is_quotient = self.tokens.eat('/');
                if is_quotient {
                    for (relator, at) in self.word_list(&group)? {
                        self.equate(relator, Word::IDENTITY, at)?;
                    }
                }
                if is_quotient || is_argument {
                    check_last_argument(&self.tokens)?;
                    script.group = target;
                    return Ok(group);
                }
            }
            self.tokens = start;
            if !self.gap_variable(&mut group)? {
                if self.tokens.line().any(|tokens| tokens.is_call("FreeGroup")) {
                    return Err(Unsupported.at(self.tokens.at, "a second free group"));
                }
                self.tokens.eat_target(Token::Assign);
                self.skip_harmless(GAP.harmless, false)?;
            }
        }
        if let Some(list) = group.lists.keys().min() {
            let free = group.variable.as_deref().unwrap_or("F");
            let cause = format!("if `{list}` holds the relators, end with G := {free} / {list}");
            return Err(Unsupported.at(self.tokens.at, cause));
        }
        Ok(group)
    }
}

/// Refuses the calls with which the nq package imposes laws, since they change the group.
fn check_no_laws(tokens: &Tokens) -> Parsed<()> {
    let mut arguments = tokens.onward().skip(2).take(4).map(|tokens| tokens.token);
    let has_variables = tokens.is_one_of(QUOTIENTS)
        && arguments.nth(1) == Some(Token::Symbol(','))
        && arguments.next() != Some(Token::Digits);
    if has_variables || tokens.is_one_of(&["NilpotentEngelQuotient", "engel", "idgens"]) {
        return Err(Unsupported.at(tokens.at, LAWS));
    }
    Ok(())
}

/// Refuses anything after a group but the end of the statement, or a class.
fn check_last_argument(tokens: &Tokens) -> Parsed<()> {
    match tokens.token {
        Token::Symbol(',') if tokens.following().token != Token::Digits => {
            Err(Unsupported.at(tokens.at, LAWS))
        }
        Token::Symbol(',' | ')' | ';') | Token::End => Ok(()),
        _ => Err(not_understood(tokens)),
    }
}
