//! Where a group's polynomials come from, and its evaluators, each made on first use.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::derive::{Derivation, Relations, Stages};
use crate::error::Error;
use crate::eval::{Evaluator, Kernel};
use crate::integer::Int;
use crate::limits::Limits;
use crate::poly::{Bounded, Budget, Poly, Var};
use crate::presentation::Presentation;
use crate::program::{Form, Operation, Program, StageForms, lower_power};
use crate::watch::{self, Progress};

/// What the first `pow` may spend on deriving K: some hundredths of a second. Where K is larger,
/// interpolating a few products is as fast as evaluating it.
const POWER_TERMS: u64 = 20_000;
const POWER_STEPS: u64 = 1_000_000;

pub struct Model {
    pub presentation: Presentation,
    /// A generator weighs as much as any two together whose commutator involves it, and at least 1.
    weights: Vec<u32>,
    source: Source,
    product: OnceLock<Evaluator>,
    quotient: OnceLock<Evaluator>,
    inverse: OnceLock<Evaluator>,
    power: OnceLock<Option<Evaluator>>,
    power_degree: OnceLock<usize>,
}

enum Source {
    Generic(&'static Kernel),
    Derived { stages: Stages, forms: StageForms },
}

impl Model {
    pub fn new(
        presentation: Presentation,
        limits: &Limits,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Self, Error> {
        limits.check_length(presentation.generator_count())?;
        let source = match Kernel::of_length(presentation.generator_count()) {
            Some(kernel) => {
                kernel.check_consistency(&flat(&presentation))?;
                Source::Generic(kernel)
            }
            None => {
                let budget = limits.budget();
                let stages = derive(&presentation, limits, &budget, report)?;
                let forms = integral(|parameters| StageForms::new(&stages, parameters, &budget));
                Source::Derived { forms: forms.map_err(|e| limits.refusal(e))?, stages }
            }
        };
        Ok(Self {
            weights: weights(&presentation),
            presentation,
            source,
            product: OnceLock::new(),
            quotient: OnceLock::new(),
            inverse: OnceLock::new(),
            power: OnceLock::new(),
            power_degree: OnceLock::new(),
        })
    }

    #[inline]
    pub fn product(&self) -> &Evaluator {
        self.product.get_or_init(|| self.evaluator(Operation::Product))
    }

    #[inline]
    pub fn quotient(&self) -> &Evaluator {
        self.quotient.get_or_init(|| self.evaluator(Operation::Quotient))
    }

    #[inline]
    pub fn inverse(&self) -> &Evaluator {
        self.inverse.get_or_init(|| self.evaluator(Operation::Inverse))
    }

    /// The evaluator of K, unless K is too large to be worth having.
    #[inline]
    pub fn power(&self) -> Option<&Evaluator> {
        let make = || match &self.source {
            Source::Generic(_) => Some(self.evaluator(Operation::Power)),
            Source::Derived { stages, .. } => {
                let program = derive_power(stages).ok()?;
                Some(Evaluator::new(program, &input_weights(Operation::Power, &self.weights)))
            }
        };
        self.power.get_or_init(make).as_ref()
    }

    pub fn power_degree(&self) -> usize {
        *self.power_degree.get_or_init(|| {
            let unlimited = Limits { length: usize::MAX, terms: u64::MAX, steps: u64::MAX };
            self.stages(&unlimited).expect("a short, consistent presentation").power_degree()
        })
    }

    pub fn stages(&self, limits: &Limits) -> Result<Cow<'_, Stages>, Error> {
        match &self.source {
            Source::Derived { stages, .. } => Ok(Cow::Borrowed(stages)),
            Source::Generic(_) => {
                derive(&self.presentation, limits, &limits.budget(), &mut |_| ()).map(Cow::Owned)
            }
        }
    }

    fn evaluator(&self, operation: Operation) -> Evaluator {
        let weights = input_weights(operation, &self.weights);
        match &self.source {
            Source::Generic(kernel) => {
                let (compiled, coefficients) =
                    kernel.instantiate(operation, &flat(&self.presentation));
                Evaluator::from_kernel(compiled, &coefficients, &weights)
            }
            Source::Derived { forms, .. } => Evaluator::new(forms.lower(operation), &weights),
        }
    }
}

/// The recursion with t given. Each generator's relations are checked before its stage is derived.
fn derive(
    presentation: &Presentation,
    limits: &Limits,
    budget: &Budget,
    report: &mut dyn FnMut(Progress),
) -> Result<Stages, Error> {
    let n = presentation.generator_count();
    let entries = presentation.triples();
    let entries = entries.map(|(i, j, k, t)| ([i - 1, j - 1, k - 1], Poly::constant(t.into())));
    let relations = Relations::new(n, entries);
    let mut derivation = Derivation::new(n, Vec::new(), budget);
    let refusal = |exceeded| limits.refusal(exceeded);
    for i in (0..n).rev() {
        let action = derivation.action(&relations, i).map_err(refusal)?;
        let failures = derivation.conditions(&relations, &action, true).map_err(refusal)?;
        if let Some(failure) = failures.first() {
            return Err(Error::inconsistent(failure.triple, failure.coordinate));
        }
        derivation.add_stage(&relations, &action).map_err(refusal)?;
        report(watch::report("deriving polynomials", n - i, n));
    }
    Ok(derivation.finish())
}

fn derive_power(stages: &Stages) -> Bounded<Program> {
    let budget = Budget::new(POWER_TERMS, POWER_STEPS);
    let mut derivation = Derivation::resume(stages.clone(), &budget);
    let k = derivation.power(&derivation.variables(Var::x), Var::Z)?;
    let forms: Vec<Form> =
        integral(|parameters| k.iter().map(|poly| Form::new(poly, parameters, &budget)).collect())?;
    Ok(lower_power(&forms))
}

/// The Hall polynomials of a group have integer values, so their forms need no parameters.
fn integral<T>(convert: impl FnOnce(&mut Vec<Poly>) -> Bounded<T>) -> Bounded<T> {
    let mut fractions: Vec<Poly> = Vec::new();
    let forms = convert(&mut fractions)?;
    assert!(fractions.is_empty(), "a Hall polynomial has a value that is no integer");
    Ok(forms)
}

fn weights(presentation: &Presentation) -> Vec<u32> {
    let mut weights: Vec<u32> = vec![1; presentation.generator_count()];
    // A weight can rise after it was read, so go by the last index of each triple.
    let mut triples: Vec<[usize; 3]> =
        presentation.triples().map(|(i, j, k, _)| [k, j, i]).collect();
    triples.sort_unstable();
    for [k, j, i] in triples {
        weights[k - 1] = weights[k - 1].max(weights[i - 1].saturating_add(weights[j - 1]));
    }
    weights
}

fn input_weights(operation: Operation, weights: &[u32]) -> Vec<u32> {
    match operation {
        Operation::Product | Operation::Quotient => weights.repeat(2),
        Operation::Inverse => weights.to_vec(),
        Operation::Power => [weights, &[1]].concat(),
    }
}

/// All t_ijk, in lexicographic order.
pub fn flat(presentation: &Presentation) -> Vec<Int> {
    let mut nonzero = presentation.triples().peekable();
    let entry = |triple: [usize; 3]| {
        let entry = nonzero.next_if(|&(i, j, k, _)| [i - 1, j - 1, k - 1] == triple);
        entry.map_or(Int::ZERO, |(.., t)| t.into())
    };
    crate::poly::triples(presentation.generator_count()).map(entry).collect()
}
