//! Polynomials with integer values, which have integer coefficients in the binomial basis.

use super::{Bounded, Budget, Factor, Poly, Sum, Var};
use crate::integer::Int;

impl Poly {
    /// The inverse of [`to_binomial_basis`](Self::to_binomial_basis).
    pub fn to_monomial_basis(&self, budget: &Budget) -> Bounded<Self> {
        let factorial =
            |row: &[Int]| (1..row.len() as i64).map(Int::Small).fold(Int::ONE, |a, b| a.times(&b));
        self.change_basis(falling_factorials, factorial, budget)
    }

    /// Whether it takes an integer wherever all its variables do, the parameters too.
    pub fn is_integer_valued(&self, budget: &Budget) -> Bounded<bool> {
        if self.denominator.is_one() {
            return Ok(true);
        }
        let plain = self.renamed(|var| var.parameter_index().map_or(var, Var::x));
        Ok(plain.to_binomial_basis(budget)?.denominator.is_one())
    }

    /// The same polynomial in other variables, which must be as distinct as the old ones.
    pub fn renamed(&self, new: impl Fn(Var) -> Var) -> Self {
        let mut renamed = self.clone();
        for factor in &mut renamed.factors {
            *factor = Factor::new(new(factor.var()), factor.exponent());
        }
        for term in &renamed.terms {
            renamed.factors[term.start as usize..term.end as usize].sort_unstable();
        }
        renamed
    }

    /// The integer polynomial whose coefficients `new` makes from the monomials and the numerators.
    pub fn with_numerators(&self, new: impl Fn(&[Factor], &Int) -> Int) -> Self {
        let mut result = Self::zero();
        for (monomial, numerator) in self.terms() {
            let numerator = new(monomial, numerator);
            if !numerator.is_zero() {
                result.push(monomial, numerator);
            }
        }
        result
    }

    /// The quotient by a constant that is not zero. `None` for any other divisor.
    pub fn divided(&self, divisor: &Self, budget: &Budget) -> Option<Bounded<Self>> {
        let ([], numerator) = divisor.terms().next().filter(|_| divisor.len() == 1)? else {
            return None;
        };
        let sign = Int::Small(if numerator.is_negative() { -1 } else { 1 });
        let (above, below) = (divisor.denominator.times(&sign), numerator.times(&sign));
        let mut sum = Sum::new(budget);
        Some(sum.add_multiple(&[], &above, &below, self).map(|()| sum.finish()))
    }

    /// The value of an integer-valued polynomial.
    pub fn value(&self, point: impl Fn(Var) -> i64) -> Int {
        let mut sum = Int::ZERO;
        for (monomial, numerator) in self.terms() {
            let letters = monomial.iter().flat_map(|factor| {
                std::iter::repeat_n(Int::Small(point(factor.var())), factor.exponent() as usize)
            });
            sum = Int::mul_add(numerator, &letters.fold(Int::ONE, |a, b| a.times(&b)), &sum);
        }
        sum.over(&self.denominator)
    }
}

/// Row k holds the coefficients of x(x − 1)⋯(x − k + 1), which is k!·C(x, k).
fn falling_factorials(top: u32) -> Vec<Vec<Int>> {
    let mut rows: Vec<Vec<Int>> = vec![vec![Int::ONE]];
    for k in 1..=top as usize {
        let above = |m: usize| rows[k - 1].get(m).unwrap_or(&Int::ZERO);
        let entry = |m: usize| match m {
            0 => Int::ZERO,
            _ => Int::mul_add(&Int::Small(1 - k as i64), above(m), above(m - 1)),
        };
        rows.push((0..=k).map(entry).collect());
    }
    rows
}
