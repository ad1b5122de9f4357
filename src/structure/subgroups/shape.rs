//! What the places of the nonzero exponents in a presentation say about its arithmetic.

use crate::integer::Int;
use crate::meter;
use crate::presentation::Presentation;

/// A relation a_d^`order` = Π a_k^exponent.
pub struct Power {
    pub order: Int,
    pub word: Vec<(usize, Int)>,
}

/// Generators a_i and a_j, for i < j, whose commutator starts with a_k.
struct Pair {
    i: usize,
    j: usize,
    k: usize,
}

pub struct Shape {
    /// All pairs with a commutator relation, in lexicographic order.
    pairs: Vec<Pair>,
    /// Where the pairs of each i start, and at last their number. It ends with the last i that has
    /// any, so G_d is abelian from there on.
    starts: Vec<usize>,
    /// For each d, the largest e for which the relations show \[G, G_d\] ≤ G_e.
    pub reach: Vec<usize>,
    /// The power relation of each generator, up to the last that has one.
    powers: Vec<Option<Power>>,
    /// About the number of operations in a product.
    pub product_cost: u64,
}

impl Shape {
    #[cfg_attr(on_demand, inline)]
    pub fn new(presentation: &Presentation) -> Self {
        let n = presentation.generator_count();
        let (mut pairs, mut starts): (Vec<Pair>, Vec<usize>) = (Vec::new(), Vec::new());
        let mut reach: Vec<usize> = vec![n; n + 1];
        for (i, j, k) in presentation.triples().map(|(i, j, k, _)| (i - 1, j - 1, k - 1)) {
            if pairs.last().is_none_or(|last| (last.i, last.j) != (i, j)) {
                starts.resize(i + 1, pairs.len());
                pairs.push(Pair { i, j, k });
                reach[j] = reach[j].min(k);
            }
        }
        starts.push(pairs.len());
        for d in (0..n).rev() {
            reach[d] = reach[d].min(reach[d + 1]);
        }
        let mut powers: Vec<Option<Power>> = Vec::new();
        for power in presentation.powers() {
            let word = power.word.iter().map(|(k, exponent)| (k - 1, exponent.into())).collect();
            powers.resize_with(power.generator - 1, || None);
            powers.push(Some(Power { order: (&power.order).into(), word }));
        }
        let product_cost = 3 * (n + presentation.triples().len()) as u64;
        Self { pairs, starts, reach, powers, product_cost }
    }

    pub fn abelian_from(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn power(&self, d: usize) -> Option<&Power> {
        self.powers.get(d)?.as_ref()
    }

    /// Whether x·u is the word of x + u modulo G_`floor`, because each generator in u commutes with
    /// the later ones in x.
    pub fn is_sum(&self, x: &[Int], u: &[Int], floor: usize) -> bool {
        let passes = |pair: &Pair| pair.k >= floor || x[pair.j].is_zero();
        let mut runs = self.starts.windows(2).zip(u);
        runs.all(|(run, u)| u.is_zero() || self.pairs[run[0]..run[1]].iter().all(passes))
    }

    /// Applies the power relations to the first entries of a word, as far as that takes only sums
    /// of vectors. Tells whether those entries are now a normal form.
    pub fn carry(&self, x: &mut [Int]) -> bool {
        let (abelian_from, floor) = (self.abelian_from(), x.len());
        for (d, power) in self.powers.iter().enumerate().take(floor) {
            let Some(Power { order, word }) = power else { continue };
            let q = x[d].floor_quotient(order);
            if q.is_zero() {
                continue;
            }
            let word = &word[..word.partition_point(|(k, _)| *k < floor)];
            if !word.is_empty() && d + 1 < abelian_from {
                return false;
            }
            x[d] = Int::mul_add(&q.negated(), order, &x[d]);
            word.iter().for_each(|(k, exponent)| x[*k] = Int::mul_add(&q, exponent, &x[*k]));
        }
        true
    }

    /// See [`GroupLaw::partners`](super::law::GroupLaw::partners).
    pub fn partners(&self, y: &[Int]) -> Vec<(usize, usize)> {
        meter::spend((y.len() + self.pairs.len()) as u64);
        let mut partners: Vec<(usize, usize)> = (0..y.len()).map(|j| (y.len(), j)).collect();
        for &Pair { i, j, k } in &self.pairs {
            for (own, other) in [(i, j), (j, i)] {
                if !y[own].is_zero() {
                    partners[other].0 = partners[other].0.min(k);
                }
            }
        }
        partners.retain(|(k, _)| *k < y.len());
        partners.sort_unstable();
        partners.shrink_to_fit();
        partners
    }
}
