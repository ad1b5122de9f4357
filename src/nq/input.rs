//! Finite presentations, with laws.

use std::collections::HashMap;

use num_bigint::BigInt;

use super::{FreeWord, NilpotentQuotient, NilpotentQuotients, QuotientError, QuotientLimits};
use crate::error::Error;
use crate::presentation::Presentation;
use crate::word::Step;

/// A group given by generators, relators and laws. Two generators commute only if these say so.
///
/// ```
/// use hallpoly::{FinitePresentation, FreeWord};
///
/// let [p, q] = [1, 2].map(FreeWord::generator);
/// let c = q.clone().comm(p.clone());
/// let g = FinitePresentation::new(["p", "q"])?.with_relators([c.clone().comm(p), c.comm(q)])?;
/// let heisenberg = g.nilpotent_quotient(None)?;
/// assert_eq!((heisenberg.class(), heisenberg.hirsch_length()), (2, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FinitePresentation {
    names: Vec<String>,
    relators: Vec<FreeWord>,
}

impl FinitePresentation {
    /// The free group on generators with these names.
    ///
    /// # Errors
    /// Those of [`Presentation::with_names`].
    pub fn new(names: impl IntoIterator<Item = impl Into<String>>) -> Result<Self, Error> {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        Presentation::abelian(names.len()).with_names(&names)?;
        Ok(Self { names, relators: Vec::new() })
    }

    /// Adds relators. One that has variables is a law: it is 1 for all their values in the group.
    ///
    /// # Errors
    /// If a word has a generator that the group has not, or a variable with the number 0.
    pub fn with_relators(
        mut self,
        relators: impl IntoIterator<Item = FreeWord>,
    ) -> Result<Self, QuotientError> {
        for relator in relators {
            relator.check_letters(self.names.len(), usize::MAX)?;
            self.relators.push(relator);
        }
        Ok(self)
    }

    /// Adds the n-Engel law \[x, y, …, y\], with y repeated n times.
    #[must_use]
    pub fn with_engel_law(mut self, n: usize) -> Self {
        self.relators.push(FreeWord::variable(1).engel(n, FreeWord::variable(2)));
        self
    }

    /// Makes the generator a with this number a left n-Engel element: \[x, a, …, a\] = 1 for all x.
    ///
    /// # Errors
    /// If there is no such generator.
    pub fn with_left_engel(self, generator: usize, n: usize) -> Result<Self, QuotientError> {
        self.with_relators([FreeWord::variable(1).engel(n, FreeWord::generator(generator))])
    }

    /// Makes the generator a with this number a right n-Engel element: \[a, x, …, x\] = 1 for all
    /// x.
    ///
    /// # Errors
    /// If there is no such generator.
    pub fn with_right_engel(self, generator: usize, n: usize) -> Result<Self, QuotientError> {
        self.with_relators([FreeWord::generator(generator).engel(n, FreeWord::variable(1))])
    }

    /// The names of the generators, in order.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The relators and laws, in the order in which they were added.
    pub fn relators(&self) -> &[FreeWord] {
        &self.relators
    }

    /// G/γ_(c+1) for the class c or, with `None`, the largest nilpotent quotient.
    ///
    /// # Errors
    /// Past the default [`QuotientLimits`], as for a group with no largest nilpotent quotient.
    /// [`nilpotent_quotients`](Self::nilpotent_quotients) keeps what is finished by then.
    pub fn nilpotent_quotient(
        &self,
        class: impl Into<Option<usize>>,
    ) -> Result<NilpotentQuotient, QuotientError> {
        let mut quotients = self.nilpotent_quotients(class, &QuotientLimits::current());
        quotients.try_for_each(|quotient| quotient.map(drop))?;
        Ok(quotients.finished().clone())
    }

    /// The quotients of class 1, 2, …, up to `class` or to the largest nilpotent quotient.
    pub fn nilpotent_quotients(
        &self,
        class: impl Into<Option<usize>>,
        limits: &QuotientLimits,
    ) -> NilpotentQuotients {
        NilpotentQuotients::new(self, class.into(), limits)
    }
}

/// The same group, with a relator for each pair of generators and for each power relation.
impl From<&Presentation> for FinitePresentation {
    fn from(presentation: &Presentation) -> Self {
        let letter = |k: usize, e: &BigInt| FreeWord::generator(k).pow(e.clone());
        let mut commutators: HashMap<(usize, usize), Vec<FreeWord>> = HashMap::new();
        for (i, j, k, t) in presentation.triples() {
            commutators.entry((i, j)).or_default().push(letter(k, t));
        }
        let mut relators: Vec<FreeWord> = Vec::new();
        for j in 1..=presentation.generator_count() {
            for i in 1..j {
                let value = commutators.remove(&(i, j)).into_iter().flatten().product();
                relators.push(FreeWord::generator(j).comm(FreeWord::generator(i)).equals(value));
            }
        }
        for power in presentation.powers() {
            let value = power.word.iter().map(|(k, e)| letter(*k, e)).product();
            relators.push(letter(power.generator, &power.order).equals(value));
        }
        Self { names: presentation.names().map(Into::into).collect(), relators }
    }
}

impl FreeWord {
    /// Refuses a letter that is not among so many generators and variables.
    pub(super) fn check_letters(
        &self,
        generators: usize,
        variables: usize,
    ) -> Result<(), QuotientError> {
        use QuotientError::{NoSuchGenerator, NoSuchVariable};
        self.steps.iter().try_for_each(|step| match *step {
            Step::Generator(number) if !(1..=generators).contains(&number) => {
                Err(NoSuchGenerator { number, count: generators })
            }
            Step::Variable(number) if !(1..=variables).contains(&number) => {
                Err(NoSuchVariable { number, count: variables })
            }
            _ => Ok(()),
        })
    }
}
