//! Torsion subgroups, isolators, T-bases, and logarithms in groups with torsion.

use fastrand::Rng;
use hallpoly::{BigInt, Element, FinitePresentation, NilpotentGroup, Presentation, TGroup};

use crate::{all_elements, assert_respects_products, common, groups, some_subgroup, varied};

#[test]
fn torsion_subgroups_are_gaps() {
    for record in common::records("powers-structure") {
        let expected =
            Vec::from_iter(common::list(&record.json["torsion"]).iter().map(common::element));
        let g = NilpotentGroup::new(record.presentation);
        assert_eq!(g.torsion_subgroup().generators(), expected, "{}", record.name);
    }
}

#[test]
fn an_isolator_holds_just_the_roots() {
    let mut rng = Rng::with_seed(1);
    for g in groups() {
        for _ in 0..3 {
            let h = some_subgroup(&mut rng, &g);
            let isolator = h.isolator();
            assert!(h.is_subgroup_of(&isolator).unwrap());
            assert_eq!(isolator.hirsch_length(), h.hirsch_length());
            // A subgroup of finite index has the same isolator, which so holds the roots of these.
            let powers = h.generators().iter().map(|u| g.pow(u, rng.u8(1..=6)));
            assert_eq!(g.subgroup(&Vec::from_iter(powers)).isolator(), isolator);
            let x = varied(&mut rng, &g);
            let meets = g.subgroup(std::slice::from_ref(&x)).intersection(&h).unwrap();
            let has_power = meets.hirsch_length() == 1 || g.element_order(&x).is_some();
            assert_eq!(isolator.contains(&x), has_power);
        }
    }
}

#[test]
fn a_t_basis_is_consistent_and_adapted() {
    let mut rng = Rng::with_seed(2);
    let longer =
        ["engel-3-3", "serre-2-5-class-9"].map(|name| NilpotentGroup::new(common::named(name)));
    for g in groups().into_iter().chain(longer) {
        let f = g.torsion_free();
        let t = TGroup::try_new(f.target().presentation()).unwrap();
        assert_eq!(t.hirsch_length(), g.hirsch_length());
        assert_respects_products(&mut rng, &f);
        let checked = g.homomorphism(&t, &g.generators(), f.images()).unwrap();
        assert!(checked.is_surjective());
        assert_eq!(checked.kernel(), g.torsion_subgroup());
        for term in t.lower_central_series() {
            let tail = &t.generators()[t.hirsch_length() - term.hirsch_length()..];
            assert_eq!(term.isolator().generators(), tail);
        }
    }
}

/// The relations of a group on the basis of each a_i times random later generators.
fn scrambled(rng: &mut Rng, g: &TGroup) -> Presentation {
    let n = g.hirsch_length();
    let mut entry = |i: usize, k: usize| if k > i { rng.i64(-9..=9) } else { i64::from(k == i) };
    let basis: Vec<Element> = (0..n).map(|i| (0..n).map(|k| entry(i, k)).collect()).collect();
    let mut triples: Vec<(usize, usize, usize, BigInt)> = Vec::new();
    for (i, j) in (0..n).flat_map(|i| (i + 1..n).map(move |j| (i, j))) {
        let mut rest = g.comm(&basis[j], &basis[i]);
        for (k, b) in basis.iter().enumerate().skip(j + 1) {
            let t = rest.exponents().nth(k).unwrap();
            rest = g.left_div(&g.pow(b, &t), &rest);
            triples.push((i + 1, j + 1, k + 1, t));
        }
    }
    Presentation::from_triples(n, triples).unwrap()
}

#[test]
fn a_t_basis_undoes_a_bad_choice_of_generators() {
    let largest =
        |p: &Presentation| p.triples().map(|(.., t)| t.magnitude().clone()).max().unwrap();
    let free = TGroup::new(Presentation::free_nilpotent(2, 5).unwrap());
    let bad = scrambled(&mut Rng::with_seed(3), &free);
    assert!(largest(&bad) > 10_000u32.into());
    let good = largest(TGroup::new(bad).torsion_free().target().presentation());
    assert!(good < 10u32.into(), "{good}");
}

#[test]
fn the_five_engel_group_has_small_matrices() {
    let free = FinitePresentation::new(["a", "b"]).unwrap();
    let g = free.with_engel_law(5).nilpotent_quotient(None).unwrap().group().unwrap();
    let f = g.torsion_free();
    assert_eq!(f.kernel(), g.torsion_subgroup());
    assert_eq!(f.target().hirsch_length(), 23);
    assert_eq!(f.target().representation().unwrap().dimension(), 40);
}

#[test]
fn a_discrete_logarithm_is_the_least_exponent() {
    let mut rng = Rng::with_seed(4);
    for g in groups() {
        let (x, z) = (varied(&mut rng, &g), BigInt::from(rng.i64(..)));
        let order = g.element_order(&x);
        let least = order.as_ref().map_or(z.clone(), |order| (&z % order + order) % order);
        assert_eq!(g.discrete_log(&x, &g.pow(&x, &z)), Ok(Some(least)));
        let cyclic = g.subgroup(std::slice::from_ref(&x));
        for y in all_elements(&g).unwrap_or_else(|| vec![varied(&mut rng, &g)]) {
            let power = g.discrete_log(&x, &y).unwrap().map(|z| g.pow(&x, z));
            assert_eq!(power, cyclic.contains(&y).then_some(y));
        }
    }
    let g = NilpotentGroup::new(common::named("unitriangular-6-mod-2305843009213693951"));
    let x = common::random_element(&mut rng, 15, i64::MAX);
    assert_eq!(g.discrete_log(&x, &g.pow(&x, 1i64 << 60)), Ok(Some((1i64 << 60).into())));
}
