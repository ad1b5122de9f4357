//! The GAP assignments that `nq -g` prints. Plain nq prints `< generators | relations >`.

use super::collector::{PowerTable, Setter};
use super::script::not_understood;
use super::{Reader, Statement};
use crate::format::ParseErrorKind::{Syntax, Unsupported};
use crate::format::error::Parsed;
use crate::format::scan::Token;
use crate::format::word::Word;
use crate::presentation::Presentation;

/// Variables that describe the quotient or the run. Without `-p`, nq prints its presentation into
/// the middle of the factors, so their values are not even GAP.
const DESCRIPTIVE: &[&str] =
    &["NqClass", "NqImages", "NqLowerCentralFactors", "NqRanks", "NqRuntime"];

impl Reader<'_> {
    #[cfg_attr(on_demand, inline)]
    pub(super) fn nq(mut self) -> Parsed<Statement> {
        let (mut length, mut has_conjugates) = (None::<usize>, false);
        let mut powers = PowerTable::default();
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
                ("NqRelativeOrders", Some(n)) => self.all_relative_orders(&mut powers, n)?,
                ("NqPowers", Some(n)) => self.nq_rows(|reader, at| {
                    let generator = reader.generator(n)?;
                    reader.nq_word(n).map(|word| powers.set_word(generator, word, at))
                })?,
                ("NqConjugates", Some(n)) => {
                    has_conjugates = true;
                    self.nq_rows(|reader, at| {
                        let left = reader.left_side(Setter::Conjugate, n)?;
                        reader.nq_word(n).and_then(|right| reader.equate(left, right, at))
                    })?;
                }
                (variable, _) if DESCRIPTIVE.contains(&variable) => {
                    while !matches!(
                        self.tokens.token,
                        Token::Symbol(';') | Token::Assign | Token::End
                    ) {
                        self.tokens.advance();
                    }
                }
                _ => return Err(not_understood(&start)),
            }
            self.tokens.expect(';')?;
            self.tokens.eat(';');
        }
        let Some(n) = length.filter(|_| has_conjugates) else {
            return Err(Syntax.at(self.tokens.at, "nq's output ends before `NqConjugates`"));
        };
        self.equate_powers(powers)?;
        Ok(self.finish(Presentation::abelian(n)))
    }

    /// Reads a list of lists. `row` is given the offset of each, and reads what follows its `[`.
    fn nq_rows(&mut self, mut row: impl FnMut(&mut Self, usize) -> Parsed<()>) -> Parsed<()> {
        self.tokens.expect('[')?;
        while !self.tokens.eat(']') {
            let at = self.tokens.at;
            self.tokens.expect('[')?;
            row(self, at)?;
            self.tokens.eat(',');
        }
        Ok(())
    }

    /// The end of a row: `, generator, exponent, ...]`.
    fn nq_word(&mut self, n: usize) -> Parsed<Word> {
        if !self.tokens.is(']') {
            self.tokens.expect(',')?;
        }
        self.syllable_list(n, Token::Symbol(','))
    }
}
