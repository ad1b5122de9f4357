//! What the letters of a word show: which pair of generators a relation is about.

use num_bigint::BigInt;

use super::{Node, Step, Syllable, Word};
use crate::integer::Int;

/// Generators i < j, ordered by j first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Pair {
    pub j: usize,
    pub i: usize,
}

impl Pair {
    pub fn of(x: usize, y: usize) -> Self {
        Self { i: x.min(y), j: x.max(y) }
    }

    /// All pairs of `n` generators, in order.
    pub fn all(n: usize) -> impl Iterator<Item = Self> {
        (1..=n).flat_map(|j| (1..j).map(move |i| Self { j, i }))
    }
}

/// The first two generators among some, as far as there are any.
#[derive(Clone, Copy)]
struct Leading([usize; 2]);

impl Leading {
    const NONE: Self = Self([usize::MAX; 2]);

    fn with(self, generator: usize) -> Self {
        match self.0 {
            [i, _] if generator < i => Self([generator, i]),
            [i, j] if generator > i => Self([i, j.min(generator)]),
            _ => self,
        }
    }

    fn union(self, other: Self) -> Self {
        other.0.into_iter().fold(self, Self::with)
    }

    fn pair(self) -> Option<Pair> {
        let [i, j] = self.0;
        (j != usize::MAX).then_some(Pair { i, j })
    }
}

/// A word, as far as it matters for finding two generators side by side.
#[derive(Clone, Copy)]
enum Shape {
    Generator(usize),
    Syllable(usize),
    Conjugate(Pair),
    /// Left-normed, with powers of these two as its first entries.
    Commutator(Pair),
    Other,
}

impl Shape {
    fn of(node: &Node<Self>) -> Self {
        let pair = |x: Self, y: Self| match (x, y) {
            (Self::Generator(x) | Self::Syllable(x), Self::Generator(y) | Self::Syllable(y)) => {
                (x != y).then(|| Pair::of(x, y))
            }
            _ => None,
        };
        match *node {
            Node::Generator(number) => Self::Generator(number),
            Node::Power(Self::Generator(number), _) => Self::Syllable(number),
            Node::Conjugate(x, y) => pair(x, y).map_or(Self::Other, Self::Conjugate),
            Node::Engel(start @ Self::Commutator(_), ..) => start,
            Node::Engel(x, _, y) => pair(x, y).map_or(Self::Other, Self::Commutator),
            _ => Self::Other,
        }
    }
}

impl Word {
    /// The syllable, if the word is a single one.
    pub fn as_syllable(&self) -> Option<Syllable> {
        match &self[..] {
            [Step::Generator(number)] => Some((*number, BigInt::from(1))),
            [Step::Generator(number), Step::Power(e)] => Some((*number, e.to_big().into_owned())),
            _ => None,
        }
    }

    /// The two generators, if the word is a conjugate or a commutator of powers of them.
    pub fn as_pair(&self) -> Option<Pair> {
        match self.fold(|node| Shape::of(&node)) {
            Shape::Conjugate(pair) | Shape::Commutator(pair) => Some(pair),
            _ => None,
        }
    }

    /// The pairs whose commutator is written out in the word.
    pub fn written_commutators(&self) -> Vec<Pair> {
        let mut pairs: Vec<Pair> = Vec::new();
        self.fold(|node| {
            let shape = Shape::of(&node);
            if let Shape::Commutator(pair) = shape {
                pairs.push(pair);
            }
            shape
        });
        pairs
    }

    /// The first two generators that occur.
    pub fn leading_pair(&self) -> Option<Pair> {
        self.generators().into_iter().fold(Leading::NONE, Leading::with).pair()
    }

    /// The generators that a relator conjugates or swaps: the first two in its first conjugate or
    /// commutator, or else the first two that occur twice.
    #[cfg_attr(on_demand, inline)]
    pub fn swapped_pair(&self) -> Option<Pair> {
        let (_, conjugated) = self.fold(|node: Node<(Leading, Option<Pair>)>| match node {
            Node::Identity | Node::Variable(_) => (Leading::NONE, None),
            Node::Generator(number) => (Leading::NONE.with(number), None),
            Node::Power(x, _) => x,
            Node::Product(x, y) => (x.0.union(y.0), x.1.or(y.1)),
            Node::Conjugate(x, y) | Node::Engel(x, _, y) => {
                let both = x.0.union(y.0);
                (both, both.pair())
            }
        });
        let mut generators = self.generators();
        generators.sort_unstable();
        let runs = generators.chunk_by(usize::eq);
        let mut repeated = runs.filter(|run| run.len() > 1).map(|run| run[0]);
        conjugated.or(repeated.next().zip(repeated.next()).map(|(i, j)| Pair { i, j }))
    }

    /// How deep its powers, conjugates and commutators are nested.
    pub fn depth(&self) -> usize {
        self.fold(|node: Node<usize>| match node {
            Node::Identity | Node::Generator(_) | Node::Variable(_) => 0,
            Node::Product(x, y) => x.max(y),
            Node::Power(x, _) => 1 + x,
            Node::Conjugate(x, y) | Node::Engel(x, _, y) => 1 + x.max(y),
        })
    }

    /// The generator of each syllable, in the order of writing.
    pub fn generators(&self) -> Vec<usize> {
        let generator =
            |step: &Step| if let Step::Generator(number) = step { Some(*number) } else { None };
        self.iter().filter_map(generator).collect()
    }

    /// The exponent of a generator in the word's image in the free abelian group.
    pub fn exponent_sum(&self, generator: usize) -> BigInt {
        let sum = self.fold(|node: Node<Int>| match node {
            Node::Generator(number) if number == generator => Int::ONE,
            Node::Product(x, y) => Int::mul_add(&Int::ONE, &x, &y),
            Node::Power(x, exponent) => x.times(exponent),
            Node::Conjugate(x, _) | Node::Engel(x, 0, _) => x,
            _ => Int::ZERO,
        });
        sum.to_big().into_owned()
    }
}
