//! What the public calls take for granted, as they use only half of the complex.

use std::collections::BTreeMap;

use super::complex::Complex;
use super::operator::{Cell, Differential, cells};
use super::{lie, resolution, weights};
use crate::group::TGroup;
use crate::integer::Int;
use crate::lattice::reduction::Over;
use crate::presentation::Presentation;

fn groups() -> impl Iterator<Item = Presentation> {
    let random = (0..24).map(|seed| Presentation::random(3 + seed as usize % 6, seed).unwrap());
    random.chain([Presentation::unitriangular(5).unwrap(), Presentation::filiform(9).unwrap()])
}

fn apply(d: &Differential, chain: BTreeMap<Cell, Int>) -> BTreeMap<Cell, Int> {
    let mut image = BTreeMap::new();
    for (cell, c) in chain {
        for (step, value) in d {
            if let Some((target, is_negative)) = step.apply(cell) {
                let sum = image.entry(target).or_insert(Int::ZERO);
                *sum = Int::mul_add(&if is_negative { c.negated() } else { c.clone() }, value, sum);
            }
        }
    }
    image
}

#[test]
fn the_whole_complex_has_square_zero_and_obeys_poincare_duality() {
    for p in groups() {
        let (n, g) = (p.generator_count(), TGroup::new(&p));
        let integral = resolution::differential(&p, n, 1000).unwrap();
        let rational = lie::differential(g.torsion_free().target(), Some(&g));
        for (d, over) in [(integral, Over::Integers), (rational, Over::Rationals)] {
            for cell in (0..=n).flat_map(|degree| cells(n, degree)) {
                assert!(apply(&d, apply(&d, [(cell, Int::ONE)].into())).values().all(Int::is_zero));
            }
            let maps = Complex::new(d, n).boundaries(n, over).unwrap();
            assert!(maps[1..].iter().eq(maps[1..].iter().rev()), "{p:?}");
            if over == Over::Integers {
                assert_eq!(resolution::boundaries(&p, n).unwrap(), maps, "{p:?}");
            }
        }
    }
}

#[test]
fn lower_degrees_drop_only_the_moves_that_they_do_not_need() {
    for p in groups() {
        let moves =
            |top, excess| BTreeMap::from_iter(resolution::differential(&p, top, excess).unwrap());
        let mut all = moves(p.generator_count(), 1000);
        for top in (1..5).rev() {
            all.retain(|step, _| step.removes.count_ones() as usize <= top);
            let excess = weights::greatest_excess(&p, &weights::positive(&p), top);
            assert_eq!(moves(top, excess), all);
        }
    }
}
