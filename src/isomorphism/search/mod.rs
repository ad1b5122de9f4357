//! A bounded search for an isomorphism between two groups whose characteristic series agree in
//! their ranks, and are no full flags. Floats and chance only guide it: what it finds is exact.
//!
//! It needs a flag in each group such that some isomorphism takes one to the other. First two
//! [`walk`]s find bases of the layers on which the linear parts of t agree. Then automorphisms of
//! that [`tensor`] move the two flags, until they have the same least t.

mod tensor;
mod walk;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};
use tensor::Shape;
use walk::{Arrival, Walk};

use super::basis::{Basis, Layered};
use super::flag;
use super::matrix::{self, Matrix};
use super::series::Series;
use crate::meter::{self, Limit};
use crate::structure::subgroups::row::Exponents;

/// A set of generators is kept in 128 bits.
pub const MAX_LENGTH: usize = 128;
/// The steps of each walk. A long group gets fewer, so that a walk keeps to an eighth of the memory.
const WALK_STEPS: usize = 20_000;
/// The steps of the walk that looks for automorphisms, and how many of these are kept.
const SYMMETRY_STEPS: usize = 3_000;
const SYMMETRIES: usize = 200;
/// The flags that are tried in each group, and how many in a row may give nothing new.
const FLAGS: usize = 300;
const PATIENCE: usize = 60;

/// How far a search came.
pub enum Failure {
    TooLong,
    /// With the number of bases that were tried.
    NoGradedMatch(usize),
    /// With the number of flags that were tried.
    NoLift(usize),
}

/// Two bases with the same t.
pub fn search(series: [&Series; 2]) -> Result<[Basis; 2], Failure> {
    let groups: [Layered; 2] = series.map(|series| Layered::new(series.basis.presentation()));
    if groups[0].len() > MAX_LENGTH {
        return Err(Failure::TooLong);
    }
    let shapes: [Shape; 2] = [0, 1].map(|side| Shape::new(&groups[side], &series[side].blocks));
    if !shapes[0].has_entries_of(&shapes[1]) {
        return Err(Failure::NoGradedMatch(0));
    }
    let (tensor, bases) = meet(&shapes[0], &groups)?;
    let starts: [Basis; 2] = [0, 1].map(|side| series[side].basis.changed(&bases[side]));
    match_flags(&starts, || symmetries(&shapes[0], tensor))
}

/// A tensor that both groups have, and their bases for it.
fn meet(shape: &Shape, groups: &[Layered; 2]) -> Result<(Exponents, [Matrix; 2]), Failure> {
    let [mut ours, mut theirs] = groups.each_ref().map(|group| Walk::new(shape, shape.of(group)));
    let steps: usize = WALK_STEPS.min(affordable_steps(shape));
    let mut fresh: Vec<Exponents> = vec![ours.start().tensor.clone()];
    for done in 0..steps {
        for tensor in fresh.drain(..) {
            if let (Some(first), Some(second)) = (ours.basis_of(&tensor), theirs.basis_of(&tensor))
            {
                return Ok((tensor, [first.clone(), second.clone()]));
            }
        }
        meter::report("matching the graded Lie rings", done, steps);
        for walk in [&mut ours, &mut theirs] {
            if let Some(Arrival::New(placed)) = walk.step() {
                fresh.push(placed.tensor.clone());
            }
        }
    }
    Err(Failure::NoGradedMatch(2 * steps))
}

fn affordable_steps(shape: &Shape) -> usize {
    usize::try_from(Limit::Memory.allowed() / 8).unwrap_or(usize::MAX) / Walk::step_bytes(shape)
}

