//! Words as they are written, and their values.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::ParseErrorKind::TooLarge;
use super::error::Parsed;
use super::integer::limbs;
use crate::element::Element;

/// A power of a generator, which is numbered from 1.
pub(super) type Syllable = (usize, BigInt);

/// The normal word of an element.
pub(super) fn syllables(x: &Element) -> Vec<Syllable> {
    (1..).zip(x.exponents()).filter(|(_, e)| !e.is_zero()).collect()
}

/// The exponents of a word's value have a small multiple of the bits of its expanded length.
const MAX_LENGTH_BITS: u64 = 1 << 19;
/// Bounds the number of operations times the limbs of the expanded length.
const MAX_LIMB_OPERATIONS: u64 = 1 << 24;

/// A word, with nothing multiplied out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Word {
    Syllables(Vec<Syllable>),
    Product(Vec<Word>),
    Power(Box<Word>, BigInt),
    /// x^y = y⁻¹xy.
    Conjugate(Box<[Word; 2]>),
    /// Left-normed, of two or more entries: \[x, y, z\] = \[\[x, y\], z\].
    Commutator(Vec<Word>),
}

/// Generators i < j, ordered by j first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Pair {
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

/// Something that gives words a value.
pub(super) trait Arithmetic {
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
        match word {
            Word::Syllables(syllables) => self.syllables(syllables),
            Word::Power(base, exponent) => {
                let base = self.evaluate(base)?;
                if *exponent == -BigInt::one() {
                    self.inv(&base)
                } else {
                    self.pow(&base, exponent)
                }
            }
            Word::Product(_) | Word::Conjugate(_) | Word::Commutator(_) => {
                let mut value = self.evaluate(&word.parts()[0])?;
                for part in &word.parts()[1..] {
                    let next = self.evaluate(part)?;
                    value = match word {
                        Word::Conjugate(_) => self.conj(&value, &next)?,
                        Word::Commutator(_) => self.comm(&value, &next)?,
                        _ => self.mul(value, &next)?,
                    };
                }
                Ok(value)
            }
        }
    }
}

impl Word {
    pub const IDENTITY: Self = Self::Syllables(Vec::new());

    pub fn generator(generator: usize) -> Self {
        Self::Syllables(vec![(generator, BigInt::one())])
    }

    pub fn times(self, right: Self) -> Self {
        match (self, right) {
            (left, right) if right.is_empty() => left,
            (left, right) if left.is_empty() => right,
            (Self::Syllables(mut left), Self::Syllables(right)) => {
                left.extend(right);
                Self::Syllables(left)
            }
            (Self::Product(mut factors), right) => {
                match (factors.last_mut(), right) {
                    (Some(Self::Syllables(left)), Self::Syllables(right)) => left.extend(right),
                    (_, right) => factors.push(right),
                }
                Self::Product(factors)
            }
            (left, right) => Self::Product(vec![left, right]),
        }
    }

    pub fn power(self, exponent: BigInt) -> Self {
        match self {
            Self::Syllables(mut single) if single.len() == 1 && single[0].1.is_one() => {
                single[0].1 = exponent;
                Self::Syllables(single)
            }
            base => Self::Power(Box::new(base), exponent),
        }
    }

    pub fn inverse(self) -> Self {
        match self {
            Self::Syllables(syllables) => {
                Self::Syllables(syllables.into_iter().rev().map(|(g, e)| (g, -e)).collect())
            }
            Self::Power(base, exponent) => Self::Power(base, -exponent),
            word => word.power(-BigInt::one()),
        }
    }

