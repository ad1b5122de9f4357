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
        let plain = self.clone().renamed(|var| var.parameter_index().map_or(var, Var::x));
        Ok(plain.to_binomial_basis(budget)?.denominator.is_one())
    }

    /// The same polynomial in other variables, which must be as distinct as the old ones.
    pub fn renamed(mut self, new: impl Fn(Var) -> Var) -> Self {
        for factor in &mut self.factors {
            *factor = Factor::new(new(factor.var()), factor.exponent());
        }
        for term in &self.terms {
            self.factors[term.start as usize..term.end as usize].sort_unstable();
        }
        self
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

    /// The polynomial of least degree in `var` that takes these values at 0, 1, 2, ….
    pub fn through(values: &mut [Int], var: Var) -> Self {
        // The k-th difference at 0 is the coefficient of C(x, k).
        for k in 1..values.len() {
            for place in (k..values.len()).rev() {
                values[place] = Int::mul_add(&Int::MINUS_ONE, &values[place - 1], &values[place]);
            }
        }
        let Some(top) = values.iter().rposition(|value| !value.is_zero()) else {
            return Self::zero();
        };
        // Horner's rule for top! times the sum, which leaves the coefficient of x^m in place m.
        let mut scale = Int::ONE;
        for k in (0..top).rev() {
            scale = scale.times(&Int::Small(k as i64 + 1));
            values[k] = values[k].times(&scale);
            for place in k..top {
                values[place] =
                    Int::mul_add(&Int::Small(-(k as i64)), &values[place + 1], &values[place]);
            }
        }
        let mut poly = Self::zero();
        poly.terms.reserve(top + 1);
        poly.factors.reserve(top);
        for (m, coefficient) in (0..).zip(&values[..=top]).filter(|(_, c)| !c.is_zero()) {
            poly.push((m > 0).then(|| Factor::new(var, m)).as_slice(), coefficient.clone());
        }
        poly.over(&scale)
    }

    /// The variable, if this is one.
    pub fn as_var(&self) -> Option<Var> {
        let is_plain =
            self.len() == 1 && self.terms[0].numerator.is_one() && self.denominator.is_one();
        match self.factors[..] {
            [factor] if is_plain && factor.exponent() == 1 => Some(factor.var()),
            _ => None,
        }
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
