//! What the clones of a group share: its tiers, each made on first use.

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::BigInt;

use super::check::{Unchecked, checked_basis};
use super::collection::Collection;
use super::source::{Consistency, Source};
use super::tier::{Savings, Tier, first_try};
use crate::derive::Stages;
use crate::element::Element;
use crate::error::{Error, Limit};
use crate::eval::Evaluator;
use crate::meter::{self, Lazy, Limits, Progress};
use crate::presentation::Presentation;
use crate::program::Operation;
use crate::weighted::least_weights;

pub struct Model {
    pub presentation: Presentation,
    /// Those that the group was made with. They bound the derivations that nobody has asked for.
    limits: Limits,
    collection: Lazy<Collection>,
    /// `None` in a group that is to collect for good.
    savings: Option<Savings>,
    source: Lazy<Source>,
    /// For each [`Operation`]. A power has none where K is too large to be worth having.
    evaluators: [Lazy<Evaluator>; 4],
    lacks_power: Lazy<()>,
    reduction: Lazy<Evaluator>,
    unreduced_product: Lazy<Evaluator>,
    power_degree: Lazy<usize>,
}

/// The tier on which a presentation was found to be consistent.
pub enum Checked {
    Collection(Collection),
    Polynomials(Source),
}

/// Decides consistency: by the collector, or by a derivation where that cannot.
pub fn check(
    presentation: &Presentation,
    limits: &Limits,
    report: &mut dyn FnMut(Progress),
) -> Result<Checked, Error> {
    limits.check_length(presentation.generator_count())?;
    let refusal = match Source::kernel(presentation) {
        Some(_) => None,
        None => match checked_basis(presentation, limits, report) {
            Ok(basis) => return Ok(Checked::Collection(Collection::Weighted(basis))),
            Err(Unchecked::Inconsistent(error)) => return Err(error),
            Err(Unchecked::Refused(refusal)) => Some(refusal),
            Err(Unchecked::Unsuited) => None,
        },
    };
    match (Source::new(presentation, Consistency::Unknown, limits, report), refusal) {
        (Err(Error::LimitExceeded { .. }), Some(refusal)) => Err(refusal.again().into()),
        (source, _) => source.map(Checked::Polynomials),
    }
}

impl Model {
    /// Checks a presentation. A short one is checked as its polynomials are derived.
    pub fn new(
        presentation: Presentation,
        limits: &Limits,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Self, Error> {
        let short = first_try(presentation.generator_count(), limits)
            .map(|limits| Source::new(&presentation, Consistency::Unknown, &limits, report));
        let checked: Checked = match short {
            None | Some(Err(Error::LimitExceeded { .. })) => check(&presentation, limits, report)?,
            Some(source) => Checked::Polynomials(source?),
        };
        let model = Self::consistent(presentation, limits);
        Ok(match checked {
            Checked::Collection(collection) => Self { collection: collection.into(), ..model },
            Checked::Polynomials(source) => Self { source: source.into(), ..model },
        })
    }

    /// For a presentation that is known to be consistent. It does no work yet.
    pub fn consistent(presentation: Presentation, limits: &Limits) -> Self {
        Self {
            presentation,
            limits: Limits { length: usize::MAX, ..limits.clone() },
            collection: Lazy::new(),
            savings: Some(Savings::new()),
            source: Lazy::new(),
            evaluators: Default::default(),
            lacks_power: Lazy::new(),
            reduction: Lazy::new(),
            unreduced_product: Lazy::new(),
            power_degree: Lazy::new(),
        }
    }

    pub fn tier(&self) -> Tier {
        if self.source.get().is_some() { Tier::Polynomials } else { Tier::Collection }
    }

    /// The same group, collecting for good.
    pub fn collecting(&self) -> Arc<Self> {
        let model = Self::consistent(self.presentation.clone(), &self.limits);
        Arc::new(Self { savings: None, ..model })
    }

    /// The same group with its polynomials.
    pub fn deriving(self: &Arc<Self>) -> Result<Arc<Self>, Error> {
        let model: Arc<Self> = match self.savings {
            Some(_) => Arc::clone(self),
            None => Arc::new(Self::consistent(self.presentation.clone(), &self.limits)),
        };
        model.derive(&self.widened(&Limits::current()))?;
        Ok(model)
    }

    /// The larger of these limits and the group's own.
    fn widened(&self, limits: &Limits) -> Limits {
        let Limits { length, terms, steps } = self.limits;
        Limits { length, terms: terms.max(limits.terms), steps: steps.max(limits.steps) }
    }

    fn derive(&self, limits: &Limits) -> Result<&Source, Error> {
        if let Some(source) = self.source.get() {
            return Ok(source);
        }
        let source = Source::new(&self.presentation, Consistency::Known, limits, &mut |_| ())?;
        Ok(self.source.keep(source))
    }

    /// The stages of this one group, also where a kernel or the collector does its arithmetic.
    pub fn stages(&self, limits: &Limits) -> Result<Cow<'_, Stages>, Error> {
        let limits = Limits { length: usize::MAX, ..limits.clone() };
        let source: Option<&Source> = match self.savings {
            Some(_) => Some(self.derive(&self.widened(&limits))?),
            None => None,
        };
        Source::stages(source, &self.presentation, &limits)
    }

