//! What GAP, nq and OSCAR have in common: a collector with numbered generators.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{Goal, Reader, Subject, not_later};
use crate::format::ParseErrorKind::{Contradictory, Syntax, Torsion, UnknownGenerator};
use crate::format::error::{Parsed, quoted};
use crate::format::integer::limbs;
use crate::format::scan::Token;
use crate::format::word::Word;

/// The left side that a call sets.
#[derive(Clone, Copy)]
pub(super) enum Setter {
    Conjugate,
    Commutator,
}

/// A collector's power relations, whose two sides are set apart. Each value has its offset.
#[derive(Default)]
pub(super) struct PowerTable {
    /// By generator, with 0 for infinity, which is what a collector starts with.
    orders: Vec<(BigInt, usize)>,
    words: Vec<(usize, Word, usize)>,
}

impl PowerTable {
    pub fn set_order(&mut self, generator: usize, (order, at): (BigInt, usize)) -> Parsed<()> {
        self.orders.resize(self.orders.len().max(generator + 1), Default::default());
        let first: &BigInt = &self.orders[generator].0;
        if first.is_zero() {
            self.orders[generator] = (order, at);
        } else if *first != order {
            let cause = format!(
                "generator {generator} has two different relative orders, {first} and {order}"
            );
            return Err(Contradictory.at(at, cause));
        }
        Ok(())
    }

    pub fn set_word(&mut self, generator: usize, word: Word, at: usize) {
        self.words.push((generator, word, at));
    }
}

impl Reader<'_> {
    /// Reads the number of one of `n` generators.
    pub(super) fn generator(&mut self, n: usize) -> Parsed<usize> {
        let (at, number) = (self.tokens.at, self.integer()?);
        in_range(&number, n, at)
    }

    /// Reads `j, i`, where a negative number stands for an inverse, and returns a_j^a_i or
    /// \[a_j, a_i\].
    pub(super) fn left_side(&mut self, setter: Setter, n: usize) -> Parsed<Word> {
        self.allowance.take(2, self.tokens.at)?;
        let x = self.signed_generator(n)?;
        self.tokens.expect(',')?;
        let y = self.signed_generator(n)?;
        Ok(match setter {
            Setter::Conjugate => x.conjugate(y),
            Setter::Commutator => x.commutator(y),
        })
    }

    fn signed_generator(&mut self, n: usize) -> Parsed<Word> {
        let (at, number) = (self.tokens.at, self.integer()?);
        Ok(Word::generator(in_range(&number.abs(), n, at)?).power(number.signum()))
    }

    /// Reads a relative order, where 0 stands for infinity.
    fn order(&mut self) -> Parsed<(BigInt, usize)> {
        let (at, order) = (self.tokens.at, self.integer()?);
        if order.is_negative() {
            let cause = "a relative order is negative: it must be positive, or 0 for infinity";
            return Err(Syntax.at(at, cause));
        }
        self.allowance.take(1, at).map(|()| (order, at))
    }

    /// Reads generators and exponents up to and with `]`. Between the two of a pair stands `link`.
    pub(super) fn syllable_list(&mut self, n: usize, link: Token) -> Parsed<Word> {
        let mut word = Word::IDENTITY;
        while !self.tokens.eat(']') {
            let (at, generator) = (self.tokens.at, self.generator(n)?);
            if !self.tokens.eat_token(link) {
                return Err(self.tokens.unexpected("the generator's exponent"));
            }
            let exponent = self.integer()?;
            if !exponent.is_zero() {
                let syllable = Word::generator(generator).power(exponent);
                self.allowance.take(syllable.size(), at)?;
                word = word.times(syllable);
            }
            if !self.tokens.eat(',') && !self.tokens.is(']') {
                return Err(self.tokens.unexpected("`,` or `]`"));
            }
        }
        Ok(word)
    }

    /// Reads `i, order`.
    pub(super) fn relative_order(&mut self, table: &mut PowerTable, n: usize) -> Parsed<()> {
        let generator = self.generator(n)?;
        self.tokens.expect(',')?;
        table.set_order(generator, self.order()?)
    }

    /// Reads a list of relative orders, each with its offset.
    pub(super) fn relative_orders(&mut self) -> Parsed<Vec<(BigInt, usize)>> {
        let (at, mut orders) = (self.tokens.at, Vec::new());
        self.tokens.expect('[')?;
        while !self.tokens.eat(']') {
            orders.push(self.order()?);
            if !self.tokens.eat(',') && !self.tokens.is(']') {
                return Err(self.tokens.unexpected("`,` or `]`"));
            }
        }
        self.length(orders.len(), at).map(|_| orders)
    }

    /// Reads the relative orders of all `n` generators.
    pub(super) fn all_relative_orders(&mut self, table: &mut PowerTable, n: usize) -> Parsed<()> {
        let (at, orders) = (self.tokens.at, self.relative_orders()?);
        if orders.len() != n {
            let found = orders.len();
            return Err(Syntax.at(at, format!("{found} relative orders for {n} generators")));
        }
        (1..).zip(orders).try_for_each(|(generator, order)| table.set_order(generator, order))
    }

    /// States the power relations. A power that was not set is 1.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn equate_powers(&mut self, table: PowerTable) -> Parsed<()> {
        let PowerTable { orders, words } = table;
        let mut is_trivial: Vec<bool> = orders.iter().map(|(order, _)| !order.is_zero()).collect();
        for (i, word, at) in words {
            let Some((order, _)) = orders.get(i).filter(|(order, _)| !order.is_zero()) else {
                let cause = format!("generator {i} has a power relation, but no relative order");
                return Err(Torsion.at(at, cause));
            };
            let earlier = word.generators().into_iter().find(|&k| k <= i);
            if let Some(k) = earlier.filter(|_| self.goal == Goal::Nilpotent) {
                return Err(not_later(&format!("generator {i}"), &format!("generator {k}"), at));
            }
            is_trivial[i] = false;
            self.allowance.take(limbs(order), at)?;
            self.equate_power(i, order.clone(), word, at)?;
        }
        let mut trivial = orders.into_iter().enumerate().filter(|&(i, _)| is_trivial[i]);
        trivial.try_for_each(|(i, (e, at))| self.equate_power(i, e, Word::IDENTITY, at))
    }

    pub(super) fn equate_power(
        &mut self,
        i: usize,
        e: BigInt,
        word: Word,
        at: usize,
    ) -> Parsed<()> {
        self.state(Word::generator(i).power(e).times(word.inverse()), Subject::Power(i), at)
    }

    /// Refuses relations in generators past the n-th.
    pub(super) fn check_generators(&self, n: usize) -> Parsed<()> {
        for relation in &self.relations {
            if let Some(generator) = relation.relator.generators().into_iter().find(|&g| g > n) {
                let cause = format!("unknown generator {generator}: there are only {n}");
                return Err(UnknownGenerator.at(relation.at, cause));
            }
        }
        Ok(())
    }
}

fn in_range(number: &BigInt, n: usize, at: usize) -> Parsed<usize> {
    usize::try_from(number).ok().filter(|generator| (1..=n).contains(generator)).ok_or_else(|| {
        let number = quoted(&number.to_string());
        UnknownGenerator
            .at(at, format!("unknown generator {number}: there are {n}, numbered from 1"))
    })
}
