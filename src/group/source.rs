//! Where a group's polynomials come from: a generic kernel, or a derivation of its own.

use std::borrow::Cow;

use crate::derive::{Derivation, Power, PowerConflict, Relations, Stages};
use crate::error::Error;
use crate::eval::{Evaluator, Kernel, Scale};
use crate::integer::Int;
use crate::meter::Limits;
use crate::meter::{self, Progress};
use crate::order::Order;
use crate::poly::{Bounded, Budget, Poly, Var};
use crate::presentation::Presentation;
use crate::program::{Form, Operation, Program, StageForms};

/// What the first `pow` may spend on deriving K: some hundredths of a second. Where K is larger,
/// interpolating a few products is as fast as evaluating it.
const POWER_TERMS: u64 = 20_000;
const POWER_STEPS: u64 = 1_000_000;

pub enum Source {
    Generic(&'static Kernel),
    Derived(Derived),
}

pub struct Derived {
    stages: Stages,
    forms: StageForms,
}

/// Whether a presentation is yet to be found consistent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Consistency {
    Unknown,
    Known,
}

impl Source {
    pub fn new(
        presentation: &Presentation,
        consistency: Consistency,
        limits: &Limits,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Self, Error> {
        limits.check_length(presentation.generator_count())?;
        if let Some(kernel) = Self::kernel(presentation) {
            kernel.check_consistency(&flat(presentation))?;
            return Ok(Self::Generic(kernel));
        }
        let budget = limits.budget();
        let stages = derive(presentation, consistency, limits, &budget, report)?;
        let forms = integral(|parameters| StageForms::new(&stages, parameters, &budget));
        Ok(Self::Derived(Derived { forms: forms.map_err(|e| limits.refusal(e))?, stages }))
    }

    /// The kernels are reduced by the conditions of T-groups, which power relations loosen.
    pub fn kernel(presentation: &Presentation) -> Option<&'static Kernel> {
        Kernel::of_length(presentation.generator_count())
            .filter(|_| presentation.powers().is_empty())
    }

    /// The stages of a consistent presentation: those of its source, or else new ones.
    pub fn stages<'a>(
        source: Option<&'a Self>,
        of: &Presentation,
        limits: &Limits,
    ) -> Result<Cow<'a, Stages>, Error> {
        if let Some(Self::Derived(derived)) = source {
            return Ok(Cow::Borrowed(&derived.stages));
        }
        derive(of, Consistency::Known, limits, &limits.budget(), &mut |_| ()).map(Cow::Owned)
    }

    /// The evaluator of an operation. A power has none where K is too large to be worth having.
    pub fn evaluator(&self, operation: Operation, of: &Presentation) -> Option<Evaluator> {
        let scales: Vec<Scale> = scales(of, operation);
        Some(match self {
            Self::Generic(kernel) => {
                let (compiled, coefficients) = kernel.instantiate(operation, &flat(of));
                Evaluator::from_kernel(compiled, &coefficients, scales)
            }
            Self::Derived(derived) if operation == Operation::Power => {
                Evaluator::new(derived.power().ok()?, scales)
            }
            Self::Derived(derived) => Evaluator::new(derived.forms.lower(operation), scales),
        })
    }
}

impl Derived {
    /// A product without the carries.
    pub fn unreduced_product(&self, of: &Presentation) -> Evaluator {
        Evaluator::new(self.forms.lower_unreduced_product(), scales(of, Operation::Product))
    }

    /// The carries alone.
    pub fn reduction(&self, of: &Presentation) -> Evaluator {
        Evaluator::new(self.forms.lower_reduction(), scales(of, Operation::Inverse))
    }

    fn power(&self) -> Bounded<Program> {
        let budget = Budget::new(POWER_TERMS, POWER_STEPS);
        let mut derivation = Derivation::resume(self.stages.clone(), &budget);
        let k = derivation.power(&derivation.variables(Var::x), Var::Z)?;
        let forms: Vec<Form> = integral(|parameters| {
            let form = |(k, poly)| Form::of_coordinate(&self.stages, k, poly, parameters, &budget);
            k.iter().enumerate().map(form).collect()
        })?;
        Ok(self.forms.lower_power(&forms))
    }
}

