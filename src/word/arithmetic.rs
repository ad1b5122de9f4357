//! The value of a word, in any group that can multiply.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Node, Word};
use crate::element::Element;
use crate::integer::Int;
use crate::meter;

/// About the steps that one operation of a word takes, besides what its arithmetic reports.
const STEPS_PER_OPERATION: u64 = 256;

/// A power of a generator, which is numbered from 1.
pub(crate) type Syllable = (usize, BigInt);

/// The normal word of an element.
pub(crate) fn syllables(x: &Element) -> Vec<Syllable> {
    (1..).zip(x.exponents()).filter(|(_, e)| !e.is_zero()).collect()
}

impl Word {
    pub fn from_syllables(syllables: Vec<Syllable>) -> Self {
        let powers = syllables.into_iter().map(|(number, e)| Self::generator(number).power(e));
        powers.fold(Self::IDENTITY, Self::times)
    }
}

/// Something that gives a value to words without variables.
pub(crate) trait Arithmetic: Sized {
    type Value;
    type Error;

    fn syllables(&mut self, syllables: &[Syllable]) -> Result<Self::Value, Self::Error>;
    fn mul(&mut self, x: Self::Value, y: &Self::Value) -> Result<Self::Value, Self::Error>;
    fn inv(&mut self, x: &Self::Value) -> Result<Self::Value, Self::Error>;
    fn pow(&mut self, x: &Self::Value, z: &BigInt) -> Result<Self::Value, Self::Error>;

    fn conj(&mut self, x: &Self::Value, y: &Self::Value) -> Result<Self::Value, Self::Error> {
        let inverse = self.inv(y)?;
        let left = self.mul(inverse, x)?;
        self.mul(left, y)
    }

    fn comm(&mut self, x: &Self::Value, y: &Self::Value) -> Result<Self::Value, Self::Error> {
        let (inverse, conjugate) = (self.inv(x)?, self.conj(x, y)?);
        self.mul(inverse, &conjugate)
    }

    fn evaluate(&mut self, word: &Word) -> Result<Self::Value, Self::Error> {
        word.try_fold(|node| Pending::of(node, self))?.finish(self)
    }
}

/// A value times some syllables. These wait, since a run of them often costs just one product.
struct Pending<V> {
    value: Option<V>,
    syllables: Vec<Syllable>,
}

impl<V> Pending<V> {
    fn of<A: Arithmetic<Value = V>>(node: Node<Self>, group: &mut A) -> Result<Self, A::Error> {
        meter::pass(STEPS_PER_OPERATION);
        let waiting = |syllables: Vec<Syllable>| Ok(Self { value: None, syllables });
        let value: V = match node {
            Node::Identity => return waiting(Vec::new()),
            Node::Generator(number) => return waiting(vec![(number, BigInt::one())]),
            Node::Variable(number) => unreachable!("variable {number} needs a generator's number"),
            Node::Product(mut x, y) => {
                let Some(value) = y.value else {
                    x.syllables.extend(y.syllables);
                    return Ok(x);
                };
                let x = x.finish(group)?;
                return Ok(Self { value: Some(group.mul(x, &value)?), syllables: y.syllables });
            }
            Node::Power(Self { value: None, mut syllables }, e) if syllables.len() == 1 => {
                syllables[0].1 *= &*e.to_big();
                return waiting(syllables);
            }
            Node::Power(x, e) => {
                let x = x.finish(group)?;
                if *e == Int::Small(-1) { group.inv(&x)? } else { group.pow(&x, &e.to_big())? }
            }
            Node::Conjugate(x, y) => {
                let (x, y) = (x.finish(group)?, y.finish(group)?);
                group.conj(&x, &y)?
            }
            Node::Engel(x, n, y) => {
                let (x, y) = (x.finish(group)?, y.finish(group)?);
                (0..n).try_fold(x, |x, _| {
                    meter::pass(STEPS_PER_OPERATION);
                    group.comm(&x, &y)
                })?
            }
        };
        Ok(Self { value: Some(value), syllables: Vec::new() })
    }

    fn finish<A: Arithmetic<Value = V>>(self, group: &mut A) -> Result<V, A::Error> {
        /// So many syllables go between two polls.
        const LOT: usize = 2048;
        let mut value: Option<V> = self.value;
        for lot in self.syllables.chunks(LOT) {
            meter::pass(STEPS_PER_OPERATION * lot.len() as u64);
            let right = group.syllables(lot)?;
            value = Some(match value {
                Some(left) => group.mul(left, &right)?,
                None => right,
            });
        }
        value.map_or_else(|| group.syllables(&[]), Ok)
    }
}
