//! One class after another.

use std::iter::FusedIterator;

use super::consistency::impose_consistency;
use super::cover::{Cover, relation};
use super::evaluate::evaluate;
use super::instances::Law;
use super::laws::impose_laws;
use super::{
    FinitePresentation, FreeWord, NilpotentQuotient, QuotientError, QuotientLimit, QuotientLimits,
};
use crate::meter;
use crate::weighted::Collector;

/// The quotients of class 1, 2, … of a group, from
/// [`FinitePresentation::nilpotent_quotients`].
///
/// It ends at the class that was asked for, at the largest nilpotent quotient, or after an error.
/// [`finished`](Self::finished) has the result in each case, and also after a
/// [`Watch`](crate::Watch) has cancelled a call of `next`.
#[derive(Debug)]
pub struct NilpotentQuotients {
    relators: Vec<FreeWord>,
    laws: Vec<Law>,
    class: Option<usize>,
    limits: QuotientLimits,
    finished: NilpotentQuotient,
    has_failed: bool,
}

impl NilpotentQuotients {
    pub(super) fn new(
        group: &FinitePresentation,
        class: Option<usize>,
        limits: &QuotientLimits,
    ) -> Self {
        let words = group.relators().iter();
        Self {
            relators: words.clone().filter(|word| !word.is_law()).cloned().collect(),
            laws: words.filter(|word| word.is_law()).map(Law::new).collect(),
            class,
            limits: limits.clone(),
            finished: NilpotentQuotient::trivial(group.names().len()),
            has_failed: false,
        }
    }

    /// The quotient of the highest class that is finished, which is trivial at first.
    pub fn finished(&self) -> &NilpotentQuotient {
        &self.finished
    }

    /// The quotient of the next class, or `None` if that is the same group.
    fn extend(&self) -> Result<Option<NilpotentQuotient>, QuotientError> {
        let (limits, class) = (&self.limits, self.finished.class() + 1);
        let past = |limit, allowed: u64| QuotientError::LimitExceeded { limit, allowed, class };
        if self.class.is_none() && class > limits.class {
            return Err(past(QuotientLimit::Class, limits.class as u64));
        }
        let mut cover = Cover::new(self.finished.weighted(), self.finished.definitions());
        impose_consistency(&mut cover);
        meter::report("imposing relators", 0, 0);
        let mut collector = Collector::new(&cover.group);
        for relator in &self.relators {
            let value = evaluate(&mut collector, relator, &[]);
            cover.lattice.insert(&relation(&mut collector, &value, &[]));
        }
        if !self.laws.is_empty() && !cover.adds_nothing() {
            cover = impose_laws(cover.reduced(), &self.laws, limits.instances)
                .ok_or(past(QuotientLimit::Instances, limits.instances))?;
        }
        if cover.adds_nothing() {
            return Ok(None);
        }
        if cover.start() + cover.lattice.generator_count() > limits.generators {
            return Err(past(QuotientLimit::Generators, limits.generators as u64));
        }
        Ok(Some(self.finished.extended(cover.reduced())))
    }
}

impl Iterator for NilpotentQuotients {
    type Item = Result<NilpotentQuotient, QuotientError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_failed || self.finished.is_largest || self.class == Some(self.finished.class())
        {
            return None;
        }
        let next = self.extend().transpose();
        match &next {
            Some(Ok(quotient)) => self.finished = quotient.clone(),
            Some(Err(_)) => self.has_failed = true,
            None => self.finished.is_largest = true,
        }
        next
    }
}

impl FusedIterator for NilpotentQuotients {}
