//! p-quotients: the same loop, for the series P_1 = G, P_(w+1) = [P_w, G]·P_w^p.

pub mod orbits;
mod small;

use num_bigint::BigInt;

pub use self::small::Small;
use super::classes::Search;
use super::cover::Series;
use super::quotient::Shared;
use super::ring::Source;
use super::{
    Definition, FinitePresentation, NilpotentQuotient, NilpotentQuotients, QuotientError,
    QuotientLimits,
};
use crate::element::Exponent;
use crate::integer::is_prime;
use crate::limit::{FINITE_LENGTH, Limit};
use crate::weighted::Weighted;

/// The quotient G/P_(c+1) of a [`FinitePresentation`], for the lower exponent-p central series.
pub type PQuotient = NilpotentQuotient<PDefinition>;

/// The p-quotients of class 1, 2, … of a group, from [`FinitePresentation::p_quotients`].
pub type PQuotients = NilpotentQuotients<PDefinition>;

/// What a generator of a [`PQuotient`] is. The equation is exact, and numbers start at 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PDefinition {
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
    /// The p-th power of an earlier generator.
    Power {
        /// Its number.
        base: usize,
        /// Its weight plus 1.
        weight: usize,
    },
}

impl PDefinition {
    /// The w for which the generator is one of P_w/P_(w+1).
    #[must_use]
    pub fn weight(self) -> usize {
        match self {
            Self::Image(_) => 1,
            Self::Commutator { weight, .. } | Self::Power { weight, .. } => weight,
        }
    }

    fn of(source: Source, weight: usize) -> Self {
        match source {
            Source::Power(i) => Self::Power { base: i + 1, weight },
            _ => Definition::of(source, weight).into(),
        }
    }
}

impl From<Definition> for PDefinition {
    fn from(definition: Definition) -> Self {
        match definition {
            Definition::Image(given) => Self::Image(given),
            Definition::Commutator { left, right, weight } => {
                Self::Commutator { left, right, weight }
            }
        }
    }
}

impl FinitePresentation {
    /// G/P_(c+1) for the class c or, with `None`, the largest quotient that is a finite p-group.
    ///
    /// ```
    /// use hallpoly::FinitePresentation;
    ///
    /// let burnside = FinitePresentation::new(["a", "b"])?.with_exponent(5);
    /// let quotient = burnside.p_quotient(5, None)?;
    /// assert_eq!((quotient.class(), quotient.definitions().len()), (12, 34));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Unless `prime` is a prime below 2^64, and past a limit. [`p_quotients`](Self::p_quotients)
    /// lists those, and keeps what is finished by then.
    pub fn p_quotient(
        &self,
        prime: impl Exponent,
        class: impl Into<Option<usize>>,
    ) -> Result<PQuotient, QuotientError> {
        self.p_quotients(prime, class)?.finish()
    }

    /// The p-quotients of class 1, 2, …, up to `class` or to the largest one.
    ///
    /// They obey [`Limit::Class`], [`Limit::Instances`], [`Limit::Memory`] and [`Limit::Length`], as
    /// these are at this call. The default of the last is 30,000 here.
    ///
    /// # Errors
    /// Unless `prime` is a prime below 2^64.
    pub fn p_quotients(
        &self,
        prime: impl Exponent,
        class: impl Into<Option<usize>>,
    ) -> Result<PQuotients, QuotientError> {
        let number: BigInt = prime.to_big();
        let Some(p) = u64::try_from(&number).ok().filter(|&p| is_prime(p)) else {
            return Err(QuotientError::BadPrime { number });
        };
        let generators = Limit::Length.given().unwrap_or(FINITE_LENGTH as u64);
        let generators = usize::try_from(generators).unwrap_or(usize::MAX);
        let limits = QuotientLimits { generators, ..QuotientLimits::current() };
        let mut search = Search::new(self, class.into(), &limits);
        search.series = Series { prime: Some(number.into()), memory: Limit::Memory.allowed() };
        search.laws = search.laws.into_iter().map(|law| law.modulo(p)).collect();
        let given: usize = self.names().len();
        let (small, weighted) = (Small::trivial(p, given), Weighted::trivial(given).into());
        let trivial = Shared { prime: Some(p), small, weighted, ..Shared::default() };
        let finished = NilpotentQuotient::new(trivial, PDefinition::of);
        Ok(NilpotentQuotients { search, finished, has_failed: false })
    }
}
