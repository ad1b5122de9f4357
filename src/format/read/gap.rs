//! GAP scripts and logs that fill a `FromTheLeftCollector`.

use std::borrow::Cow;

use super::collector::{PLAIN, Setter};
use super::free_group::Scope;
use super::log::CALL;
use super::script::{Dialect, Script, check_assigned, not_understood};
use super::{Reader, Statement};
use crate::format::ParseErrorKind::Unsupported;
use crate::format::alphabet::{Alphabet, split_index};
use crate::format::error::Parsed;
use crate::format::scan::Token;
use crate::format::word::Word;

const MAKER: &str = "FromTheLeftCollector";

pub(super) const GAP: Dialect = Dialect {
    assignment: Token::Assign,
    decisive: &[
        MAKER,
        "EvalString",
        "Read",
        "Reread",
        "SetCommutator",
        "SetConjugate",
        "SetPower",
        "SetRelativeOrder",
    ],
    harmless: &[
        "AddHallPolynomials",
        "AssignGeneratorVariables",
        "Cgs",
        "CollectWordOrFail",
        "Display",
        "ExponentsByObj",
        "FreeGroup",
        "GeneratorsOfGroup",
        "GetConjugate",
        "GetPower",
        "HirschLength",
        "Igs",
        "IsConfluent",
        "IsWeightedCollector",
        "LoadPackage",
        "LogTo",
        "NumberOfGenerators",
        "ObjByExponents",
        "Pcp",
        "PcpElementByExponents",
        "PcpElementByExponentsNC",
        "PcpElementByGenExpList",
        "PcpElementByGenExpListNC",
        "PcpGroupByCollector",
        "PcpGroupByCollectorNC",
        "Print",
        "PrintPcpPresentation",
        "PrintTo",
        "RelativeOrders",
        "RequirePackage",
        "SetFeatureObj",
        "SetFilterObj",
        "SetInfoLevel",
        "SetIsWeightedCollector",
        "SetName",
        "String",
        "UpdatePolycyclicCollector",
        "View",
    ],
};

impl<'a> Reader<'a> {
    pub(super) fn gap(mut self) -> Parsed<Statement> {
        let mut script = Script::new(&GAP);
        self.gap_collector(&mut script).map_err(|fault| {
            let collector = script.collector.as_deref().unwrap_or("collector");
            fault.advise(&format!(
                "a script is not run, so let GAP save the result: \
                 PrintTo(\"group.g\", String({collector}));"
            ))
        })?;
        while !self.tokens.is_at_end() {
            if !self.printed_by_gap(&script)? {
                script.pass_over(&mut self.tokens)?;
            }
        }
        self.finish_script(script)
    }

    /// Reads up to where the group is made.
    fn gap_collector(&mut self, script: &mut Script<'a>) -> Parsed<()> {
        let mut scope = Scope::default();
        while script.collector.is_none() {
            check_assigned(&self.tokens, MAKER)?;
            script.collector = self.eat_maker(script, MAKER);
            if script.collector.is_none() && !self.gap_definition(&mut scope)? {
                script.pass_over(&mut self.tokens)?;
            }
        }
        let at = self.tokens.at;
        script.length = match scope.rank_of(&self.tokens.spelling()) {
            Some(rank) => self.tokens.name().map(|_| rank)?,
            None => self.tokens.integer().and_then(|n| self.length(n, at))?,
        };
        self.tokens.expect(')')?;
        let mut is_made = false;
        while !is_made && !self.tokens.is_at_end() {
            if self.tokens.eat(';') || self.gap_answer(script)? {
                continue;
            }
            is_made = self.gap_statement(script, &mut scope)?;
            if !self.tokens.is_at_end() {
                self.tokens.expect(';')?;
            }
        }
        Ok(())
    }

    /// Moves past one of GAP's answers, if one comes next. The commonest need no prompts.
    fn gap_answer(&mut self, script: &Script<'a>) -> Parsed<bool> {
        let tokens = &mut self.tokens;
        if tokens.is('<') && tokens.eat_phrase("<<from the left collector with") {
            tokens.literal()?;
            tokens.name()?;
            return tokens.expect('>').and_then(|()| tokens.expect('>')).map(|()| true);
        }
        let is_number = tokens.starts_line && tokens.eat_token(Token::Digits);
        Ok(is_number
            || tokens.eat_name("true")
            || tokens.eat_name("false")
            || script.eat_answer(tokens)?)
    }

