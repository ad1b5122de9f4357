//! A nilpotent quotient, as the caller sees it.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;

use super::evaluate::evaluate;
use super::ring::{Presented, Source};
use super::{FreeWord, QuotientError};
use crate::element::Element;
use crate::error::Error;
use crate::group::NilpotentGroup;
use crate::meter::{self, Lazy};
use crate::presentation::Presentation;
use crate::weighted::Weighted;

/// The quotient G/γ_(c+1) of a [`FinitePresentation`](super::FinitePresentation). Clones are cheap.
///
/// `D` is the type of its [definitions](Self::definitions). A p-quotient has another, as powers
/// define some of its generators. Its class, factors and weights belong to the lower exponent-p
/// central series.
pub struct NilpotentQuotient<D = Definition> {
    pub(super) shared: Arc<Shared>,
    definitions: Arc<Vec<D>>,
    /// The definition of a generator, from its relation and its weight.
    pub(super) define: fn(Source, usize) -> D,
    pub(super) is_largest: bool,
}

#[derive(Default)]
pub struct Shared {
    pub prime: Option<u64>,
    /// The relations in lanes. Then `weighted` is made from these when it is needed.
    #[cfg(feature = "p-quotients")]
    pub small: Option<super::prime::Small>,
    pub weighted: Lazy<Weighted>,
    pub factors: Vec<Arc<LowerCentralFactor>>,
    /// The relation that defines each generator.
    pub sources: Vec<Source>,
    pub images: Lazy<Vec<Element>>,
    pub presentation: Lazy<Presentation>,
}

/// The generators of one weight.
pub struct Layer {
    pub sources: Vec<Source>,
    pub factor: LowerCentralFactor,
}

/// The abelian group γ_w/γ_(w+1), which the generators of weight w generate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LowerCentralFactor {
    /// The number of generators of this weight.
    pub generator_count: usize,
    /// The torsion-free rank.
    pub rank: usize,
    /// The invariant factors above 1, each a divisor of the next.
    pub torsion: Vec<BigInt>,
    /// The relations among those generators, as the rows of a matrix in Hermite's normal form. A
    /// row lists its nonzero entries after their columns, which count from 0.
    pub relations: Vec<Vec<(usize, BigInt)>>,
}

/// What a generator of a quotient is. The equation is exact, and numbers start at 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Definition {
    /// The image of the given generator with this number. Its weight is 1.
    Image(usize),
    /// The commutator \[a_left, a_right\] of two earlier generators.
    Commutator {
        /// The number of the first.
        left: usize,
        /// The number of the second.
        right: usize,
        /// The sum of their weights.
        weight: usize,
    },
}

impl Definition {
    /// The w for which the generator is one of γ_w/γ_(w+1).
    #[must_use]
    pub fn weight(self) -> usize {
        match self {
            Self::Image(_) => 1,
            Self::Commutator { weight, .. } => weight,
        }
    }

    pub(super) fn of(source: Source, weight: usize) -> Self {
        match source {
            Source::Image(given) => Self::Image(given + 1),
            Source::Commutator(j, i) => Self::Commutator { left: j + 1, right: i + 1, weight },
            Source::Power(_) => unreachable!("commutators generate a lower central factor"),
        }
    }
}

impl Shared {
    /// All but the relations of the next quotient.
    #[cfg_attr(on_demand, inline)]
    pub fn with(&self, layer: Layer) -> Self {
        let factors = [&self.factors[..], &[Arc::new(layer.factor)]].concat();
        let sources = [&self.sources[..], &layer.sources].concat();
        Self { prime: self.prime, factors, sources, ..Self::default() }
    }

    pub fn weighted(&self) -> &Weighted {
        #[cfg(feature = "p-quotients")]
        if let Some(small) = &self.small {
            return self.weighted.get_or_init(|| small.weighted());
        }
        self.weighted.get().expect("the relations are there in one form")
    }

    fn presentation(&self) -> Presentation {
        #[cfg(feature = "p-quotients")]
        if let Some(small) = &self.small {
            return small.weighted().presentation();
        }
        self.weighted().presentation()
    }

    fn given_count(&self) -> usize {
        #[cfg(feature = "p-quotients")]
        if let Some(small) = &self.small {
            return small.images().len();
        }
        self.weighted().images().len()
    }