/// Some changes of basis that keep a tensor, the smallest first.
fn symmetries(shape: &Shape, tensor: Exponents) -> Vec<Matrix> {
    let mut walk = Walk::new(shape, tensor);
    let mut found: FxHashSet<Matrix> = FxHashSet::default();
    let mut keep = |first: &Matrix, second: Matrix| {
        if *first != second {
            found.insert(matrix::product(&matrix::inverse(first), &second));
        }
        found.len()
    };
    walk.with_other_signs().for_each(|(first, second)| _ = keep(first, second));
    let steps: usize = SYMMETRY_STEPS.min(affordable_steps(shape));
    for done in 0..steps {
        meter::report("finding graded automorphisms", done, steps);
        let count: usize = match walk.step() {
            Some(Arrival::Again(first, second)) => keep(first, second),
            Some(Arrival::New(_)) => walk.with_other_signs().fold(0, |_, (a, b)| keep(a, b)),
            None => break,
        };
        if count >= SYMMETRIES {
            break;
        }
    }
    let mut found: Vec<Matrix> = found.into_iter().collect();
    found.sort_by_cached_key(|x| size(x));
    found
}

/// The flags that were tried in one group.
struct Flags<'a> {
    start: &'a Basis,
    /// A basis for each least t.
    least: FxHashMap<Matrix, Basis>,
    /// The changes that led to them, and the order in which they are changed further.
    changes: Vec<Matrix>,
    queue: BinaryHeap<Reverse<(u64, usize)>>,
}

impl Flags<'_> {
    /// The least t of a flag, unless another had it.
    fn try_flag(&mut self, change: Matrix) -> Option<Matrix> {
        let basis: Basis = self.start.changed(&change);
        let flag::Least { basis: words, columns, .. } =
            flag::least(&Layered::new(basis.presentation()));
        let is_new: bool = !self.least.contains_key(&columns);
        // Where the orbit is infinite the two sides meet at a small t. Where it is finite, chance
        // does it, and the flags need only stay small.
        let rank: u64 = size(&change) + size(&columns);
        self.queue.push(Reverse((rank + if is_new { 0 } else { 4 * BIT }, self.changes.len())));
        self.changes.push(change);
        is_new.then(|| {
            self.least.insert(columns.clone(), basis.changed(&words));
            columns
        })
    }

    fn next_change(&mut self, symmetries: &[Matrix], rng: &mut fastrand::Rng) -> Matrix {
        let Reverse((rank, place)) = self.queue.pop().expect("each change is put back");
        self.queue.push(Reverse((rank + BIT / 4, place)));
        let bound: usize = rng.usize(..symmetries.len());
        matrix::product(&symmetries[rng.usize(..=bound)], &self.changes[place])
    }
}

fn match_flags(
    starts: &[Basis; 2],
    symmetries: impl FnOnce() -> Vec<Matrix>,
) -> Result<[Basis; 2], Failure> {
    let mut sides = starts.each_ref().map(|start| {
        let (least, changes, queue) = Default::default();
        Flags { start, least, changes, queue }
    });
    let symmetries = std::cell::LazyCell::new(symmetries);
    let (mut rng, mut tried, mut last_new) = (fastrand::Rng::with_seed(0), 0, 0);
    while tried < 2 * FLAGS
        && tried < last_new + 2 * PATIENCE
        && (tried < 2 || !symmetries.is_empty())
    {
        meter::report("trying flags", tried, 2 * FLAGS);
        let flags = &mut sides[tried % 2];
        let change: Matrix = match tried {
            0 | 1 => matrix::identity(flags.start.elements.len()),
            _ => flags.next_change(&symmetries, &mut rng),
        };
        if let Some(t) = flags.try_flag(change) {
            if let [Some(first), Some(second)] = sides.each_ref().map(|flags| flags.least.get(&t)) {
                return Ok([first.clone(), second.clone()]);
            }
            last_new = tried;
        }
        tried += 1;
    }
    Err(Failure::NoLift(tried))
}

/// The unit of [`size`].
const BIT: u64 = 64;

/// The logarithm of the norm of a matrix.
fn size(a: &[Exponents]) -> u64 {
    let squares: f64 = a.iter().flatten().map(|x| x.to_f64().powi(2)).sum();
    (squares.min(f64::MAX).log2() / 2.0 * BIT as f64) as u64
}
