//! The relations among the tails that make a cover consistent.

use std::ops::Range;

use super::cover::{Cover, relation};
use crate::meter;
use crate::weighted::{Collector, Overlap};

/// Imposes the checks that docs/mathematics.md proves to suffice.
///
/// The heavy ones come first: they are cheap and have few tails, which the lattice then knows when
/// the lighter ones arrive. Powers come before commutators, as they keep the entries small.
pub fn impose_consistency(cover: &mut Cover) {
    let (group, class) = (&cover.group, cover.group.class());
    let of_weight = |w: usize| -> Range<usize> { group.ends[w - 1]..group.ends[w] };
    let mut collector = Collector::new(group);
    let mut check = |overlap: Overlap| {
        if let Some([left, right]) = overlap.sides(&mut collector) {
            cover.lattice.insert(&relation(&mut collector, &left, &right));
        }
    };
    for weight in (2..=class).rev() {
        meter::report("checking consistency", class - weight, class - 1);
        for i in 0..group.ends[weight / 2] {
            for k in of_weight(weight - group.weights[i]).filter(|&k| k >= i) {
                check(Overlap::PowerOfConjugator { k, i });
                if group.weights[i] == 1 && k > i {
                    check(Overlap::ConjugateOfPower { k, i });
                }
            }
        }
        for j in 0..group.ends[(weight - 1) / 2] {
            for k in of_weight(weight - 1 - group.weights[j]).filter(|&k| k > j) {
                for i in 0..j.min(group.ends[1]) {
                    check(Overlap::Triple { k, j, i });
                }
            }
        }
    }
}
