//! The weights that say which terms of the resolution can be left out.

use super::operator::{self, Cell};
use crate::presentation::Presentation;

/// A weight, or a sum or difference of some.
pub type Weight = i64;

/// The least weights above the given ones with w_k ≥ w_i + w_j wherever t(i, j, k) ≠ 0. With 64
/// generators that start at 1 or less, they stay below the 65th Fibonacci number.
pub fn raised(group: &Presentation, mut weights: Vec<Weight>) -> Vec<Weight> {
    let mut triples: Vec<[usize; 3]> = group.triples().map(|(i, j, k, _)| [k, j, i]).collect();
    triples.sort_unstable();
    for [k, j, i] in triples {
        weights[k - 1] = weights[k - 1].max(weights[i - 1] + weights[j - 1]);
    }
    weights
}

/// The least positive weights.
pub fn positive(group: &Presentation) -> Vec<Weight> {
    raised(group, vec![1; group.generator_count()])
}

pub fn of_cell(weights: &[Weight], cell: Cell) -> Weight {
    operator::members(cell).map(|k| weights[k]).sum()
}

/// The generators that a move of the group's differential can remove, and those that it can add:
/// those on the left of a relation, and those on the right.
pub fn movable(group: &Presentation) -> (Cell, Cell) {
    group.triples().fold((0, 0), |(left, right), (i, j, k, _)| {
        (left | 1 << (i - 1) | 1 << (j - 1), right | 1 << (k - 1))
    })
}

/// The most that a move of the differential which removes at most `top` generators raises the
/// weight of a cell.
pub fn greatest_excess(group: &Presentation, weights: &[Weight], top: usize) -> Weight {
    let sorted = |cell: Cell| {
        let mut sorted: Vec<Weight> = operator::members(cell).map(|k| weights[k]).collect();
        sorted.sort_unstable();
        sorted
    };
    let (removable, addable) = movable(group);
    let (removed, added) = (sorted(removable), sorted(addable));
    // The heaviest are added, and the lightest removed, of which there is one more.
    let added = std::iter::once(&0).chain(added.iter().rev());
    let excesses = added.zip(&removed).take(top).scan(0, |excess: &mut Weight, (more, less)| {
        *excess += more - less;
        Some(*excess)
    });
    excesses.fold(0, Weight::max)
}
