//! Central extensions of a quotient, by a new generator for each relation: its *tail*.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::Range;

use super::ring::{Presented, Source, Span};
use crate::integer::Int;
use crate::meter::{self, Limit, LimitError};
use crate::order::Order;

/// About the bytes that a tail takes before anything is known of it.
const TAIL: u64 = 160;

/// The series whose quotients are sought, and the memory that one class of it may take.
#[derive(Clone, Debug)]
pub struct Series {
    /// For the lower exponent-p central series, in which a p-th power adds 1 to the weight.
    pub prime: Option<Int>,
    pub memory: u64,
}

/// An extension of class c of the quotient of class c − 1. The tails have weight c.
pub struct Cover<'a, G: Presented> {
    pub series: &'a Series,
    pub group: G,
    /// The relation that each tail came from.
    pub sources: Vec<Source>,
    /// The definitions of the other letters.
    pub definitions: &'a [Source],
    /// The relations among the tails that are known.
    pub span: G::Span,
}

impl Series {
    /// What the power relation of a letter adds to its weight, at least.
    pub fn power_weight(&self) -> usize {
        self.prime.is_some().into()
    }

    pub fn check_memory(&self, needed: u64) -> Result<(), LimitError> {
        if needed > self.memory {
            return Err(LimitError::new("adding a class", Limit::Memory, self.memory));
        }
        Ok(())
    }
}

impl<'a, G: Presented> Cover<'a, G> {
    /// Gives a free tail to each relation that is not a definition.
    pub fn new(
        series: &'a Series,
        quotient: &G,
        definitions: &'a [Source],
    ) -> Result<Self, LimitError> {
        let (class, weights) = (quotient.class() + 1, quotient.weights());
        let later = |i: usize| i + 1..quotient.ends()[class - weights[i]];
        let pairs: u64 = (0..weights.len()).map(|i| later(i).len() as u64).sum();
        series.check_memory(2 * quotient.bytes() + TAIL * pairs)?;
        let mut sources: Vec<Source> = (0..quotient.images().len()).map(Source::Image).collect();
        for i in 0..weights.len() {
            sources.extend(quotient.order(i).map(|_| Source::Power(i)));
            sources.extend(later(i).map(|j| Source::Commutator(j, i)));
            meter::pass(16 * later(i).len() as u64);
        }
        let defining: HashSet<Source> = definitions.iter().copied().collect();
        sources.retain(|source| !defining.contains(source));
        // The span eliminates the first tails. So the last are those that generate the factor,
        // and before them is each tail whose value follows from theirs in the fewest steps.
        sources.order_by_key(|&source| match source {
            Source::Image(_) => (0, Reverse(0)),
            Source::Power(i) if series.prime.is_some() => (weights[i] + 1, Reverse(3)),
            Source::Power(i) => (weights[i], Reverse(0)),
            Source::Commutator(j, i) => (weights[j] + weights[i], Reverse(2 * weights[i])),
        });
        let group: G = quotient.with_tails(&sources);
        let span = group.span(group.layer(class), series.prime.as_ref());
        Ok(Self { series, group, sources, definitions, span })
    }

    pub fn tails(&self) -> Range<usize> {
        self.group.layer(self.group.class())
    }

    /// The tails that generate the factor, whatever is imposed.
    pub fn candidates(&self) -> Range<usize> {
        let (class, weights) = (self.group.class(), self.group.weights());
        let others = self.sources.partition_point(|&source| match source {
            Source::Image(_) => class > 1,
            Source::Power(i) => weights[i] + self.series.power_weight() < class,
            Source::Commutator(j, i) => [weights[j], weights[i]] != [class - 1, 1],
        });
        self.tails().start + others..self.tails().end
    }

    /// Whether the factor is known to be trivial.
    pub fn adds_nothing(&self) -> bool {
        self.candidates().all(|tail| self.span.eliminates(tail))
    }

    /// Refuses to go on if the relations outgrow the memory. To reduce them takes another copy.
    pub fn check_memory(&self) -> Result<(), LimitError> {
        self.series.check_memory(2 * (self.group.bytes() + self.span.bytes()))
    }

    /// The quotient by the span, without the tails that it eliminates. Some `other` words follow.
    pub fn reduced(self, other: &mut [G::Word]) -> Self {
        let kept = self.tails().zip(&self.sources).filter(|(tail, _)| !self.span.eliminates(*tail));
        let sources: Vec<Source> = kept.map(|(_, &source)| source).collect();
        let (group, span) = self.group.reduced(self.span, other);
        Self { group, sources, span, ..self }
    }
}
