//! The GAP assignments that `nq -g` prints. Plain nq prints `< generators | relations >`.

use super::script::{Setter, not_understood, power_relation};
use super::{Reader, Statement};
use crate::format::ParseErrorKind::{Syntax, Unsupported};
use crate::format::error::Parsed;
use crate::format::tokens::Token;
use crate::presentation::Presentation;

/// Variables that describe the quotient or the run, and hold no relation.
const DESCRIPTIVE: &[&str] =
    &["NqClass", "NqImages", "NqLowerCentralFactors", "NqRanks", "NqRuntime"];

impl Reader<'_> {
    pub(super) fn nq(mut self) -> Parsed<Statement> {
        let (mut length, mut has_conjugates) = (None::<usize>, false);
        while !self.tokens.is_at_end() {
            let (at, start) = (self.tokens.at, self.tokens.clone());
            let variable = self.tokens.eat_target(Token::Assign).unwrap_or_default();
            match (&*variable, length) {
                ("NqNrGenerators", None) => {
                    let n = self.tokens.literal()?;
                    length = Some(self.length(n, at)?);
                }
                ("NqNrGenerators", Some(_)) => {
                    return Err(Unsupported.at(at, "a second quotient: a text holds one group"));
                }
                ("NqRelativeOrders", Some(n)) => self.all_relative_orders(n)?,
                ("NqPowers", _) => {
                    self.tokens.list::<()>(|tokens| Err(power_relation(tokens.at)))?;
                }
                ("NqConjugates", Some(n)) => {
                    self.nq_conjugates(n)?;
                    has_conjugates = true;
                }
                (variable, _) if DESCRIPTIVE.contains(&variable) => {
                    self.skip_harmless(&[], false)?
                }
                _ => return Err(not_understood(&start)),
            }
            self.tokens.expect(';')?;
            self.tokens.eat(';');
        }
        match length.filter(|_| has_conjugates) {
            Some(n) => Ok(self.finish(Presentation::abelian(n))),
            None => Err(Syntax.at(self.tokens.at, "nq's output ends before `NqConjugates`")),
        }
    }

    /// A list of `[j, i, generator, exponent, ...]`, each giving a_j^a_i.
    fn nq_conjugates(&mut self, n: usize) -> Parsed<()> {
        self.tokens.expect('[')?;
        while !self.tokens.eat(']') {
            let at = self.tokens.at;
            self.tokens.expect('[')?;
            let left = self.left_side(Setter::Conjugate, n)?;
            self.tokens.expect(',')?;
            let right = self.syllable_list(n, Token::Symbol(','))?;
            self.equate(left, right, at)?;
            self.tokens.eat(',');
        }
        Ok(())
    }
}
