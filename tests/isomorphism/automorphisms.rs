//! The generators are automorphisms, and miss none that a finite quotient can see.

use std::collections::HashSet;

use fastrand::Rng;
use hallpoly::isomorphism::IsomorphismError;
use hallpoly::{BigInt, Element, Homomorphism, Limit, Presentation, TGroup, Watch};

use crate::common::random_element;
use crate::pairs::{TYPES, of_type, scramble};
use crate::{assert_isomorphism, family, nilpotent};

/// An automorphism that owes nothing to the generators: to another basis, and back by its form.
fn random_automorphism(g: &TGroup, rng: &mut Rng) -> Homomorphism {
    let f = scramble(g, rng, 3, 5);
    let back = f.source().canonical().unwrap().then(&g.canonical().unwrap().inverse().unwrap());
    f.inverse().unwrap().then(&back.unwrap()).unwrap()
}

/// Compares on the quotient by all m-th powers and by the lower central term of some weight.
fn assert_generate(g: &TGroup, m: i64, weight: usize, rng: &mut Rng) {
    let mut killed: Vec<_> =
        (0..60).map(|_| g.pow(&random_element(rng, g.hirsch_length(), 9), m)).collect();
    killed.extend(
        g.lower_central_series().get(weight - 1).map_or(&[][..], |term| term.generators()).to_vec(),
    );
    let q = g.quotient(&g.subgroup(&killed).normal_closure()).unwrap();
    let on_quotient = |f: &Homomorphism| {
        let images: Vec<_> = f.images().iter().map(|x| q.image(x).unwrap()).collect();
        q.target().homomorphism(q.target(), q.images(), &images).unwrap()
    };
    let generators: Vec<_> = g.automorphisms().unwrap().iter().map(on_quotient).collect();
    // The orbit of each generator, in a small quotient together with the next one.
    let together = if q.target().order().unwrap() < 100.into() { 2 } else { 1 };
    let start = |index: usize| {
        q.target().generators().into_iter().skip(index).take(together).collect::<Vec<_>>()
    };
    let apply = |f: &Homomorphism<_, _>, xs: &[Element]| {
        xs.iter().map(|x| f.image(x).unwrap()).collect::<Vec<_>>()
    };
    let samples: Vec<_> = (0..6).map(|_| on_quotient(&random_automorphism(g, rng))).collect();
    for index in 0..q.target().generator_count().min(3) {
        let (mut orbit, mut open) = (HashSet::from([start(index)]), vec![start(index)]);
        while let Some(xs) = open.pop() {
            open.extend(
                generators.iter().map(|f| apply(f, &xs)).filter(|ys| orbit.insert(ys.clone())),
            );
        }
        assert!(
            samples.iter().all(|f| orbit.contains(&apply(f, &start(index)))),
            "{g:?} modulo {m}"
        );
    }
}

#[test]
fn each_generator_is_an_automorphism() {
    let mut rng = Rng::with_seed(1);
    let names = [
        "abelian:0",
        "abelian:1",
        "abelian:3",
        "free:2,4",
        "free:3,2",
        "heisenberg:7",
        "filiform:8",
        "random:7,1",
    ];
    let mut groups = names.map(family).to_vec();
    groups.extend(TYPES.repeat(3).into_iter().map(|kind| of_type(kind, &mut rng, 6)));
    groups.push(TGroup::new(Presentation::from_triples(9, [(1, 2, 9, 2), (3, 4, 9, 12)]).unwrap()));
    for g in groups {
        scramble(&g, &mut rng, 2, 2)
            .source()
            .automorphisms()
            .unwrap()
            .iter()
            .for_each(assert_isomorphism);
    }
    let with_powers = nilpotent("< a, b, c, d | [b, a] = c, c^2 = d >").automorphisms().unwrap();
    assert_eq!(with_powers.iter().map(assert_isomorphism).count(), 4);
}

#[test]
fn they_reach_what_other_bases_give() {
    let mut rng = Rng::with_seed(2);
    for kind in TYPES.repeat(crate::rounds(1) as usize) {
        let g = of_type(kind, &mut rng, 4);
        assert_generate(&g, 3, 4, &mut rng);
        assert_generate(&g, 2, 2, &mut rng);
    }
    for (name, m, weight) in [
        ("free:2,3", 3, 3),
        ("abelian:3", 3, 2),
        ("[4, 1, 2, 2, 0, 0, 0, 8, 0, 0]", 8, 2),
        ("[5, 1, 0, 5, 0, 0, 0, 5, 0, 0]", 5, 2),
        ("< a, b, c, d, e | [b, a] = d, [c, a] = e^6 >", 4, 2),
        ("< a, b, c, d, e, f | [b, a] = f, [d, c] = f^2 >", 2, 2),
    ] {
        assert_generate(&family(name), m, weight, &mut rng);
    }
}

#[test]
fn those_of_the_heisenberg_group_induce_all_of_gl_2() {
    let on_plane =
        |f: &Homomorphism| [0, 1].map(|i| [0, 1].map(|j| f.images()[i].as_i64s().unwrap()[j]));
    let matrices: Vec<_> =
        family("heisenberg:3").automorphisms().unwrap().iter().map(on_plane).collect();
    let mut reached = HashSet::from([[[1, 0], [0, 1]]]);
    for _ in 0..4 {
        let products = reached.iter().flat_map(|a| {
            matrices
                .iter()
                .map(|b| a.map(|row| [0, 1].map(|j| row[0] * b[0][j] + row[1] * b[1][j])))
        });
        reached.extend(products.collect::<Vec<_>>());
    }
    // These three generate GL_2(Z).
    assert!(
        [[[1, 1], [0, 1]], [[1, 0], [1, 1]], [[1, 0], [0, -1]]].iter().all(|a| reached.contains(a))
    );
}

#[test]
fn too_long_an_orbit_is_refused() {
    let needed = |g: &TGroup| match g.automorphisms() {
        Err(IsomorphismError::Limit(error)) if error.limit == Limit::Memory => {
            error.needed.unwrap()
        }
        other => panic!("{other:?}"),
    };
    assert!(
        needed(&family("< a, b, c, d, e | [b, a] = d, [c, a] = e^1000000000000 >"))
            > BigInt::from(10).pow(12)
    );
    let g = family("[1009, 1, 0, 1009, 0, 0, 0, 1009, 0, 0]");
    assert!(
        Watch::new().limit(Limit::Memory, 100_000).run(|| needed(&g)).unwrap() > 100_000.into()
    );
}
