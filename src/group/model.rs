//! A group's evaluators, each made on first use.

use std::borrow::Cow;
use std::sync::OnceLock;

use num_bigint::BigInt;

use super::source::{Consistency, Source, flat};
use crate::derive::Stages;
use crate::element::Element;
use crate::error::Error;
use crate::eval::{Evaluator, Scale};
use crate::meter::Limits;
use crate::meter::Progress;
use crate::order::Order;
use crate::presentation::Presentation;
use crate::program::{Operation, StageForms};

const UNLIMITED: Limits = Limits { length: usize::MAX, terms: u64::MAX, steps: u64::MAX };

pub struct Model {
    pub presentation: Presentation,
    /// It is set from the start, unless the presentation was known to be consistent.
    source: OnceLock<Source>,
    product: OnceLock<Evaluator>,
    quotient: OnceLock<Evaluator>,
    inverse: OnceLock<Evaluator>,
    power: OnceLock<Option<Evaluator>>,
    reduction: OnceLock<Evaluator>,
    unreduced_product: OnceLock<Evaluator>,
    power_degree: OnceLock<usize>,
}

impl Model {
    pub fn new(
        presentation: Presentation,
        consistency: Consistency,
        limits: &Limits,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Self, Error> {
        let source = Source::new(&presentation, consistency, limits, report)?;
        Ok(Self { source: source.into(), ..Self::lazy(presentation) })
    }

    /// For a consistent presentation. Its polynomials are derived on first use, without limits.
    pub fn lazy(presentation: Presentation) -> Self {
        Self {
            presentation,
            source: OnceLock::new(),
            product: OnceLock::new(),
            quotient: OnceLock::new(),
            inverse: OnceLock::new(),
            power: OnceLock::new(),
            reduction: OnceLock::new(),
            unreduced_product: OnceLock::new(),
            power_degree: OnceLock::new(),
        }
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
        let make = || match self.source() {
            Source::Generic(_) => Some(self.evaluator(Operation::Power)),
            Source::Derived(derived) => {
                Some(Evaluator::new(derived.power().ok()?, self.scales(Operation::Power)))
            }
        };
        self.power.get_or_init(make).as_ref()
    }

    /// A product that is a polynomial map, and so ignores the power relations.
    pub fn unreduced_product(&self) -> &Evaluator {
        let Some(forms) = self.forms_with_carries() else { return self.product() };
        let make =
            || Evaluator::new(forms.lower_unreduced_product(), self.scales(Operation::Product));
        self.unreduced_product.get_or_init(make)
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
        let forms = self.forms_with_carries().expect("there is a power relation");
        let make = || Evaluator::new(forms.lower_reduction(), self.scales(Operation::Inverse));
        self.reduction.get_or_init(make).run(&x, &Element::EMPTY)
    }

    pub fn power_degree(&self) -> usize {
        *self.power_degree.get_or_init(|| {
            self.stages(&UNLIMITED).expect("a short, consistent presentation").power_degree()
        })
    }

    pub fn stages(&self, limits: &Limits) -> Result<Cow<'_, Stages>, Error> {
        if self.source.get().is_none() {
            let source = Source::new(&self.presentation, Consistency::Known, limits, &mut |_| ())?;
            self.source.get_or_init(|| source);
        }
        self.source().stages(&self.presentation, limits)
    }

    fn source(&self) -> &Source {
        self.source.get_or_init(|| {
            Source::new(&self.presentation, Consistency::Known, &UNLIMITED, &mut |_| ())
                .unwrap_or_else(|error| panic!("the polynomials cannot be derived: {error}"))
        })
    }

    fn forms_with_carries(&self) -> Option<&StageForms> {
        match self.source() {
            Source::Derived(derived) if !self.presentation.powers().is_empty() => {
                Some(&derived.forms)
            }
            _ => None,
        }
    }

    fn evaluator(&self, operation: Operation) -> Evaluator {
        match self.source() {
            Source::Generic(kernel) => {
                let (compiled, coefficients) =
                    kernel.instantiate(operation, &flat(&self.presentation));
                Evaluator::from_kernel(compiled, &coefficients, self.scales(operation))
            }
            Source::Derived(derived) => {
                Evaluator::new(derived.forms.lower(operation), self.scales(operation))
            }
        }
    }

    /// The scales of an operation's inputs. A generator weighs as much as any two together whose
    /// commutator involves it, and at least 1.
    fn scales(&self, operation: Operation) -> Vec<Scale> {
        let mut scales: Vec<Scale> = vec![Scale::FREE; self.presentation.generator_count()];
        // A weight can rise after it was read, so go by the last index of each triple.
        let mut triples: Vec<[usize; 3]> =
            self.presentation.triples().map(|(i, j, k, _)| [k, j, i]).collect();
        triples.order_by(Ord::cmp);
        for [k, j, i] in triples {
            let sum = scales[i - 1].weight.saturating_add(scales[j - 1].weight);
            scales[k - 1].weight = scales[k - 1].weight.max(sum);
        }
        for power in self.presentation.powers() {
            scales[power.generator - 1].most = i64::try_from(&power.order - 1).unwrap_or(i64::MAX);
        }
        match operation {
            Operation::Product | Operation::Quotient => scales.extend_from_within(..),
            Operation::Inverse => {}
            Operation::Power => scales.push(Scale::FREE),
        }
        scales
    }
}
