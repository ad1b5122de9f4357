//! The relations of G(T) or G(t), in the form that the recursion reads.

use std::collections::BTreeMap;

use crate::integer::Int;
use crate::order::Gather;
use crate::poly::{Poly, Var, triples};

/// The nonzero exponents of one commutator: pairs (k, t_ijk), in rising order of k.
pub type Tail = Vec<(usize, Poly)>;

/// The relation a_i^order = word.
pub struct Power {
    pub order: Int,
    pub word: Tail,
}

pub struct Relations {
    /// For each i, the j > i with \[a_j, a_i\] ≠ 1, and that commutator.
    commutators: Vec<BTreeMap<usize, Tail>>,
    powers: BTreeMap<usize, Power>,
}

impl Relations {
    /// From the nonzero t_ijk, in lexicographic order.
    pub fn new(n: usize, entries: impl Iterator<Item = ([usize; 3], Poly)>) -> Self {
        let mut commutators: Vec<BTreeMap<usize, Tail>> = vec![BTreeMap::new(); n];
        for ([i, j, k], t) in entries {
            commutators[i].entry(j).or_default().push((k, t));
        }
        Self { commutators, powers: BTreeMap::new() }
    }

    pub fn with_powers(self, powers: impl Iterator<Item = (usize, Power)>) -> Self {
        Self { powers: powers.gather(), ..self }
    }

    pub fn power(&self, i: usize) -> Option<&Power> {
        self.powers.get(&i)
    }

    pub fn powers_after(&self, i: usize) -> impl Iterator<Item = (usize, &Power)> {
        self.powers.range(i + 1..).map(|(&j, power)| (j, power))
    }

    /// Whether a_i commutes with each generator in a word.
    pub fn fixes(&self, i: usize, word: &[(usize, Poly)]) -> bool {
        word.iter().all(|(k, _)| self.commute(i, *k))
    }

    /// The relations of G(T).
    pub fn generic(n: usize) -> Self {
        Self::new(n, triples(n).map(|triple| (triple, Poly::var(Var::t(triple)))))
    }

    /// The later generators that do not commute with a_i.
    pub fn moved_by(&self, i: usize) -> impl ExactSizeIterator<Item = (usize, &Tail)> {
        self.commutators[i].iter().map(|(&j, tail)| (j, tail))
    }

    /// The exponents of \[a_j, a_i\], for i < j.
    pub fn commutator(&self, i: usize, j: usize) -> &[(usize, Poly)] {
        self.commutators[i].get(&j).map_or(&[], Vec::as_slice)
    }

    pub fn commute(&self, a: usize, b: usize) -> bool {
        !self.commutators[a.min(b)].contains_key(&a.max(b))
    }
}
