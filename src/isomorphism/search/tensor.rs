//! The entries of t that change linearly with the bases of the layers, whatever stands for them.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHasher};

use crate::integer::Int;
use crate::isomorphism::basis::Layered;
use crate::isomorphism::matrix::{self, Matrix};
use crate::meter;
use crate::structure::subgroups::row::{self, Exponents};

/// Which entries these are, and how they change. A tensor is a [`Exponents`] of their values.
pub struct Shape {
    /// The (i, j, k) of each entry, with i < j.
    entries: Vec<[usize; 3]>,
    places: FxHashMap<[usize; 3], usize>,
    /// The number of the block of each generator.
    pub block_of: Vec<usize>,
    pub shears: Vec<Shear>,
}

/// The change of b_i to b_i·b_j^q, for a b_j of the same layer and of the same or a later block.
pub struct Shear {
    pub i: usize,
    pub j: usize,
    /// Each (target, source, negated) adds ±q times one entry to another. No entry is both.
    terms: Vec<(usize, usize, bool)>,
}

/// A tensor, with the basis that has it. Of the basis only the part within each block is kept, as
/// nothing else bears on its flag.
#[derive(Clone)]
pub struct Placed {
    pub tensor: Exponents,
    pub basis: Matrix,
}

impl Shape {
    /// The bracket of the graded Lie ring, and each deeper part of t that nothing is added to.
    pub fn new(group: &Layered, blocks: &[Range<usize>]) -> Self {
        let (n, count) = (group.len(), blocks.len());
        let block_of: Vec<usize> = (0..n).map(|i| blocks.partition_point(|b| b.end <= i)).collect();
        // The first block that is reached by commutators of two blocks, or of later ones.
        let mut lead: Vec<Vec<usize>> = vec![vec![count; count + 1]; count + 1];
        for [a, b, c] in group.entries().map(|(triple, _)| triple.map(|i| block_of[i])) {
            for (earlier, row) in lead.iter_mut().enumerate().take(a + 1) {
                row[earlier..=b].iter_mut().for_each(|lead| *lead = c.min(*lead));
            }
        }
        let is_linear = |&triple: &[usize; 3]| {
            let ([a, b, c], [u, v, w]) =
                (triple.map(|i| block_of[i]), triple.map(|i| group.layer_of(i)));
            u + v + 1 == w || c == lead[a][b] && c < lead[a][b + 1] && c < lead[a + 1][b]
        };
        let entries: Vec<[usize; 3]> = crate::poly::triples(n).filter(is_linear).collect();
        let places = entries.iter().enumerate().map(|(place, &triple)| (triple, place)).collect();
        let mut shape = Self { entries, places, block_of, shears: Vec::new() };
        for layer in &group.layers {
            for (i, j) in layer.clone().flat_map(|i| layer.clone().map(move |j| (i, j))) {
                if i != j && shape.block_of[i] <= shape.block_of[j] {
                    shape.shears.push(shape.shear(i, j));
                }
            }
        }
        shape
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn has_entries_of(&self, other: &Self) -> bool {
        self.entries == other.entries
    }

    /// The tensor of a group on its own generators.
    pub fn of(&self, group: &Layered) -> Exponents {
        let mut tensor: Exponents = row::zero(self.entries.len());
        for (triple, t) in group.entries() {
            if let Some(&place) = self.places.get(&triple) {
                tensor[place] = t;
            }
        }
        tensor
    }

    /// The place of an entry with its first indices in any order, and whether that negates it.
    fn find(&self, [i, j, k]: [usize; 3]) -> Option<(usize, bool)> {
        self.places.get(&[i.min(j), i.max(j), k]).map(|&place| (place, i > j))
    }

    fn shear(&self, i: usize, j: usize) -> Shear {
        meter::spend(self.entries.len() as u64);
        let term = |(target, &[a, b, c]): (usize, &[usize; 3])| {
            let (source, is_negated) = match () {
                () if a == i => self.find([j, b, c]),
                () if b == i => self.find([a, j, c]),
                () if c == j => self.find([b, a, i]),
                () => None,
            }?;
            Some((target, source, is_negated))
        };
        Shear { i, j, terms: self.entries.iter().enumerate().filter_map(term).collect() }
    }

    pub fn sheared(&self, from: &Placed, shear: &Shear, q: i64) -> Placed {
        let (mut to, [q, minus_q]) = (from.clone(), [q, -q].map(Int::Small));
        for &(target, source, is_negated) in &shear.terms {
            let factor = if is_negated { &minus_q } else { &q };
            to.tensor[target].add_product(factor, &from.tensor[source]);
        }
        if self.block_of[shear.i] == self.block_of[shear.j] {
            matrix::add_row(&mut to.basis, shear.i, shear.j, &q);
        }
        to
    }

    /// The basis whose element i is the old element `order[i]`, of the same block.
    pub fn permuted(&self, mut from: Placed, order: &[usize]) -> Placed {
        let value = |triple: &[usize; 3]| match self.find(triple.map(|i| order[i])) {
            Some((place, false)) => from.tensor[place].clone(),
            Some((place, true)) => from.tensor[place].negated(),
            None => unreachable!("the entries are whole blocks"),
        };
        let tensor: Exponents = self.entries.iter().map(value).collect();
        Placed {
            tensor,
            basis: order.iter().map(|&i| std::mem::take(&mut from.basis[i])).collect(),
        }
    }

    /// A number for each generator, which no change of signs or of the order within blocks alters.
    pub fn colours(&self, tensor: &[Int]) -> Vec<u64> {
        let mut colours: Vec<u64> = self.block_of.iter().map(|&block| block as u64).collect();
        for _ in 0..3 {
            let old: Vec<u64> = colours.clone();
            for (&[i, j, k], t) in self.entries.iter().zip(tensor).filter(|(_, t)| !t.is_zero()) {
                let size: u64 = t.to_f64().abs().to_bits();
                let inputs: u64 = old[i].wrapping_add(old[j]);
                for (own, seen) in
                    [(i, [old[j], old[k], 0]), (j, [old[i], old[k], 0]), (k, [inputs, 0, 1])]
                {
                    let mut hasher = FxHasher::default();
                    (size.rotate_right(32), seen).hash(&mut hasher);
                    let hash: u64 = hasher.finish();
                    colours[own] = colours[own].wrapping_add(hash.wrapping_mul(hash >> 32 | 1));
                }
            }
        }
        colours
    }

    /// Inverts generators so that the earliest entries are positive. Gives a basis of the sets of
    /// generators, as bits, whose inversion changes nothing.
    pub fn fix_signs(&self, placed: &mut Placed) -> Vec<u128> {
        let is_odd = |set: u128, triple: &[usize; 3]| {
            triple.iter().filter(|&&i| set >> i & 1 == 1).count() % 2 == 1
        };
        let mut free: Vec<u128> = (0..self.block_of.len()).map(|i| 1 << i).collect();
        let mut chosen: u128 = 0;
        for (triple, t) in self.entries.iter().zip(&placed.tensor).filter(|(_, t)| !t.is_zero()) {
            if let Some(index) = free.iter().position(|&set| is_odd(set, triple)) {
                let used: u128 = free.swap_remove(index);
                free.iter_mut().filter(|set| is_odd(**set, triple)).for_each(|set| *set ^= used);
                if t.is_negative() != is_odd(chosen, triple) {
                    chosen ^= used;
                }
            }
        }
        let entries = self.entries.iter().zip(&mut placed.tensor);
        entries.filter(|(triple, _)| is_odd(chosen, triple)).for_each(|(_, t)| *t = t.negated());
        invert(&mut placed.basis, chosen);
        free
    }
}

impl Shear {
    /// The a and b for which it adds a·q² + 2b·q to the sum of the squares of the entries.
    pub fn growth(&self, tensor: &[f64]) -> (f64, f64) {
        self.terms.iter().fold((0.0, 0.0), |(a, b), &(target, source, is_negated)| {
            let x: f64 = if is_negated { -tensor[source] } else { tensor[source] };
            (a + x * x, b + x * tensor[target])
        })
    }
}

/// Negates the rows in a set of bits.
pub fn invert(basis: &mut Matrix, set: u128) {
    let chosen = basis.iter_mut().enumerate().filter(|(i, _)| set >> i & 1 == 1);
    chosen.for_each(|(_, x)| matrix::negate(x));
}
