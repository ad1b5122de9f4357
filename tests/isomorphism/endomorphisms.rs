//! Powers, inner maps, fixed points and twisted conjugacy, against their definitions.

use std::collections::HashSet;

use fastrand::Rng;
use hallpoly::isomorphism::IsomorphismError;
use hallpoly::kind::AnyPowers;
use hallpoly::{BigInt, Element, Homomorphism, Limit, NilpotentGroup, StructureError, Watch};

use crate::common::{random_normal_form, records};
use crate::{map, nilpotent};

type Map = Homomorphism<AnyPowers, AnyPowers>;

/// Groups that are free in a variety, with their ranks. Any images of the generators give a map.
fn relatively_free() -> Vec<(NilpotentGroup, usize)> {
    let names = [
        ("free:2,4", 2),
        ("free:3,2", 3),
        ("abelian:3", 3),
        ("heisenberg:3,5", 2),
        ("abelian:[4,4]", 2),
    ];
    let modulo_commutators =
        ("< a, b, c, d, e | [b, a] = c, [c, a] = d, [c, b] = e, c^3, d^3, e^3 >", 2);
    names
        .into_iter()
        .chain([modulo_commutators])
        .map(|(name, rank)| (nilpotent(name), rank))
        .collect()
}

fn random(g: &NilpotentGroup, rng: &mut Rng, range: i64) -> Element {
    random_normal_form(rng, g.presentation(), range)
}

/// Random images until they respect the relations. Half of them move the generators only a little.
fn random_map(g: &NilpotentGroup, rank: usize, rng: &mut Rng) -> Map {
    let (first, is_small) = (&g.generators()[..rank], rng.bool());
    let mut attempt = || {
        let image = |a: &Element| {
            let [x, y] = [(); 2].map(|()| random(g, rng, 2));
            if is_small { g.mul(a, &g.comm(&x, &y)) } else { x }
        };
        g.homomorphism(g, first, &first.iter().map(image).collect::<Vec<_>>()).ok()
    };
    (0..10_000).find_map(|_| attempt()).unwrap()
}

fn twist(f: &Map, x: &Element, h: &Element) -> Element {
    f.source().left_div(h, &f.source().mul(x, &f.image(h).unwrap()))
}

/// The normal forms, with the infinite exponents below a bound.
fn elements(g: &NilpotentGroup, bound: i64) -> Vec<Element> {
    let size = |i| g.presentation().relative_order(i).map_or(bound, |e| e.try_into().unwrap());
    let longer = |all: Vec<Vec<i64>>, i| {
        all.iter().flat_map(|x| (0..size(i)).map(move |e| [&x[..], &[e]].concat())).collect()
    };
    (1..=g.generator_count())
        .fold(vec![vec![]], longer)
        .into_iter()
        .map(Element::from_iter)
        .collect()
}

#[test]
fn finite_groups_agree_with_a_listing() {
    let mut rng = Rng::with_seed(1);
    for (name, rank) in [
        ("heisenberg:3,4", 2),
        ("abelian:[2,12]", 2),
        ("< a, b, c | [b, a] = c, a^2 = c, b^2 = c, c^2 >", 2),
        ("< a, b, c, d | [b, a] = c, [c, a] = d, [c, b] = d, a^2, b^2, c^2 = d, d^2 >", 2),
        ("< a, b, c, d | [b, a] = c, [c, a] = d, a^3, b^3, c^3, d^3 >", 2),
        ("unitriangular:4,2", 3),
    ] {
        let g = nilpotent(name);
        let all = elements(&g, 1);
        for f in (0..8).map(|_| random_map(&g, rank, &mut rng)).collect::<Vec<_>>() {
            let fixed = f.fixed_subgroup().unwrap();
            assert!(all.iter().all(|x| fixed.contains(x) == (f.image(x).unwrap() == *x)));
            let is_by = |h: &Element| g.inner_automorphism(h).unwrap().images() == f.images();
            assert_eq!(
                f.conjugating_element().unwrap().map(|h| is_by(&h)),
                all.iter().any(is_by).then_some(true)
            );
            let (mut seen, mut classes) = (HashSet::new(), 0);
            for x in &all {
                if !seen.contains(x) {
                    let class: HashSet<_> = all.iter().map(|h| twist(&f, x, h)).collect();
                    for y in all.iter().step_by(3) {
                        let reached = f.twisted_conjugator(x, y).unwrap().map(|h| twist(&f, x, &h));
                        assert_eq!(reached.as_ref(), class.get(y), "{name}: {f:?}");
                    }
                    seen.extend(class);
                    classes += 1;
                }
            }
            assert_eq!(f.reidemeister_number().unwrap(), Some(classes.into()), "{name}: {f:?}");
        }
    }
}

