//! The module of polynomial functions that some coordinates generate, under (g·f)(x) = f(xg).
//!
//! Order monomials lexicographically, the last variable first. Coordinate k of x·g is x_k plus a
//! polynomial in the earlier ones, so g·f − f has a smaller leading monomial than f. Hence the
//! group acts on an echelon basis of the module, over Z, by unitriangular integer matrices.

use num_bigint::BigInt;

use super::functions::{Functions, Key};
use crate::derive::Stages;
use crate::group::TGroup;
use crate::integer::Int;
use crate::meter::{self, Limits};
use crate::order::Order;
use crate::poly::{Bounded, Budget, Poly, Var};
use crate::presentation::Presentation;
use crate::structure::error::StructureError;
use crate::structure::malcev::sparse::{self, Sparse, Unipotent};

/// The matrices of a_1, …, a_n on a faithful module, after its dimension.
#[cfg_attr(on_demand, inline)]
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
        Ok(Some((module.0.len(), matrices(&module, &translations, &budget)?)))
    };
    let built = build().map_err(|exceeded| limits.refusal(exceeded))?;
    built.ok_or(StructureError::DimensionExceeded { allowed: max_dimension })
}

/// The coordinates of x·a that differ from those of x, for one generator a.
struct Translation(Sparse<Var, Poly>);

impl Translation {
    fn image(&self, var: Var) -> Option<&Poly> {
        sparse::find(&self.0, &var).ok().map(|place| &self.0[place].1)
    }

    /// a·f − f.
    #[cfg_attr(on_demand, inline)]
    fn difference(&self, f: &Poly, budget: &Budget) -> Bounded<Poly> {
        budget.spend(1)?;
        let mut factors = f.terms().flat_map(|(monomial, _)| monomial);
        if !factors.any(|factor| self.image(factor.var()).is_some()) {
            return Ok(Poly::zero());
        }
        f.substitute(&|var| self.image(var), budget)?.minus(f, budget)
    }
}

#[cfg_attr(on_demand, inline)]
fn translations(stages: &Stages, budget: &Budget) -> Bounded<Vec<Translation>> {
    let one = Poly::constant(Int::ONE);
    let translations = stages.as_slice().iter().enumerate().map(|(i, stage)| {
        let corrections = stage.iter().map(|(k, correction)| (*k, correction)).chain([(i, &one)]);
        let coordinates = corrections.map(|(k, correction)| {
            let step = correction.substitute(&|var| (var == Var::V).then_some(&one), budget)?;
            Ok((Var::x(k), step.plus(&Poly::var(Var::x(k)), budget)?))
        });
        let mut coordinates: Sparse<Var, Poly> = coordinates.collect::<Bounded<_>>()?;
        coordinates.order_by_key(|coordinate| coordinate.0);
        Ok(Translation(coordinates))
    });
    translations.collect()
}

/// The module of the constant 1 and the coordinates at the depths of the center's generators, or
/// `None` if its dimension is too large.
///
/// A central element other than 1 changes one of these coordinates. So the kernel of the action
/// meets the center trivially, and in a nilpotent group only the trivial normal subgroup does.
#[cfg_attr(on_demand, inline)]
fn spin(
    group: &TGroup,
    translations: &[Translation],
    max_dimension: usize,
    budget: &Budget,
) -> Bounded<Option<Functions>> {
    let center = group.center();
    if center.hirsch_length() >= max_dimension {
        return Ok(None);
    }
    let mut module = Functions::default();
    for (d, _) in center.table().pivots().rev() {
        module.insert(Poly::var(Var::x(d)), budget)?;
    }
    module.insert(Poly::constant(Int::ONE), budget)?;
    let generators: Vec<usize> = generators(group.presentation());
    // From the top down, each function is final when its turn comes.
    let (mut waiting, mut done): (usize, usize) = (module.0.len(), 0);
    while let Some((lead, function)) = module.0[..waiting].last() {
        meter::report("finding a faithful module", done, 0);
        let (lead, f): (Key, Poly) = (lead.clone(), function.poly.clone());
        for &i in &generators {
            module.insert(translations[i].difference(&f, budget)?, budget)?;
        }
        if module.0.len() > max_dimension {
            return Ok(None);
        }
        budget.hold(module.0.iter().map(|(_, f)| f.poly.len() as u64).sum())?;
        (waiting, done) = (module.0.partition_point(|(key, _)| *key < lead), done + 1);
    }
    Ok(Some(module))
}

/// The a_k that lead no commutator with exponent ±1, which generate the group. Fewer might do, but
/// would lead to other functions, and so to other matrices.
#[cfg_attr(on_demand, inline)]
fn generators(presentation: &Presentation) -> Vec<usize> {
    let triples: Vec<(usize, usize, usize, &BigInt)> = presentation.triples().collect();
    let leads = triples.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).map(|relation| relation[0]);
    let mut is_idle: Vec<bool> = vec![false; presentation.generator_count()];
    leads.filter(|t| t.3.bits() == 1).for_each(|t| is_idle[t.2 - 1] = true);
    (0..is_idle.len()).filter(|&k| !is_idle[k]).collect()
}

/// Column k of a generator's matrix holds the image of basis function k, counted from the least.
#[cfg_attr(on_demand, inline)]
fn matrices(
    module: &Functions,
    translations: &[Translation],
    budget: &Budget,
) -> Bounded<Vec<Unipotent<BigInt>>> {
    let mut matrices: Vec<Unipotent<BigInt>> = vec![Unipotent::default(); translations.len()];
    for (k, (_, f)) in module.0.iter().enumerate() {
        meter::report("finding the matrices", k, module.0.len());
        for (matrix, translation) in matrices.iter_mut().zip(translations) {
            let mut column: Sparse<usize, BigInt> = Sparse::new();
            let enter = |place: usize, q: Int| column.push((place, q.to_big().into_owned()));
            let rest = module.divide(&translation.difference(&f.poly, budget)?, budget, enter)?;
            assert!(rest.is_zero(), "the module is closed under the group");
            if !column.is_empty() {
                column.reverse();
                matrix.columns.push((k, column));
            }
        }
    }
    Ok(matrices)
}
