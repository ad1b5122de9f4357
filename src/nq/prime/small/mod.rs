//! Exponents in lanes of 16 bits, for the p-quotients of small primes.

mod arithmetic;
mod collector;
mod echelon;
mod vector;
mod word;

use std::ops::Range;

use self::collector::Collector;
use self::echelon::Echelon;
use self::vector::Moduli;
use self::word::Word;
use crate::element::Element;
use crate::integer::Int;
use crate::lattice::{Entry, Row};
use crate::meter::{self, Lazy};
use crate::nq::ring::{Presented, Source};
use crate::packed::lanes::{Divisor, STRIP};
use crate::weighted::{Overlap, Power, Relations, Weighted};

/// The tables of a larger prime would cost more than the interpolation of [`Weighted`].
const LARGEST_PRIME: u64 = 31;

/// The commutators [a_j^x, a_i^e] of two letters, at `(x - 1) * p + e - 1`.
type Table = Box<[Lazy<Word>]>;

/// A weighted presentation in which each relative order is p.
pub struct Small {
    p: u16,
    order: Int,
    ends: Vec<usize>,
    weights: Vec<usize>,
    /// [a_j, a_i] at `[i][j - i - 1]`, for the pairs whose weights add up to at most the class.
    commutators: Vec<Vec<Word>>,
    powers: Vec<Word>,
    images: Vec<Word>,
    /// A bit for each letter whose p-th power is not 1.
    carries: Vec<u32>,
    moduli: Moduli,
    /// For each w, a power of p that kills G_w wherever the collector takes that as abelian.
    exponents: Vec<Divisor>,
    /// Those of the light letters, at `[i][j - i - 1]`.
    tables: Vec<Vec<Lazy<Table>>>,
}

impl Small {
    /// The quotient of class 0 of a group with so many generators, if p is small.
    pub fn trivial(p: u64, given: usize) -> Option<Self> {
        let images = vec![Word::default(); given];
        (p <= LARGEST_PRIME).then(|| Self::new(p as u16, vec![0], Vec::new(), Vec::new(), images))
    }

    fn new(
        p: u16,
        ends: Vec<usize>,
        commutators: Vec<Vec<Word>>,
        mut powers: Vec<Word>,
        images: Vec<Word>,
    ) -> Self {
        let class = ends.len() - 1;
        let weights: Vec<usize> =
            (1..=class).flat_map(|w| std::iter::repeat_n(w, ends[w] - ends[w - 1])).collect();
        powers.resize(weights.len(), Word::default());
        let mut carries: Vec<u32> = vec![0; weights.len().div_ceil(STRIP)];
        for (i, power) in powers.iter().enumerate() {
            carries[i / STRIP] |= u32::from(power.first().is_some()) << (i % STRIP);
        }
        let lights = |i: usize| ends[(class - weights[i]) / 2].saturating_sub(i + 1);
        let tables = (0..ends[class / 2]).map(|i| (0..lights(i)).map(|_| Lazy::new()).collect());
        let (tables, order) = (tables.collect(), Int::Small(p.into()));
        let (moduli, exponents) = (Moduli::new(p, p), Vec::new());
        let mut group = Self {
            p,
            order,
            ends,
            weights,
            commutators,
            powers,
            images,
            carries,
            moduli,
            exponents,
            tables,
        };
        let modulus = u16::try_from(group.modulus(class)).expect("there was room");
        let exponent =
            |w: usize| if 2 * w > class { group.exponent(w, class) as u16 } else { modulus };
        group.exponents = (0..=class + 1).map(exponent).map(Divisor::new).collect();
        group.moduli = Moduli::new(p, modulus);
        group
    }

    /// A power of p that kills G_w/G_(m+1), if that is abelian. If m is past the class, each power
    /// relation is taken to have a tail of weight m.
    fn exponent(&self, mut w: usize, m: usize) -> u64 {
        let mut exponent: u64 = 1;
        while w <= m {
            let letters = self.powers.iter().skip(self.ends[w - 1]);
            let lightest = letters.filter_map(Word::first).min();
            w = lightest.map_or(self.class() + 1, |letter| self.weights[letter]).max(w + 1);
            exponent = exponent.saturating_mul(self.p.into());
        }
        exponent
    }

    /// A power of p that kills the abelian half at each precision up to this.
    fn modulus(&self, class: usize) -> u64 {
        (1..=class).map(|m| self.exponent(m / 2 + 1, m)).fold(self.p.into(), u64::max)
    }

    /// Whether the cover's exponents fit into lanes, and its letters into words.
    pub fn has_room(&self) -> bool {
        let class = self.class() + 1;
        let tails = self
            .weights
            .iter()
            .enumerate()
            .map(|(i, w)| 2 + self.ends[class - w].saturating_sub(i));
        self.modulus(class).saturating_mul(self.p.into()) <= 1 << 16
            && self.images.len() + tails.sum::<usize>() < word::LETTERS
    }

