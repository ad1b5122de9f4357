//! The pivots u_1, …, u_m of a complete table as the generators of a group of its own.

use num_bigint::BigInt;

use super::actor::Actor;
use super::echelon::Echelon;
use super::law::GroupLaw;
use super::row::{self, Exponents};
use crate::integer::Int;
use crate::meter;
use crate::presentation::Presentation;

/// Pairs of a generator's number and its exponent.
type Word = Vec<(usize, BigInt)>;

impl Echelon {
    /// The relative order of each pivot, or `None` where it is infinite.
    pub fn orders(&self, law: &dyn GroupLaw) -> impl Iterator<Item = Option<Int>> {
        self.leads().map(|(d, lead)| Some(law.order(d)?.over(lead)))
    }

    /// The normal form e with x = u_1^e_1 ⋯ u_m^e_m, if there is one.
    pub fn exponents(&self, law: &dyn GroupLaw, mut x: Exponents) -> Option<Exponents> {
        law.raise(&mut x, &Int::MINUS_ONE);
        self.cancel(law, x)
    }

    /// The normal form e with x·u_1^e_1 ⋯ u_m^e_m = 1, if there is one.
    pub fn cancel(&self, law: &dyn GroupLaw, mut x: Exponents) -> Option<Exponents> {
        let mut exponents: Exponents = Vec::new();
        for (d, pivot) in self.pivots() {
            let goal = law.order(d).filter(|_| !x[d].is_zero()).unwrap_or(&Int::Small(0));
            let exponent =
                row::exact_quotient(&Int::mul_add(&Int::MINUS_ONE, &x[d], goal), &pivot[d])?;
            law.append(&mut x, pivot, &exponent);
            exponents.push(exponent);
        }
        row::is_zero(&x).then_some(exponents)
    }

    /// The element u_1^e_1 ⋯ u_m^e_m.
    pub fn word(&self, law: &dyn GroupLaw, exponents: &[Int]) -> Exponents {
        let mut x = row::zero(law.len());
        self.rows().zip(exponents).for_each(|(u, e)| law.append(&mut x, u, e));
        x
    }

    /// The relations between the pivots, with normal forms on their right sides.
    #[cfg_attr(on_demand, inline)]
    pub fn presentation(&self, law: &dyn GroupLaw) -> Presentation {
        let m = self.rows().count();
        let word_of_inverse = |x: Exponents| {
            let exponents = self.cancel(law, x).expect("the table is complete");
            let nonzero = (1..).zip(exponents).filter(|(_, e)| !e.is_zero());
            nonzero.map(|(k, e): (usize, Int)| (k, e.to_big().into_owned()))
        };
        let mut triples: Vec<(usize, usize, usize, BigInt)> = Vec::new();
        let mut powers: Vec<(usize, BigInt, Word)> = Vec::new();
        for ((j, v), order) in (1..).zip(self.rows()).zip(self.orders(law)) {
            meter::report("finding relations", j - 1, m);
            let actor = Actor::new(law, v.clone());
            for (i, u) in (1..j).zip(self.rows()) {
                if let Some(inverse) = actor.commutator(law, u, law.len()) {
                    triples.extend(word_of_inverse(inverse).map(|(k, t)| (i, j, k, t)));
                }
            }
            if let Some(order) = order {
                let mut inverse: Exponents = actor.row;
                law.raise(&mut inverse, &order.negated());
                powers.push((j, order.to_big().into_owned(), word_of_inverse(inverse).collect()));
            }
        }
        Presentation::from_triples(m, triples)
            .and_then(|presentation| presentation.with_powers(powers))
            .expect("commutators and these powers are deeper than their entries")
    }
}
