//! Which relations are power relations.
//!
//! Let a_i be the first generator in a relator. It gives a power of a_i if, up to rotation and
//! inversion, it reads a_i^e u with e > 0 and a word u in later generators.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{Obstacle, Relation, Subject, Unsolved};
use crate::word::Word;

/// a_i^`order` = `word`.
#[derive(Clone)]
pub struct Power {
    pub order: BigInt,
    pub word: Word,
    pub at: usize,
}

/// The power relation of each generator that has one.
pub struct Powers(Vec<Option<Power>>);

impl Powers {
    /// Returns the other relations too. Of two with the same power the first is kept, and the
    /// second is only evaluated in the end.
    #[cfg_attr(on_demand, inline)]
    pub fn find(relations: &[Relation], n: usize) -> Result<(Self, Vec<&Relation>), Unsolved> {
        let mut powers: Vec<Option<Power>> = vec![None; n];
        let mut others: Vec<&Relation> = Vec::new();
        for relation in relations {
            let Some((generator, power)) = Power::of(relation) else {
                others.push(relation);
                continue;
            };
            let order = power.order.clone();
            let first = powers[generator - 1].get_or_insert(power);
            if first.order != order {
                let orders = [first.order.clone(), order];
                return Err(Obstacle::TwoPowers { generator, orders }.at(relation.at));
            }
        }
        Ok((Self(powers), others))
    }

    pub fn generator_count(&self) -> usize {
        self.0.len()
    }

    pub fn get(&self, generator: usize) -> Option<&Power> {
        self.0[generator - 1].as_ref()
    }

    /// Each after its generator.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &Power)> {
        (1..).zip(&self.0).filter_map(|(generator, power)| Some((generator, power.as_ref()?)))
    }
}

impl Power {
    /// The power that a relation gives, after its generator.
    #[cfg_attr(on_demand, inline)]
    pub fn of(relation: &Relation) -> Option<(usize, Self)> {
        let Relation { relator, subject, at } = relation;
        if let Subject::Pair(_) = subject {
            return None;
        }
        let mut generators = relator.generators();
        generators.sort_unstable();
        let i = *generators.first()?;
        // In `[c, b] = a` and `c b = a b c`, a_i is not what the relation is about.
        let is_plain = || {
            relator.is_plain()
                && generators.windows(2).all(|pair| pair[0] == i || pair[0] != pair[1])
        };
        match *subject {
            Subject::Power(generator) if generator == i => {}
            Subject::Other if is_plain() => {}
            _ => return None,
        }

        let mut factors = relator.factors();
        let exponent = |factor: &Word| factor.as_syllable().filter(|s| s.0 == i);
        let head = factors.iter().take_while(|factor| exponent(factor).is_some()).count();
        factors.rotate_left(head);
        let tail = factors.iter().rposition(|factor| exponent(factor).is_some())?;
        factors.rotate_left(tail + 1);
        let mut order = BigInt::ZERO;
        while let Some((_, e)) = factors.last().and_then(exponent) {
            order += e;
            factors.pop();
        }
        let u = factors.into_iter().fold(Word::IDENTITY, Word::times);
        if order.is_zero() || u.generators().contains(&i) {
            return None;
        }
        let word = if order.is_positive() { u.inverse() } else { u };
        Some((i, Self { order: order.abs(), word, at: *at }))
    }
}
