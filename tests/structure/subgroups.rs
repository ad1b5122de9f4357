//! Subgroups against their definitions.

use fastrand::Rng;
use hallpoly::{BigInt, Element, Error, Presentation, StructureError, Subgroup, TGroup};
use num_integer::Integer;

use crate::{common, cube, groups, named, short_groups, uniform, varied};

fn lead(x: &Element) -> (usize, BigInt) {
    let depth = x.depth().unwrap();
    (depth, x.exponent(depth).unwrap())
}

/// Generators with rising depths by the textbook method: Euclid's algorithm in single steps, and
/// all commutators, with each other and with `acting`, until nothing changes.
fn textbook(g: &TGroup, generators: &[Element], acting: &[Element]) -> Vec<Element> {
    let mut table = vec![None::<Element>; g.hirsch_length() + 1];
    let mut pending = generators.to_vec();
    loop {
        let before = table.clone();
        for mut x in pending {
            while let Some(depth) = x.depth() {
                let Some(u) = &mut table[depth] else {
                    table[depth] = Some(x);
                    break;
                };
                x = g.mul(&x, &g.pow(u, -(lead(&x).1 / lead(u).1)));
                if x.depth() == Some(depth) {
                    std::mem::swap(&mut x, u);
                }
            }
        }
        let rows: Vec<_> = table.iter().flatten().cloned().collect();
        if table == before {
            return canonical(g, rows);
        }
        let rows = canonical(g, rows);
        rows.iter().for_each(|u| table[lead(u).0] = Some(u.clone()));
        let pairs = rows.iter().flat_map(|u| rows.iter().chain(acting).map(move |v| (u, v)));
        pending = pairs.map(|(u, v)| g.comm(u, v)).collect();
    }
}

fn canonical(g: &TGroup, mut rows: Vec<Element>) -> Vec<Element> {
    for i in (0..rows.len()).rev() {
        if lead(&rows[i]).1 < BigInt::ZERO {
            rows[i] = g.inv(&rows[i]);
        }
        for j in i + 1..rows.len() {
            let (depth, e) = lead(&rows[j]);
            let q = rows[i].exponent(depth).unwrap().div_floor(&e);
            rows[i] = g.mul(&rows[i], &g.pow(&rows[j], -q));
        }
    }
    rows
}

/// Checks that `h` is a subgroup in canonical form that contains `generators`.
fn assert_closed(g: &TGroup, h: &Subgroup, generators: &[Element]) {
    let rows = h.generators();
    assert!(rows.is_sorted_by(|u, v| u.depth() < v.depth()));
    assert_eq!(rows, canonical(g, rows.to_vec()));
    let pairs = rows.iter().enumerate().flat_map(|(i, u)| rows[..i].iter().map(move |v| (u, v)));
    assert!(pairs.map(|(u, v)| g.comm(u, v)).all(|x| h.contains(&x)));
    assert!(generators.iter().all(|x| h.contains(x)));
}

fn few(rng: &mut Rng, g: &TGroup) -> Vec<Element> {
    (0..rng.usize(..=4)).map(|_| varied(rng, g)).collect()
}

fn word(rng: &mut Rng, g: &TGroup, letters: &[Element]) -> Element {
    let factors: Vec<_> =
        letters.iter().chain(letters).map(|x| g.pow(x, rng.i64(-2..=2))).collect();
    factors.iter().fold(g.identity(), |product, x| g.mul(&product, x))
}

#[test]
fn subgroups_and_normal_closures_match_the_textbook_method() {
    let mut rng = Rng::with_seed(1);
    for g in groups() {
        for _ in 0..if g.hirsch_length() <= 7 { 20 } else { 4 } {
            let generators = few(&mut rng, &g);
            let h = g.subgroup(&generators);
            assert_eq!(h.generators(), textbook(&g, &generators, &[]), "{generators:?}");
            assert_eq!(h.normal_closure().generators(), textbook(&g, &generators, &g.generators()));
        }
    }
}

#[test]
fn wide_generators_match_the_textbook_method() {
    let mut rng = Rng::with_seed(2);
    for g in short_groups().into_iter().filter(|g| g.hirsch_length() <= 5) {
        let n = g.hirsch_length();
        let edges = [i64::MIN, i64::MAX, -1, 0, 2];
        let at_edge = [(); 3].map(|()| (0..n).map(|_| edges[rng.usize(..5)]).collect::<Element>());
        let wide = [(); 2].map(|()| common::random_wide_element(&mut rng, n, 70));
        for generators in [&at_edge[..], &wide] {
            assert_eq!(g.subgroup(generators).generators(), textbook(&g, generators, &[]));
        }
    }
}

#[test]
fn commutator_subgroups_match_the_textbook_method() {
    let mut rng = Rng::with_seed(3);
    for g in short_groups() {
        for _ in 0..10 {
            let (xs, ys) = (few(&mut rng, &g), few(&mut rng, &g));
            let pairs = xs.iter().flat_map(|x| ys.iter().map(|y| g.comm(x, y)));
            let expected = textbook(&g, &Vec::from_iter(pairs), &[&xs[..], &ys].concat());
            assert_eq!(
                g.subgroup(&xs).commutator(&g.subgroup(&ys)).unwrap().generators(),
                expected
            );
        }
    }
}

