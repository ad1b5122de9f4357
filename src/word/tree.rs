//! The tree of a word: how it is built, and how it is walked.

use std::convert::Infallible;
use std::ops::{Deref, DerefMut};

use crate::integer::Int;

/// What can stand in an exponent.
pub(crate) trait Scalar: Clone + PartialEq {
    fn from_int(value: Int) -> Self;
    fn is_one(&self) -> bool;
    fn negated(&self) -> Self;
    /// The 64-bit words that it takes, which is at least 1.
    fn limbs(&self) -> usize;
}

impl Scalar for Int {
    fn from_int(value: Int) -> Self {
        value
    }

    fn is_one(&self) -> bool {
        self.is_one()
    }

    fn negated(&self) -> Self {
        self.negated()
    }

    fn limbs(&self) -> usize {
        match self {
            Self::Small(_) => 1,
            Self::Big(value) => 1 + (value.bits() / 64) as usize,
        }
    }
}

/// A word with exponents in `E`. No steps at all stand for the identity.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Word<E = Int>(Vec<Step<E>>);

/// What pushes a value on a stack, after it has taken its operands from there.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Step<E = Int> {
    Identity,
    /// Both kinds of letter are numbered from 1.
    Generator(usize),
    Variable(usize),
    Product,
    Power(E),
    /// x^y = y⁻¹xy.
    Conjugate,
    /// \[x, y, …, y\] with y so many times.
    Engel(usize),
}

/// A step, together with the values of its operands.
pub(crate) enum Node<'w, T, E = Int> {
    Identity,
    Generator(usize),
    Variable(usize),
    Product(T, T),
    Power(T, &'w E),
    Conjugate(T, T),
    Engel(T, usize, T),
}

impl<E> Step<E> {
    /// The number of its operands.
    fn arity(&self) -> usize {
        match self {
            Self::Identity | Self::Generator(_) | Self::Variable(_) => 0,
            Self::Power(_) => 1,
            Self::Product | Self::Conjugate | Self::Engel(_) => 2,
        }
    }

    /// Takes the operands x and y from a stack. One that this step has not is the default.
    pub fn operands<T: Default>(&self, stack: &mut Vec<T>) -> [T; 2] {
        let y = if self.arity() == 2 { pop(stack) } else { T::default() };
        let x = if self.arity() >= 1 { pop(stack) } else { T::default() };
        [x, y]
    }
}

fn pop<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect("operands come before their step")
}

impl<E> Word<E> {
    pub const IDENTITY: Self = Self(Vec::new());

    pub fn generator(number: usize) -> Self {
        Self::letter(Step::Generator(number))
    }

    /// The word of one step without operands.
    pub(super) fn letter(step: Step<E>) -> Self {
        Self(vec![step])
    }

    /// Appends a step with one operand, and simplifies nothing.
    pub(super) fn then(mut self, step: Step<E>) -> Self {
        self.0.extend(self.is_empty().then_some(Step::Identity));
        self.0.push(step);
        self
    }

    /// Appends a step with two operands, and simplifies nothing.
    pub(super) fn join(mut self, y: Self, step: Step<E>) -> Self {
        self.0.extend(self.is_empty().then_some(Step::Identity));
        self.0.extend(y.is_empty().then_some(Step::Identity));
        self.0.extend(y.0);
        self.0.push(step);
        self
    }

    pub fn times(self, y: Self) -> Self {
        match (self.is_empty(), y.is_empty()) {
            (_, true) => self,
            (true, _) => y,
            _ => self.join(y, Step::Product),
        }
    }

    pub fn conjugate(self, by: Self) -> Self {
        self.join(by, Step::Conjugate)
    }

    pub fn commutator(self, y: Self) -> Self {
        self.engel(1, y)
    }

    /// \[x, y, …, y\] with y repeated n times.
    pub fn engel(self, n: usize, y: Self) -> Self {
        self.join(y, Step::Engel(n))
    }

