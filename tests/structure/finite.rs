//! Everything about subgroups of small finite groups, against lists of their elements.

use std::collections::BTreeSet;

use fastrand::Rng;
use hallpoly::kind::AnyPowers;
use hallpoly::{BigInt, Element, NilpotentGroup, Presentation, Subgroup};

use crate::common::{named, random_element};

type Set = BTreeSet<Element>;

/// Relative orders that are prime, composite and 1, and right sides that are no normal forms.
fn groups() -> Vec<NilpotentGroup> {
    let heisenberg = Presentation::heisenberg(3).unwrap();
    let untidy = Presentation::from_triples(6, [(1, 2, 3, 7), (1, 2, 5, -3)]).unwrap();
    let powers = [
        (1, 4, vec![(4, -5), (6, 2)]),
        (2, 12, vec![(5, 1)]),
        (3, 1, vec![(4, 3)]),
        (4, 6, vec![]),
        (5, 2, vec![]),
        (6, 1, vec![]),
    ];
    let others = [
        heisenberg.clone().modulo(6).unwrap(),
        heisenberg.with_powers([(1, 9, vec![(3, 1)]), (2, 3, vec![]), (3, 3, vec![])]).unwrap(),
        Presentation::unitriangular(4).unwrap().modulo(3).unwrap(),
        Presentation::unitriangular(5).unwrap().modulo(2).unwrap(),
        untidy.with_powers(powers).unwrap(),
    ];
    let references = ["quaternion-8", "dihedral-32", "quotient-14"].map(named);
    references.into_iter().chain(others).map(NilpotentGroup::new).collect()
}

fn span(g: &NilpotentGroup, generators: impl IntoIterator<Item = Element>) -> Set {
    let (mut set, mut used) = (Set::from([g.identity()]), Vec::new());
    for generator in generators {
        if set.contains(&generator) {
            continue;
        }
        used.push(generator);
        let mut pending = Vec::from_iter(set.clone());
        while let Some(x) = pending.pop() {
            pending.extend(used.iter().map(|a| g.mul(&x, a)).filter(|y| set.insert(y.clone())));
        }
    }
    set
}

fn those(all: &Set, holds: impl Fn(&Element) -> bool) -> Set {
    all.iter().filter(|x| holds(x)).cloned().collect()
}

/// Checks the elements, the order, the index and the canonical form.
#[track_caller]
fn assert_is(h: &Subgroup<AnyPowers>, set: &Set) {
    let g = h.parent();
    // The least element of each depth has the least leading exponent, and is reduced.
    let least = |d| set.iter().find(|x| x.depth() == Some(d)).cloned();
    assert_eq!(
        h.generators(),
        Vec::from_iter((1..=g.generator_count()).filter_map(least)),
        "{g:?}"
    );
    assert_eq!(h.order(), Some(set.len().into()));
    assert_eq!(h.index(), Some(g.order().unwrap() / set.len()));
    assert_eq!(h.hirsch_length(), 0);
}

/// Any integer vectors, often deep ones.
fn few(rng: &mut Rng, g: &NilpotentGroup) -> Vec<Element> {
    let (n, count) = (g.generator_count(), rng.usize(1..=2));
    let vector = |_| {
        let depth = rng.usize(..n).min(rng.usize(..n));
        (0..n).map(|i| if i < depth { 0 } else { rng.i64(-20..=20) }).collect()
    };
    (0..count).map(vector).collect()
}

/// Runs a check on random subgroups, each with its elements and those of the group.
fn for_subgroups(seed: u64, mut check: impl FnMut(&mut Rng, &Subgroup<AnyPowers>, &Set, &Set)) {
    let mut rng = Rng::with_seed(seed);
    for g in groups() {
        let all = span(&g, g.generators());
        for _ in 0..15 {
            let generators = few(&mut rng, &g);
            let (h, set) = (g.subgroup(&generators), span(&g, generators));
            assert_is(&h, &set);
            check(&mut rng, &h, &set, &all);
        }
    }
}

#[test]
fn membership_exponents_and_presentations() {
    for_subgroups(1, |rng, h, set, all| {
        let (g, own) = (h.parent(), h.to_group().unwrap());
        assert_eq!(&those(all, |x| h.contains(x)), set);
        assert_eq!(own.order(), h.order());
        for _ in 0..10 {
            let [e, f] = [(); 2].map(|()| random_element(rng, own.generator_count(), 30));
            let product = g.mul(&h.embed(&e).unwrap(), &h.embed(&f).unwrap());
            assert_eq!(h.exponents(&product).unwrap(), Some(own.mul(&e, &f)));
            let x = random_element(rng, g.generator_count(), 30);
            assert_eq!(h.exponents(&x).unwrap().is_some(), set.contains(&g.element(&x).unwrap()));
        }
    });
}

