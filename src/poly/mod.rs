//! Exact sparse polynomials over the rationals.
//!
//! The build script includes this module, so it depends on `integer` alone.

mod basis;
mod binomial;
mod budget;
#[cfg(feature = "symbolic")]
mod integral;
mod substitute;
mod sum;
mod summation;
mod text;
mod variable;

use std::collections::BTreeMap;

pub use basis::Basis;
pub use budget::{Bounded, Budget, Exceeded};
pub use sum::Sum;
pub use summation::PowerSums;
pub use variable::*;

use crate::integer::Int;

/// An integer polynomial over one positive denominator, in lowest terms.
///
/// With one denominator, no gcd is needed until a whole operation is over. The terms are in no
/// particular order, though always in the same one.
#[derive(Clone, Debug)]
pub struct Poly {
    terms: Vec<Term>,
    /// The monomials of all terms, end to end.
    factors: Vec<Factor>,
    denominator: Int,
    /// The sum of the coefficients' [`Int::weight`]s.
    size: u64,
}

#[derive(Clone, Debug)]
struct Term {
    start: u32,
    end: u32,
    numerator: Int,
}

impl Poly {
    pub const fn zero() -> Self {
        Self { terms: Vec::new(), factors: Vec::new(), denominator: Int::ONE, size: 0 }
    }

    pub fn constant(value: Int) -> Self {
        Self::term(&[], value)
    }

    pub fn var(var: Var) -> Self {
        Self::term(&[Factor::new(var, 1)], Int::ONE)
    }

    pub fn term(monomial: &[Factor], coefficient: Int) -> Self {
        let mut term = Self::zero();
        if !coefficient.is_zero() {
            term.push(monomial, coefficient);
        }
        term
    }

    /// Appends a nonzero term whose monomial is new.
    fn push(&mut self, monomial: &[Factor], numerator: Int) {
        let start = self.factors.len() as u32;
        self.factors.extend_from_slice(monomial);
        self.size += numerator.weight();
        let end = u32::try_from(self.factors.len()).expect("fewer than 2^32 factors");
        self.terms.push(Term { start, end, numerator });
    }

    /// Sets the denominator of an integer polynomial, and cancels what it can.
    fn over(mut self, denominator: &Int) -> Self {
        let mut common = denominator.clone();
        for term in &self.terms {
            if common.is_one() {
                break;
            }
            common = common.gcd(&term.numerator);
        }
        if !common.is_one() {
            self.terms.iter_mut().for_each(|term| term.numerator = term.numerator.over(&common));
        }
        self.denominator = denominator.over(&common);
        self
    }

    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.size == 0
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    /// The number of terms, with a large coefficient counted as several.
    pub fn size(&self) -> u64 {
        self.size
    }

    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// Each monomial with the numerator of its coefficient.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[Factor], &Int)> {
        let factors: &[Factor] = &self.factors;
        self.terms
            .iter()
            .map(|term| (&factors[term.start as usize..term.end as usize], &term.numerator))
    }

    /// The value, if this is an integer.
    pub fn as_integer(&self) -> Option<&Int> {
        match &self.terms[..] {
            [] => Some(&Int::ZERO),
            [term] if term.end == 0 && self.denominator.is_one() => Some(&term.numerator),
            _ => None,
        }
    }

    /// This as a polynomial in x, y, … with parameters: each monomial with its coefficient in Q\[T\].
    pub fn coefficients(&self) -> Vec<(&[Factor], Self)> {
        let mut groups: BTreeMap<&[Factor], Self> = BTreeMap::new();
        for (monomial, numerator) in self.terms() {
            let (parameters, rest) = split_parameters(monomial);
            groups.entry(rest).or_insert_with(Self::zero).push(parameters, numerator.clone());
        }
        groups.into_iter().map(|(rest, group)| (rest, group.over(&self.denominator))).collect()
    }

    pub fn negated(&self) -> Self {
        let mut negated = self.clone();
        negated.terms.iter_mut().for_each(|term| term.numerator = term.numerator.negated());
        negated
    }

    pub fn plus(&self, other: &Self, budget: &Budget) -> Bounded<Self> {
        if self.is_zero() || other.is_zero() {
            budget.spend(self.size + other.size)?;
            return Ok(if self.is_zero() { other } else { self }.clone());
        }
        let mut sum = Sum::new(budget);
        sum.add(self)?;
        sum.add(other)?;
        Ok(sum.finish())
    }

    pub fn minus(&self, other: &Self, budget: &Budget) -> Bounded<Self> {
        self.plus(&other.negated(), budget)
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Bounded<Self> {
        let mut product = Sum::new(budget);
        product.add_product(self, other)?;
        Ok(product.finish())
    }
}

/// The same terms, in any order.
impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        let is_zero = |difference: Self| difference.is_zero();
        self.len() == other.len() && self.minus(other, &Budget::unlimited()).is_ok_and(is_zero)
    }
}

#[cfg(test)]
mod tests;
