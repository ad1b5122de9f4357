//! Lattices of sparse rational vectors, in echelon form by their largest keys.

use std::collections::BTreeMap;
use std::ops::Bound;

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::poly::{Bounded, Budget};
use crate::structure::malcev::sparse::{Sparse, add_multiple};

/// What one operation on a rational coefficient costs, in the steps of a [`Budget`].
const STEPS_PER_TERM: u64 = 16;

#[derive(Clone, Debug)]
pub struct Lattice<K> {
    /// The basis, under the leading keys. Each leading coefficient is positive.
    pub basis: BTreeMap<K, Sparse<K>>,
}

impl<K: Ord + Clone> Lattice<K> {
    pub fn new() -> Self {
        Self { basis: BTreeMap::new() }
    }

    /// Adds a generator, by Euclid's algorithm on the leading coefficients.
    pub fn insert(&mut self, mut v: Sparse<K>, budget: &Budget) -> Bounded<()> {
        loop {
            self.reduce(&mut v, budget)?;
            let Some((key, lead)) = v.last_key_value() else { return Ok(()) };
            let key = key.clone();
            if lead.is_negative() {
                v.values_mut().for_each(|coefficient| *coefficient = -&*coefficient);
            }
            match self.basis.insert(key, v) {
                Some(displaced) => v = displaced,
                None => return Ok(()),
            }
        }
    }

    /// Subtracts the integer multiples of basis vectors that leave the least coefficients at their
    /// leading keys, and returns the multipliers. A vector of the lattice becomes zero.
    pub fn reduce(&self, v: &mut Sparse<K>, budget: &Budget) -> Bounded<Sparse<K>> {
        self.eliminate(v, |quotient| quotient.round(), budget)
    }

    /// As [`Self::reduce`], with `multiplier` to choose each multiple from the exact quotient.
    pub fn eliminate(
        &self,
        v: &mut Sparse<K>,
        multiplier: impl Fn(BigRational) -> BigRational,
        budget: &Budget,
    ) -> Bounded<Sparse<K>> {
        let mut multipliers: Sparse<K> = Sparse::new();
        let mut below: Bound<&K> = Bound::Unbounded;
        while let Some((key, pivot)) = v
            .range::<K, _>((Bound::Unbounded, below))
            .rev()
            .find_map(|(key, _)| self.basis.get_key_value(key))
        {
            let q = multiplier(&v[key] / &pivot[key]);
            if !q.is_zero() {
                budget.spend(cost(pivot).saturating_mul(1 + q.numer().bits() / 64))?;
                add_multiple(v, pivot, &-&q);
                multipliers.insert(key.clone(), q);
            }
            below = Bound::Excluded(key);
        }
        budget.spend(cost(v))?;
        Ok(multipliers)
    }
}

fn cost<K>(v: &Sparse<K>) -> u64 {
    v.values().map(|q| STEPS_PER_TERM * (1 + (q.numer().bits() + q.denom().bits()) / 64)).sum()
}
