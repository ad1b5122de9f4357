//! Substitution of polynomials for variables, by Horner's rule.

use std::collections::BTreeMap;

use super::{Bounded, Budget, Factor, Poly, Sum, Var};
use crate::integer::Int;

/// A term whose factors from `kept` on have yet to be multiplied out.
struct Pending<'p> {
    factors: &'p [Factor],
    kept: usize,
    numerator: &'p Int,
}

impl Pending<'_> {
    /// The last pending factor as a sort key, or 0 if there is none.
    #[inline(always)]
    fn key(&self) -> u32 {
        let len = self.factors.len();
        if len > self.kept { self.factors[len - 1].0 } else { 0 }
    }
}

struct Horner<'a, 'v> {
    value: &'a dyn Fn(Var) -> Option<&'v Poly>,
    denominator: &'a Int,
    powers: BTreeMap<Factor, Poly>,
    budget: &'a Budget,
}

impl Poly {
    /// Replaces each variable for which `value` gives a polynomial, all at once.
    pub fn substitute<'v>(
        &self,
        value: &dyn Fn(Var) -> Option<&'v Self>,
        budget: &Budget,
    ) -> Bounded<Self> {
        budget.spend(1 + self.len() as u64 / 4)?;
        let mut pending: Vec<Pending<'_>> = Vec::new();
        'terms: for (factors, numerator) in self.terms() {
            let (mut kept, mut index) = (factors.len(), factors.len());
            while index > 0 {
                index -= 1;
                match value(factors[index].var()) {
                    Some(poly) if poly.is_zero() => continue 'terms,
                    Some(_) => kept = index,
                    None => {}
                }
            }
            pending.push(Pending { factors, kept, numerator });
        }
        if pending.is_empty() {
            return Ok(Self::zero());
        }
        let denominator = &self.denominator;
        Horner { value, denominator, powers: BTreeMap::new(), budget }.sum(&mut pending)
    }
}

impl Horner<'_, '_> {
    /// Takes out the last variable first: late coordinates have the largest values, and this way
    /// each of them enters few products.
    fn sum(&mut self, terms: &mut [Pending<'_>]) -> Bounded<Poly> {
        terms.sort_unstable_by_key(Pending::key);
        let mut sum = Sum::new(self.budget);
        for group in terms.chunk_by_mut(|a, b| a.key() == b.key()) {
            if group[0].key() == 0 {
                for term in group {
                    sum.add_term(term.factors, term.numerator, self.denominator)?;
                }
                continue;
            }
            let factor = Factor(group[0].key());
            group
                .iter_mut()
                .for_each(|term| term.factors = &term.factors[..term.factors.len() - 1]);
            if let [term] = group
                && term.key() == 0
            {
                sum.add_multiple(
                    term.factors,
                    term.numerator,
                    self.denominator,
                    self.power(factor)?,
                )?;
            } else {
                let cofactor = self.sum(group)?;
                sum.add_product(&cofactor, self.power(factor)?)?;
            }
        }
        Ok(sum.finish())
    }

    fn power(&mut self, factor: Factor) -> Bounded<&Poly> {
        let var = factor.var();
        let Some(base) = (self.value)(var) else {
            return Ok(self
                .powers
                .entry(factor)
                .or_insert_with(|| Poly::term(&[factor], Int::ONE)));
        };
        if factor.exponent() == 1 {
            return Ok(base);
        }
        if !self.powers.contains_key(&factor) {
            let budget = self.budget;
            let power = self.power(Factor::new(var, factor.exponent() - 1))?.times(base, budget)?;
            self.powers.insert(factor, power);
        }
        Ok(&self.powers[&factor])
    }
}
