//! Polynomials as text, in the form of the tables in `generated/`, which Singular also reads.

use std::fmt;

use super::{Budget, Factor, MAX_EXPONENT, MAX_GENERIC_LENGTH, Poly, Sum, Var, degrevlex};
use crate::integer::Int;
use crate::order::Order;

/// Writes the terms in falling [`degrevlex`] order, as in `1/2*T123*x2^2 - x2`.
impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let mut terms: Vec<(&[Factor], &Int)> = self.terms().collect();
        terms.order_by(|a, b| degrevlex(b.0, a.0));
        for (index, (monomial, numerator)) in terms.into_iter().enumerate() {
            f.write_str(match (index, numerator.is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            let common = self.denominator.gcd(numerator);
            let (numerator, denominator) =
                (numerator.over(&common), self.denominator.over(&common));
            let magnitude = if numerator.is_negative() { numerator.negated() } else { numerator };
            let mut parts: Vec<String> = Vec::new();
            if !denominator.is_one() {
                parts.push(format!("{magnitude}/{denominator}"));
            } else if !magnitude.is_one() || monomial.is_empty() {
                parts.push(magnitude.to_string());
            }
            parts.extend(monomial.iter().map(Factor::to_string));
            f.write_str(&parts.join("*"))?;
        }
        Ok(())
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.exponent() {
            1 => write!(f, "{}", self.var()),
            exponent => write!(f, "{}^{exponent}", self.var()),
        }
    }
}

impl Poly {
    /// Reads an integer polynomial in the parameters, such as `2*T123^2*T345 - T124`.
    pub fn parse_parameters(text: &str) -> Option<Self> {
        let budget = Budget::unlimited();
        let mut sum = Sum::new(&budget);
        let text = text.replace(' ', "").replace('-', "+-");
        for term in text.split('+').filter(|term| !term.is_empty()) {
            let unsigned = term.strip_prefix('-');
            let mut coefficient = Int::Small(if unsigned.is_some() { -1 } else { 1 });
            let mut monomial: Vec<Factor> = Vec::new();
            for part in unsigned.unwrap_or(term).split('*') {
                match part.as_bytes() {
                    [b'T', rest @ ..] => monomial.push(parse_factor(rest)?),
                    _ => {
                        coefficient =
                            coefficient.times(&part.parse::<num_bigint::BigInt>().ok()?.into());
                    }
                }
            }
            if !monomial.is_sorted_by(|a, b| a.var() < b.var()) {
                return None;
            }
            sum.add_term(&monomial, &coefficient, &Int::ONE).ok()?;
        }
        Some(sum.finish())
    }
}

/// Reads `123` or `123^2`.
fn parse_factor(text: &[u8]) -> Option<Factor> {
    let (&[i, j, k], rest) = text.split_first_chunk()?;
    let exponent: u32 = match rest {
        [] => 1,
        [b'^', digits @ ..] => str::from_utf8(digits).ok()?.parse().ok()?,
        _ => return None,
    };
    let is_triple = b'1' <= i && i < j && j < k && usize::from(k - b'0') <= MAX_GENERIC_LENGTH;
    (is_triple && (1..=MAX_EXPONENT).contains(&exponent))
        .then(|| Factor::new(Var::t([i, j, k].map(|digit| usize::from(digit - b'1'))), exponent))
}
