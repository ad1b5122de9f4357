//! GAP scripts and sessions that fill a `FromTheLeftCollector`.

use super::printed::ORDERS;
use super::script::{NAMES_VARIABLE, Script, Setter, not_understood, power_relation};
use super::{Reader, Statement};
use crate::format::alphabet::{Alphabet, split_index};
use crate::format::error::Parsed;
use crate::format::tokens::Token;
use crate::format::word::Word;

/// Functions that change no relation and make no other group of interest.
const HARMLESS: &[&str] = &[
    "AddHallPolynomials",
    "Cgs",
    "Display",
    "FreeGroup",
    "GeneratorsOfGroup",
    "HirschLength",
    "Igs",
    "IsConfluent",
    "LoadPackage",
    "LogTo",
    "Pcp",
    "PcpGroupByCollector",
    "PcpGroupByCollectorNC",
    "Print",
    "PrintPcpPresentation",
    "RequirePackage",
    "SetIsWeightedCollector",
    "SetName",
    "UpdatePolycyclicCollector",
];

impl<'a> Reader<'a> {
    pub(super) fn gap(mut self) -> Parsed<Statement> {
        let mut script = Script::default();
        while !self.tokens.is_at_end() {
            if self.tokens.eat(';') || self.gap_output(&script)? {
                continue;
            }
            self.gap_statement(&mut script)?;
            if !self.tokens.is_at_end() {
                self.tokens.expect(';')?;
            }
        }
        self.finish_script(script)
    }

    /// Reads one of GAP's answers in a session, if one comes next.
    fn gap_output(&mut self, script: &Script) -> Parsed<bool> {
        let at = self.tokens.at;
        if self.tokens.is('<') && self.tokens.eat_phrase("<<from the left collector with") {
            self.tokens.literal()?;
            self.tokens.name()?;
            self.tokens.expect('>').and_then(|()| self.tokens.expect('>'))?;
        } else if self.tokens.is_name("Pcp") && self.tokens.eat_phrase(ORDERS) {
            self.all_relative_orders(script.length(at)?)?;
        } else if script.is_closed && self.tokens.following().is('^') {
            self.printed_relation(&Alphabet::Numbered { stem: "g".into() })?;
        } else {
            let is_number = self.tokens.starts_line && self.tokens.eat_token(Token::Digits);
            return Ok(is_number || self.tokens.eat_name("true") || self.tokens.eat_name("false"));
        }
        Ok(true)
    }

    fn gap_statement(&mut self, script: &mut Script<'a>) -> Parsed<()> {
        let at = self.tokens.at;
        let target = self.tokens.eat_target(Token::Assign);
        if self.tokens.eat_phrase("FromTheLeftCollector(") {
            self.open(script, target)?;
            return self.tokens.expect(')');
        }
        script.check_target(target.as_deref(), at)?;
        if target.as_deref() == Some(NAMES_VARIABLE) {
            script.names = Some((self.tokens.at, self.tokens.strings()?));
            return Ok(());
        }
        let function = self.tokens.spelling();
        let setter = match function.trim_end_matches("NC") {
            "SetConjugate" => Some(Setter::Conjugate),
            "SetCommutator" => Some(Setter::Commutator),
            "SetRelativeOrder" => None,
            "SetPower" => return Err(power_relation(at)),
            "quit" | "QUIT" => {
                self.tokens.advance();
                return self.tokens.following().expect_end();
            }
            name => {
                script.is_closed |= name == "PcpGroupByCollector";
                let is_call = self.tokens.token == Token::Name && self.tokens.following().is('(');
                if target.is_none()
                    && !is_call
                    && !self.tokens.eat_name("return")
                    && !self.tokens.following().is(';')
                {
                    return Err(not_understood(&self.tokens));
                }
                return self.skip_harmless(HARMLESS, false);
            }
        };
        self.tokens.advance();
        let n = self.collector_argument(script)?;
        match setter {
            Some(setter) => {
                let left = self.left_side(setter, n)?;
                self.tokens.expect(',')?;
                let right = self.gap_word(n)?;
                self.equate(left, right, at)?;
            }
            None => self.relative_order(n)?,
        }
        self.tokens.expect(')')
    }

    /// `[2, 1, 3, -1]`, or `F.2*F.3^-1` in a free group.
    fn gap_word(&mut self, n: usize) -> Parsed<Word> {
        if self.tokens.eat('[') {
            return self.syllable_list(n, Token::Symbol(','));
        }
        match split_index(&self.tokens.spelling()) {
            Some((stem, _)) if stem.ends_with('.') => {
                self.word(&Alphabet::Numbered { stem: stem.into() })
            }
            _ => {
                Err(self.tokens.unexpected("a list such as [2, 1, 3, 1] or a word such as F.2*F.3"))
            }
        }
    }
}
