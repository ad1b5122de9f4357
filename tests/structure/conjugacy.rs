//! Centralizers and conjugacy against their definitions.

use fastrand::Rng;
use hallpoly::{Element, Error, TGroup};

use crate::{common, cube, groups, named, short_groups, uniform, varied};

#[test]
fn centralizers_hold_exactly_the_commuting_elements() {
    let mut rng = Rng::with_seed(1);
    for g in short_groups() {
        for _ in 0..6 {
            let x = varied(&mut rng, &g);
            let centralizer = g.centralizer(&x);
            for c in cube(g.hirsch_length()) {
                assert_eq!(centralizer.contains(&c), g.mul(&x, &c) == g.mul(&c, &x), "{x} {c}");
            }
        }
    }
}

#[test]
fn centralizers_respect_powers_and_conjugation() {
    let mut rng = Rng::with_seed(2);
    for g in groups() {
        for _ in 0..10 {
            let (x, h) = (varied(&mut rng, &g), uniform(&mut rng, &g, 4));
            let centralizer = g.centralizer(&x);
            assert!(centralizer.contains(&x));
            assert!(centralizer.generators().iter().all(|c| g.comm(c, &x).is_identity()));
            assert_eq!(g.centralizer(&g.pow(&x, -6)), centralizer);
            let moved: Vec<_> = centralizer.generators().iter().map(|c| g.conj(c, &h)).collect();
            assert_eq!(g.centralizer(&g.conj(&x, &h)), g.subgroup(&moved));
        }
    }
}

#[test]
fn conjugates_are_always_recognized() {
    let mut rng = Rng::with_seed(3);
    for g in groups().into_iter().chain(["unitriangular-10", "free-2-7"].map(named)) {
        let n = g.hirsch_length();
        for round in 0..if n < 20 { 20 } else { 3 } {
            let (x, h) = match round {
                0 => (uniform(&mut rng, &g, 10), uniform(&mut rng, &g, 10)),
                5 => (uniform(&mut rng, &g, 1 << 40), common::random_wide_element(&mut rng, n, 70)),
                _ => (varied(&mut rng, &g), varied(&mut rng, &g)),
            };
            let y = g.conj(&x, &h);
            assert_eq!(g.conj(&x, &g.conjugator(&x, &y).unwrap()), y);
        }
    }
}

#[test]
fn near_misses_get_a_witness_or_a_verdict_that_depends_only_on_the_classes() {
    let mut rng = Rng::with_seed(4);
    let mut verdicts = [0, 0];
    for g in groups() {
        for _ in 0..20 {
            let x = varied(&mut rng, &g);
            let y = g.mul(&x, &g.comm(&varied(&mut rng, &g), &varied(&mut rng, &g)));
            let [u, v] = [&x, &y].map(|z| g.conj(z, &uniform(&mut rng, &g, 3)));
            let found = g.conjugator(&x, &y);
            assert!(found.iter().all(|h| g.conj(&x, h) == y));
            assert_eq!(g.conjugator(&v, &u).is_some(), found.is_some());
            verdicts[usize::from(found.is_some())] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
}

#[test]
fn heisenberg_classes_are_decided_by_a_gcd() {
    let g = TGroup::new([1]);
    for shift in -13..=13 {
        assert_eq!(g.conjugator(&[12, -18, 5], &[12, -18, 5 + shift]).is_some(), shift % 6 == 0);
    }
    assert_eq!(g.conjugator(&[1, 0, 0], &[0, 1, 0]), None::<Element>);
}

#[test]
fn wrong_lengths_are_refused() {
    let (g, wrong) = (TGroup::new([1]), Error::WrongLength { expected: 3, found: 1 });
    assert_eq!(g.try_centralizer(&[1]).unwrap_err(), wrong);
    assert_eq!(g.try_conjugator(&[1], &[1, 2, 3]).unwrap_err(), wrong);
    assert_eq!(g.try_conjugator(&[1, 2, 3], &[1]).unwrap_err(), wrong);
}
