//! Words in a free group, kept as they were written.

use std::ops::Mul;

use crate::element::Exponent;
use crate::integer::Int;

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
    /// In postfix order, so that no depth of nesting needs recursion.
    pub(crate) steps: Vec<Step>,
}

/// What pushes a value on a stack, after it has taken its operands from there.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Step {
    Identity,
    Generator(usize),
    Variable(usize),
    Product,
    Power(Int),
    Conjugate,
    /// \[x, y, …, y\] with y so many times.
    Engel(usize),
}

impl Step {
    /// Takes the operands from a stack. One that this step has not is the default.
    pub(crate) fn operands<T: Default>(&self, stack: &mut Vec<T>) -> [T; 2] {
        let mut pop = || stack.pop().expect("operands come before their step");
        match self {
            Self::Identity | Self::Generator(_) | Self::Variable(_) => Default::default(),
            Self::Power(_) => [pop(), T::default()],
            Self::Product | Self::Conjugate | Self::Engel(_) => {
                let y = pop();
                [pop(), y]
            }
        }
    }
}

impl FreeWord {
    /// The empty word.
    pub fn identity() -> Self {
        Self { steps: vec![Step::Identity] }
    }

    /// A generator, numbered from 1.
    pub fn generator(number: usize) -> Self {
        Self { steps: vec![Step::Generator(number)] }
    }

    /// A variable, numbered from 1. It ranges over the whole group.
    pub fn variable(number: usize) -> Self {
        Self { steps: vec![Step::Variable(number)] }
    }

    /// x^e, where x is this word.
    pub fn pow(mut self, e: impl Exponent) -> Self {
        self.steps.push(Step::Power(e.to_big().into()));
        self
    }

    /// x⁻¹.
    pub fn inv(self) -> Self {
        self.pow(-1)
    }

    /// x^y = y⁻¹xy.
    pub fn conj(self, y: Self) -> Self {
        self.join(y, Step::Conjugate)
    }

    /// \[x, y\] = x⁻¹y⁻¹xy.
    pub fn comm(self, y: Self) -> Self {
        self.engel(1, y)
    }

    /// \[x, y, …, y\] with y repeated n times, which nq writes as `[x, n y]`. For n = 0 it is x.
    pub fn engel(self, n: usize, y: Self) -> Self {
        self.join(y, Step::Engel(n))
    }

    /// The relator x⁻¹y of the relation x = y.
    pub fn equals(self, y: Self) -> Self {
        self.inv() * y
    }

    /// Whether it has a variable.
    pub fn is_law(&self) -> bool {
        self.steps.iter().any(|step| matches!(step, Step::Variable(_)))
    }

    fn join(mut self, other: Self, step: Step) -> Self {
        self.steps.extend(other.steps);
        self.steps.push(step);
        self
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
