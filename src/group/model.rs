//! What the clones of a group share: its tiers, each made on first use.

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::BigInt;

use super::check::{Checked, check};
use super::collection::Collection;
use super::finite::{self, Finite};
use super::source::{Consistency, Source};
use super::tier::{Savings, Tier, first_try};
use crate::derive::Stages;
use crate::element::Element;
use crate::error::{Error, Limit};
use crate::eval::Evaluator;
use crate::meter::{self, Lazy, Limits, Progress};
use crate::packed::Packed;
use crate::presentation::Presentation;
use crate::program::Operation;
use crate::weighted::least_weights;

pub struct Model {
    pub presentation: Presentation,
    /// Those that the group was made with. They bound the derivations that nobody has asked for.
    limits: Limits,
    collection: Lazy<Collection>,
    /// `None` where the packed collector cannot serve, or is not to.
    finite: Option<Box<Finite>>,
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
            finite: Finite::new(&presentation),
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
        let evaluates = self.source.get().is_some() && self.winner().is_none();
        if evaluates { Tier::Polynomials } else { Tier::Collection }
    }

    /// The same group, collecting for good.
    pub fn collecting(&self) -> Arc<Self> {
        let model = Self::consistent(self.presentation.clone(), &self.limits);
        Arc::new(Self { savings: None, ..model })
    }

    /// The same group with its polynomials.
    pub fn deriving(self: &Arc<Self>) -> Result<Arc<Self>, Error> {
        let model: Arc<Self> = match (&self.savings, &self.finite) {
            (Some(_), None) => Arc::clone(self),
            _ => {
                let model = Self::consistent(self.presentation.clone(), &self.limits);
                Arc::new(Self { finite: None, ..model })
            }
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
        let collects = self.collection.get().is_some()
            || self.finite.as_ref().is_some_and(|finite| finite.is_set_up());
        let limits: Limits = match collects {
            false => first_try(self.presentation.generator_count(), &self.limits)?,
            true => Limits { steps: savings.claim()?.min(self.limits.steps), ..self.limits },
        };
        match self.derive(&limits) {
            Ok(source) => return Some(source),
            Err(Error::LimitExceeded { limit: Limit::Steps, .. })
                if limits.steps < self.limits.steps => {}
            Err(_) => savings.give_up(),
        }
        if self.packed().is_none() {
            self.collection();
        }
        None
    }

    fn packed(&self) -> Option<&Packed> {
        self.finite.as_ref()?.packed(&self.presentation)
    }

    /// The packed collector, where it beats the polynomials.
    #[inline]
    fn winner(&self) -> Option<&Packed> {
        self.finite.as_ref()?.winner()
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
        if let Some(packed) = self.winner()
            && let Some((result, _)) = finite::run(packed, operation, x, y)
        {
            return result;
        }
        match self.evaluator_for_one(operation) {
            Some(evaluator) => evaluator.run(x, y),
            None => self.collect(operation, x, y),
        }
    }

    /// Writes the result if that needs no [`Element`], and tells whether it did.
    #[inline(always)]
    pub fn run_into(&self, operation: Operation, x: &[i64], y: &[i64], out: &mut [i64]) -> bool {
        match self.prepared(operation) {
            Some(evaluator) => evaluator.run_in_box(x, y, out),
            None => self.run_unprepared_into(operation, x, y, out),
        }
    }

    #[inline(never)]
    fn run_unprepared_into(
        &self,
        operation: Operation,
        x: &[i64],
        y: &[i64],
        out: &mut [i64],
    ) -> bool {
        match self.winner() {
            Some(packed) => finite::run_into(packed, operation, x, y, out).is_some(),
            None => self.evaluator_for_one(operation).is_some_and(|e| e.run_in_box(x, y, out)),
        }
    }

    /// The evaluator for a single element. Batches run too fast for their polynomials to have a rival.
    fn evaluator_for_one(&self, operation: Operation) -> Option<&Evaluator> {
        let evaluator: &Evaluator = self.evaluator(operation)?;
        self.finite.iter().for_each(|finite| finite.record(evaluator, &self.presentation));
        Some(evaluator)
    }

    pub fn collect(&self, operation: Operation, x: &Element, y: &Element) -> Element {
        let (result, steps) = match self.packed().and_then(|p| finite::run(p, operation, x, y)) {
            Some((result, steps)) => (result, steps as u64),
            None => {
                let (collection, start) = (self.collection(), meter::steps());
                (collection.run(operation, x, y), meter::steps().wrapping_sub(start))
            }
        };
        // Polynomials have a term for each entry of t at least.
        let least = (self.presentation.triples().len() + result.len()) as u64;
        self.savings.iter().for_each(|savings| savings.record(steps, least));
        result
    }

    /// The evaluator of an operation, if it has been made and has no rival.
    #[inline(always)]
    fn prepared(&self, operation: Operation) -> Option<&Evaluator> {
        self.evaluators[operation as usize].get()
    }

    /// The evaluator of an operation, unless the group collects, or K is too large.
    pub fn evaluator(&self, operation: Operation) -> Option<&Evaluator> {
        let rival = self.finite.as_ref().map(|finite| &finite.rivals[operation as usize]);
        if let Some(evaluator) = self.prepared(operation).or_else(|| rival?.get()) {
            return Some(evaluator);
        }
        if operation == Operation::Power && self.lacks_power.get().is_some() {
            return None;
        }
        let Some(evaluator) = self.source()?.evaluator(operation, &self.presentation) else {
            self.lacks_power.keep(());
            return None;
        };
        let rival = rival.filter(|_| Finite::may_beat(operation, &evaluator));
        Some(rival.unwrap_or(&self.evaluators[operation as usize]).keep(evaluator))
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
