//! The Hall polynomials of a group whose generators all have one prime order p, over F_p.
//!
//! There a normal form is any vector taken modulo p. In the binomial basis a polynomial has integer
//! coefficients, and C(x, k) vanishes on 0, …, p − 1 if k ≥ p. What is left has no p in a
//! denominator. Only z is no residue, and Lucas' theorem gives C(z, k) from its digits.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::symbol::Symbols;
use super::{Polynomial, Symbol};
use crate::integer::Int;
use crate::poly::{Bounded, Budget, Factor, MAX_EXPONENT, Poly, Role, Sum, Var};
use crate::presentation::Presentation;

/// The m of a presentation with the relation a^m = 1 for each generator a, if no denominator can
/// have a factor in common with it: m is a prime, or has only factors beyond every degree.
pub fn modulus(presentation: &Presentation) -> Option<&BigInt> {
    let powers = presentation.powers();
    let m = &powers.first().filter(|_| powers.len() == presentation.generator_count())?.order;
    let is_shared = powers.iter().all(|power| power.order == *m && power.word.is_empty());
    let mut divisors = (2..=MAX_EXPONENT).map(BigInt::from).take_while(|divisor| divisor < m);
    (is_shared && !m.is_one() && !divisors.any(|divisor| m.is_multiple_of(&divisor))).then_some(m)
}

/// The polynomial with coefficients and exponents below p that agrees with `poly` modulo p.
pub fn reduced(poly: &Poly, p: &BigInt, budget: &Budget) -> Bounded<Polynomial> {
    let (modulus, base) = (Int::from(p), u32::try_from(p).unwrap_or(u32::MAX));
    let mut sum = Sum::new(budget);
    let mut digits: usize = 0;
    for (factors, numerator) in poly.to_binomial_basis(budget)?.terms() {
        let residue = numerator.div_mod_floor(&modulus).1;
        if let Some(monomial) = on_residues(factors, base).filter(|_| !residue.is_zero()) {
            digits = monomial.iter().map(|factor| place(factor.var())).fold(digits, usize::max);
            sum.add_term(&monomial, &residue, &Int::ONE)?;
        }
    }
    let poly = sum.finish().to_monomial_basis(budget)?;
    let inverse = poly.denominator().to_big().modinv(p).expect("each factorial is prime to p");
    let inverse = Int::from(inverse);
    let poly = poly.with_numerators(|_, above| above.times(&inverse).div_mod_floor(&modulus).1);
    let symbols: Symbols = (1..=digits).filter_map(|k| Symbol::new(&format!("z{k}"))).collect();
    Ok(Polynomial(poly, symbols))
}

/// A product of binomials as one with each k below p, or `None` if it vanishes on normal forms.
fn on_residues(factors: &[Factor], p: u32) -> Option<Vec<Factor>> {
    let mut monomial: Vec<Factor> = Vec::new();
    for &factor in factors {
        if factor.var() != Var::Z {
            monomial.push(Some(factor).filter(|factor| factor.exponent() < p)?);
            continue;
        }
        let quotients = std::iter::successors(Some(factor.exponent()), |k| Some(k / p));
        let variables = std::iter::once(Var::Z).chain((0..).map(Var::w));
        let digits = quotients.take_while(|&k| k > 0).map(|k| k % p).zip(variables);
        monomial.extend(digits.filter(|&(k, _)| k > 0).map(|(k, var)| Factor::new(var, k)));
    }
    monomial.sort_unstable();
    Some(monomial)
}

/// The i of the digit z_i, and 0 for any other variable.
fn place(var: Var) -> usize {
    if let Role::W(index) = var.role() { index + 1 } else { 0 }
}
