//! Polynomials in the binomial basis, where their coefficients are integers.

use std::collections::BTreeSet;

use super::horner::{self, Term};
use super::{Builder, Value};
use crate::derive::{Stage, Stages};
use crate::integer::Int;
use crate::order::Gather;
use crate::poly::{Bounded, Budget, Factor, Poly, Var};

/// An integer combination of products of binomials. Here a factor x^k stands for C(x, k).
pub struct Form(pub Vec<(Box<[Factor]>, Coefficient)>);

#[derive(Clone)]
pub enum Coefficient {
    Constant(Int),
    /// An index into the list of coefficients that depend on T.
    Parameter(usize),
}

impl Form {
    /// The form of a polynomial with integer values. Coefficients that depend on T are appended to
    /// `parameters`.
    pub fn new(poly: &Poly, parameters: &mut Vec<Poly>, budget: &Budget) -> Bounded<Self> {
        let binomial = poly.to_binomial_basis(budget)?;
        let terms = binomial.coefficients().into_iter().map(|(monomial, coefficient)| {
            if let Some(constant) = coefficient.as_integer() {
                return (monomial.into(), Coefficient::Constant(constant.clone()));
            }
            parameters.push(coefficient);
            (monomial.into(), Coefficient::Parameter(parameters.len() - 1))
        });
        Ok(Self(terms.collect()))
    }

    /// The form of an exponent of a_k. If a_k^e = 1, its coefficients are the least modulo e.
    pub fn of_coordinate(
        stages: &Stages,
        k: usize,
        poly: &Poly,
        parameters: &mut Vec<Poly>,
        budget: &Budget,
    ) -> Bounded<Self> {
        let mut form = Self::new(poly, parameters, budget)?;
        if let Some(carry) = stages.carries()[k].as_ref().filter(|carry| carry.map.is_empty()) {
            form.0.retain_mut(|(_, coefficient)| {
                let Coefficient::Constant(constant) = coefficient else { return true };
                let above = constant.div_mod_floor(&carry.order).1;
                let below = Int::mul_add(&Int::Small(-1), &carry.order, &above);
                let is_nearer =
                    !Int::mul_add(&Int::Small(-1), &above, &below.negated()).is_negative();
                *constant = if is_nearer { above } else { below };
                !constant.is_zero()
            });
        }
        Ok(form)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Emits `addend` plus this form at the given values.
    pub(super) fn emit(
        &self,
        builder: &mut Builder,
        value: impl Fn(Var) -> Value,
        addend: Value,
    ) -> Value {
        let terms = self.0.iter().map(|(monomial, coefficient)| Term {
            atoms: monomial
                .iter()
                .map(|f| builder.binomial(value(f.var()), f.exponent()))
                .collect(),
            coefficient: match coefficient {
                Coefficient::Constant(constant) => builder.constant(constant),
                Coefficient::Parameter(index) => builder.parameter(*index),
            },
        });
        let terms: Vec<Term> = terms.collect();
        horner::emit(builder, terms, addend)
    }
}

/// The coordinates that a stage changes, in rising order, with what it adds to them.
pub struct StageForm(pub Vec<(usize, Form)>);

impl StageForm {
    /// Runs the stage on the values x.
    pub(super) fn emit(&self, builder: &mut Builder, x: &mut [Value], v: Value) {
        // A form reads earlier coordinates only, so from the end it finds them unchanged.
        for (k, form) in self.0.iter().rev() {
            x[*k] = form.emit(builder, |var| var.x_index().map_or(v, |j| x[j]), x[*k]);
        }
    }

    /// The same stage for 0 ≤ v < e, where C(v, m) = 0 from m = e on, if that drops any term.
    pub(super) fn below(&self, e: &Int) -> Option<Self> {
        let &Int::Small(e) = e else { return None };
        let vanishes = |f: &Factor| f.var().x_index().is_none() && i64::from(f.exponent()) >= e;
        let stays = |term: &&(Box<[Factor]>, Coefficient)| !term.0.iter().any(vanishes);
        let shorten = |form: &Form| Form(form.0.iter().filter(stays).cloned().collect());
        let is_shorter = self.0.iter().any(|(_, form)| !form.0.iter().all(|term| stays(&term)));
        is_shorter.then(|| Self(self.0.iter().map(|(k, form)| (*k, shorten(form))).collect()))
    }

    pub(super) fn coordinates_read(&self) -> BTreeSet<usize> {
        let terms = self.0.iter().flat_map(|(_, form)| &form.0);
        terms.flat_map(|(monomial, _)| monomial).filter_map(|f| f.var().x_index()).gather()
    }
}

pub struct CarryForm {
    pub order: Int,
    pub map: StageForm,
}

/// The stage and the carry of each generator.
pub struct StageForms {
    pub stages: Vec<StageForm>,
    pub carries: Vec<Option<CarryForm>>,
}

impl StageForms {
    pub fn new(stages: &Stages, parameters: &mut Vec<Poly>, budget: &Budget) -> Bounded<Self> {
        let mut held: u64 = 0;
        let mut convert = |stage: &Stage| -> Bounded<StageForm> {
            let mut forms: Vec<(usize, Form)> = Vec::new();
            for (k, correction) in stage {
                let form = Form::of_coordinate(stages, *k, correction, parameters, budget)?;
                held += form.len() as u64;
                budget.hold(held)?;
                forms.push((*k, form));
            }
            Ok(StageForm(forms))
        };
        let forms: Vec<StageForm> =
            stages.as_slice().iter().map(&mut convert).collect::<Bounded<_>>()?;
        let carries = stages.carries().iter().map(|carry| match carry {
            Some(carry) => {
                Ok(Some(CarryForm { order: carry.order.clone(), map: convert(&carry.map)? }))
            }
            None => Ok(None),
        });
        Ok(Self { stages: forms, carries: carries.collect::<Bounded<_>>()? })
    }
}
