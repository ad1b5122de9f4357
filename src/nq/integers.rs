//! Exponents in Z, for nilpotent quotients, and for the p-quotients that are too large for lanes.

use std::ops::Range;

use super::LowerCentralFactor;
use super::ring::{Collect, Presented, Source, Span};
use crate::integer::Int;
use crate::lattice::{Accumulator, Entry, Lattice, Row, row};
use crate::meter;
use crate::weighted::{Collector, Overlap, Power, Relations, Weighted, normalize};

/// A lattice whose columns are the letters from `start` on.
pub struct Letters {
    pub lattice: Lattice,
    start: usize,
    /// The leading entry that each column had at the last call of `fresh`.
    seen: Vec<Int>,
}

impl Presented for Weighted {
    type Word = Row;
    type Collector<'a> = Collector<'a>;
    type Span = Letters;

    fn ends(&self) -> &[usize] {
        &self.ends
    }

    fn weights(&self) -> &[usize] {
        &self.weights
    }

    fn weight(&self, word: &Row) -> usize {
        self.weight(word)
    }

    fn order(&self, i: usize) -> Option<&Int> {
        self.power(i).map(|power| &power.order)
    }

    fn right_side(&self, source: Source) -> &Row {
        match source {
            Source::Image(given) => &self.relations.images[given],
            Source::Power(i) => &self.power(i).expect("it has a relation").word,
            Source::Commutator(j, i) => self.commutator(j, i),
        }
    }

    fn images(&self) -> &[Row] {
        &self.relations.images
    }

    fn word(&self, letters: &[Entry]) -> Row {
        letters.to_vec()
    }

    fn collector(&self) -> Collector<'_> {
        Collector::new(self)
    }

    fn span(&self, letters: Range<usize>, prime: Option<&Int>) -> Letters {
        let mut lattice = Lattice::paying(letters.len(), meter::pass);
        if let Some(prime) = prime {
            (0..letters.len()).for_each(|column| _ = lattice.insert(&[(column, prime.clone())]));
        }
        Letters { lattice, start: letters.start, seen: Vec::new() }
    }

    fn check(collector: &mut Collector, overlap: Overlap, span: &mut Letters) {
        if let Some([left, right]) = overlap.sides(collector) {
            span.insert(collector.difference(&left, &right));
        }
    }

    fn bytes(&self) -> u64 {
        self.relations.commutators.iter().flatten().map(bytes).sum()
    }

    #[cfg_attr(on_demand, inline)]
    fn with_tails(&self, sources: &[Source]) -> Self {
        let (n, class) = (self.len(), self.class() + 1);
        let mut relations: Relations = self.relations.clone();
        relations.commutators.resize(n, Vec::new());
        for (i, commutators) in relations.commutators.iter_mut().enumerate() {
            let later = i + 1..self.ends[class - self.weights[i]];
            commutators.resize(later.len(), Row::new());
        }
        for (tail, &source) in (n..).zip(sources) {
            let word: &mut Row = match source {
                Source::Image(given) => &mut relations.images[given],
                Source::Power(i) => &mut relations.powers[i].as_mut().expect("it has a tail").word,
                Source::Commutator(j, i) => &mut relations.commutators[i][j - i - 1],
            };
            word.reserve_exact(1);
            word.push((tail, Int::ONE));
            meter::pass(16);
        }
        Self::new([&self.ends[..], &[n + sources.len()]].concat(), relations)
    }

    #[cfg_attr(on_demand, inline)]
    fn reduced(self, span: Letters, other: &mut [Row]) -> (Self, Letters) {
        let Letters { lattice: mut old, start, .. } = span;
        old.normalize();
        let kept: Vec<usize> = (0..old.width()).filter(|&tail| !old.is_unit(tail)).collect();
        let renumber = |row: &[Entry]| -> Row {
            row.iter().map(|(tail, x)| (kept.partition_point(|k| k < tail), x.clone())).collect()
        };
        let rows = kept.iter().rev().filter_map(|&tail| old.pivot(tail)).map(|row| renumber(row));
        let lattice = Lattice::paying(kept.len(), meter::pass).with(rows);
        let inverse = |row: &[Entry]| -> Row {
            row.iter().map(|(tail, x)| (start + tail, x.negated())).collect()
        };
        let values: Vec<Row> = (0..old.width())
            .map(|tail| match old.pivot(tail) {
                Some(pivot) if old.is_unit(tail) => inverse(&renumber(&pivot[1..])),
                _ => inverse(&renumber(&[(tail, Int::MINUS_ONE)])),
            })
            .collect();
        drop(old);

        let end = start + kept.len();
        let mut sum = Accumulator::new(end);
        let mut powers: Vec<Option<Power>> = vec![None; end];
        for pivot in lattice.pivots().rev() {
            sum.add(&inverse(&pivot[1..]), &Int::ONE);
            normalize(&powers, &mut sum, start, end);
            powers[start + pivot[0].0] =
                Some(Power { order: pivot[0].1.clone(), word: sum.take() });
        }
        let Self { mut ends, mut relations, .. } = self;
        relations.powers.resize(start, None);
        let mut rewrite = |word: &mut Row| {
            let tails = word.drain(row::before(word, start).len()..);
            tails.for_each(|(tail, x)| sum.add(&values[tail - start], &x));
            normalize(&powers, &mut sum, start, end);
            sum.drain(start, end, word);
            meter::pass(16 + word.len() as u64);
        };
        relations.commutators.iter_mut().flatten().for_each(&mut rewrite);
        relations.powers.iter_mut().flatten().for_each(|power| rewrite(&mut power.word));
        relations.images.iter_mut().chain(other).for_each(rewrite);
        relations.powers.extend(powers.drain(start..));
        *ends.last_mut().expect("a cover has a class") = end;
        (Self::new(ends, relations), Letters { lattice, start, seen: Vec::new() })
    }
}

