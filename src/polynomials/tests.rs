//! The triple conditions, the associator and the committed bases generate one ideal.

use crate::derive::generic;
use crate::integer::Int;
use crate::poly::{Basis, Budget, Factor, Poly, Sum, Var, degree, degrevlex};

fn lead(poly: &Poly) -> (&[Factor], &Int) {
    poly.terms().max_by(|a, b| degrevlex(a.0, b.0)).unwrap()
}

/// The part of the monomial `a` that `b` lacks: lcm(a, b) / b.
fn excess(a: &[Factor], b: &[Factor]) -> Vec<Factor> {
    let in_b = |var| b.iter().find(|f| f.var() == var).map_or(0, |f| f.exponent());
    let left = a.iter().map(|f| (f.var(), f.exponent().saturating_sub(in_b(f.var()))));
    left.filter(|power| power.1 > 0).map(|(var, k)| Factor::new(var, k)).collect()
}

fn s_polynomial(f: &Poly, g: &Poly, budget: &Budget) -> Poly {
    let ((a, c), (b, d)) = (lead(f), lead(g));
    let mut sum = Sum::new(budget);
    sum.add_multiple(&excess(b, a), &d.times(f.denominator()), &Int::ONE, f).unwrap();
    sum.add_multiple(&excess(a, b), &c.negated().times(g.denominator()), &Int::ONE, g).unwrap();
    sum.finish()
}

/// Buchberger's algorithm, with the smallest candidate first.
fn groebner(mut candidates: Vec<Poly>, budget: &Budget) -> Vec<Poly> {
    let mut elements: Vec<Poly> = Vec::new();
    loop {
        let mut basis = Basis::new(&elements);
        candidates.sort_by_cached_key(|poly| std::cmp::Reverse(degree(lead(poly).0)));
        let mut remainders = std::iter::from_fn(|| candidates.pop())
            .map(|candidate| basis.remainder(candidate, budget).unwrap());
        let Some(new) = remainders.find(|poly| !poly.is_zero()) else { return elements };
        // A pair with coprime leading monomials reduces to zero.
        let partners = elements.iter().filter(|f| excess(lead(f).0, lead(&new).0) != lead(f).0);
        candidates.extend(partners.map(|f| s_polynomial(f, &new, budget)).filter(|s| !s.is_zero()));
        elements.push(new);
    }
}

/// Whether every one of `polys` leaves no remainder, which shows that it is in the ideal.
fn contains(basis: &[Poly], polys: &[Poly], budget: &Budget) -> bool {
    let mut basis = Basis::new(basis);
    polys.iter().all(|poly| basis.remainder(poly.clone(), budget).unwrap().is_zero())
}

/// The coefficients of F(F(x, y), w) − F(x, F(y, w)), with F as derived.
fn associator(n: usize, budget: &Budget) -> Vec<Poly> {
    let mut derivation = generic::derive(n, Vec::new(), budget).unwrap();
    let [x, y, w] = [Var::x, Var::y, Var::w].map(|name| derivation.variables(name));
    let xy = derivation.product(x.clone(), &y).unwrap();
    let yw = derivation.product(y, &w).unwrap();
    let (left, right) = (derivation.product(xy, &w).unwrap(), derivation.product(x, &yw).unwrap());
    let differences = left.iter().zip(&right).map(|(a, b)| a.minus(b, budget).unwrap());
    differences.flat_map(|p| Vec::from_iter(p.coefficients().into_iter().map(|c| c.1))).collect()
}

#[test]
fn the_associator_the_conditions_and_the_basis_generate_one_ideal() {
    let budget = Budget::unlimited();
    for n in 0..=6 {
        let conditions = generic::conditions(n, &budget).unwrap();
        let conditions: Vec<_> = conditions.into_iter().map(|c| c.difference).collect();
        let table = generic::basis(n);
        for generators in [conditions, associator(n, &budget)] {
            assert_eq!(generators.is_empty(), n <= 4);
            assert!(contains(&table, &generators, &budget), "n = {n}");
            assert!(contains(&groebner(generators, &budget), &table, &budget), "n = {n}");
        }
    }
}

#[test]
fn the_bases_of_length_5_and_6_are_minimal_groebner_bases() {
    let budget = Budget::unlimited();
    for (n, size) in [(5, 2), (6, 21)] {
        let table = generic::basis(n);
        assert_eq!(table.len(), size);
        for (place, f) in table.iter().enumerate() {
            for g in &table[..place] {
                assert!(contains(&table, &[s_polynomial(f, g, &budget)], &budget));
                let (a, b) = (lead(f).0, lead(g).0);
                assert!(!excess(a, b).is_empty() && !excess(b, a).is_empty());
            }
        }
    }
}
