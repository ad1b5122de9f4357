//! Weighted nilpotent presentations. Generators are counted from 0.

mod basis;
mod collector;
mod deferred;
mod overlaps;
mod table;
mod weights;

use num_bigint::BigInt;

pub use self::basis::Basis;
pub use self::collector::Collector;
use self::deferred::Deferred;
pub use self::overlaps::Overlap;
use self::table::Table;
pub use self::weights::least_weights;
use crate::element::Element;
use crate::integer::Int;
use crate::lattice::{Accumulator, Entry, Row, row};
use crate::meter::{self, Lazy};
use crate::presentation::Presentation;

/// A presentation whose generators come in order of weight. With G_w for the group that those of
/// weight w or more generate, [G_v, G_w] lies in G_(v+w), and G_(class+1) is trivial.
///
/// A word is a sparse row, which stands for the product of its letters from left to right.
#[derive(Debug)]
pub struct Weighted {
    /// The number of generators of weight at most w, for each w from 0 to the class.
    pub ends: Vec<usize>,
    pub weights: Vec<usize>,
    pub relations: Relations,
    /// The generators from this one on commute, whatever their weights.
    abelian_from: usize,
    /// What is known of [a_j^x, a_i^e], at `[i][j - i]`, and of the powers of w_i, at `[i][0]`.
    tables: Vec<Vec<Lazy<Box<Table>>>>,
}

/// The right sides, in normal form.
#[derive(Clone, Debug)]
pub struct Relations {
    /// [a_j, a_i] at `[i][j - i - 1]`, for the pairs whose weights add up to at most the class.
    pub commutators: Vec<Vec<Row>>,
    /// It may end early, as the other generators have no power relation.
    pub powers: Vec<Option<Power>>,
    /// The images of the given generators.
    pub images: Vec<Row>,
}

/// The relation a_i^order = w_i.
#[derive(Clone, Debug)]
pub struct Power {
    pub order: Int,
    pub word: Row,
}

impl Weighted {
    pub fn new(ends: Vec<usize>, relations: Relations) -> Self {
        let class = ends.len() - 1;
        let weights: Vec<usize> =
            (1..=class).flat_map(|w| std::iter::repeat_n(w, ends[w] - ends[w - 1])).collect();
        let tables = (0..ends[class / 2]).map(|i| {
            let count = ends[(class - weights[i]) / 2].max(i + 1) - i;
            std::iter::repeat_with(Lazy::new).take(count).collect()
        });
        let acts = |row: &Vec<Row>| row.iter().any(|word| !word.is_empty());
        let abelian_from = relations.commutators.iter().rposition(acts).map_or(0, |i| i + 1);
        Self { tables: tables.collect(), abelian_from, ends, weights, relations }
    }

    /// The quotient of class 0 of a group with so many generators.
    pub fn trivial(given: usize) -> Self {
        let images = vec![Row::new(); given];
        Self::new(vec![0], Relations { commutators: Vec::new(), powers: Vec::new(), images })
    }

    pub fn class(&self) -> usize {
        self.ends.len() - 1
    }

    pub fn len(&self) -> usize {
        self.weights.len()
    }

    /// A w for which a word lies in G_w.
    #[inline]
    pub fn weight(&self, word: &[Entry]) -> usize {
        word.first().map_or(self.class() + 1, |(first, _)| self.weights[*first])
    }

    #[inline]
    pub fn commutator(&self, j: usize, i: usize) -> &Row {
        &self.relations.commutators[i][j - i - 1]
    }

    /// \[a_j, a_i\] for any i < j, also if their weights make it trivial.
    #[inline]
    pub fn relation(&self, j: usize, i: usize) -> &[Entry] {
        self.relations.commutators[i].get(j - i - 1).map_or(&[], Vec::as_slice)
    }

    /// The letters from this one on commute modulo G_(m+1).
    #[inline]
    fn abelian_modulo(&self, m: usize) -> usize {
        self.ends[m / 2].min(self.abelian_from)
    }

    #[inline]
    pub fn power(&self, i: usize) -> Option<&Power> {
        self.relations.powers.get(i)?.as_ref()
    }

    pub fn table(&self, j: usize, i: usize) -> &Table {
        self.tables[i][j - i].get_or_init(|| {
            Box::new(match self.power(i) {
                Some(power) if j == i => Table::powers(self, &power.word),
                _ => Table::commutators(self, j, i),
            })
        })
    }

    pub fn element(&self, word: &[Entry]) -> Element {
        if word.iter().any(|(_, e)| matches!(e, Int::Big(_))) {
            let exponents: Vec<Int> = row::dense(word, self.len());
            return Element::from_big(exponents.iter().map(|x| x.to_big().into_owned()).collect());
        }
        Element::filled(self.len(), |exponents| {
            for (k, e) in word {
                if let Int::Small(e) = e {
                    exponents[*k] = *e;
                }
            }
        })
    }

    pub fn presentation(&self) -> Presentation {
        let numbered = |(k, x): &Entry| -> (usize, BigInt) { (k + 1, x.to_big().into_owned()) };
        let mut triples: Vec<(usize, usize, usize, BigInt)> = Vec::new();
        for (i, commutators) in (1..).zip(&self.relations.commutators) {
            for (j, word) in (i + 1..).zip(commutators) {
                triples.extend(word.iter().map(numbered).map(|(k, t)| (i, j, k, t)));
            }
        }
        let powers = (1..).zip(&self.relations.powers).filter_map(|(i, power)| {
            let Power { order, word } = power.as_ref()?;
            Some((i, order.to_big().into_owned(), word.iter().map(numbered)))
        });
        Presentation::from_triples(self.len(), triples)
            .and_then(|presentation| presentation.with_powers(powers))
            .expect("right sides have later generators only")
    }
}

impl Power {
    /// Brings the exponent of this relation's generator a_i into 0..order. If that changes it, it
    /// gives the power of w_i that is left over.
    #[inline]
    pub fn carry(&self, x: &mut Accumulator, i: usize) -> Option<Int> {
        if x.get(i).is_remainder(&self.order) {
            return None;
        }
        let q = x.get(i).floor_quotient(&self.order);
        x.add_at(i, &q.negated(), &self.order);
        Some(q)
    }
}

/// Makes a normal form of the letters in `start..end`, which commute, and ignores later ones.
pub fn normalize(powers: &[Option<Power>], x: &mut Accumulator, mut start: usize, end: usize) {
    while let Some(i) = x.next(start, end.min(powers.len())) {
        if let Some(power) = &powers[i]
            && let Some(q) = power.carry(x, i)
        {
            if Deferred::is_large(&q) && 8 * power.word.len() > (end - i).max(128) {
                return normalize_dense(powers, x, (i, q), end);
            }
            x.add_before(&power.word, end, &q);
        }
        start = i + 1;
    }
}

/// Goes on from the carry q of a_i, where the words are dense and the carries large.
#[cold]
fn normalize_dense(
    powers: &[Option<Power>],
    x: &mut Accumulator,
    (i, q): (usize, Int),
    end: usize,
) {
    let (mut later, mut first) = (Deferred::new(i, end), Some(q));
    for k in i..end {
        later.flush(x, k);
        if let Some(Some(power)) = powers.get(k)
            && let Some(q) = first.take().or_else(|| power.carry(x, k))
        {
            later.add(x, &power.word, &q);
            meter::pass(power.word.len() as u64 * q.weight());
        }
    }
}