impl Collect<Row> for Collector<'_> {
    fn at<T>(&mut self, precision: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        self.at(precision, work)
    }

    fn mul(&mut self, x: &Row, y: &Row) -> Row {
        self.mul(x, y)
    }

    fn conj(&mut self, x: &Row, y: &Row) -> Row {
        self.conj(x, y)
    }

    fn comm(&mut self, x: &Row, y: &Row) -> Row {
        self.comm(x, y)
    }

    fn pow(&mut self, x: &Row, e: &Int) -> Row {
        self.pow(x, e)
    }

    fn copy(&mut self, x: &Row) -> Row {
        self.visible(x).to_vec()
    }

    fn difference(&mut self, x: &Row, y: &Row) -> Row {
        self.difference(x, y)
    }

    fn substitute(&mut self, x: &Row, images: &[Row]) -> Row {
        self.collect(|this, product| {
            for (i, e) in this.visible(x) {
                let image: &[Entry] = this.visible(&images[*i]);
                if 2 * this.group.weights[*i] > this.group.class() {
                    product.add(image, e);
                } else {
                    let power: Row = this.pow(image, e);
                    this.append(product, &power);
                }
            }
        })
    }
}

impl Letters {
    /// A word in these letters, as a row of the lattice.
    pub fn row(&self, mut word: Row) -> Row {
        for (letter, _) in &mut word {
            *letter = letter.checked_sub(self.start).expect("it holds in the class before");
        }
        word
    }
}

impl Span<Row> for Letters {
    fn insert(&mut self, relation: Row) {
        if !relation.is_empty() {
            self.lattice.insert(&self.row(relation));
        }
    }

    fn eliminates(&self, letter: usize) -> bool {
        self.lattice.is_unit(letter - self.start)
    }

    fn generator_count(&self) -> usize {
        self.lattice.generator_count()
    }

    /// A sublattice with the same leading entries is the whole lattice.
    #[cfg_attr(on_demand, inline)]
    fn fresh(&mut self) -> Vec<Row> {
        self.lattice.normalize();
        self.seen.resize(self.lattice.width(), Int::ZERO);
        let mut fresh: Vec<Row> = Vec::new();
        for pivot in self.lattice.pivots() {
            let (column, lead) = &pivot[0];
            if std::mem::replace(&mut self.seen[*column], lead.clone()) != *lead {
                fresh.push(pivot.iter().map(|(k, x)| (self.start + k, x.clone())).collect());
            }
        }
        fresh
    }

    #[cfg_attr(on_demand, inline)]
    fn factor(&mut self) -> LowerCentralFactor {
        let big = |x: &Int| x.to_big().into_owned();
        let relation = |row: &Row| row.iter().map(|(column, x)| (*column, big(x))).collect();
        let (rank, torsion) = self.lattice.invariants();
        LowerCentralFactor {
            generator_count: self.lattice.width(),
            rank,
            torsion: torsion.iter().map(big).collect(),
            relations: self.lattice.pivots().map(relation).collect(),
        }
    }

    fn bytes(&self) -> u64 {
        self.lattice.pivots().map(bytes).sum()
    }
}

fn bytes(row: &Row) -> u64 {
    (size_of::<Row>() + size_of_val(&row[..])) as u64
}
