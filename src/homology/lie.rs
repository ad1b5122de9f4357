//! The complex of the rational Lie algebra, in a basis that shows a grading.
//!
//! A common factor of all structure constants changes no rank, so all is done in integers.

use num_bigint::BigInt;
use num_integer::Integer;

use super::grading::Grading;
use super::operator::{Differential, Move};
use super::weights::{self, Weight};
use crate::group::TGroup;
use crate::integer::Int;
use crate::lattice::elimination::content;
use crate::lattice::{Accumulator, Entry, Lattice, LinearMap, Row};
use crate::meter;

/// Gradings are compared by the number of blocks in this degree.
const PROBE: usize = 3;

/// The differential of Chevalley and Eilenberg, in the best of a few bases.
///
/// `adapted` has a basis that is adapted to the lower central series, and `given` is the same group
/// on any other.
pub fn differential(adapted: &TGroup, given: Option<&TGroup>) -> Differential {
    let (algebra, n) = (Algebra::of(adapted), adapted.generator_count());
    let levels: Vec<Weight> = weights::positive(adapted.presentation());
    let blocks = |algebra: &Algebra| Grading::of(&algebra.differential(), n).blocks(PROBE);
    let mut candidates: Vec<Algebra> = vec![algebra.on_brackets()];
    if let Some(given) = given.filter(|given| given.presentation() != adapted.presentation()) {
        let given = Algebra::of(given);
        candidates.extend([given.on_brackets(), given]);
    }
    let graded: Algebra = algebra.associated_graded(&levels);
    let best: usize = candidates.iter().chain([&algebra]).map(blocks).max().unwrap_or(0);
    if blocks(&graded) > best && algebra.is_graded_by(&levels) {
        candidates.push(graded);
    }
    candidates.push(algebra);
    let merit = |algebra: &&Algebra| {
        (blocks(algebra), std::cmp::Reverse(algebra.brackets.iter().map(Vec::len).sum::<usize>()))
    };
    candidates.iter().max_by_key(merit).expect("there is a candidate").differential()
}

/// A Lie algebra over Q, with integer structure constants.
struct Algebra {
    n: usize,
    /// \[e_i, e_j\] at i·n + j.
    brackets: Vec<Row>,
}

impl Algebra {
    /// From the brackets for i < j, up to a common factor.
    fn new(n: usize, mut bracket: impl FnMut(usize, usize) -> Row) -> Self {
        let mut brackets: Vec<Row> = vec![Row::new(); n * n];
        for (i, j) in pairs(n) {
            brackets[i * n + j] = bracket(i, j);
        }
        let contents = brackets.iter().filter(|row| !row.is_empty()).map(|row| content(row));
        let common: Int = contents.reduce(|a, b| a.gcd(&b)).unwrap_or(Int::ONE);
        for (i, j) in pairs(n) {
            brackets[i * n + j].iter_mut().for_each(|(_, c)| *c = c.over(&common));
            brackets[j * n + i] =
                brackets[i * n + j].iter().map(|(k, c)| (*k, c.negated())).collect();
        }
        Self { n, brackets }
    }

    fn of(group: &TGroup) -> Self {
        let (completion, n) = (group.completion(), group.generator_count());
        let denominators = completion.structure_constants().map(|(_, _, _, c)| c.denom());
        let scale: BigInt = denominators.fold(1.into(), |lcm, denominator| denominator.lcm(&lcm));
        let mut constants = completion.structure_constants().peekable();
        Self::new(n, |i, j| {
            let of_pair =
                std::iter::from_fn(|| constants.next_if(|c| (c.0, c.1) == (i + 1, j + 1)));
            of_pair.map(|(_, _, k, c)| (k - 1, (c * &scale).to_integer().into())).collect()
        })
    }

    fn bracket(&self, x: &[Entry], y: &[Entry], sum: &mut Accumulator) -> Row {
        for (i, a) in x {
            meter::spend((y.len() * self.n) as u64 * a.weight());
            y.iter().for_each(|(j, b)| sum.add(&self.brackets[i * self.n + j], &a.times(b)));
        }
        sum.take()
    }

    /// The first basis vectors that span the algebra modulo its brackets.
    fn generators(&self) -> Vec<Row> {
        let derived = Lattice::spanned(self.n, self.brackets.iter().cloned());
        (0..self.n).filter(|&k| derived.pivot(k).is_none()).map(|k| vec![(k, Int::ONE)]).collect()
    }