    #[cfg_attr(on_demand, inline)]
    fn value(&self, word: &FreeWord) -> Element {
        meter::pass(self.sources.len() as u64);
        #[cfg(feature = "p-quotients")]
        if let Some(small) = &self.small {
            let value = evaluate(small, &mut small.collector(), word, small.images(), &[]);
            return small.element(&value);
        }
        let group = self.weighted();
        group.element(&evaluate(group, &mut group.collector(), word, group.images(), &[]))
    }

    #[cfg_attr(on_demand, inline)]
    fn order(&self) -> Option<BigInt> {
        let is_finite = self.factors.iter().all(|factor| factor.rank == 0);
        let runs = self.factors.iter().flat_map(|factor| factor.torsion.chunk_by(BigInt::eq));
        is_finite.then(|| runs.map(|run| run[0].pow(run.len() as u32)).product())
    }
}

impl<D> NilpotentQuotient<D> {
    pub(super) fn new(shared: Shared, define: fn(Source, usize) -> D) -> Self {
        let mut definitions: Vec<D> = Vec::with_capacity(shared.sources.len());
        for (weight, factor) in (1..).zip(&shared.factors) {
            for &source in &shared.sources[definitions.len()..][..factor.generator_count] {
                definitions.push(define(source, weight));
            }
        }
        Self { shared: shared.into(), definitions: definitions.into(), define, is_largest: false }
    }

    /// The relation that defines each generator.
    pub(crate) fn sources(&self) -> &[Source] {
        &self.shared.sources
    }

    /// The number of factors, which is 0 for the trivial group. That is the nilpotency class, or
    /// the exponent-p class of a p-quotient.
    #[must_use]
    pub fn class(&self) -> usize {
        self.shared.factors.len()
    }

    /// The p of a p-quotient.
    #[must_use]
    pub fn prime(&self) -> Option<u64> {
        self.shared.prime
    }

    /// The sum of the ranks of the factors.
    #[must_use]
    pub fn hirsch_length(&self) -> usize {
        self.factors().map(|factor| factor.rank).sum()
    }

    /// The number of elements, unless it is infinite.
    #[must_use]
    pub fn order(&self) -> Option<BigInt> {
        self.shared.order()
    }

    /// Whether this is known to be the largest quotient of its kind: the next class was computed,
    /// and added nothing.
    #[must_use]
    pub fn is_largest(&self) -> bool {
        self.is_largest
    }

    /// The factors of the series, from the top.
    pub fn factors(
        &self,
    ) -> impl ExactSizeIterator<Item = &LowerCentralFactor> + DoubleEndedIterator {
        self.shared.factors.iter().map(|factor| &**factor)
    }

    /// The definition and weight of each generator of [`presentation`](Self::presentation).
    #[must_use]
    pub fn definitions(&self) -> &[D] {
        &self.definitions
    }

    /// A consistent presentation on generators a1, a2, …, with normal forms on the right.
    #[must_use]
    pub fn presentation(&self) -> &Presentation {
        self.shared.presentation.get_or_init(|| self.shared.presentation())
    }

    /// The group of [`presentation`](Self::presentation). It computes at once, however many
    /// generators it has.
    ///
    /// # Errors
    /// There are none. The current [`Limits`](crate::Limits) bound its later derivations.
    pub fn group(&self) -> Result<NilpotentGroup, Error> {
        Ok(NilpotentGroup::trusted(self.presentation().clone()))
    }

    /// The images of the given generators.
    #[must_use]
    pub fn images(&self) -> &[Element] {
        let generators = (1..=self.shared.given_count()).map(FreeWord::generator);
        self.shared.images.get_or_init(|| generators.map(|x| self.shared.value(&x)).collect())
    }

    /// The image of a word in the given generators. It needs no polynomials.
    ///
    /// # Errors
    /// If the word has a variable, or a generator that the group has not.
    pub fn image(&self, word: &FreeWord) -> Result<Element, QuotientError> {
        word.check_letters(self.shared.given_count(), 0)?;
        Ok(self.shared.value(word))
    }
}

impl<D> Clone for NilpotentQuotient<D> {
    fn clone(&self) -> Self {
        let (shared, definitions) = (Arc::clone(&self.shared), Arc::clone(&self.definitions));
        Self { shared, definitions, ..*self }
    }
}

impl<D> fmt::Debug for NilpotentQuotient<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NilpotentQuotient")
            .field("factors", &self.shared.factors)
            .field("is_largest", &self.is_largest)
            .finish_non_exhaustive()
    }
}