    /// Whether nothing is written.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_commutator(&self) -> bool {
        matches!(self.last(), Some(Step::Engel(_)))
    }

    /// Whether it is a product of powers of generators.
    pub fn is_plain(&self) -> bool {
        self.iter().enumerate().all(|(index, step)| match step {
            Step::Generator(_) | Step::Product => true,
            Step::Power(_) => matches!(self[index - 1], Step::Generator(_)),
            _ => false,
        })
    }

    /// The value of the word, where `value` gives that of each step in turn.
    pub fn try_fold<'w, T, Error>(
        &'w self,
        mut value: impl FnMut(Node<'w, T, E>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut stack: Vec<T> = Vec::new();
        for step in self {
            let node = match step {
                Step::Identity => Node::Identity,
                Step::Generator(number) => Node::Generator(*number),
                Step::Variable(number) => Node::Variable(*number),
                Step::Power(exponent) => Node::Power(pop(&mut stack), exponent),
                Step::Product | Step::Conjugate | Step::Engel(_) => {
                    let y = pop(&mut stack);
                    let x = pop(&mut stack);
                    match step {
                        Step::Product => Node::Product(x, y),
                        Step::Engel(n) => Node::Engel(x, *n, y),
                        _ => Node::Conjugate(x, y),
                    }
                }
            };
            stack.push(value(node)?);
        }
        stack.pop().map_or_else(|| value(Node::Identity), Ok)
    }

    /// [`try_fold`](Self::try_fold), for a value that always exists.
    pub fn fold<'w, T>(&'w self, mut value: impl FnMut(Node<'w, T, E>) -> T) -> T {
        let Ok(result) = self.try_fold(|node| Ok::<T, Infallible>(value(node)));
        result
    }

    /// The same tree with other exponents.
    pub fn map_exponents<F>(self, mut exponent: impl FnMut(E) -> F) -> Word<F> {
        let steps = self.0.into_iter().map(|step| match step {
            Step::Identity => Step::Identity,
            Step::Generator(number) => Step::Generator(number),
            Step::Variable(number) => Step::Variable(number),
            Step::Product => Step::Product,
            Step::Power(e) => Step::Power(exponent(e)),
            Step::Conjugate => Step::Conjugate,
            Step::Engel(n) => Step::Engel(n),
        });
        Word(steps.collect())
    }
}

impl<E: Scalar> Word<E> {
    pub fn power(self, exponent: impl Into<E>) -> Self {
        let exponent: E = exponent.into();
        match self[..] {
            [] => self,
            [Step::Generator(_)] if exponent.is_one() => self,
            _ => self.then(Step::Power(exponent)),
        }
    }

    /// The inverse, which for a plain word is plain.
    pub fn inverse(mut self) -> Self {
        let minus_one = E::from_int(Int::Small(-1));
        if self.is_plain() {
            let inverted = self.plain_syllables().rev().map(|(generator, e)| {
                Self::generator(generator).power(e.map_or_else(|| minus_one.clone(), E::negated))
            });
            return inverted.fold(Self::IDENTITY, Self::times);
        }
        if let Some(Step::Power(exponent)) = self.last_mut() {
            *exponent = exponent.negated();
            return self;
        }
        self.power(minus_one)
    }

    /// Each generator of a plain word with its exponent, where one is written.
    pub fn plain_syllables(&self) -> impl DoubleEndedIterator<Item = (usize, Option<&E>)> {
        self.iter().enumerate().filter_map(|(index, step)| match (step, self.get(index + 1)) {
            (Step::Generator(number), Some(Step::Power(e))) => Some((*number, Some(e))),
            (Step::Generator(number), _) => Some((*number, None)),
            _ => None,
        })
    }

    /// \[x, y, …, y\] with y repeated n times, where this word x is the start of a left-normed
    /// commutator. If its last entry is y too, the repetitions add up.
    pub fn with_entry(mut self, n: usize, y: Self) -> Self {
        // Read from its end, a postfix word ends where it is complete. So this is the operand.
        if let [operands @ .., Step::Engel(count)] = &mut self[..]
            && !y.is_empty()
            && operands.ends_with(&y)
        {
            *count += n;
            return self;
        }
        self.engel(n, y)
    }

    /// The factors of a product, however it is bracketed. Any other word is one factor.
    pub fn factors(&self) -> Vec<Self> {
        let mut factors: Vec<Self> = Vec::new();
        let (mut end, mut missing) = (self.len(), 1);
        for (index, step) in self.iter().enumerate().rev() {
            if *step == Step::Product && index + 1 == end {
                end = index;
                continue;
            }
            missing = missing + step.arity() - 1;
            if missing == 0 {
                factors.push(Self(self[index..end].to_vec()));
                (end, missing) = (index, 1);
            }
        }
        factors.reverse();
        factors
    }

    /// The number of syllables and operations, with a long exponent counted by its limbs.
    pub fn size(&self) -> usize {
        let sizes = self.iter().enumerate().map(|(index, step)| match step {
            Step::Product => 0,
            Step::Identity | Step::Generator(_) | Step::Variable(_) => 1,
            Step::Power(e) if matches!(self[index - 1], Step::Generator(_)) => e.limbs() - 1,
            Step::Power(e) => e.limbs() + 1,
            Step::Conjugate => 2,
            Step::Engel(n) => n + 1,
        });
        sizes.sum()
    }
}

impl<E> Deref for Word<E> {
    type Target = [Step<E>];

    fn deref(&self) -> &[Step<E>] {
        &self.0
    }
}

/// For renaming letters. A step must keep its number of operands.
impl<E> DerefMut for Word<E> {
    fn deref_mut(&mut self) -> &mut [Step<E>] {
        &mut self.0
    }
}

impl<'w, E> IntoIterator for &'w Word<E> {
    type Item = &'w Step<E>;
    type IntoIter = std::slice::Iter<'w, Step<E>>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<'w, E> IntoIterator for &'w mut Word<E> {
    type Item = &'w mut Step<E>;
    type IntoIter = std::slice::IterMut<'w, Step<E>>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter_mut()
    }
}
