//! The tables for Hirsch length 8. They are kept apart from those of `derive::generic`, which the
//! build script loads.

use std::collections::HashSet;

use super::PolynomialKind;
use super::polynomial::unbounded;
use crate::derive::generic;
use crate::integer::Int;
use crate::order::Order;
use crate::poly::{Basis, Factor, Poly, Sum, Var};

/// The one Hirsch length that these tables serve.
pub const LENGTH: usize = 8;

const BASIS: &str = include_str!("../../generated/basis-8.txt");
const SUPPORT: &str = include_str!("../../generated/support-8.txt");

/// The basis that reduces coordinate n ≤ 8.
pub fn basis(n: usize) -> Vec<Poly> {
    if n == LENGTH { generic::parse_table(BASIS) } else { generic::basis(n) }
}

/// One basis for each of the first n ≤ 8 coordinates.
pub fn bases(n: usize) -> Vec<Basis> {
    let mut bases = generic::bases(n.min(LENGTH - 1));
    bases.extend((n == LENGTH).then(|| Basis::new(&basis(n))));
    bases
}

/// Drops from a polynomial for coordinate 8 the monomials whose coefficient vanishes at every
/// consistent t. The partial basis is too weak to find them all, so a table lists the others;
/// `docs/mathematics.md` says how it is made.
#[cfg_attr(on_demand, inline)]
pub fn prune(poly: &Poly, kind: PolynomialKind, index: &[usize]) -> Poly {
    // R_ijk(u, v) is F_k at x = u e_j and y = v e_i.
    let rename = |factor: &Factor| match factor.var() {
        Var::U => Factor::new(Var::x(index[1] - 1), factor.exponent()),
        Var::V => Factor::new(Var::y(index[0] - 1), factor.exponent()),
        _ => *factor,
    };
    let listed = if kind == PolynomialKind::Conjugation { PolynomialKind::Product } else { kind };
    let support: HashSet<&str> = SUPPORT.lines().collect();
    unbounded(|budget| {
        let mut sum = Sum::new(budget);
        for (monomial, coefficient) in poly.coefficients() {
            let mut factors: Vec<Factor> = monomial.iter().map(rename).collect();
            factors.order_by(Ord::cmp);
            let line = format!("{} {}", listed.symbol(), Poly::term(&factors, Int::ONE));
            if support.contains(line.as_str()) {
                sum.add_multiple(monomial, &Int::ONE, &Int::ONE, &coefficient)?;
            }
        }
        Ok(sum.finish())
    })
}