    pub fn conjugate(self, by: Self) -> Self {
        Self::Conjugate(Box::new([self, by]))
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Syllables(syllables) if syllables.is_empty())
    }

    /// The syllable, if the word is a single one.
    pub fn as_syllable(&self) -> Option<&Syllable> {
        match self {
            Self::Syllables(syllables) if syllables.len() == 1 => syllables.first(),
            _ => None,
        }
    }

    /// The two generators, if the word is a conjugate or a commutator of powers of them.
    pub fn as_pair(&self) -> Option<Pair> {
        let (Self::Conjugate(_) | Self::Commutator(_), [x, y, ..]) = (self, self.parts()) else {
            return None;
        };
        let (x, y) = (x.as_syllable()?.0, y.as_syllable()?.0);
        (x != y).then(|| Pair::of(x, y))
    }

    /// The first two generators that occur.
    pub fn leading_pair(&self) -> Option<Pair> {
        let generators = self.generators();
        let i = *generators.iter().min()?;
        generators.into_iter().filter(|&g| g > i).min().map(|j| Pair { i, j })
    }

    /// The generators that a relator conjugates or swaps: the first two in its first conjugate or
    /// commutator, or else the first two that occur twice.
    pub fn swapped_pair(&self) -> Option<Pair> {
        let mut conjugated: Option<Pair> = None;
        self.visit(&mut |word| {
            if let Self::Conjugate(_) | Self::Commutator(_) = word {
                conjugated = conjugated.or_else(|| word.leading_pair());
            }
        });
        let mut generators = self.generators();
        generators.sort_unstable();
        let runs = generators.chunk_by(usize::eq);
        let mut repeated = runs.filter(|run| run.len() > 1).map(|run| run[0]);
        conjugated.or(repeated.next().zip(repeated.next()).map(|(i, j)| Pair { i, j }))
    }

    /// How deep the words within this one are nested.
    pub fn depth(&self) -> usize {
        self.parts().iter().map(|part| 1 + part.depth()).max().unwrap_or(0)
    }

    /// The words that this one is built from.
    pub fn parts(&self) -> &[Word] {
        match self {
            Self::Syllables(_) => &[],
            Self::Product(parts) | Self::Commutator(parts) => parts,
            Self::Power(base, _) => std::slice::from_ref(base),
            Self::Conjugate(parts) => &parts[..],
        }
    }

    /// Visits this word and all those within it.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Word)) {
        visitor(self);
        self.parts().iter().for_each(|part| part.visit(visitor));
    }

    /// The generator of each syllable, in the order of writing.
    pub fn generators(&self) -> Vec<usize> {
        let mut generators: Vec<usize> = Vec::new();
        self.visit(&mut |word| {
            if let Self::Syllables(syllables) = word {
                generators.extend(syllables.iter().map(|syllable| syllable.0));
            }
        });
        generators
    }

    /// The exponent of a generator in the word's image in the free abelian group.
    pub fn exponent_sum(&self, generator: usize) -> BigInt {
        match self {
            Self::Syllables(all) => all.iter().filter(|s| s.0 == generator).map(|s| &s.1).sum(),
            Self::Product(factors) => factors.iter().map(|x| x.exponent_sum(generator)).sum(),
            Self::Power(base, exponent) => base.exponent_sum(generator) * exponent,
            Self::Conjugate(parts) => parts[0].exponent_sum(generator),
            Self::Commutator(_) => BigInt::ZERO,
        }
    }

    /// The number of syllables and operations, with a long exponent counted by its limbs.
    pub fn size(&self) -> usize {
        let own = match self {
            Self::Syllables(syllables) => syllables.iter().map(|s| limbs(&s.1)).sum(),
            Self::Power(_, exponent) => limbs(exponent),
            _ => 0,
        };
        own + self.parts().iter().map(|part| 1 + part.size()).sum::<usize>()
    }

    /// The number of syllables and operations.
    fn operations(&self) -> usize {
        match self {
            Self::Syllables(syllables) => syllables.len(),
            _ => self.parts().iter().map(|part| 1 + part.operations()).sum(),
        }
    }

    /// Refuses a word whose value would take very long to compute, before any arithmetic.
    pub fn check_size(&self, at: usize) -> Parsed<()> {
        let bits = self.length_bits();
        if bits > MAX_LENGTH_BITS {
            let cause =
                format!("the word's expanded length exceeds the limit of 2^{MAX_LENGTH_BITS}");
            return Err(TooLarge.at(at, cause));
        }
        if self.operations() as u64 * (bits / 64) > MAX_LIMB_OPERATIONS {
            return Err(
                TooLarge.at(at, "the word exceeds the limit on factors for exponents this large")
            );
        }
        Ok(())
    }

    /// A bound on the logarithm of the number of letters, were everything multiplied out.
    fn length_bits(&self) -> u64 {
        let longest_part = self.parts().iter().map(Self::length_bits).max().unwrap_or(0);
        let count_bits = |count: usize| u64::from(usize::BITS - count.leading_zeros());
        match self {
            Self::Syllables(all) => {
                all.iter().map(|s| s.1.bits()).max().unwrap_or(0) + count_bits(all.len())
            }
            Self::Power(_, exponent) => longest_part + exponent.bits(),
            Self::Product(factors) => longest_part + count_bits(factors.len()),
            Self::Conjugate(_) | Self::Commutator(_) => longest_part + self.parts().len() as u64,
        }
    }
}
