//! Deciding an equation from the polynomials of its sides.

use std::collections::BTreeSet;

use super::element::symbol_index;
use super::{Counterexample, Symbol, SymbolicElement, SymbolicError, Verdict};
use crate::element::Element;
use crate::error::or_panic;
use crate::group::NilpotentGroup;
use crate::meter::{self, Limits};
use crate::poly::{Bounded, Budget, Poly, Var, degree, split_parameters, triples};
use crate::polynomials::Polynomial;
use crate::presentation::Presentation;

/// So many groups of each kind are tried, in search of one that refutes a generic equation.
const TRIALS: usize = 200;

impl SymbolicElement {
    /// Whether this and `other` are equal for all values.
    ///
    /// For one group the answer is never [`Verdict::Unknown`]. In the generic group, equal
    /// polynomials prove it, and different ones start a search for a group in which it fails.
    ///
    /// # Errors
    /// If the groups differ, and past the limits on terms and steps.
    pub fn compare(&self, other: &Self) -> Result<Verdict, SymbolicError> {
        let (symbols, left, right) = self.align(other)?;
        if left == right {
            return Ok(Verdict::Holds);
        }
        let limits = Limits::current();
        let (sides, budget) = ([&left[..], &right[..]], limits.budget());
        let found = match self.group.group() {
            Some(group) => self.refute(group, &symbols, sides, &budget),
            None => self.refute_in_some_group(&symbols, sides, &budget),
        };
        let found = found.map_err(|exceeded| limits.refuse("comparing the sides", exceeded))?;
        Ok(found.map_or(Verdict::Unknown, |found| Verdict::Fails(Box::new(found))))
    }

    /// Take the first exponents that differ, and in the binomial basis a term of their difference
    /// of least degree, c·C(s_1, k_1)⋯C(s_m, k_m). At s = k all other terms vanish, so the
    /// difference is c. That is no multiple of a relative order, as both sides are reduced.
    fn refute(
        &self,
        group: &NilpotentGroup,
        symbols: &[Symbol],
        sides: [&[Poly]; 2],
        budget: &Budget,
    ) -> Bounded<Option<Counterexample>> {
        let Some((x, y)) = sides[0].iter().zip(sides[1]).find(|(x, y)| x != y) else {
            return Ok(None);
        };
        let difference = x.minus(y, budget)?.to_binomial_basis(budget)?;
        let monomials = difference.terms().map(|(monomial, _)| monomial);
        let least = monomials.min_by_key(|&monomial| (degree(monomial), monomial));
        let index = |var: Var| symbol_index(var).expect("one group has no parameters");
        let mut point: Vec<i64> = vec![0; symbols.len()];
        for factor in least.unwrap_or_default() {
            point[index(factor.var())] = factor.exponent().into();
        }
        let values = sides.map(|side| {
            let exponents =
                side.iter().map(|e| e.value(|var| point[index(var)]).to_big().into_owned());
            or_panic(group.element(&Element::from(Vec::from_iter(exponents))))
        });
        Ok(Some(Counterexample::new(&self.group, symbols, &point, values)))
    }

    /// Tries the groups in which just the parameters of one term of the difference are 1, and then
    /// random ones.
    fn refute_in_some_group(
        &self,
        symbols: &[Symbol],
        sides: [&[Poly]; 2],
        budget: &Budget,
    ) -> Bounded<Option<Counterexample>> {
        let n = self.exponents.len();
        let mut supports: BTreeSet<(usize, Vec<Var>)> = BTreeSet::new();
        let mut differences: Vec<Poly> = Vec::new();
        for (x, y) in sides[0].iter().zip(sides[1]) {
            differences.push(x.minus(y, budget)?);
        }
        for (monomial, _) in differences.iter().flat_map(Poly::terms) {
            let parameters = split_parameters(monomial).0;
            supports.insert((parameters.len(), parameters.iter().map(|t| t.var()).collect()));
        }
        let sparse = supports.iter().take(TRIALS).map(|(_, support)| {
            Presentation::from_triples(
                n,
                triples(n)
                    .filter(|&t| support.contains(&Var::t(t)))
                    .map(|[i, j, k]| (i + 1, j + 1, k + 1, 1)),
            )
        });
        let random = (0..TRIALS as u64).map(|seed| Presentation::random(n, seed));
        for (done, t) in sparse.chain(random).flatten().enumerate() {
            meter::report("trying groups", done, 2 * TRIALS);
            let Ok(group) = NilpotentGroup::try_new(&t) else { continue };
            let specialize = |e: &Poly| Polynomial(e.clone(), symbols.into()).specialize(&t).0;
            if differences.iter().any(|difference| !specialize(difference).is_zero()) {
                let [left, right] = sides.map(|side| Vec::from_iter(side.iter().map(specialize)));
                let found = self.refute(&group, symbols, [&left, &right], budget)?;
                return Ok(found.map(|found| Counterexample { group: Some(t), ..found }));
            }
        }
        Ok(None)
    }
}