    /// The same algebra on a basis of iterated brackets of its generators. It shows each grading
    /// in which they are homogeneous, as any generators of a free algebra are.
    fn on_brackets(&self) -> Self {
        let mut basis: Vec<Row> = self.generators();
        let (count, mut sum) = (basis.len(), Accumulator::new(self.n));
        let mut span = Lattice::spanned(self.n, basis.iter().cloned());
        let mut next: usize = 0;
        while basis.len() < self.n {
            for generator in 0..count {
                let x: Row = self.bracket(&basis[next], &basis[generator], &mut sum);
                let mut larger: Lattice = span.clone();
                larger.insert(&x);
                if larger.pivots().count() > basis.len() {
                    span = larger;
                    basis.push(primitive(x));
                }
            }
            next += 1;
        }
        let span = Lattice::spanned(self.n, basis.iter().cloned());
        let index: Int = span.pivots().fold(Int::ONE, |index, pivot| index.times(&pivot[0].1));
        let coordinates = LinearMap::new(basis.clone(), &Lattice::new(self.n));
        Self::new(self.n, |i, j| {
            let x: Row = self.bracket(&basis[i], &basis[j], &mut sum);
            coordinates
                .preimage(&sum.combine([(&x, &index)]))
                .expect("the index kills the quotient")
        })
    }

    /// The algebra with only those terms of a bracket whose level is the sum of the two.
    fn associated_graded(&self, levels: &[Weight]) -> Self {
        Self::new(self.n, |i, j| {
            let terms = self.brackets[i * self.n + j].iter();
            terms.filter(|(k, _)| levels[*k] == levels[i] + levels[j]).cloned().collect()
        })
    }

    /// Whether it is isomorphic to that algebra. It is if some derivation takes each e_i to
    /// λ·level·e_i plus terms of higher levels, with λ ≠ 0: the eigenspaces are then a grading.
    fn is_graded_by(&self, levels: &[Weight]) -> bool {
        // Each image is a list of triples: a basis vector, an unknown, and a factor. λ is last.
        let n: usize = self.n;
        let mut images: Vec<Vec<(usize, usize, Int)>> = vec![Vec::new(); n];
        let mut last: usize = 0;
        for (i, k) in pairs(n).filter(|&(i, k)| levels[k] > levels[i]).rev() {
            images[i].push((k, last, Int::ONE));
            last += 1;
        }
        (0..n).for_each(|i| images[i].push((i, last, Int::Small(levels[i]))));

        // δ[e_i, e_j] − [δe_i, e_j] − [e_i, δe_j] = 0, where a generator e_i suffices.
        let mut equations = Lattice::new(last + 1);
        for (i, j) in pairs(n).filter(|&(i, _)| levels[i] == 1) {
            let mut rows: Vec<Row> = vec![Row::new(); n];
            for (k, c) in &self.brackets[i * n + j] {
                images[*k].iter().for_each(|(l, unknown, f)| rows[*l].push((*unknown, c.times(f))));
            }
            for (moved, other, sign) in [(i, j, Int::MINUS_ONE), (j, i, Int::ONE)] {
                for (k, unknown, f) in &images[moved] {
                    for (l, c) in &self.brackets[k * n + other] {
                        rows[*l].push((*unknown, c.times(f).times(&sign)));
                    }
                }
            }
            rows.iter().for_each(|row| _ = equations.insert(row));
            if equations.pivot(last).is_some() {
                return false;
            }
        }
        true
    }

    /// It takes e_i e_j to \[e_i, e_j\].
    fn differential(&self) -> Differential {
        let terms = pairs(self.n).flat_map(|(i, j)| {
            let step = move |k: usize| Move { removes: 1 << i | 1 << j, adds: 1 << k };
            self.brackets[i * self.n + j].iter().map(move |(k, c)| (step(*k), c.clone()))
        });
        terms.collect()
    }
}

/// The i < j below n, in lexicographic order.
fn pairs(n: usize) -> impl DoubleEndedIterator<Item = (usize, usize)> {
    (0..n).flat_map(move |i| (i + 1..n).map(move |j| (i, j)))
}

fn primitive(mut x: Row) -> Row {
    let content: Int = content(&x);
    x.iter_mut().for_each(|(_, c)| *c = c.over(&content));
    x
}
