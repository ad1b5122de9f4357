//! Normalizers, cores and conjugate subgroups in infinite groups, against their definitions.

use fastrand::Rng;
use hallpoly::kind::AnyPowers;
use hallpoly::{Element, NilpotentGroup, Presentation, StructureError, Subgroup, TGroup};

use crate::common::random_element;
use crate::{cube, general_groups, some_elements};

fn for_subgroups(seed: u64, mut check: impl FnMut(&mut Rng, &Subgroup<AnyPowers>)) {
    let mut rng = Rng::with_seed(seed);
    for g in general_groups() {
        for _ in 0..if g.generator_count() <= 7 { 5 } else { 2 } {
            let h = g.subgroup(&some_elements(&mut rng, &g));
            check(&mut rng, &h);
        }
    }
}

/// Small elements, and ones near a subgroup, where a wrong one would most likely be wrong.
fn probes(rng: &mut Rng, h: &Subgroup<AnyPowers>) -> Vec<Element> {
    let (g, n) = (h.parent(), h.parent().generator_count());
    let mut probes = Vec::from_iter(cube(n.min(4)).map(|x| {
        let padding = std::iter::repeat_n(0.into(), n - x.len());
        padding.chain(x.exponents()).collect()
    }));
    for u in h.generators() {
        let part = |m: i64| u.exponents().map(|e| e / m).collect::<Element>();
        probes.extend([u.clone(), part(2), part(3), g.mul(u, &random_element(rng, n, 1))]);
    }
    probes
}

#[test]
fn normalizers_and_centralizers_hold_exactly_their_elements() {
    for_subgroups(1, |rng, h| {
        let (g, normalizer, centralizer) = (h.parent(), h.normalizer(), h.centralizer());
        for x in probes(rng, &normalizer).iter().chain(&probes(rng, &centralizer)) {
            let conjugates = || h.generators().iter().map(|u| g.conj(u, x));
            assert_eq!(normalizer.contains(x), conjugates().all(|u| h.contains(&u)), "{h:?} {x}");
            assert_eq!(centralizer.contains(x), conjugates().eq(h.generators().iter().cloned()));
        }
        assert_eq!(h.is_normal(), normalizer.index() == Some(1.into()));
        if let Some(escape) = h.escape() {
            assert_eq!(g.conj(&escape.element, &escape.conjugator), escape.conjugate);
            assert!(h.contains(&escape.element) && !h.contains(&escape.conjugate));
        }
    });
}

#[test]
fn the_core_is_the_intersection_of_the_conjugates() {
    for_subgroups(2, |_, h| {
        let mut core = h.clone();
        while let Some(escape) = core.escape() {
            core = core.intersection(&core.conjugate(&escape.conjugator).unwrap()).unwrap();
        }
        assert_eq!(h.core(), core);
    });
}

#[test]
fn conjugate_subgroups_are_found_to_be_so() {
    for_subgroups(3, |rng, h| {
        let g = h.parent();
        let c = random_element(rng, g.generator_count(), 5);
        let k = g.subgroup(&Vec::from_iter(h.generators().iter().map(|u| g.conj(u, &c))));
        assert_eq!(h.conjugate(&c).unwrap(), k);
        assert_eq!(h.conjugate(&h.conjugator(&k).unwrap().unwrap()).unwrap(), k);
        assert_eq!(h.normalizer().conjugate(&c).unwrap(), k.normalizer());
    });
}

#[test]
fn cyclic_subgroups_of_infinite_order_are_conjugate_as_their_generators_are() {
    let mut rng = Rng::with_seed(4);
    for g in crate::short_groups().into_iter().filter(|g| g.generator_count() > 1) {
        for _ in 0..10 {
            let (x, n) = (crate::uniform(&mut rng, &g, 4), g.generator_count());
            let y = g.mul(&x, &g.pow(&g.generator(rng.usize(n - 1..=n)), rng.i64(1..=4)));
            let expected = [&y, &g.inv(&y)].iter().any(|y| g.conjugator(&x, y).is_some());
            assert_eq!(g.subgroup(&[x]).conjugator(&g.subgroup(&[y])).unwrap().is_some(), expected);
        }
    }
}

#[test]
fn known_answers_in_the_heisenberg_group() {
    let g = TGroup::new([1]);
    let h = g.subgroup(&[[1, 0, 0].into(), [0, 0, 3].into()]);
    assert_eq!(h.normalizer().generators(), [[1, 0, 0], [0, 3, 0], [0, 0, 1]]);
    let h = g.subgroup(&[[1, 0, 0].into(), [0, 2, 0].into(), [0, 0, 2].into()]);
    assert_eq!(h.core().generators(), [[2, 0, 0], [0, 2, 0], [0, 0, 2]]);
}

#[test]
fn groups_that_differ_only_in_their_powers_are_told_apart() {
    let center = |m| NilpotentGroup::new(Presentation::heisenberg(3).unwrap().modulo(m).unwrap());
    let [h, k] = [2, 3].map(|m| center(m).center());
    assert_eq!(h.generators(), k.generators());
    assert_ne!(h, k);
    assert!(matches!(h.conjugator(&k), Err(StructureError::DifferentGroups { .. })));
    assert!(h.conjugate(&[1, 0]).is_err() && h.embed(&[1, 0]).is_err());
}
