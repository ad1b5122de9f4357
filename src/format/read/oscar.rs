//! Julia scripts that fill one of OSCAR's collectors.

use super::script::{NAMES_VARIABLE, Script, Setter, not_understood, power_relation};
use super::{Reader, Statement};
use crate::format::error::Parsed;
use crate::format::tokens::Token;

/// Functions that change no relation and make no other group of interest.
const HARMLESS: &[&str] = &["describe", "gen", "gens", "hirsch_length", "pc_group", "println"];

impl<'a> Reader<'a> {
    pub(super) fn oscar(mut self) -> Parsed<Statement> {
        let mut script = Script::default();
        while !self.tokens.is_at_end() {
            let preamble = ["using Oscar", "import Oscar", "Pc group of infinite order"];
            if self.tokens.eat(';') || preamble.into_iter().any(|line| self.tokens.eat_phrase(line))
            {
                continue;
            }
            self.oscar_statement(&mut script)?;
            if !self.tokens.starts_line && !self.tokens.is_at_end() {
                self.tokens.expect(';')?;
            }
        }
        self.finish_script(script)
    }

    fn oscar_statement(&mut self, script: &mut Script<'a>) -> Parsed<()> {
        let at = self.tokens.at;
        let target = self.tokens.eat_target(Token::Symbol('='));
        if self.tokens.eat_phrase("collector(") {
            self.open(script, target)?;
            if self.tokens.eat(',') {
                self.skip_julia_type()?;
            }
            return self.tokens.expect(')');
        }
        script.check_target(target.as_deref(), at)?;
        if target.as_deref() == Some(NAMES_VARIABLE) {
            script.names = Some((self.tokens.at, self.tokens.strings()?));
            return Ok(());
        }
        let (start, function) = (self.tokens.clone(), self.tokens.spelling());
        if !start.following().is('!') {
            script.is_closed |= function == "pc_group";
            if target.is_none() && !start.following().is('(') {
                return Err(not_understood(&start));
            }
            return self.skip_harmless(HARMLESS, true);
        }
        self.tokens = start.following().following();
        let n = self.collector_argument(script)?;
        match &*function {
            "set_conjugate" => self.oscar_relation(Setter::Conjugate, n, at)?,
            "set_commutator" => self.oscar_relation(Setter::Commutator, n, at)?,
            "set_relative_order" => self.relative_order(n)?,
            "set_relative_orders" => {
                self.skip_julia_type().and_then(|()| self.all_relative_orders(n))?
            }
            "set_power" => return Err(power_relation(at)),
            _ => return Err(not_understood(&start)),
        }
        self.tokens.expect(')')
    }

    /// Reads `j, i, [generator => exponent, ...]`.
    fn oscar_relation(&mut self, setter: Setter, n: usize, at: usize) -> Parsed<()> {
        let left = self.left_side(setter, n)?;
        self.tokens.expect(',')?;
        self.skip_julia_type()?;
        self.tokens.expect('[')?;
        let right = self.syllable_list(n, Token::Arrow)?;
        self.equate(left, right, at)
    }

    /// Moves past an integer type, or `Pair{Int, T}` for one, if that comes next.
    fn skip_julia_type(&mut self) -> Parsed<()> {
        let is_pair = self.tokens.eat_phrase("Pair{Int,") || self.tokens.eat_phrase("Pair{Int64,");
        let integers = ["Int", "Int64", "Int128", "BigInt", "ZZRingElem"];
        let _ = integers.into_iter().any(|name| self.tokens.eat_name(name));
        if is_pair { self.tokens.expect('}') } else { Ok(()) }
    }
}
