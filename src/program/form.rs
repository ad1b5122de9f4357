//! Polynomials in the binomial basis, where their coefficients are integers.

use super::horner::{self, Term};
use super::{Builder, Value};
use crate::derive::Stages;
use crate::integer::Int;
use crate::poly::{Bounded, Budget, Factor, Poly, Var};

/// An integer combination of products of binomials. Here a factor x^k stands for C(x, k).
pub struct Form(pub Vec<(Box<[Factor]>, Coefficient)>);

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

/// For each stage, the coordinates that it changes, with what it adds to them.
pub struct StageForms(pub Vec<Vec<(usize, Form)>>);

impl StageForms {
    pub fn new(stages: &Stages, parameters: &mut Vec<Poly>, budget: &Budget) -> Bounded<Self> {
        let mut forms: Vec<Vec<(usize, Form)>> = Vec::new();
        let mut held: u64 = 0;
        for stage in stages.as_slice() {
            let mut stage_forms: Vec<(usize, Form)> = Vec::new();
            for (k, correction) in stage {
                let form = Form::new(correction, parameters, budget)?;
                held += form.len() as u64;
                budget.hold(held)?;
                stage_forms.push((*k, form));
            }
            forms.push(stage_forms);
        }
        Ok(Self(forms))
    }
}
