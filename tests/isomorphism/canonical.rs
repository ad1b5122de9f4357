//! The canonical form depends only on the group, and is what the manual defines.

use fastrand::Rng;
use hallpoly::isomorphism::IsomorphismError;
use hallpoly::{BigInt, Presentation, TGroup};

use crate::pairs::{TYPES, of_type, scramble};
use crate::{assert_isomorphism, family, nilpotent};

fn form(g: &TGroup) -> Presentation {
    g.canonical().unwrap().target().presentation().clone()
}

fn entry(p: &Presentation, place: (usize, usize, usize)) -> BigInt {
    p.triples().find(|&(i, j, k, _)| (i, j, k) == place).map_or(BigInt::ZERO, |t| t.3.clone())
}

fn assert_invariant(g: &TGroup, rng: &mut Rng) {
    let f = g.canonical().unwrap();
    assert_isomorphism(&f);
    assert_eq!(form(f.target()), *f.target().presentation(), "{g:?}");
    for (shears, tail) in [(1, 1), (4, 100)] {
        let scrambled = scramble(g, rng, shears, tail).source().canonical().unwrap();
        assert_eq!(scrambled.target().presentation(), f.target().presentation(), "{g:?}");
        assert_isomorphism(&scrambled);
    }
}

#[test]
fn every_short_type_has_one_form_for_all_bases() {
    let mut rng = Rng::with_seed(1);
    for (kind, bound) in
        TYPES.into_iter().flat_map(|kind| [8, 200, 1_000_000].map(|bound| (kind, bound)))
    {
        (0..crate::rounds(8))
            .for_each(|_| assert_invariant(&of_type(kind, &mut rng, bound), &mut rng));
    }
}

#[test]
fn random_groups_have_one_form_for_all_bases_or_none() {
    let mut rng = Rng::with_seed(2);
    for n in 0..=8 {
        let mut decided = 0;
        for seed in 0..crate::rounds(12) {
            let g = TGroup::new(Presentation::random(n, seed).unwrap());
            match g.canonical() {
                Ok(_) => (assert_invariant(&g, &mut rng), decided += 1).0,
                Err(error) => {
                    assert!(n > 5);
                    assert_eq!(
                        scramble(&g, &mut rng, 2, 2).source().canonical().unwrap_err(),
                        error
                    );
                }
            }
        }
        assert!(decided >= 6, "{decided} at length {n}");
    }
}

#[test]
fn flags_with_large_entries_have_one_form() {
    let mut rng = Rng::with_seed(3);
    for (n, seed) in (6..=7).flat_map(|n| (0..crate::rounds(6)).map(move |seed| (n, seed))) {
        // A subgroup of finite index has the same rational Lie algebra, and many more residues.
        let g = TGroup::new(Presentation::random(n, seed).unwrap());
        let powers = g
            .generators()
            .into_iter()
            .zip(1..)
            .map(|(a, i)| g.pow(&a, if i < 4 { 6 * rng.i64(1..4) } else { 2 }));
        let h = g.subgroup(&powers.collect::<Vec<_>>()).to_group().unwrap();
        assert_eq!(h.canonical().is_ok(), g.canonical().is_ok());
        if g.canonical().is_ok() {
            assert_invariant(&h, &mut rng);
        }
    }
}

#[test]
fn alternating_forms_of_any_length_have_one_form() {
    let mut rng = Rng::with_seed(4);
    for n in 3..=12 {
        let pairs = (1..n).flat_map(|j| (1..j).map(move |i| (i, j)));
        let triples: Vec<_> =
            pairs.map(|(i, j)| (i, j, n, [0, 0, 4, 6, -12, 90][rng.usize(..6)])).collect();
        assert_invariant(&TGroup::new(Presentation::from_triples(n, triples).unwrap()), &mut rng);
    }
}

#[test]
fn the_standard_families_are_canonical() {
    let mut rng = Rng::with_seed(5);
    for name in [
        "abelian:0",
        "abelian:1",
        "abelian:6",
        "heisenberg:3",
        "heisenberg:9",
        "free:2,3",
        "free:2,5",
        "free:4,2",
        "free:3,3",
        "filiform:4",
        "filiform:9",
    ] {
        let g = family(name);
        assert_eq!(form(scramble(&g, &mut rng, 2, 3).source()), *g.presentation(), "{name}");
    }
}

/// Each isomorphism type holds its own least (u, v), so none is less than the canonical one.
#[test]
fn ranks_2_1_2_have_the_least_tail() {
    for (c, d1, d2) in
        [(25, 5, 125), (8, 4, 16), (12, 6, 24), (9, 9, 9), (6, 2, 36), (18, 6, 54), (20, 10, 20)]
    {
        for (u, v) in (0..d1).flat_map(|u| (0..c).map(move |v| (u, v))) {
            let p = form(&TGroup::new([c, u, v, d1, 0, 0, 0, d2, 0, 0]));
            let [least_u, least_v] = [4, 5].map(|k| i64::try_from(entry(&p, (1, 2, k))).unwrap());
            assert!(least_u >= 0 && least_v >= 0 && (least_u, least_v) <= (u, v), "{p}");
            assert_eq!(
                p,
                Presentation::from_flat([c, least_u, least_v, d1, 0, 0, 0, d2, 0, 0]).unwrap()
            );
        }
    }
}

/// Up to length 5, the least t on the flag is also the least on all bases of the layers.
#[test]
fn a_full_flag_has_the_least_t() {
    let key = |p: &Presentation| {
        let n = p.generator_count();
        let places = (1..=n)
            .flat_map(|k| (1..k).rev().flat_map(move |j| (1..j).rev().map(move |i| (i, j, k))));
        places
            .map(|place| entry(p, place))
            .map(|t| (t < BigInt::ZERO, t.magnitude().clone()))
            .collect::<Vec<_>>()
    };
    let mut rng = Rng::with_seed(6);
    for kind in [1, 4, 5, 7].repeat(5) {
        let f = of_type(TYPES[kind], &mut rng, 6).canonical().unwrap();
        for _ in 0..40 {
            let other = scramble(f.target(), &mut rng, 1, 1);
            assert!(
                key(f.target().presentation()) <= key(other.source().presentation()),
                "{:?}",
                f.target()
            );
        }
    }
}

/// Users store these forms. If this test fails, the code is wrong, and the file is not.
#[test]
fn stored_forms_never_change() {
    let lines: Vec<_> = include_str!("../data/canonical.txt").lines().collect();
    assert!(lines.len() > 40);
    for (group, stored) in lines.iter().map(|line| line.split_once('\t').unwrap()) {
        assert_eq!(form(&family(group)), stored.parse().unwrap(), "{group}");
    }
}

#[test]
fn power_relations_go_through_a_t_basis() {
    let f = nilpotent("< a, b, c, d | [b, a] = c^3, c^2 = d >").canonical().unwrap();
    assert_eq!(*f.target().presentation(), Presentation::from_flat([3]).unwrap());
    assert_isomorphism(&f);
}

#[test]
fn a_refusal_says_why() {
    let error = nilpotent("heisenberg:3,5").canonical().unwrap_err();
    assert!(error.to_string().ends_with("has a torsion subgroup of order 125"), "{error}");
    let error = family("unitriangular:4").automorphisms().unwrap_err();
    assert_eq!(error, IsomorphismError::NoCanonicalForm { ranks: vec![2, 1, 2, 1] });
}
