//! Solving f(x + 1) = f(x) + g(x) with Bernoulli numbers: section 3 of the paper.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{Bounded, Budget, Exceeded, Factor, MAX_EXPONENT, Poly, Sum, Var};
use crate::integer::{Int, binomials};

/// The sums 0^m + 1^m + … + (x − 1)^m as polynomials in x, each computed once.
#[derive(Default)]
pub struct PowerSums {
    bernoulli: Vec<BigRational>,
    /// For each m, the numerators of the coefficients of x, x², …, and their denominator.
    sums: BTreeMap<u32, (Vec<Int>, Int)>,
}

impl PowerSums {
    /// The f with f(0) = 0 and f(x + 1) = f(x) + g(x), where x is `var`.
    pub fn solve(&mut self, g: &Poly, var: Var, budget: &Budget) -> Bounded<Poly> {
        let mut f = Sum::new(budget);
        let mut monomial: Vec<Factor> = Vec::new();
        for (factors, numerator) in g.terms() {
            let place = factors.partition_point(|factor| factor.var() < var);
            let present = factors.get(place).filter(|factor| factor.var() == var);
            let m = present.map_or(0, |factor| factor.exponent());
            monomial.clear();
            monomial.extend_from_slice(factors);
            if m == 0 {
                monomial.insert(place, Factor::new(var, 1));
            }
            let (coefficients, denominator) = self.power_sum(m, budget)?;
            let denominator = denominator.times(g.denominator());
            for (exponent, coefficient) in (1..).zip(coefficients).filter(|(_, c)| !c.is_zero()) {
                monomial[place] = Factor::new(var, exponent);
                f.add_term(&monomial, &numerator.times(coefficient), &denominator)?;
            }
        }
        Ok(f.finish())
    }

    /// Σ_{i<x} i^m = 1/(m + 1) · Σ_{k≤m} B_k C(m + 1, k) x^(m+1−k).
    fn power_sum(&mut self, m: u32, budget: &Budget) -> Bounded<&(Vec<Int>, Int)> {
        if m >= MAX_EXPONENT {
            return Err(Exceeded::Degree);
        }
        if !self.sums.contains_key(&m) {
            while self.bernoulli.len() <= m as usize {
                budget.spend((self.bernoulli.len() as u64).pow(3))?;
                self.push_bernoulli();
            }
            let mut coefficients = self.weighted_bernoulli(m + 1);
            coefficients.reverse();
            let lcm = |lcm: BigInt, c: &BigRational| num_integer::lcm(lcm, c.denom().clone());
            let denominator = coefficients.iter().fold(BigInt::one(), lcm);
            let numerator = |c: &BigRational| Int::from(c.numer() * (&denominator / c.denom()));
            let numerators = coefficients.iter().map(numerator).collect();
            self.sums.insert(m, (numerators, Int::from(denominator * (m + 1))));
        }
        Ok(&self.sums[&m])
    }

    /// The products B_k C(top, k) for k < top, as far as B_k is known.
    fn weighted_bernoulli(&self, top: u32) -> Vec<BigRational> {
        let (count, top) = (top as usize, Int::Small(top.into()));
        let pairs = self.bernoulli.iter().zip(binomials(&top)).take(count);
        pairs.map(|(bernoulli, binomial)| bernoulli * &*binomial.to_big()).collect()
    }

    /// B_0 = 1, and Σ_{k≤m} B_k C(m + 1, k) = 0 for m > 0.
    fn push_bernoulli(&mut self) {
        let m = self.bernoulli.len() as u32;
        self.bernoulli.push(match m {
            0 => BigRational::one(),
            _ if m > 1 && m % 2 == 1 => BigRational::zero(),
            _ => -self.weighted_bernoulli(m + 1).iter().sum::<BigRational>() / BigInt::from(m + 1),
        });
    }
}