    /// The first letter that is abelian at every precision.
    fn head_end(&self) -> usize {
        self.ends[self.class() / 2]
    }

    #[inline(always)]
    fn commutator(&self, j: usize, i: usize) -> &Word {
        &self.commutators[i][j - i - 1]
    }

    pub fn element(&self, word: &Word) -> Element {
        let mut exponents: Vec<i64> = vec![0; self.weights.len()];
        word.for_each(|letter, exponent| exponents[letter] = exponent.into());
        exponents.into()
    }

    /// The same presentation over the integers.
    pub fn weighted(&self) -> Weighted {
        let row = |word: &Word| -> Row {
            let mut row = Row::new();
            word.for_each(|letter, exponent| row.push((letter, Int::Small(exponent.into()))));
            meter::pass(16 + row.len() as u64);
            row.shrink_to_fit();
            row
        };
        let rows = |words: &Vec<Word>| -> Vec<Row> { words.iter().map(row).collect() };
        let power = |word: &Word| Some(Power { order: self.order.clone(), word: row(word) });
        let relations = Relations {
            commutators: self.commutators.iter().map(rows).collect(),
            powers: self.powers.iter().map(power).collect(),
            images: rows(&self.images),
        };
        Weighted::new(self.ends.clone(), relations)
    }
}

impl Presented for Small {
    type Word = Word;
    type Collector<'a> = Collector<'a>;
    type Span = Echelon;

    fn ends(&self) -> &[usize] {
        &self.ends
    }

    fn weights(&self) -> &[usize] {
        &self.weights
    }

    #[inline(always)]
    fn weight(&self, word: &Word) -> usize {
        word.first().map_or(self.ends.len(), |first| self.weights[first])
    }

    fn order(&self, _: usize) -> Option<&Int> {
        Some(&self.order)
    }

    fn right_side(&self, source: Source) -> &Word {
        match source {
            Source::Image(given) => &self.images[given],
            Source::Power(i) => &self.powers[i],
            Source::Commutator(j, i) => self.commutator(j, i),
        }
    }

    fn images(&self) -> &[Word] {
        &self.images
    }

    fn word(&self, letters: &[Entry]) -> Word {
        Word::sparse(letters.iter().map(|(letter, exponent)| match *exponent {
            Int::Small(exponent) => (*letter, exponent as u16),
            Int::Big(_) => unreachable!("an exponent is at most p"),
        }))
    }

    fn collector(&self) -> Collector<'_> {
        Collector::new(self)
    }

    fn span(&self, letters: Range<usize>, _: Option<&Int>) -> Echelon {
        Echelon::new(self.p, letters)
    }

    fn check(collector: &mut Collector, overlap: Overlap, span: &mut Echelon) {
        collector.check(overlap, span);
    }

    fn bytes(&self) -> u64 {
        self.commutators.iter().flatten().chain(&self.powers).map(Word::bytes).sum()
    }

    fn with_tails(&self, sources: &[Source]) -> Self {
        let (n, class) = (self.weights.len(), self.class() + 1);
        let ends: Vec<usize> = [&self.ends[..], &[n + sources.len()]].concat();
        // The head has grown, and has no blocks.
        let copy = |words: &[Word]| -> Vec<Word> {
            words.iter().map(|word| word.with_head(ends[class / 2])).collect()
        };
        let mut commutators: Vec<Vec<Word>> = self.commutators.iter().map(|c| copy(c)).collect();
        commutators.resize(n, Vec::new());
        for (i, commutators) in commutators.iter_mut().enumerate() {
            commutators.resize((i + 1..ends[class - self.weights[i]]).len(), Word::default());
        }
        let (mut powers, mut images) = (copy(&self.powers), copy(&self.images));
        for (tail, &source) in (n..).zip(sources) {
            let word: &mut Word = match source {
                Source::Image(given) => &mut images[given],
                Source::Power(i) => &mut powers[i],
                Source::Commutator(j, i) => &mut commutators[i][j - i - 1],
            };
            word.push(tail);
            meter::pass(16);
        }
        Self::new(self.p, ends, commutators, powers, images)
    }

    fn reduced(self, span: Echelon, other: &mut [Word]) -> (Self, Echelon) {
        let (head_end, class) = (self.head_end(), self.class());
        let Self { p, mut ends, mut commutators, mut powers, mut images, .. } = self;
        powers.truncate(ends[class - 1]);
        let words = commutators.iter_mut().flatten().chain(&mut powers).chain(&mut images);
        let kept: Range<usize> = span.rewrite(words.chain(other), head_end);
        ends[class] = kept.end;
        (Self::new(p, ends, commutators, powers, images), Echelon::new(p, kept))
    }
}
