//! The module of polynomial functions that some coordinates generate, under (g·f)(x) = f(xg).
//!
//! Order monomials lexicographically, the last variable first. Coordinate k of x·g is x_k plus a
//! polynomial in the earlier ones, so g·f − f has a smaller leading monomial than f. Hence the
//! group acts on an echelon basis of the module, over Z, by unitriangular integer matrices.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::lattice::Lattice;
use crate::derive::Stages;
use crate::group::TGroup;
use crate::integer::Int;
use crate::limits::Limits;
use crate::poly::{Bounded, Budget, Factor, Poly, Sum, Var};
use crate::structure::error::StructureError;
use crate::structure::malcev::sparse::{Sparse, Unipotent};
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::row;

/// The factors of a monomial, last variable first.
type Monomial = Vec<Factor>;

/// The matrices of a_1, …, a_n on a faithful module, after its dimension.
pub fn action(
    group: &TGroup,
    max_dimension: usize,
    limits: &Limits,
) -> Result<(usize, Vec<Unipotent<BigInt>>), StructureError> {
    let (stages, budget) = (group.stages(limits)?, limits.budget());
    let build = || {
        let translations = translations(&stages, &budget)?;
        let Some(module) = spin(group, &translations, max_dimension, &budget)? else {
            return Ok(None);
        };
        Ok(Some((module.basis.len(), matrices(&module, &translations, &budget)?)))
    };
    let built = build().map_err(|exceeded| limits.refusal(exceeded))?;
    built.ok_or(StructureError::DimensionExceeded { allowed: max_dimension })
}

/// The coordinates of x·a that differ from those of x, for one generator a.
struct Translation(BTreeMap<Var, Poly>);

impl Translation {
    /// a·f − f.
    fn difference(&self, f: &Poly, budget: &Budget) -> Bounded<Sparse<Monomial>> {
        let moved = f.substitute(&|var| self.0.get(&var), budget)?.minus(f, budget)?;
        let denominator = moved.denominator().to_big().into_owned();
        let terms = moved.terms().map(|(monomial, numerator)| {
            let coefficient =
                BigRational::new(numerator.to_big().into_owned(), denominator.clone());
            (monomial.iter().rev().copied().collect(), coefficient)
        });
        Ok(terms.collect())
    }
}

fn translations(stages: &Stages, budget: &Budget) -> Bounded<Vec<Translation>> {
    let one = Poly::constant(Int::ONE);
    let translations = stages.as_slice().iter().enumerate().map(|(i, stage)| {
        let corrections = stage.iter().map(|(k, correction)| (*k, correction)).chain([(i, &one)]);
        let coordinates = corrections.map(|(k, correction)| {
            let step = correction.substitute(&|var| (var == Var::V).then_some(&one), budget)?;
            Ok((Var::x(k), step.plus(&Poly::var(Var::x(k)), budget)?))
        });
        coordinates.collect::<Bounded<_>>().map(Translation)
    });
    translations.collect()
}

/// The module of the constant 1 and the coordinates at the depths of the center's generators, or
/// `None` if its dimension is too large.
///
/// A central element other than 1 changes one of these coordinates. So the kernel of the action
/// meets the center trivially, and in a nilpotent group only the trivial normal subgroup does.
fn spin(
    group: &TGroup,
    translations: &[Translation],
    max_dimension: usize,
    budget: &Budget,
) -> Bounded<Option<Lattice<Monomial>>> {
    let generators: Vec<usize> =
        Frame::new(group).generators().iter().map(|a| row::depth(a)).collect();
    let center = group.center();
    let coordinates = center.table().pivots().map(|(d, _)| vec![Factor::new(Var::x(d), 1)]);
    let mut module: Lattice<Monomial> = Lattice::new();
    for monomial in coordinates.chain([Monomial::new()]) {
        module.insert(Sparse::from([(monomial, BigRational::one())]), budget)?;
    }
    // From the top down, each function is final when its turn comes.
    let mut turn: Option<Monomial> = module.basis.keys().next_back().cloned();
    while let Some(lead) = turn {
        let f = to_poly(&module.basis[&lead], budget)?;
        for &i in &generators {
            module.insert(translations[i].difference(&f, budget)?, budget)?;
        }
        if module.basis.len() > max_dimension {
            return Ok(None);
        }
        budget.hold(module.basis.values().map(|f| f.len() as u64).sum())?;
        turn = module.basis.range(..lead).next_back().map(|(lead, _)| lead.clone());
    }
    Ok(Some(module))
}

/// Column k of a generator's matrix holds the image of basis function k, counted from the least.
fn matrices(
    module: &Lattice<Monomial>,
    translations: &[Translation],
    budget: &Budget,
) -> Bounded<Vec<Unipotent<BigInt>>> {
    let places: BTreeMap<&Monomial, usize> = module.basis.keys().zip(0..).collect();
    let mut matrices: Vec<Unipotent<BigInt>> = vec![Unipotent::default(); translations.len()];
    for (k, f) in module.basis.values().enumerate() {
        let f = to_poly(f, budget)?;
        for (matrix, translation) in matrices.iter_mut().zip(translations) {
            let mut difference = translation.difference(&f, budget)?;
            let column = module.reduce(&mut difference, budget)?;
            assert!(difference.is_empty(), "the module is closed under the group");
            if !column.is_empty() {
                let entries = column.iter().map(|(lead, q)| (places[lead], q.to_integer()));
                matrix.columns.insert(k, entries.collect());
            }
        }
    }
    Ok(matrices)
}

fn to_poly(f: &Sparse<Monomial>, budget: &Budget) -> Bounded<Poly> {
    let mut sum = Sum::new(budget);
    for (monomial, coefficient) in f {
        let factors: Vec<Factor> = monomial.iter().rev().copied().collect();
        sum.add_term(&factors, &coefficient.numer().into(), &coefficient.denom().into())?;
    }
    Ok(sum.finish())
}