    /// Reads `PrintPcpPresentation(G);` for the script's own group, if that comes next. Its output
    /// must hold too.
    fn printed_by_gap(&mut self, script: &Script) -> Parsed<bool> {
        let mut call = self.tokens.clone();
        let is_printed = call.is_name(CALL)
            && call.eat_phrase("PrintPcpPresentation(")
            && script.group.as_ref().is_some_and(|group| call.eat_name(group))
            && (call.eat_phrase(");") || call.eat_phrase(", \"all\");"));
        if is_printed {
            call.eat(';');
            self.tokens = call;
            while self.is_at_printed_relation() {
                self.printed_relation(&Alphabet::numbered("g"))?;
            }
        }
        Ok(is_printed)
    }

    /// Returns whether the statement makes the group.
    fn gap_statement(&mut self, script: &mut Script<'a>, scope: &mut Scope) -> Parsed<bool> {
        let at = self.tokens.at;
        script.check_target(self.tokens.clone().eat_target(Token::Assign).as_deref(), at)?;
        if script.eat_names(&mut self.tokens)? || self.gap_definition(scope)? {
            return Ok(false);
        }
        let target = self.tokens.eat_target(Token::Assign);
        let function = self.tokens.spelling();
        match function.trim_end_matches("NC") {
            MAKER => Err(Unsupported.at(at, "a second collector: a text holds one group")),
            name if name.starts_with("Set") && GAP.decisive.contains(&name) => {
                self.tokens.advance();
                self.gap_setter(name, script, scope, at).map(|()| false)
            }
            "quit" | "QUIT" => {
                self.tokens.advance();
                self.tokens.following().expect_end().map(|()| false)
            }
            _ => self.gap_query(target, script),
        }
    }

    /// Moves past a statement that leaves the collector as it is, and returns whether it makes the
    /// group.
    fn gap_query(&mut self, target: Option<Cow<'a, str>>, script: &mut Script<'a>) -> Parsed<bool> {
        let is_call = self.tokens.token == Token::Name && self.tokens.following().is('(');
        if target.is_none()
            && !is_call
            && !self.tokens.eat_name("return")
            && !self.tokens.following().is(';')
        {
            return Err(not_understood(&self.tokens));
        }
        let makes_group = self.tokens.is_one_of(&["PcpGroupByCollector", "PcpGroupByCollectorNC"]);
        script.group = target.filter(|_| makes_group);
        self.skip_harmless(GAP.harmless, false).map(|()| makes_group)
    }

    /// Reads the arguments of a call that changes the collector.
    fn gap_setter(
        &mut self,
        name: &str,
        script: &mut Script,
        scope: &Scope,
        at: usize,
    ) -> Parsed<()> {
        self.collector_argument(script)?;
        let n = script.length;
        match name {
            "SetRelativeOrder" => self.relative_order(&mut script.powers, n, PLAIN)?,
            "SetPower" => {
                let generator = self.generator(n)?;
                script.powers.set_word(generator, self.gap_word(n, scope)?, at);
            }
            _ => {
                let setter =
                    if name == "SetConjugate" { Setter::Conjugate } else { Setter::Commutator };
                let (left, right) = (self.left_side(setter, n)?, self.gap_word(n, scope)?);
                self.equate(left, right, at)?;
            }
        }
        self.tokens.expect(')')
    }

    /// A comma and `[2, 1, 3, -1]`, or `F.2*F.3^-1` in a free group.
    fn gap_word(&mut self, n: usize, scope: &Scope) -> Parsed<Word> {
        self.tokens.expect(',')?;
        if self.tokens.eat('[') {
            return self.syllable_list(n, Token::Symbol(','), PLAIN);
        }
        match (split_index(&self.tokens.spelling()), scope.alphabet()) {
            (Some((stem, _)), _)
                if stem.ends_with('.') && scope.rank_of(stem.trim_end_matches('.')).is_none() =>
            {
                self.word(&Alphabet::numbered(stem))
            }
            (_, Some(alphabet)) => self.word(alphabet),
            _ => {
                Err(self.tokens.unexpected("a list such as [2, 1, 3, 1] or a word such as F.2*F.3"))
            }
        }
    }
}
