//! A nilpotent quotient, as the caller sees it.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;

use super::cover::Cover;
use super::evaluate::evaluate;
use super::{FreeWord, QuotientError};
use crate::element::Element;
use crate::error::Error;
use crate::group::NilpotentGroup;
use crate::integer::Int;
use crate::lattice::Row;
use crate::meter::Lazy;
use crate::meter::Limits;
use crate::presentation::Presentation;
use crate::weighted::Collector;
use crate::weighted::Weighted;

/// The quotient G/γ_(c+1) of a [`FinitePresentation`](super::FinitePresentation). Clones are cheap.
#[derive(Clone)]
pub struct NilpotentQuotient {
    shared: Arc<Shared>,
    pub(super) is_largest: bool,
}

struct Shared {
    weighted: Weighted,
    factors: Vec<Arc<LowerCentralFactor>>,
    definitions: Vec<Definition>,
    images: Lazy<Vec<Element>>,
    presentation: Lazy<Presentation>,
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
    pub fn weight(self) -> usize {
        match self {
            Self::Image(_) => 1,
            Self::Commutator { weight, .. } => weight,
        }
    }
}

impl NilpotentQuotient {
    fn new(
        weighted: Weighted,
        factors: Vec<Arc<LowerCentralFactor>>,
        definitions: Vec<Definition>,
    ) -> Self {
        let (images, presentation) = Default::default();
        let shared = Shared { weighted, factors, definitions, images, presentation };
        Self { shared: Arc::new(shared), is_largest: false }
    }

    pub(super) fn trivial(given: usize) -> Self {
        Self::new(Weighted::trivial(given), Vec::new(), Vec::new())
    }

    /// The next quotient, from a reduced cover on which everything is imposed.
    pub(super) fn extended(&self, mut cover: Cover) -> Self {
        let big = |x: &Int| x.to_big().into_owned();
        let relation = |row: &Row| row.iter().map(|(column, x)| (*column, big(x))).collect();
        let (rank, torsion) = cover.lattice.invariants();
        let factor = LowerCentralFactor {
            generator_count: cover.sources.len(),
            rank,
            torsion: torsion.iter().map(big).collect(),
            relations: cover.lattice.pivots().map(relation).collect(),
        };
        let factors = [&self.shared.factors[..], &[Arc::new(factor)]].concat();
        let new = cover.sources.iter().map(|&source| {
            cover.definition(source).expect("these commutators generate the factor")
        });
        let definitions = self.definitions().iter().copied().chain(new).collect();
        Self::new(cover.group, factors, definitions)
    }

    pub(super) fn weighted(&self) -> &Weighted {
        &self.shared.weighted
    }

    /// The nilpotency class, which is 0 for the trivial group.
    pub fn class(&self) -> usize {
        self.shared.factors.len()
    }

    /// The sum of the ranks of the factors.
    pub fn hirsch_length(&self) -> usize {
        self.factors().map(|factor| factor.rank).sum()
    }

    /// Whether this is known to be the largest nilpotent quotient: the next class was computed,
    /// and added nothing.
    pub fn is_largest(&self) -> bool {
        self.is_largest
    }

    /// The factors of the lower central series, from the top.
    pub fn factors(
        &self,
    ) -> impl ExactSizeIterator<Item = &LowerCentralFactor> + DoubleEndedIterator {
        self.shared.factors.iter().map(|factor| &**factor)
    }

    /// The definition and weight of each generator of [`presentation`](Self::presentation).
    pub fn definitions(&self) -> &[Definition] {
        &self.shared.definitions
    }

    /// A consistent presentation on generators a1, a2, …, with normal forms on the right.
    pub fn presentation(&self) -> &Presentation {
        self.shared.presentation.get_or_init(|| self.weighted().presentation())
    }

    /// The group of [`presentation`](Self::presentation). Each call derives its polynomials.
    ///
    /// # Errors
    /// If that is past the default [`Limits`]. [`NilpotentGroup::with_limits`] takes
    /// others.
    pub fn group(&self) -> Result<NilpotentGroup, Error> {
        NilpotentGroup::consistent(self.presentation().clone(), &Limits::current())
    }

    /// The images of the given generators.
    pub fn images(&self) -> &[Element] {
        let group = self.weighted();
        let images = group.relations.images.iter();
        self.shared.images.get_or_init(|| images.map(|image| group.element(image)).collect())
    }

    /// The image of a word in the given generators. It needs no polynomials.
    ///
    /// # Errors
    /// If the word has a variable, or a generator that the group has not.
    pub fn image(&self, word: &FreeWord) -> Result<Element, QuotientError> {
        let group = self.weighted();
        word.check_letters(group.relations.images.len(), 0)?;
        let mut collector = Collector::new(group);
        let value = evaluate(&mut collector, word, &[]);
        Ok(group.element(&collector.normal_form(&value)))
    }
}

impl fmt::Debug for NilpotentQuotient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NilpotentQuotient")
            .field("factors", &self.shared.factors)
            .field("is_largest", &self.is_largest)
            .finish_non_exhaustive()
    }
}
