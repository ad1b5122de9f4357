//! The words of the public API.

use std::ops::Mul;

use super::{Step, Word};
use crate::element::Exponent;

/// A word in generators and variables, made of products, powers, conjugates and commutators.
/// Nothing is expanded, so a word is as large as its text. Both kinds of letter count from 1.
///
/// ```
/// use hallpoly::FreeWord;
///
/// let [a, b] = [1, 2].map(FreeWord::generator);
/// let relator = b.clone().pow(3).conj(a) * b.pow(-1_000_003); // (b^3)^a · b^-1000003
/// assert!(!relator.is_law());
/// assert!(FreeWord::variable(1).pow(5).is_law());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FreeWord {
    /// There is at least one.
    pub(crate) steps: Word,
}

impl Word {
    /// The same word, in which the generators after the n-th are variables.
    pub fn to_free(&self, n: usize) -> FreeWord {
        let mut steps = self.clone();
        for step in &mut steps {
            match *step {
                Step::Generator(number) if number > n => *step = Step::Variable(number - n),
                _ => {}
            }
        }
        if steps.is_empty() { FreeWord::identity() } else { FreeWord { steps } }
    }

    /// The same word with other numbers for its generators.
    pub fn renumbered(mut self, new: impl Fn(usize) -> usize) -> Self {
        for step in &mut self {
            if let Step::Generator(number) = step {
                *number = new(*number);
            }
        }
        self
    }
}

impl FreeWord {
    /// The empty word.
    #[must_use]
    pub fn identity() -> Self {
        Self { steps: Word::letter(Step::Identity) }
    }

    /// A generator, numbered from 1.
    #[must_use]
    pub fn generator(number: usize) -> Self {
        Self { steps: Word::generator(number) }
    }

    /// A variable, numbered from 1. It ranges over the whole group.
    #[must_use]
    pub fn variable(number: usize) -> Self {
        Self { steps: Word::letter(Step::Variable(number)) }
    }

    /// x^e, where x is this word.
    #[must_use]
    pub fn pow(self, e: impl Exponent) -> Self {
        Self { steps: self.steps.then(Step::Power(e.to_big().into())) }
    }

    /// x⁻¹.
    #[must_use]
    pub fn inv(self) -> Self {
        self.pow(-1)
    }

    /// x^y = y⁻¹xy.
    #[must_use]
    pub fn conj(self, y: Self) -> Self {
        self.join(y, Step::Conjugate)
    }

    /// \[x, y\] = x⁻¹y⁻¹xy.
    #[must_use]
    pub fn comm(self, y: Self) -> Self {
        self.engel(1, y)
    }

    /// \[x, y, …, y\] with y repeated n times, which nq writes as `[x, n y]`. For n = 0 it is x.
    #[must_use]
    pub fn engel(self, n: usize, y: Self) -> Self {
        self.join(y, Step::Engel(n))
    }

    /// The relator x⁻¹y of the relation x = y.
    #[must_use]
    pub fn equals(self, y: Self) -> Self {
        self.inv() * y
    }

    /// Whether it has a variable.
    #[must_use]
    pub fn is_law(&self) -> bool {
        self.steps.iter().any(|step| matches!(step, Step::Variable(_)))
    }

    fn join(self, other: Self, step: Step) -> Self {
        Self { steps: self.steps.join(other.steps, step) }
    }
}

impl Mul for FreeWord {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.join(other, Step::Product)
    }
}

impl std::iter::Product for FreeWord {
    fn product<I: Iterator<Item = Self>>(words: I) -> Self {
        words.reduce(Mul::mul).unwrap_or_else(Self::identity)
    }
}