#[test]
fn membership_gives_the_exponents() {
    let mut rng = Rng::with_seed(4);
    for g in groups() {
        for _ in 0..10 {
            let generators = few(&mut rng, &g);
            let h = g.subgroup(&generators);
            let x = word(&mut rng, &g, &generators);
            let exponents = h.exponents(&x).unwrap().unwrap();
            let powers = h.generators().iter().zip(exponents.exponents()).map(|(u, e)| g.pow(u, e));
            assert_eq!(powers.fold(g.identity(), |product, u| g.mul(&product, &u)), x);
            assert_eq!(h.embed(&exponents).unwrap(), x);

            let y = varied(&mut rng, &g);
            let larger = g.subgroup(&[&generators[..], std::slice::from_ref(&y)].concat());
            assert_eq!(h.contains(&y), larger == h);
            assert_eq!(h.exponents(&y).unwrap().is_some(), larger == h);
            assert_eq!(h.is_subgroup_of(&larger), Ok(true));
            assert_eq!(larger.is_subgroup_of(&h), Ok(larger == h));
        }
    }
}

#[test]
fn a_subgroup_is_a_group_of_its_own() {
    let mut rng = Rng::with_seed(5);
    for g in groups() {
        for _ in 0..3 {
            let h = g.subgroup(&few(&mut rng, &g));
            let own = h.to_group().unwrap();
            let (x, y) = (uniform(&mut rng, &own, 5), uniform(&mut rng, &own, 5));
            let embed = |x: &Element| h.embed(x).unwrap();
            assert_eq!(embed(&own.mul(&x, &y)), g.mul(&embed(&x), &embed(&y)));
        }
    }
}

#[test]
fn intersections_hold_exactly_the_common_elements() {
    let mut rng = Rng::with_seed(6);
    for g in groups() {
        for _ in 0..8 {
            let (xs, mut ys) = (few(&mut rng, &g), few(&mut rng, &g));
            let planted = word(&mut rng, &g, &xs);
            ys.push(planted.clone());
            let (h, k) = (g.subgroup(&xs), g.subgroup(&ys));
            let both = h.intersection(&k).unwrap();
            assert_closed(&g, &both, &[planted]);
            assert!(both.generators().iter().all(|x| h.contains(x) && k.contains(x)));
            assert_eq!(k.intersection(&h).unwrap(), both);
            for exponents in cube(h.hirsch_length()).take(250) {
                let x = h.embed(&exponents).unwrap();
                assert_eq!(both.contains(&x), k.contains(&x));
            }
        }
    }
}

#[test]
fn an_intersection_where_neither_subgroup_is_normal() {
    // The squares of a1·a2 and a1·a2·a3 differ by a3^2, and so on, until a3^5 closes the gap.
    let g = TGroup::new([1]);
    let h = g.subgroup(&[[1, 1, 0].into(), [0, 0, 5].into()]);
    let k = g.subgroup(&[[1, 1, 1].into()]);
    assert_eq!(h.intersection(&k).unwrap(), g.subgroup(&[g.pow(&[1, 1, 1], 5)]));
}

#[test]
fn exponents_do_not_explode_in_long_groups() {
    let mut rng = Rng::with_seed(7);
    for g in ["unitriangular-10", "free-2-7"].map(named) {
        let many: Vec<_> = (0..50).map(|_| uniform(&mut rng, &g, 10)).collect();
        assert_eq!(g.subgroup(&many).index(), Some(1.into()));

        let (h, k) = (g.subgroup(&many[..2]), g.subgroup(&many[1..4]));
        assert_closed(&g, &h, &many[..2]);
        assert_closed(&g, &k, &many[1..4]);
        let both = h.intersection(&k).unwrap();
        assert!(both.contains(&many[1]));
        assert!(both.is_subgroup_of(&h).unwrap() && both.is_subgroup_of(&k).unwrap());

        // Many generators of a proper subgroup never reach the shortcut of a full tail.
        let mut words: Vec<_> = (0..50).map(|_| word(&mut rng, &g, &many[..2])).collect();
        words.extend_from_slice(&many[..2]);
        assert_eq!(g.subgroup(&words), h);
    }
}

#[test]
fn wrong_lengths_and_different_groups_are_refused() {
    let g = TGroup::new([1]);
    let wrong = Error::WrongLength { expected: 3, found: 2 };
    assert_eq!(g.try_subgroup(&[[1, 2].into()]).unwrap_err(), wrong);
    assert_eq!(g.center().exponents(&[1, 2]).unwrap_err(), wrong);
    assert_eq!(g.center().embed(&[1, 2]), Err(Error::WrongLength { expected: 1, found: 2 }));

    for (other, n) in [(TGroup::new([2]), 3), (TGroup::new([1, 0, 0, 0]), 4)] {
        let (h, k) = (g.center(), other.center());
        let different = StructureError::DifferentGroups { hirsch_lengths: [3, n] };
        assert_eq!(h.intersection(&k).unwrap_err(), different);
        assert_eq!(h.commutator(&k).unwrap_err(), different);
        assert_eq!(h.is_subgroup_of(&k).unwrap_err(), different);
        assert_ne!(h, k);
    }
    let renamed = Presentation::from_flat([1]).unwrap().with_names(["x", "y", "z"]).unwrap();
    assert_eq!(TGroup::new(renamed).center(), g.center());
}

#[test]
#[should_panic(expected = "the element has length 2, but the group has Hirsch length 3")]
fn subgroup_panics_with_the_text_of_the_error() {
    _ = TGroup::new([1]).subgroup(&[[1, 2].into()]);
}
