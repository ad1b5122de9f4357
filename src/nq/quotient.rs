//! A nilpotent quotient, as the caller sees it.

use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;

use super::{FreeWord, QuotientError};
use crate::element::Element;
use crate::error::Error;
use crate::group::NilpotentGroup;
use crate::presentation::Presentation;

/// The quotient G/γ_(c+1) of a [`FinitePresentation`](super::FinitePresentation). Clones are cheap.
#[derive(Clone, Debug)]
pub struct NilpotentQuotient {
    pub(super) factors: Vec<Arc<LowerCentralFactor>>,
    pub(super) definitions: Vec<Definition>,
    pub(super) images: Vec<Element>,
    pub(super) presentation: Arc<OnceLock<Presentation>>,
    pub(super) is_largest: bool,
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
    /// The nilpotency class, which is 0 for the trivial group.
    pub fn class(&self) -> usize {
        self.factors.len()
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
        self.factors.iter().map(|factor| &**factor)
    }

    /// The definition and weight of each generator of [`presentation`](Self::presentation).
    pub fn definitions(&self) -> &[Definition] {
        &self.definitions
    }

    /// A consistent presentation on generators a1, a2, …, with normal forms on the right.
    pub fn presentation(&self) -> &Presentation {
        self.presentation.get_or_init(|| todo!())
    }

    /// The group of [`presentation`](Self::presentation). Each call derives its polynomials.
    ///
    /// # Errors
    /// If that is past the default [`Limits`](crate::Limits). [`NilpotentGroup::with_limits`] takes
    /// others.
    pub fn group(&self) -> Result<NilpotentGroup, Error> {
        NilpotentGroup::try_new(self.presentation())
    }

    /// The images of the given generators.
    pub fn images(&self) -> &[Element] {
        &self.images
    }

    /// The image of a word in the given generators. It needs no polynomials.
    ///
    /// # Errors
    /// If the word has a variable, or a generator that the group has not.
    pub fn image(&self, word: &FreeWord) -> Result<Element, QuotientError> {
        word.check_letters(self.images.len(), 0)?;
        todo!()
    }
}
