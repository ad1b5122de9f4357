//! The change from monomials to products of binomial coefficients.

use super::{Bounded, Budget, Factor, Poly, Sum, split_parameters};
use crate::integer::Int;

impl Poly {
    /// The same function, where now a factor x^k stands for C(x, k). Parameters stay powers.
    ///
    /// A polynomial with integer values has integer coefficients in this basis.
    pub fn to_binomial_basis(&self, budget: &Budget) -> Bounded<Self> {
        self.change_basis(surjection_numbers, |_| Int::ONE, budget)
    }

    /// Replaces each factor x^m, but for the parameters, by the sum of table\[m\]\[k\]·x^k over k,
    /// and divides it by the `divisor` of that row. `rows` makes the table up to some m.
    pub(super) fn change_basis(
        &self,
        rows: fn(u32) -> Vec<Vec<Int>>,
        divisor: fn(&[Int]) -> Int,
        budget: &Budget,
    ) -> Bounded<Self> {
        let top = self.factors.iter().map(|factor| factor.exponent()).max().unwrap_or(0);
        budget.spend(u64::from(top).pow(3) / 16)?;
        let table = rows(top);
        let divisors: Vec<Int> = table.iter().map(|row| divisor(row)).collect();
        let mut sum = Sum::new(budget);
        let mut monomial: Vec<Factor> = Vec::new();
        for (factors, numerator) in self.terms() {
            let (parameters, powers) = split_parameters(factors);
            let divide = |all: Int, x: &Factor| all.times(&divisors[x.exponent() as usize]);
            let denominator = powers.iter().fold(self.denominator.clone(), divide);
            monomial.clear();
            monomial.extend_from_slice(parameters);
            expand(powers, &table, &mut monomial, numerator, &mut |monomial, numerator| {
                sum.add_term(monomial, numerator, &denominator)
            })?;
        }
        Ok(sum.finish())
    }
}

/// Row m holds the s(m, k) with x^m = Σ_k s(m, k) C(x, k): the numbers of maps from m points
/// onto k points.
fn surjection_numbers(top: u32) -> Vec<Vec<Int>> {
    let mut rows: Vec<Vec<Int>> = vec![vec![Int::ONE]];
    for m in 1..=top as usize {
        let above = |k: usize| rows[m - 1].get(k).unwrap_or(&Int::ZERO);
        let entry = |k: usize| match k {
            0 => Int::ZERO,
            _ => Int::mul_add(&Int::ONE, above(k), above(k - 1)).times(&Int::Small(k as i64)),
        };
        rows.push((0..=m).map(entry).collect());
    }
    rows
}

/// Emits the terms of numerator · `done` · `powers`, with each power replaced by its row.
fn expand(
    powers: &[Factor],
    table: &[Vec<Int>],
    done: &mut Vec<Factor>,
    numerator: &Int,
    emit: &mut dyn FnMut(&[Factor], &Int) -> Bounded<()>,
) -> Bounded<()> {
    let Some((power, rest)) = powers.split_first() else { return emit(done, numerator) };
    for k in 1..=power.exponent() {
        let count = &table[power.exponent() as usize][k as usize];
        done.push(Factor::new(power.var(), k));
        expand(rest, table, done, &numerator.times(count), emit)?;
        done.pop();
    }
    Ok(())
}
