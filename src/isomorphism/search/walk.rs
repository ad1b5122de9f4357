//! A walk through the bases of the layers, which always goes on from the smallest tensor in reach.
//!
//! The sum of the squares of the entries is convex along the geodesics of the space of bases. So
//! two walks in one orbit tend to end in one valley, and to meet there. A way that returns to a
//! tensor gives an automorphism of it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::tensor::{Placed, Shape, invert};
use crate::integer::Int;
use crate::isomorphism::matrix::{self, Matrix};
use crate::meter;
use crate::structure::subgroups::row::Exponents;

/// A shear by more than this takes several steps, so that floats can choose it.
const LONGEST_SHEAR: f64 = 1e15;

pub struct Walk<'a> {
    shape: &'a Shape,
    visited: Vec<Placed>,
    places: FxHashMap<Exponents, usize>,
    /// The size that a move leads to, as the bits of a float, and where it starts.
    queue: BinaryHeap<Reverse<(u64, usize, Move)>>,
    /// The sets of generators whose inversion keeps the last new tensor.
    free_signs: Vec<u128>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Move {
    /// Of two generators that the colours do not tell apart.
    Swap(usize, usize),
    Shear(usize, i64),
}

/// Where a step has led.
pub enum Arrival<'a> {
    New(&'a Placed),
    /// The basis on the first visit, and on this one.
    Again(&'a Matrix, Matrix),
}

impl<'a> Walk<'a> {
    pub fn new(shape: &'a Shape, tensor: Exponents) -> Self {
        let (visited, places, queue, free_signs) = Default::default();
        let mut walk = Self { shape, visited, places, queue, free_signs };
        walk.arrive(Placed { tensor, basis: matrix::identity(shape.block_of.len()) });
        walk
    }

    /// About what a step keeps: a basis, a tensor twice, and the moves from there.
    pub fn step_bytes(shape: &Shape) -> usize {
        let integers: usize = shape.block_of.len().pow(2) + 2 * shape.len();
        integers * size_of::<Int>() + 3 * shape.shears.len() * size_of::<(u64, usize, Move)>()
    }

    pub fn start(&self) -> &Placed {
        &self.visited[0]
    }

    /// The basis with which it has reached a tensor.
    pub fn basis_of(&self, tensor: &Exponents) -> Option<&Matrix> {
        self.places.get(tensor).map(|&place| &self.visited[place].basis)
    }

    /// The bases that differ from that of the last new tensor in signs alone, and have it too.
    pub fn with_other_signs(&self) -> impl Iterator<Item = (&Matrix, Matrix)> {
        let basis: &Matrix = &self.visited[self.visited.len() - 1].basis;
        let inverted =
            move |&set: &u128| (basis, matrix::changed(basis.clone(), |b| invert(b, set)));
        self.free_signs.iter().map(inverted)
    }

    pub fn step(&mut self) -> Option<Arrival<'_>> {
        let Reverse((_, place, step)) = self.queue.pop()?;
        let (shape, from) = (self.shape, &self.visited[place]);
        let to: Placed = match step {
            Move::Shear(index, q) => shape.sheared(from, &shape.shears[index], q),
            Move::Swap(i, j) => {
                let mut order: Vec<usize> = (0..from.basis.len()).collect();
                order.swap(i, j);
                shape.permuted(from.clone(), &order)
            }
        };
        Some(self.arrive(to))
    }

    /// Sorts the generators and fixes their signs, so that few tensors stand for each basis.
    fn arrive(&mut self, placed: Placed) -> Arrival<'_> {
        let (shape, colours) = (self.shape, self.shape.colours(&placed.tensor));
        meter::spend(20 * (placed.tensor.len() + colours.len().pow(2)) as u64);
        let key = |i: usize| (shape.block_of[i], colours[i]);
        let mut order: Vec<usize> = (0..colours.len()).collect();
        order.sort_by_key(|&i| key(i));
        let mut placed: Placed = shape.permuted(placed, &order);
        let free_signs: Vec<u128> = shape.fix_signs(&mut placed);
        if let Some(&place) = self.places.get(&placed.tensor) {
            return Arrival::Again(&self.visited[place].basis, placed.basis);
        }
        let place: usize = self.visited.len();
        let values: Vec<f64> = placed.tensor.iter().map(Int::to_f64).collect();
        let size: f64 = values.iter().map(|x| x * x).sum();
        let mut offer = |size: f64, step: Move| {
            self.queue.push(Reverse((size.max(0.0).to_bits(), place, step)))
        };
        for (index, shear) in shape.shears.iter().enumerate() {
            let (a, b) = shear.growth(&values);
            let best: f64 =
                if a > 0.0 { (-b / a).round().clamp(-LONGEST_SHEAR, LONGEST_SHEAR) } else { 0.0 };
            let is_inside: bool = shape.block_of[shear.i] == shape.block_of[shear.j];
            let wanted = [(1.0, a > 0.0 || is_inside), (-1.0, a > 0.0), (best, best.abs() > 1.0)];
            for (q, _) in wanted.into_iter().filter(|(_, is_wanted)| *is_wanted) {
                offer(size + a * q * q + 2.0 * b * q, Move::Shear(index, q as i64));
            }
            if is_inside && shear.i < shear.j && key(order[shear.i]) == key(order[shear.j]) {
                offer(size, Move::Swap(shear.i, shear.j));
            }
        }
        self.places.insert(placed.tensor.clone(), place);
        self.visited.push(placed);
        self.free_signs = free_signs;
        Arrival::New(&self.visited[place])
    }
}
