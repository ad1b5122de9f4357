//! Central extensions of a quotient, by a new generator for each relation: its *tail*.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::Range;

use super::Definition;
use crate::integer::Int;
use crate::lattice::{Accumulator, Entry, Lattice, Row, row};
use crate::meter;
use crate::order::Order;
use crate::weighted::Collector;
use crate::weighted::{Power, Relations, Weighted, normalize};

/// The left side of a relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    Image(usize),
    Power(usize),
    /// [a_j, a_i], as (j, i).
    Commutator(usize, usize),
}

/// An extension of class c of the quotient of class c − 1. The tails have weight c.
pub struct Cover {
    pub group: Weighted,
    /// The relation that each tail came from.
    pub sources: Vec<Source>,
    /// The relations among the tails that are known. Its columns are the tails.
    pub lattice: Lattice,
}

impl Cover {
    /// Gives a free tail to each relation that is not a definition.
    pub fn new(quotient: &Weighted, definitions: &[Definition]) -> Self {
        let (n, class, weights) = (quotient.len(), quotient.class() + 1, &quotient.weights);
        let mut relations: Relations = quotient.relations.clone();
        relations.commutators.resize(n, Vec::new());
        let mut sources: Vec<Source> = (0..relations.images.len()).map(Source::Image).collect();
        for (i, commutators) in relations.commutators.iter_mut().enumerate() {
            let later = i + 1..quotient.ends[class - weights[i]];
            commutators.resize(later.len(), Row::new());
            sources.extend(quotient.power(i).map(|_| Source::Power(i)));
            sources.extend(later.map(|j| Source::Commutator(j, i)));
            meter::pass(16 * commutators.len() as u64);
        }
        let defining: HashSet<Source> = definitions.iter().map(|&d| d.into()).collect();
        sources.retain(|source| !defining.contains(source));
        // The lattice eliminates the first tails. So the last are those that generate the factor,
        // and before them is each tail whose value follows from theirs in the fewest steps.
        sources.order_by_key(|&source| match source {
            Source::Image(_) => (0, Reverse(0)),
            Source::Power(i) => (weights[i], Reverse(0)),
            Source::Commutator(j, i) => (weights[j] + weights[i], Reverse(weights[i])),
        });
        for (tail, &source) in (n..).zip(&sources) {
            relations.right_side(source).push((tail, Int::ONE));
        }
        let ends = [&quotient.ends[..], &[n + sources.len()]].concat();
        let lattice = Lattice::paying(sources.len(), meter::pass);
        Self { group: Weighted::new(ends, relations), sources, lattice }
    }

    /// The number of the first tail.
    pub fn start(&self) -> usize {
        self.group.len() - self.sources.len()
    }

    /// The tails that generate the factor, whatever is imposed.
    pub fn candidates(&self) -> Range<usize> {
        self.sources.partition_point(|&source| self.definition(source).is_none())
            ..self.sources.len()
    }

    /// Whether the factor is known to be trivial.
    pub fn adds_nothing(&self) -> bool {
        self.candidates().all(|tail| self.lattice.is_unit(tail))
    }

    /// What a tail is, if it is one of those that generate the factor.
    pub fn definition(&self, source: Source) -> Option<Definition> {
        let (weight, weights) = (self.group.class(), &self.group.weights);
        match source {
            Source::Image(given) if weight == 1 => Some(Definition::Image(given + 1)),
            Source::Commutator(j, i) if [weights[j], weights[i]] == [weight - 1, 1] => {
                Some(Definition::Commutator { left: j + 1, right: i + 1, weight })
            }
            _ => None,
        }
    }

    /// The quotient by the lattice, without the tails that it eliminates.
    pub fn reduced(mut self) -> Self {
        self.lattice.normalize();
        let (start, old) = (self.start(), &self.lattice);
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
                _ => inverse(&renumber(&[(tail, row::MINUS_ONE)])),
            })
            .collect();

        let end = start + kept.len();
        let mut sum = Accumulator::new(end);
        let mut powers: Vec<Option<Power>> = vec![None; end];
        for pivot in lattice.pivots().rev() {
            sum.add(&inverse(&pivot[1..]), &Int::ONE);
            normalize(&powers, &mut sum, start, end);
            powers[start + pivot[0].0] =
                Some(Power { order: pivot[0].1.clone(), word: sum.take() });
        }
        let Weighted { mut ends, mut relations, .. } = self.group;
        relations.powers.resize(start, None);
        for word in relations.right_sides() {
            let tails = word.drain(row::before(word, start).len()..);
            tails.for_each(|(tail, x)| sum.add(&values[tail - start], &x));
            normalize(&powers, &mut sum, start, end);
            sum.drain(start, end, word);
            meter::pass(16 + word.len() as u64);
        }
        relations.powers.extend(powers.drain(start..));
        *ends.last_mut().expect("a cover has a class") = end;
        let sources = kept.iter().map(|&tail| self.sources[tail]).collect();
        Self { group: Weighted::new(ends, relations), sources, lattice }
    }
}

/// The row of the lattice that says that two results of a cover's collector are equal. They must be
/// so in the quotient. Then they have the same head, and the rest is abelian.
pub fn relation(collector: &mut Collector, left: &[Entry], right: &[Entry]) -> Row {
    let start = collector.group.ends[collector.group.class() - 1];
    let mut tails = collector.difference(left, right);
    for (tail, _) in &mut tails {
        *tail = tail.checked_sub(start).expect("the relation holds in the class before");
    }
    tails
}

impl Relations {
    fn right_side(&mut self, source: Source) -> &mut Row {
        match source {
            Source::Image(given) => &mut self.images[given],
            Source::Power(i) => &mut self.powers[i].as_mut().expect("it has a tail").word,
            Source::Commutator(j, i) => &mut self.commutators[i][j - i - 1],
        }
    }

    fn right_sides(&mut self) -> impl Iterator<Item = &mut Row> {
        let powers = self.powers.iter_mut().flatten().map(|power| &mut power.word);
        self.commutators.iter_mut().flatten().chain(powers).chain(&mut self.images)
    }
}

impl From<Definition> for Source {
    fn from(definition: Definition) -> Self {
        match definition {
            Definition::Image(given) => Self::Image(given - 1),
            Definition::Commutator { left, right, .. } => Self::Commutator(left - 1, right - 1),
        }
    }
}
