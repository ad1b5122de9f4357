//! What GAP's `PrintPcpPresentation` prints: relations in g1, g2, ..., one a line.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::log::ORDERS;
use super::script::SAVE_PCP;
use super::{Reader, Statement, Subject};
use crate::format::ParseErrorKind::{Contradictory, Syntax, Unsupported};
use crate::format::alphabet::{Alphabet, split_index};
use crate::format::error::{Parsed, quoted};
use crate::format::scan::Token;
use crate::format::tokens::Tokens;

/// The relative orders that GAP shows for a group, each with its offset.
pub(super) type Description = Vec<(BigInt, usize)>;

impl Reader<'_> {
    /// The output alone, or after GAP's description of the group.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn printed(mut self) -> Parsed<Statement> {
        let mut description: Option<Description> = None;
        if self.tokens.eat_phrase(ORDERS) {
            // Alone, the description says nothing about the relations.
            description = Some(self.relative_orders()?).filter(|_| !self.tokens.is_at_end());
        }
        let at = self.tokens.at;
        let stem = if self.tokens.is_at_end() { "g".into() } else { self.stem()? };
        self.alphabet = Alphabet::numbered(&stem);
        while !self.tokens.is_at_end() {
            if !self.tokens.eat_phrase("LogTo();") && !self.tokens.eat_phrase("quit;") {
                self.printed_relation()?;
            }
        }
        self.finish_printed(&stem, description, at)
    }

    /// The relations do not show generators that occur in none of them. So a description gives
    /// their number, and without one the last that occurs does.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn finish_printed(
        mut self,
        stem: &str,
        description: Option<Description>,
        at: usize,
    ) -> Parsed<Statement> {
        let used = self.relations.iter().flat_map(|relation| relation.relator.generators()).max();
        let Some(n) = description.as_ref().map(Vec::len).or(used) else {
            let cause =
                "no relation shows the number of generators; write < a, b | [b, a] > for Z^2";
            return Err(Syntax.at(at, cause));
        };
        self.check_generators(self.length(n, at)?)?;
        let described = description.into_iter().flatten();
        for (i, ((order, at), stated)) in (1..).zip(described.zip(self.stated_orders(n))) {
            if order != stated && !order.is_one() {
                let cause =
                    format!("the relations do not give {stem}{i} the relative order {order}");
                return Err(Contradictory.at(at, cause));
            }
        }
        // Magma's `$.1` is no name.
        let generators = self.numbered(if stem == "$." { "a" } else { stem }, 1, n, at)?;
        Ok(self.finish(generators))
    }

    /// For each of `n` generators, the exponent in its power relation, or 0.
    pub(super) fn stated_orders(&self, n: usize) -> Vec<BigInt> {
        let mut orders = vec![BigInt::ZERO; n];
        for relation in &self.relations {
            if let Subject::Power(i) = relation.subject {
                orders[i - 1] = relation.relator.exponent_sum(i).abs();
            }
        }
        orders
    }

    /// Whether a line such as `g2 ^ g1 = g2 * g3` starts here, and is not one that was typed.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn is_at_printed_relation(&self) -> bool {
        let tokens = &self.tokens;
        let starts = |tokens: &Tokens, sign: char| {
            split_index(&tokens.spelling()).is_some_and(|(stem, _)| stem == "g")
                && tokens.following().is(sign)
        };
        tokens.starts_line
            && (starts(tokens, '^') || (tokens.is('[') && starts(&tokens.following(), ',')))
            && tokens.line().any(|tokens| tokens.is('='))
            && !(tokens.follows_prompt() && tokens.line().any(|tokens| tokens.is(';')))
    }

    #[cfg_attr(on_demand, inline)]
    pub(super) fn printed_relation(&mut self) -> Parsed<()> {
        self.relation()?;
        let tokens = &mut self.tokens;
        if tokens.eat(',') || tokens.eat(';') || tokens.starts_line || tokens.is_at_end() {
            return Ok(());
        }
        Err(tokens.unexpected("the end of the relation"))
    }

    /// What the names have in common, going by the first.
    pub(super) fn stem(&self) -> Parsed<String> {
        let is_name = |tokens: &Tokens| tokens.token == Token::Name && !tokens.is_name("Comm");
        let first = self.tokens.onward().find(is_name).unwrap_or_else(|| self.tokens.clone());
        let name = first.spelling();
        let stem = split_index(&name).filter(|_| first.following().token != Token::Assign);
        stem.map(|(stem, _)| stem.into()).ok_or_else(|| {
            let cause = format!(
                "unknown format: {} starts no known script and is no generator such as g1; \
                 relations in other names are written < a, b, c | [b, a] = c >, and GAP saves {SAVE_PCP}",
                quoted(&name),
            );
            Unsupported.at(first.at, cause)
        })
    }
}