#[test]
fn the_reidemeister_number_counts_the_classes_of_an_infinite_group() {
    // In the second, a acts on the torsion, and the classes above its powers differ in number.
    for (name, images, bound) in [
        ("heisenberg:3", "a2; a1*a2^3", 6),
        ("< a, b, c | [b, a] = c, b^3, c^3 >", "a^4; b", 3),
        ("< a, b, c | [b, a] = c, b^2, c^2 >", "a^-3*b; b*c", 4),
        ("< a, b, c, d | [b, a] = c, [c, a] = d, b^3, c^3, d^3 >", "a^7*b; b*d", 6),
        ("< a, b, c | [b, a] = c, c^4 >", "a^-1; b^-1", 4),
    ] {
        let g = nilpotent(name);
        let f =
            map(&g, &images.split(';').map(|word| g.parse_word(word).unwrap()).collect::<Vec<_>>());
        let mut classes: Vec<Element> = Vec::new();
        for y in elements(&g, bound) {
            if classes.iter().all(|x| f.twisted_conjugator(x, &y).unwrap().is_none()) {
                classes.push(y);
            }
        }
        assert_eq!(f.reidemeister_number().unwrap(), Some(classes.len().into()), "{name}");
    }
}

#[test]
fn witnesses_are_found_for_large_elements() {
    let mut rng = Rng::with_seed(2);
    for (g, rank) in relatively_free() {
        for _ in 0..10 {
            let (f, [x, h]) =
                (random_map(&g, rank, &mut rng), [(); 2].map(|()| random(&g, &mut rng, 1 << 40)));
            let y = twist(&f, &x, &h);
            assert_eq!(twist(&f, &x, &f.twisted_conjugator(&x, &y).unwrap().unwrap()), y);
            let fixed = f.fixed_subgroup().unwrap();
            assert!(fixed.generators().iter().all(|x| f.image(x).unwrap() == *x));
            assert_eq!(f.reidemeister_number().unwrap().is_some(), fixed.order().is_some());
        }
    }
}

#[test]
fn conjugation_is_inner_and_fixes_its_centralizer() {
    let mut rng = Rng::with_seed(3);
    let all = ["small", "powers"].into_iter().flat_map(records).step_by(3);
    for p in all.map(|record| record.presentation).filter(|p| p.generator_count() < 20) {
        let g = NilpotentGroup::new(p);
        let x = random(&g, &mut rng, 1000);
        let f = g.inner_automorphism(&x).unwrap();
        assert!(g.center().contains(&g.left_div(&x, &f.conjugating_element().unwrap().unwrap())));
        assert_eq!(f.fixed_subgroup().unwrap(), g.centralizer(&x));
        let k = -BigInt::from(10).pow(20);
        assert_eq!(
            f.pow(&k).unwrap().images(),
            g.inner_automorphism(&g.pow(&x, &k)).unwrap().images()
        );
    }
}

#[test]
fn powers_are_composites() {
    let mut rng = Rng::with_seed(4);
    for (g, rank) in relatively_free() {
        let (f, mut power) = (random_map(&g, rank, &mut rng), map(&g, &g.generators()));
        for k in 0..7 {
            assert_eq!(f.pow(k).unwrap().images(), power.images());
            power = power.then(&f).unwrap();
        }
    }
}

#[test]
fn refusals_name_their_cause() {
    let (g, h) = (nilpotent("abelian:1"), nilpotent("abelian:[5]"));
    let double = map(&g, &[[2].into()]);
    assert_eq!(double.pow(-1).unwrap_err(), StructureError::NotSurjective { missing: 1 }.into());
    assert!(double.twisted_conjugator(&[1, 2], &[1]).unwrap_err().to_string().contains('2'));
    let onto = g.homomorphism(&h, &g.generators(), &h.generators()).unwrap();
    assert_eq!(onto.fixed_subgroup().unwrap_err(), IsomorphismError::NotEndomorphism);
    let huge = Watch::new().limit(Limit::Memory, 10_000).run(|| double.pow(1u64 << 60)).unwrap();
    assert!(matches!(huge, Err(IsomorphismError::Limit(_))));
    let finite = nilpotent("heisenberg:3,1000003");
    let listing = Watch::new()
        .max_work(10_000_000)
        .run(|| map(&finite, &finite.generators()).reidemeister_number());
    assert!(matches!(listing.unwrap(), Err(IsomorphismError::Limit(_))));
}
