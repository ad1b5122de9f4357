//! Julia scripts and logs that fill one of OSCAR's collectors.

use super::collector::{IntegerSyntax, Setter};
use super::printed::SAVE_GROUP;
use super::script::{Dialect, Script, check_assigned, not_understood};
use super::{Reader, Statement};
use crate::format::error::Parsed;
use crate::format::scan::Token;
use crate::format::word::Word;

const MAKER: &str = "collector";
const JULIA: IntegerSyntax = |tokens| tokens.julia_integer();

const OSCAR: Dialect = Dialect {
    assignment: Token::Symbol('='),
    decisive: &[
        "eval",
        "include",
        "set_commutator",
        "set_conjugate",
        "set_power",
        "set_relative_order",
        "set_relative_orders",
    ],
    harmless: &[
        "describe",
        "display",
        "gen",
        "gens",
        "get_conjugate",
        "get_power",
        "get_relative_order",
        "get_relative_orders",
        "hirsch_length",
        "ngens",
        "pc_group",
        "print",
        "println",
        "show",
    ],
};

impl<'a> Reader<'a> {
    pub(super) fn oscar(mut self) -> Parsed<Statement> {
        let mut script = Script::new(&OSCAR);
        self.oscar_collector(&mut script)
            .map_err(|fault| fault.advise(&format!("a script is not run, but {SAVE_GROUP}")))?;
        self.pass_over_rest(&mut script)?;
        self.finish_script(script)
    }

    /// Reads up to where the group is made.
    fn oscar_collector(&mut self, script: &mut Script<'a>) -> Parsed<()> {
        while script.collector.is_none() {
            check_assigned(&self.tokens, MAKER)?;
            script.collector = self.eat_maker(script, MAKER);
            if script.collector.is_none() {
                script.pass_over(&mut self.tokens)?;
            }
        }
        let (at, n) = (self.tokens.at, self.tokens.integer()?);
        script.length = self.length(n, at)?;
        if self.tokens.eat(',') {
            self.skip_julia_type()?;
        }
        self.tokens.expect(')')?;
        let mut is_made = false;
        while !is_made && !self.tokens.is_at_end() {
            if !self.tokens.starts_line {
                self.tokens.expect(';')?;
            }
            while self.tokens.eat(';') || script.eat_answer(&mut self.tokens)? {}
            let is_import =
                ["using Oscar", "import Oscar"].iter().any(|s| self.tokens.eat_phrase(s));
            if !is_import && !self.tokens.is_at_end() && !script.eat_names(&mut self.tokens)? {
                is_made = self.oscar_statement(script)?;
            }
        }
        Ok(())
    }

    /// Returns whether the statement makes the group.
    fn oscar_statement(&mut self, script: &mut Script<'a>) -> Parsed<bool> {
        let at = self.tokens.at;
        let target = self.tokens.eat_target(Token::Symbol('='));
        script.check_target(target.as_deref(), at)?;
        let (start, function) = (self.tokens.clone(), self.tokens.spelling());
        if !start.following().is('!') {
            if target.is_none() && !start.following().is('(') {
                return Err(not_understood(&start));
            }
            let makes_group = function == "pc_group";
            script.group = target.filter(|_| makes_group);
            return self.skip_harmless(OSCAR.harmless, true).map(|()| makes_group);
        }
        self.tokens = start.following().following();
        self.collector_argument(script)?;
        let n = script.length;
        match &*function {
            "set_conjugate" => self.oscar_relation(Setter::Conjugate, n, at)?,
            "set_commutator" => self.oscar_relation(Setter::Commutator, n, at)?,
            "set_relative_order" => self.relative_order(&mut script.powers, n, JULIA)?,
            "set_relative_orders" => {
                self.skip_julia_type()?;
                self.all_relative_orders(&mut script.powers, n, JULIA)?;
            }
            "set_power" => {
                let generator = self.generator(n)?;
                script.powers.set_word(generator, self.oscar_word(n)?, at);
            }
            _ => return Err(not_understood(&start)),
        }
        self.tokens.expect(')').map(|()| false)
    }

    fn oscar_relation(&mut self, setter: Setter, n: usize, at: usize) -> Parsed<()> {
        let (left, right) = (self.left_side(setter, n)?, self.oscar_word(n)?);
        self.equate(left, right, at)
    }

    /// A comma and `[generator => exponent, ...]`.
    fn oscar_word(&mut self, n: usize) -> Parsed<Word> {
        self.tokens.expect(',')?;
        self.skip_julia_type()?;
        self.tokens.expect('[')?;
        self.syllable_list(n, Token::Arrow, JULIA)
    }

    /// Moves past an integer type, or `Pair{Int, T}` for one, if that comes next.
    fn skip_julia_type(&mut self) -> Parsed<()> {
        let is_pair = self.tokens.eat_phrase("Pair{Int,") || self.tokens.eat_phrase("Pair{Int64,");
        let integers = ["Int", "Int64", "Int128", "BigInt", "ZZRingElem"];
        let _ = integers.into_iter().any(|name| self.tokens.eat_name(name));
        if is_pair { self.tokens.expect('}') } else { Ok(()) }
    }
}
