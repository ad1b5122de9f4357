//! Magma's parameters and names, and the form in which it prints a polycyclic group.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Reader, Statement, named};
use crate::format::ParseErrorKind::{Syntax, Unsupported};
use crate::format::alphabet::Alphabet;
use crate::format::error::Parsed;
use crate::format::tokens::Tokens;
use crate::format::word::Word;
use crate::presentation::Presentation;

/// The categories of groups in which two generators commute unless a relation says otherwise.
pub(super) const POLYCYCLIC: &[&str] = &["GrpGPC", "GrpPC"];

impl Reader<'_> {
    /// Magma's `: Check := false, Class := "GrpGPC"`, neither of which changes the group.
    pub(super) fn magma_parameters(&mut self) -> Parsed<()> {
        let mut separator = ':';
        while self.tokens.eat(separator) {
            let known = ["Check := true", "Check := false", "Class := \"GrpGPC\""];
            if !known.into_iter().any(|parameter| self.tokens.eat_phrase(parameter)) {
                return Err(self.tokens.unexpected("`Check := true` or `Class := \"GrpGPC\"`"));
            }
            separator = ',';
        }
        Ok(())
    }

    /// Magma's `AssignNames(~G, ["a", "b", "c"]);`.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn assigned_names(&mut self, n: usize) -> Parsed<Option<Presentation>> {
        if !self.tokens.eat_phrase("AssignNames(~") {
            return Ok(None);
        }
        self.tokens.name()?;
        self.tokens.expect(',')?;
        let (at, names) = (self.tokens.at, self.tokens.list(Tokens::string)?);
        self.tokens.expect(')')?;
        self.tokens.eat(';');
        named(n, names, at).map(Some)
    }

    /// `GrpGPC : G of infinite order on 3 PC-generators` or `GrpPC : G of order 8 = 2^3`, and then
    /// `PC-Relations:` with the relations.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn magma_printed(mut self) -> Parsed<Statement> {
        let start = self.tokens.clone();
        let mut headings = start.onward().filter(|t| t.starts_line && t.is_one_of(POLYCYCLIC));
        self.tokens = headings.next().unwrap_or_else(|| start.clone());
        if let Some(second) = headings.next() {
            return Err(Unsupported.at(second.at, "a second presentation: a text holds one group"));
        }
        let at = self.tokens.at;
        let (n, prime) = self.magma_heading()?;
        if !self.tokens.eat_phrase("PC-Relations:") {
            return Err(self.tokens.unexpected("`PC-Relations:`"));
        }
        // Only a log goes on, and then with Magma's prompt.
        let is_done = |tokens: &Tokens| tokens.is_at_end() || tokens.follows_prompt();
        let stem = if is_done(&self.tokens) { "$.".into() } else { self.stem()? };
        self.alphabet = Alphabet::numbered(&stem);
        while !is_done(&self.tokens) {
            self.printed_relation()?;
        }
        self.warn_of_later_quotient();
        self.check_generators(n)?;
        let mut orders = self.stated_orders(n);
        // Of a p-group, Magma omits the powers that are 1.
        if let Some(prime) = prime {
            for (i, order) in (1..).zip(&mut orders).filter(|(_, order)| order.is_zero()) {
                if prime.is_one() {
                    return Err(Syntax.at(at, format!("no relation gives a power of {stem}{i}")));
                }
                order.clone_from(&prime);
                self.equate_power(i, prime.clone(), Word::IDENTITY, at)?;
            }
        }
        let description = orders.into_iter().map(|order| (order, at)).collect();
        self.finish_printed(&stem, Some(description), at)
    }

    /// Returns the number of generators and, for a `GrpPC`, its one prime or else 1.
    #[cfg_attr(on_demand, inline)]
    fn magma_heading(&mut self) -> Parsed<(usize, Option<BigInt>)> {
        let (at, is_finite) = (self.tokens.at, self.tokens.is_name("GrpPC"));
        let keyword = if is_finite { "order" } else { "on" };
        let found = self.tokens.line().filter(|tokens| tokens.is_name(keyword)).last();
        let missing = || Syntax.at(at, "this line does not give the number of generators");
        self.tokens = found.ok_or_else(missing)?.following();
        let first = self.tokens.literal()?;
        if !is_finite {
            self.tokens = self.tokens.line().last().ok_or_else(missing)?.following();
            return Ok((self.length(first, at)?, None));
        }
        if !self.tokens.eat('=') {
            return Ok((usize::from(!first.is_one()), Some(first)));
        }
        let (mut n, mut primes) = (BigInt::ZERO, Vec::new());
        while primes.is_empty() || self.tokens.eat('*') {
            primes.push(self.tokens.literal()?);
            n += if self.tokens.eat('^') { self.tokens.literal()? } else { BigInt::one() };
        }
        let prime = primes.pop().filter(|_| primes.is_empty()).unwrap_or_else(BigInt::one);
        Ok((self.length(n, at)?, Some(prime)))
    }
}