#[test]
fn exactly_the_members_have_words() {
    let mut rng = Rng::with_seed(5);
    for g in groups() {
        let all = span(&g, g.generators());
        for _ in 0..4 {
            let generators = [few(&mut rng, &g), few(&mut rng, &g)].concat();
            let (set, members) =
                (g.generating_set(&generators).unwrap(), span(&g, generators.clone()));
            for x in all.iter().filter(|_| rng.usize(..all.len()) < 60) {
                let value = set.express(x).unwrap().map(|w| w.evaluate(&g, &generators).unwrap());
                assert_eq!(value.as_ref(), members.get(x));
            }
        }
    }
}

#[test]
fn normalizers_centralizers_cores_and_normal_closures() {
    for_subgroups(2, |_, h, set, all| {
        let (g, us) = (h.parent(), h.generators());
        let normalizer = those(all, |x| us.iter().all(|u| set.contains(&g.conj(u, x))));
        assert_is(&h.normalizer(), &normalizer);
        let is_normal = &normalizer == all;
        assert_eq!(h.is_normal(), is_normal);
        assert_is(&h.centralizer(), &those(all, |x| us.iter().all(|u| g.conj(u, x) == *u)));
        let stays = |u: &Element| is_normal || all.iter().all(|x| set.contains(&g.conj(u, x)));
        assert_is(&h.core(), &those(set, stays));
        let conjugates = us.iter().flat_map(|u| all.iter().map(move |x| g.conj(u, x)));
        assert_is(&h.normal_closure(), &span(g, conjugates));
    });
}

#[test]
fn intersections_and_commutators() {
    for_subgroups(3, |rng, h, set, _| {
        let g = h.parent();
        let generators = few(rng, g);
        let (k, other) = (g.subgroup(&generators), span(g, generators));
        assert_is(&h.intersection(&k).unwrap(), &(set & &other));
        assert_eq!(h.is_subgroup_of(&k).unwrap(), set.is_subset(&other));
        let commutators = set.iter().flat_map(|u| other.iter().map(move |v| g.comm(u, v)));
        assert_is(&h.commutator(&k).unwrap(), &span(g, commutators));
    });
}

#[test]
fn conjugacy_of_elements_and_of_subgroups() {
    let mut verdicts = BTreeSet::new();
    for_subgroups(4, |rng, h, _, all| {
        let g = h.parent();
        // Near conjugates, as random pairs would differ at once.
        let c = random_element(rng, g.generator_count(), 20);
        let mut near = |u: &Element| {
            let deep = g.generator(rng.usize(u.depth().unwrap()..=u.len()));
            g.mul(&g.conj(u, &c), &g.pow(&deep, rng.i64(0..=1)))
        };
        let images = Vec::from_iter(h.generators().iter().map(&mut near));
        for (x, y) in h.generators().iter().zip(&images) {
            assert_is(&g.centralizer(x), &those(all, |c| g.conj(x, c) == *x));
            let expected = all.iter().any(|c| g.conj(x, c) == *y).then_some(y.clone());
            assert_eq!(g.conjugator(x, y).map(|c| g.conj(x, &c)), expected);
        }
        let (k, other) = (g.subgroup(&images), span(g, images));
        let carries = |c: &Element| h.generators().iter().all(|u| other.contains(&g.conj(u, c)));
        let expected = h.order() == k.order() && all.iter().any(carries);
        assert_eq!(h.conjugator(&k).unwrap().map(|c| carries(&c)), expected.then_some(true));
        verdicts.insert((h.order() == k.order(), expected));
    });
    assert_eq!(verdicts.len(), 3);
}

#[test]
fn series_and_abelian_invariants() {
    for g in groups() {
        let (generators, all) = (g.generators(), span(&g, g.generators()));
        let commutators = |x: &Element| Vec::from_iter(generators.iter().map(|a| g.comm(x, a)));
        let (mut lower, mut upper) = (all.clone(), span(&g, []));
        for (l, u) in g.lower_central_series().iter().zip(&g.upper_central_series()) {
            assert_is(l, &lower);
            assert_is(u, &upper);
            lower = span(&g, lower.iter().flat_map(commutators));
            upper = those(&all, |x| commutators(x).iter().all(|c| upper.contains(c)));
        }
        assert_eq!(g.upper_central_series()[g.class()].index(), Some(1.into()));
        // The numbers of solutions of x^m = 1 determine a finite abelian group.
        let (invariants, derived) = (g.abelian_invariants(), &g.lower_central_series()[1]);
        assert_eq!(invariants.rank, 0);
        for m in 1..=24 {
            let solutions = those(&all, |x| derived.contains(&g.pow(x, m))).len();
            let gcd = |d: &BigInt| num_integer::gcd(d.clone(), m.into());
            let expected: BigInt = invariants.torsion.iter().map(gcd).product();
            assert_eq!(BigInt::from(solutions), expected * derived.order().unwrap());
        }
    }
}
