//! The relations among the tails that make a cover consistent.

use std::ops::Range;

use super::cover::{Cover, relation};
use crate::integer::Int;
use crate::lattice::Row;
use crate::meter;
use crate::weighted::Collector;

/// Imposes the checks that docs/mathematics.md proves to suffice.
///
/// The heavy ones come first: they are cheap and have few tails, which the lattice then knows when
/// the lighter ones arrive. Powers come before commutators, as they keep the entries small.
pub fn impose_consistency(cover: &mut Cover) {
    let (group, class) = (&cover.group, cover.group.class());
    let of_weight = |w: usize| -> Range<usize> { group.ends[w - 1]..group.ends[w] };
    let mut collector = Collector::new(group);
    let mut check = |sides: &dyn Fn(&mut Collector) -> Option<[Row; 2]>| {
        if let Some([left, right]) = sides(&mut collector) {
            cover.lattice.insert(&relation(&mut collector, &left, &right));
        }
    };
    for weight in (2..=class).rev() {
        meter::report("checking consistency", class - weight, class - 1);
        for i in 0..group.ends[weight / 2] {
            for k in of_weight(weight - group.weights[i]).filter(|&k| k >= i) {
                check(&|collector| power_of_conjugator(collector, k, i));
                if group.weights[i] == 1 && k > i {
                    check(&|collector| conjugate_of_power(collector, k, i));
                }
            }
        }
        for j in 0..group.ends[(weight - 1) / 2] {
            for k in of_weight(weight - 1 - group.weights[j]).filter(|&k| k > j) {
                for i in 0..j.min(group.ends[1]) {
                    check(&|collector| Some(triple(collector, k, j, i)));
                }
            }
        }
    }
}

fn generator(i: usize) -> Row {
    vec![(i, Int::ONE)]
}

/// (a_k^a_j)^a_i and (a_k^a_i)^(a_j^a_i), for i < j < k.
fn triple(collector: &mut Collector, k: usize, j: usize, i: usize) -> [Row; 2] {
    let group = collector.group;
    let conjugate = |k: usize, j: usize| [&generator(k)[..], group.commutator(k, j)].concat();
    [
        collector.conj(&conjugate(k, j), &generator(i)),
        collector.conj(&conjugate(k, i), &conjugate(j, i)),
    ]
}

/// w_k^a_i and (a_k^a_i)^e, for i < k and a relation a_k^e = w_k.
fn conjugate_of_power(collector: &mut Collector, k: usize, i: usize) -> Option<[Row; 2]> {
    let power = collector.group.power(k)?;
    let conjugate = collector.conj(&generator(k), &generator(i));
    Some([collector.conj(&power.word, &generator(i)), collector.pow(&conjugate, &power.order)])
}

/// The two ways to collect a_k a_i^e, for i ≤ k and a relation a_i^e = w_i.
fn power_of_conjugator(collector: &mut Collector, k: usize, i: usize) -> Option<[Row; 2]> {
    let power = collector.group.power(i)?;
    let other = if k == i {
        collector.mul(&power.word, &generator(i))
    } else {
        collector.mul(&generator(k), &[(i, power.order.clone())])
    };
    Some([collector.mul(&generator(k), &power.word), other])
}