/// The scales of an operation's inputs. A generator weighs as much as any two together whose
/// commutator involves it, and at least 1.
fn scales(presentation: &Presentation, operation: Operation) -> Vec<Scale> {
    let mut scales: Vec<Scale> = vec![Scale::FREE; presentation.generator_count()];
    // A weight can rise after it was read, so go by the last index of each triple.
    let mut triples: Vec<[usize; 3]> =
        presentation.triples().map(|(i, j, k, _)| [k, j, i]).collect();
    triples.order_by(Ord::cmp);
    for [k, j, i] in triples {
        let sum = scales[i - 1].weight.saturating_add(scales[j - 1].weight);
        scales[k - 1].weight = scales[k - 1].weight.max(sum);
    }
    for power in presentation.powers() {
        scales[power.generator - 1].most = i64::try_from(&power.order - 1).unwrap_or(i64::MAX);
    }
    match operation {
        Operation::Product | Operation::Quotient => scales.extend_from_within(..),
        Operation::Inverse => {}
        Operation::Power => scales.push(Scale::FREE),
    }
    scales
}

/// The recursion with t given. Each generator's relations are checked as its stage is derived.
fn derive(
    presentation: &Presentation,
    consistency: Consistency,
    limits: &Limits,
    budget: &Budget,
    report: &mut dyn FnMut(Progress),
) -> Result<Stages, Error> {
    let n = presentation.generator_count();
    let relations = relations(presentation);
    let mut derivation = Derivation::new(n, Vec::new(), budget);
    for i in (0..n).rev() {
        match extend(&mut derivation, &relations, i, consistency) {
            Ok(None) => {}
            Ok(Some(inconsistency)) => return Err(inconsistency),
            Err(exceeded) => return Err(limits.refusal(exceeded)),
        }
        report(meter::report("deriving polynomials", n - i, n));
    }
    Ok(derivation.finish())
}

/// Adds the stage and the carry of a_i, or finds why a_i does not extend the later generators.
fn extend(
    derivation: &mut Derivation<'_>,
    relations: &Relations,
    i: usize,
    consistency: Consistency,
) -> Bounded<Option<Error>> {
    let is_checked = consistency == Consistency::Unknown;
    let action = derivation.action(relations, i)?;
    if is_checked {
        if let Some(failure) = derivation.conditions(relations, &action, true)?.first() {
            return Ok(Some(Error::inconsistent(failure.triple, failure.coordinate)));
        }
        if let Some(conflict) = derivation.broken_power(relations, &action)? {
            return Ok(Some(power_error(conflict)));
        }
    }
    derivation.add_stage(relations, &action)?;
    if is_checked && let Some(conflict) = derivation.broken_order(relations, i)? {
        return Ok(Some(power_error(conflict)));
    }
    derivation.add_carry(relations, i).map(|()| None)
}

fn power_error(PowerConflict { generator, other, coordinate }: PowerConflict) -> Error {
    Error::inconsistent_power(generator, other, coordinate)
}

fn relations(presentation: &Presentation) -> Relations {
    let entries = presentation.triples();
    let entries = entries.map(|(i, j, k, t)| ([i - 1, j - 1, k - 1], Poly::constant(t.into())));
    let powers = presentation.powers().iter().map(|power| {
        let word = power.word.iter().map(|(k, w)| (k - 1, Poly::constant(w.into()))).collect();
        (power.generator - 1, Power { order: Int::from(&power.order), word })
    });
    Relations::new(presentation.generator_count(), entries).with_powers(powers)
}

/// The stages have integer values for every t, so their forms need no parameters.
fn integral<T>(convert: impl FnOnce(&mut Vec<Poly>) -> Bounded<T>) -> Bounded<T> {
    let mut fractions: Vec<Poly> = Vec::new();
    let forms = convert(&mut fractions)?;
    assert!(fractions.is_empty(), "a Hall polynomial has a value that is no integer");
    Ok(forms)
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