    /// The polynomials, if the group has them or they are now worth a try.
    fn source(&self) -> Option<&Source> {
        if let Some(source) = self.source.get() {
            return Some(source);
        }
        let savings: &Savings = self.savings.as_ref()?;
        let limits: Limits = match self.collection.get() {
            None => first_try(self.presentation.generator_count(), &self.limits)?,
            Some(_) => Limits { steps: savings.claim()?.min(self.limits.steps), ..self.limits },
        };
        match self.derive(&limits) {
            Ok(source) => return Some(source),
            Err(Error::LimitExceeded { limit: Limit::Steps, .. })
                if limits.steps < self.limits.steps => {}
            Err(_) => savings.give_up(),
        }
        self.collection();
        None
    }

    fn collection(&self) -> &Collection {
        self.collection.get_or_init(|| Collection::new(&self.presentation))
    }

    /// The result of an operation, whose operands are those of an [`Evaluator`].
    #[inline(always)]
    pub fn run(&self, operation: Operation, x: &Element, y: &Element) -> Element {
        match self.prepared(operation) {
            Some(evaluator) => evaluator.run(x, y),
            None => self.run_unprepared(operation, x, y),
        }
    }

    #[inline(never)]
    fn run_unprepared(&self, operation: Operation, x: &Element, y: &Element) -> Element {
        match self.evaluator(operation) {
            Some(evaluator) => evaluator.run(x, y),
            None => self.collect(operation, x, y),
        }
    }

    pub fn collect(&self, operation: Operation, x: &Element, y: &Element) -> Element {
        let (collection, start) = (self.collection(), meter::steps());
        let result: Element = collection.run(operation, x, y);
        let steps: u64 = meter::steps().wrapping_sub(start);
        // Polynomials have a term for each entry of t at least.
        let least = (self.presentation.triples().len() + result.len()) as u64;
        self.savings.iter().for_each(|savings| savings.record(steps, least));
        result
    }

    /// The evaluator of an operation, if it has been made.
    #[inline(always)]
    pub fn prepared(&self, operation: Operation) -> Option<&Evaluator> {
        self.evaluators[operation as usize].get()
    }

    /// The evaluator of an operation, unless the group collects, or K is too large.
    pub fn evaluator(&self, operation: Operation) -> Option<&Evaluator> {
        if let Some(evaluator) = self.prepared(operation) {
            return Some(evaluator);
        }
        if operation == Operation::Power && self.lacks_power.get().is_some() {
            return None;
        }
        let Some(evaluator) = self.source()?.evaluator(operation, &self.presentation) else {
            self.lacks_power.keep(());
            return None;
        };
        Some(self.evaluators[operation as usize].keep(evaluator))
    }

    /// A product that is a polynomial map, and so ignores the power relations.
    pub fn unreduced_product(&self, x: &Element, y: &Element) -> Element {
        match self.source.get() {
            Some(Source::Derived(derived)) if !self.presentation.powers().is_empty() => {
                let make = || derived.unreduced_product(&self.presentation);
                self.unreduced_product.get_or_init(make).run(x, y)
            }
            _ => self.run(Operation::Product, x, y),
        }
    }

    /// The normal form of a vector of the right length.
    pub fn reduce(&self, x: Element) -> Element {
        let is_normal = self.presentation.powers().iter().all(|power| {
            match (x.as_i64s(), i64::try_from(&power.order)) {
                (Some(x), Ok(order)) => (0..order).contains(&x[power.generator - 1]),
                _ => (&BigInt::ZERO..&power.order).contains(&&*x.at(power.generator - 1)),
            }
        });
        if is_normal {
            return x;
        }
        let Some(Source::Derived(derived)) = self.source() else {
            return self.collect(Operation::Product, &x, &Element::filled(x.len(), |_| ()));
        };
        let make = || derived.reduction(&self.presentation);
        self.reduction.get_or_init(make).run(&x, &Element::EMPTY)
    }

    /// A bound on the degree in z of the exponents of x^z, before the power relations act.
    pub fn power_degree(&self) -> usize {
        let of_stages = || {
            let stages = Source::stages(self.source.get(), &self.presentation, &Limits::default());
            stages.map_or_else(|_| self.largest_weight(), |stages| stages.power_degree())
        };
        match self.source() {
            Some(_) => *self.power_degree.get_or_init(of_stages),
            None => self.largest_weight(),
        }
    }

    /// A bound on the degree of F, and on that of K in z.
    pub fn largest_weight(&self) -> usize {
        least_weights(&self.presentation).into_iter().max().unwrap_or(1)
    }
}
