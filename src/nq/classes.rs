//! One class after another.

use std::iter::FusedIterator;
use std::sync::Arc;

use super::consistency::impose_consistency;
use super::cover::{Cover, Series};
use super::evaluate::evaluate;
use super::instances::Identity;
use super::laws::impose_laws;
use super::quotient::{Layer, Shared};
use super::ring::{Presented, Span};
use super::{
    Definition, FinitePresentation, FreeWord, NilpotentQuotient, QuotientError, QuotientLimit,
    QuotientLimits,
};
use crate::meter::{self, Limit};

/// The quotients of class 1, 2, … of a group, from
/// [`FinitePresentation::nilpotent_quotients`].
///
/// It ends at the class that was asked for, at the largest quotient, or after an error.
/// [`finished`](Self::finished) has the result in each case, and also after a
/// [`Watch`](crate::Watch) has cancelled a call of `next`.
#[derive(Debug)]
pub struct NilpotentQuotients<D = Definition> {
    pub(super) search: Search,
    pub(super) finished: NilpotentQuotient<D>,
    pub(super) has_failed: bool,
}

/// What is sought.
#[derive(Debug)]
pub struct Search {
    /// The relators, and the laws as they were given.
    words: Arc<Vec<FreeWord>>,
    pub laws: Vec<Identity>,
    pub series: Series,
    class: Option<usize>,
    limits: QuotientLimits,
}

impl<D> NilpotentQuotients<D> {
    /// The quotient of the highest class that is finished, which is trivial at first.
    #[must_use]
    pub fn finished(&self) -> &NilpotentQuotient<D> {
        &self.finished
    }

    /// Goes through all classes.
    pub(super) fn finish(mut self) -> Result<NilpotentQuotient<D>, QuotientError> {
        self.try_for_each(|quotient| quotient.map(drop))?;
        Ok(self.finished)
    }
}

impl Search {
    #[cfg_attr(on_demand, inline)]
    pub fn new(group: &FinitePresentation, class: Option<usize>, limits: &QuotientLimits) -> Self {
        let laws = group.relators().iter().filter(|word| word.is_law()).map(Identity::new);
        // The limit on generators is what bounds a nilpotent quotient, unless the caller says more.
        let series = Series { prime: None, memory: Limit::Memory.given().unwrap_or(u64::MAX) };
        let words: Arc<Vec<FreeWord>> = Arc::clone(&group.relators);
        Self { words, laws: laws.collect(), series, class, limits: limits.clone() }
    }

    /// The quotient of the next class, or `None` if that is the same group.
    #[cfg_attr(on_demand, inline)]
    fn after(&self, last: &Shared) -> Result<Option<Shared>, QuotientError> {
        let (class, allowed) = (last.factors.len() + 1, self.limits.class);
        if self.class.is_none() && class > allowed {
            return Err(QuotientError::past(QuotientLimit::Class, allowed as u64, class));
        }
        #[cfg(feature = "p-quotients")]
        if let Some(small) = last.small.as_ref().filter(|small| small.has_room()) {
            let next = self.extend(small, last)?;
            return Ok(next.map(|(group, layer)| Shared { small: Some(group), ..last.with(layer) }));
        }
        let next = self.extend(last.weighted(), last)?;
        Ok(next.map(|(group, layer)| Shared { weighted: group.into(), ..last.with(layer) }))
    }

    /// The same, over some ring.
    fn extend<G: Presented>(
        &self,
        quotient: &G,
        last: &Shared,
    ) -> Result<Option<(G, Layer)>, QuotientError> {
        let (limits, class) = (&self.limits, quotient.class() + 1);
        let out_of_memory = |refusal| QuotientError::OutOfMemory { class, refusal };
        let mut cover = Cover::new(&self.series, quotient, &last.sources).map_err(out_of_memory)?;
        impose_consistency(&mut cover).map_err(out_of_memory)?;
        meter::report("imposing relators", 0, 0);
        let relators: Vec<&FreeWord> = self.words.iter().filter(|word| !word.is_law()).collect();
        let (group, mut collector) = (&cover.group, cover.group.collector());
        for relator in &relators {
            cover.span.insert(evaluate(group, &mut collector, relator, group.images(), &[]));
        }
        drop(collector);
        if !self.laws.is_empty() && !cover.adds_nothing() {
            cover = impose_laws(cover, &relators, &self.laws, limits.instances)?;
        }
        if cover.adds_nothing() {
            return Ok(None);
        }
        if cover.tails().start + cover.span.generator_count() > limits.generators {
            let allowed = limits.generators as u64;
            return Err(QuotientError::past(QuotientLimit::Generators, allowed, class));
        }
        let Cover { group, sources, mut span, .. } = cover.reduced(&mut []);
        Ok(Some((group, Layer { sources, factor: span.factor() })))
    }
}

impl<D> Iterator for NilpotentQuotients<D> {
    type Item = Result<NilpotentQuotient<D>, QuotientError>;

    fn next(&mut self) -> Option<Self::Item> {
        let last = &mut self.finished;
        if self.has_failed || last.is_largest || self.search.class == Some(last.class()) {
            return None;
        }
        match self.search.after(&last.shared) {
            Ok(Some(next)) => *last = NilpotentQuotient::new(next, last.define),
            Ok(None) => last.is_largest = true,
            Err(error) => {
                self.has_failed = true;
                return Some(Err(error));
            }
        }
        (!last.is_largest).then(|| Ok(last.clone()))
    }
}

impl<D> FusedIterator for NilpotentQuotients<D> {}

/// For a nilpotent group F/R, the relations among the tails of its cover, and the value there of
/// each relator. The tails modulo those relations are R/\[R, F\].
#[cfg(feature = "homology")]
pub fn relators_in_cover(
    group: &FinitePresentation,
) -> Result<(crate::lattice::Lattice, Vec<crate::lattice::Row>), QuotientError> {
    let limits = QuotientLimits { class: usize::MAX, generators: usize::MAX, instances: 0 };
    let classes = group.nilpotent_quotients(None, &limits);
    let series: Series = classes.search.series.clone();
    let last: Arc<Shared> = classes.finish()?.shared;
    let class = last.factors.len() + 1;
    let out_of_memory = |refusal| QuotientError::OutOfMemory { class, refusal };
    let mut cover = Cover::new(&series, last.weighted(), &last.sources).map_err(out_of_memory)?;
    impose_consistency(&mut cover).map_err(out_of_memory)?;
    let (weighted, mut collector) = (&cover.group, cover.group.collector());
    let value = |word| evaluate(weighted, &mut collector, word, weighted.images(), &[]);
    let rows = group.relators().iter().map(value).map(|word| cover.span.row(word)).collect();
    Ok((cover.span.lattice, rows))
}
