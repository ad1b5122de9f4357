//! Sums of products in few operations: Horner's rule, on the most frequent factor first.

use rustc_hash::FxHashMap;

use super::{Builder, Value};
use crate::integer::Int;
use crate::order::Order;

/// A coefficient times a product of values, the atoms.
pub struct Term {
    pub atoms: Vec<Value>,
    pub coefficient: Value,
}

/// Emits `addend` plus the sum of the terms.
pub fn emit(builder: &mut Builder, mut terms: Vec<Term>, addend: Value) -> Value {
    let mut sum = addend;
    for term in terms.extract_if(.., |term| term.atoms.is_empty()) {
        sum = builder.add(term.coefficient, sum);
    }
    // A lone atom can start the sum, at no cost.
    let is_lone = |term: &Term| term.coefficient == Builder::ONE && term.atoms.len() == 1;
    if let (Builder::ZERO, Some(place)) = (sum, terms.iter().position(is_lone)) {
        sum = terms.remove(place).atoms[0];
    }
    // Multiples by constants are cheapest in long runs, so a few are not worth taking out.
    let is_sign = |builder: &Builder, term: &Term| {
        builder.as_constant(term.coefficient).map(|c| matches!(c, Int::Small(1 | -1)))
    };
    let has_multiples = terms.iter().any(|term| is_sign(builder, term) == Some(false));
    while let Some(atom) = most_frequent_atom(&terms, if has_multiples { 4 } else { 2 }) {
        let mut take_out = |term: &mut Term| {
            let place = term.atoms.iter().position(|&other| other == atom);
            place.map(|place| term.atoms.remove(place)).is_some()
        };
        let multiples: Vec<Term> = terms.extract_if(.., &mut take_out).collect();
        let cofactor = emit(builder, multiples, Builder::ZERO);
        sum = builder.mul_add(atom, cofactor, sum);
    }
    // A signed product is one step, and would break a run of multiples.
    terms.order_by_key(|term| term.atoms.len() < 2 || is_sign(builder, term) != Some(true));
    // The coefficient comes last, so that other sums can share the product of the atoms. A sign
    // is better off with the first atom, whose negative they can share.
    for Term { mut atoms, mut coefficient } in terms {
        if atoms.len() > 1 && builder.as_constant(coefficient) == Some(&Int::Small(-1)) {
            coefficient = builder.mul(coefficient, atoms.remove(0));
        }
        let product = atoms.into_iter().fold(Builder::ONE, |p, atom| builder.mul(p, atom));
        sum = builder.mul_add(coefficient, product, sum);
    }
    sum
}

/// The atom that occurs most often, if any occurs `least` times.
fn most_frequent_atom(terms: &[Term], least: usize) -> Option<Value> {
    if terms.len() < least {
        return None;
    }
    let mut counts: FxHashMap<Value, usize> = FxHashMap::default();
    terms
        .iter()
        .flat_map(|term| &term.atoms)
        .for_each(|&atom| *counts.entry(atom).or_default() += 1);
    let best = counts.into_iter().max_by_key(|&(atom, count)| (count, std::cmp::Reverse(atom)));
    best.filter(|&(_, count)| count >= least).map(|(atom, _)| atom)
}
