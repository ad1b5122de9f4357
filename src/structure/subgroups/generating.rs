//! Elements as words in the generators that a subgroup was given by.

use std::cell::RefCell;
use std::fmt;

use num_bigint::BigInt;

use super::closure::Closure;
use super::echelon::Echelon;
use super::frame::Frame;
use super::law::Law;
use super::row::{self, Row};
use super::word::{CompressedWord, WordStep};
use crate::element::{AsElement, Element};
use crate::error::Error;
use crate::group::Group;
use crate::group::kind::Kind;
use crate::integer::Int;

/// Some elements x1, x2, …, prepared for writing the members of their subgroup as words in them.
///
/// ```
/// let g = hallpoly::TGroup::new([1]);
/// let generators = [[2, 0, 0].into(), [0, 3, 0].into()];
/// let set = g.generating_set(&generators)?;
/// let word = set.express(&[4, -3, 600])?.unwrap();
/// assert_eq!(word.to_string(), "x1^2*x2^-1*[x2, x1]^100");
/// assert_eq!(word.evaluate(&g, &generators)?, [4, -3, 600]);
/// assert_eq!(set.express(&[0, 0, 1])?, None);
/// # Ok::<(), hallpoly::StructureError>(())
/// ```
#[derive(Clone)]
pub struct GeneratingSet {
    frame: Frame,
    generators: Vec<Row>,
    /// A complete table under [`Traced`].
    table: Echelon,
    /// All that was done on the way to that table.
    steps: Vec<WordStep>,
}

impl<K: Kind> Group<K> {
    /// Prepares for writing elements as words in the given ones.
    ///
    /// # Errors
    /// If an element has the wrong length.
    pub fn generating_set(&self, elements: &[Element]) -> Result<GeneratingSet, Error> {
        GeneratingSet::new(Frame::new(self), elements)
    }
}

impl GeneratingSet {
    fn new(frame: Frame, elements: &[Element]) -> Result<Self, Error> {
        let generators: Vec<Row> = frame.rows(elements)?;
        let law = Traced { frame: &frame, steps: RefCell::default() };
        let traced = generators.iter().enumerate();
        let traced = traced.map(|(i, x)| law.record(x.clone(), WordStep::Generator(i + 1)));
        let table = Closure::plain(&law).of(traced);
        Ok(Self { steps: law.steps.into_inner(), frame, generators, table })
    }

    /// A word in the generators whose value is x, or `None` if x is not in their subgroup. The word
    /// need not be the shortest, but its size grows only with the number of digits of x.
    ///
    /// # Errors
    /// If x has the wrong length.
    pub fn express(&self, x: &(impl AsElement + ?Sized)) -> Result<Option<CompressedWord>, Error> {
        Ok(self.express_row(self.frame.row(x)?))
    }

    fn express_row(&self, mut x: Row) -> Option<CompressedWord> {
        let count = self.generators.len();
        let index = self.generators.iter().position(|generator| *generator == x);
        if let Some(index) = index.filter(|_| !row::is_zero(&x)) {
            let steps = [WordStep::Generator(index + 1)];
            return Some(CompressedWord::new(count, &steps, &[(0, 1.into())]));
        }
        x.push(Int::ZERO);
        let scratch = Traced { frame: &self.frame, steps: RefCell::default() };
        let exponents: Row = self.table.exponents(&scratch, x)?;
        let factors = self.table.rows().zip(&exponents).filter_map(|(u, e)| factor(u, e));
        Some(CompressedWord::new(count, &self.steps, &Vec::from_iter(factors)))
    }
}

impl fmt::Debug for GeneratingSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let generators: Vec<Element> = self.generators.iter().map(|x| row::to_element(x)).collect();
        f.debug_tuple("GeneratingSet").field(&generators).finish()
    }
}

/// A group that records its operations. A row has one more entry: the number, from 1, of the step
/// that gave it, or 0 for the identity. So no row has that depth, and the closure goes as it would
/// in the group, but for skipping no coordinate.
struct Traced<'a> {
    frame: &'a Frame,
    steps: RefCell<Vec<WordStep>>,
}

impl Traced<'_> {
    /// The traced row of a value that a step gives.
    fn record(&self, mut value: Row, step: WordStep) -> Row {
        let mut steps = self.steps.borrow_mut();
        let is_identity = row::is_zero(&value);
        steps.extend((!is_identity).then_some(step));
        value.push(Int::Small(if is_identity { 0 } else { steps.len() as i64 }));
        value
    }

    /// Changes the value of x to one that is the product of `factors`.
    fn update(&self, x: &mut Row, factors: Vec<(usize, BigInt)>, change: impl FnOnce(&mut Row)) {
        x.pop();
        change(x);
        *x = self.record(std::mem::take(x), WordStep::Product(factors));
    }
}

fn value(x: &[Int]) -> &[Int] {
    &x[..x.len() - 1]
}

/// The index of the step that gave x, unless x is the identity.
fn step(x: &[Int]) -> Option<usize> {
    let Some(&Int::Small(number @ 1..)) = x.last() else { return None };
    Some(number as usize - 1)
}

fn factor(x: &[Int], exponent: &Int) -> Option<(usize, BigInt)> {
    step(x).filter(|_| !exponent.is_zero()).map(|step| (step, exponent.to_big().into_owned()))
}

impl Law for Traced<'_> {
    fn len(&self) -> usize {
        self.frame.len() + 1
    }

    fn order(&self, d: usize) -> Option<&Int> {
        self.frame.order(d)
    }

    fn raise(&self, x: &mut Row, q: &Int) {
        self.update(x, Vec::from_iter(factor(x, q)), |x| self.frame.raise(x, q));
    }

    fn append(&self, x: &mut Row, u: &[Int], q: &Int) {
        if let Some(last) = factor(u, q) {
            let factors = factor(x, &Int::ONE).into_iter().chain([last]).collect();
            self.update(x, factors, |x| self.frame.append(x, value(u), q));
        }
    }

    fn commutator(&self, x: &[Int], y: &[Int], _floor: usize) -> Option<Row> {
        let commutator = self.frame.commutator(value(x), value(y), self.frame.len())?;
        Some(self.record(commutator, WordStep::Commutator(step(x)?, step(y)?)))
    }

    fn partners(&self, y: &[Int]) -> Vec<(usize, usize)> {
        self.frame.partners(value(y))
    }
}
