//! Finite presentations, with laws.

use std::collections::HashMap;
use std::sync::Arc;

use num_bigint::BigInt;

use super::classes::Search;
use super::quotient::Shared;
use super::{
    Definition, FreeWord, NilpotentQuotient, NilpotentQuotients, QuotientError, QuotientLimits,
};
use crate::element::{Element, Exponent};
use crate::error::{Error, or_panic};
use crate::group::Group;
use crate::group::kind::Kind;
use crate::meter;
use crate::presentation::Presentation;
use crate::weighted::Weighted;
use crate::word::{Node, Step};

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
    pub(super) relators: Arc<Vec<FreeWord>>,
}

impl FinitePresentation {
    /// The free group on generators with these names.
    ///
    /// # Errors
    /// Those of [`Presentation::with_names`].
    pub fn new(names: impl IntoIterator<Item = impl Into<String>>) -> Result<Self, Error> {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        Presentation::abelian(names.len()).with_names(&names)?;
        Ok(Self { names, relators: Arc::default() })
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
            Arc::make_mut(&mut self.relators).push(relator);
        }
        Ok(self)
    }

    /// Adds the n-Engel law \[x, y, …, y\], with y repeated n times.
    #[must_use]
    pub fn with_engel_law(mut self, n: usize) -> Self {
        Arc::make_mut(&mut self.relators)
            .push(FreeWord::variable(1).engel(n, FreeWord::variable(2)));
        self
    }

    /// Adds the law x^n.
    #[must_use]
    pub fn with_exponent(mut self, n: impl Exponent) -> Self {
        Arc::make_mut(&mut self.relators).push(FreeWord::variable(1).pow(n));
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
    #[must_use]
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The relators and laws, in the order in which they were added.
    #[must_use]
    pub fn relators(&self) -> &[FreeWord] {
        &self.relators
    }

    /// G/γ_(c+1) for the class c or, with `None`, the largest nilpotent quotient.
    ///
    /// # Errors
    /// Past the [current](QuotientLimits::current) limits, as for a group with no largest quotient.
    /// [`nilpotent_quotients`](Self::nilpotent_quotients) keeps what is finished by then.
    pub fn nilpotent_quotient(
        &self,
        class: impl Into<Option<usize>>,
    ) -> Result<NilpotentQuotient, QuotientError> {
        self.nilpotent_quotients(class, &QuotientLimits::current()).finish()
    }

    /// The quotients of class 1, 2, …, up to `class` or to the largest nilpotent quotient.
    #[must_use]
    pub fn nilpotent_quotients(
        &self,
        class: impl Into<Option<usize>>,
        limits: &QuotientLimits,
    ) -> NilpotentQuotients {
        let weighted = Weighted::trivial(self.names.len()).into();
        let finished =
            NilpotentQuotient::new(Shared { weighted, ..Shared::default() }, Definition::of);
        let search = Search::new(self, class.into(), limits);
        NilpotentQuotients { search, finished, has_failed: false }
    }
}

/// The same group, with a relator for each pair of generators and for each power relation.
impl From<&Presentation> for FinitePresentation {
    #[cfg_attr(on_demand, inline)]
    fn from(presentation: &Presentation) -> Self {
        let letter = |k: usize, e: &BigInt| FreeWord::generator(k).pow(e.clone());
        let mut commutators: HashMap<(usize, usize), Vec<FreeWord>> = HashMap::new();
        for (i, j, k, t) in presentation.triples() {
            commutators.entry((i, j)).or_default().push(letter(k, t));
        }
        let mut relators: Vec<FreeWord> = Vec::new();
        for j in 1..=presentation.generator_count() {
            meter::pass(64 * j as u64);
            for i in 1..j {
                let commutator = FreeWord::generator(j).comm(FreeWord::generator(i));
                relators.push(match commutators.remove(&(i, j)) {
                    Some(value) => commutator.equals(value.into_iter().product()),
                    None => commutator,
                });
            }
        }
        for power in presentation.powers() {
            let value = power.word.iter().map(|(k, e)| letter(*k, e)).product();
            relators.push(letter(power.generator, &power.order).equals(value));
        }
        Self { names: presentation.names().map(Into::into).collect(), relators: relators.into() }
    }
}

impl FreeWord {
    /// The value of this word in a group, where generator i has the value `generators[i - 1]`.
    ///
    /// # Panics
    /// If the word has a variable or another generator, or if a value has the wrong length.
    #[must_use]
    pub fn value_in<K: Kind>(&self, group: &Group<K>, generators: &[Element]) -> Element {
        self.check_letters(generators.len(), 0).unwrap_or_else(|error| panic!("{error}"));
        self.steps.fold(|node: Node<Element>| {
            meter::pass(group.generator_count() as u64);
            match node {
                Node::Identity | Node::Variable(_) => group.identity(),
                Node::Generator(number) => or_panic(group.element(&generators[number - 1])),
                Node::Product(x, y) => group.mul(&x, &y),
                Node::Power(x, e) => group.pow(&x, &*e.to_big()),
                Node::Conjugate(x, y) => group.conj(&x, &y),
                Node::Engel(x, n, y) => {
                    // The group is nilpotent, so this ends soon however large n is.
                    let next = |x: &Element| (!x.is_identity()).then(|| group.comm(x, &y));
                    std::iter::successors(Some(x), next).nth(n).unwrap_or_else(|| group.identity())
                }
            }
        })
    }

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
