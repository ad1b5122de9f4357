//! Homomorphisms from images, with their kernels, preimages and inverses.

use fastrand::Rng;
use hallpoly::kind::AnyPowers;
use hallpoly::{
    Element, Error, Homomorphism, NilpotentGroup, Presentation, StructureError, TGroup,
};

use crate::{all_elements, assert_respects_products, groups, some_subgroup, varied};

type Map = Homomorphism<AnyPowers, AnyPowers>;

fn elements<const N: usize>(vectors: &[[i64; N]]) -> Vec<Element> {
    vectors.iter().map(|&x| x.into()).collect()
}

/// The generators after some random Nielsen moves, and one more element.
fn generating_set(rng: &mut Rng, g: &NilpotentGroup) -> Vec<Element> {
    let mut set = g.generators();
    set.push(varied(rng, g));
    for _ in 0..2 * set.len() {
        let (i, j) = (rng.usize(..set.len()), rng.usize(..set.len()));
        if i != j {
            set[i] = g.mul(&set[i], &g.pow(&set[j], rng.i64(-1..=1)));
        }
    }
    rng.shuffle(&mut set);
    set
}

/// A map from a free nilpotent group to each group, and one from the group to a quotient.
fn maps(rng: &mut Rng) -> Vec<Map> {
    let mut maps = Vec::new();
    for g in groups() {
        let free = NilpotentGroup::new(Presentation::free_nilpotent(2, g.class().max(1)).unwrap());
        let images = [varied(rng, &g), varied(rng, &g)];
        maps.push(free.homomorphism(&g, &free.generators()[..2], &images).unwrap());

        let projection = g.quotient(&some_subgroup(rng, &g).normal_closure()).unwrap();
        let (set, c) = (generating_set(rng, &g), varied(rng, &g));
        let images = Vec::from_iter(set.iter().map(|x| projection.image(&g.conj(x, &c)).unwrap()));
        let f = g.homomorphism(projection.target(), &set, &images).unwrap();
        assert!(set.iter().map(|x| f.image(x).unwrap()).eq(images));
        assert_eq!(f.kernel(), projection.kernel());
        maps.push(f);
    }
    maps
}

#[test]
fn a_map_of_the_heisenberg_group_to_the_integers() {
    let (g, z) = (TGroup::new([1]), TGroup::new(Presentation::abelian(1)));
    let f = g.homomorphism(&z, &g.generators()[..2], &elements(&[[2], [3]])).unwrap();
    assert_eq!(f.kernel().generators(), [[3, -2, 0], [0, 0, 1]]);
    assert!(f.is_surjective() && !f.is_injective());
    let element = [3, -2, 0].into();
    assert_eq!(f.inverse().unwrap_err(), StructureError::NotInjective { element });
}

#[test]
fn kernels_images_and_preimages_meet_their_definitions() {
    let mut rng = Rng::with_seed(1);
    for f in maps(&mut rng) {
        let (g, h, kernel, range) = (f.source(), f.target(), f.kernel(), f.range());
        assert_respects_products(&mut rng, &f);
        assert_eq!(range, h.subgroup(f.images()));
        assert_eq!(kernel.hirsch_length() + range.hirsch_length(), g.hirsch_length());
        assert!(kernel.generators().iter().all(|x| f.image(x).unwrap().is_identity()));
        assert_eq!(f.is_surjective(), range.index() == Some(1.into()));

        let (x, y) = (varied(&mut rng, g), varied(&mut rng, h));
        let back = f.preimage(&f.image(&x).unwrap()).unwrap().unwrap();
        assert!(kernel.contains(&g.left_div(&back, &x)));
        let there = f.preimage(&y).unwrap().map(|x| f.image(&x).unwrap());
        assert_eq!(there, range.contains(&y).then_some(y));

        let (u, v) = (some_subgroup(&mut rng, g), some_subgroup(&mut rng, h));
        let with_kernel = g.subgroup(&[u.generators(), kernel.generators()].concat());
        assert_eq!(f.preimage_of(&f.image_of(&u).unwrap()).unwrap(), with_kernel);
        let preimage = f.preimage_of(&v).unwrap();
        assert_eq!(f.image_of(&preimage).unwrap(), v.intersection(&range).unwrap());
        for x in all_elements(g).unwrap_or_default() {
            assert_eq!(kernel.contains(&x), f.image(&x).unwrap().is_identity());
            assert_eq!(preimage.contains(&x), v.contains(&f.image(&x).unwrap()));
        }
    }
}

#[test]
fn an_inner_automorphism_has_an_inverse() {
    let mut rng = Rng::with_seed(2);
    for g in groups() {
        let (set, c, x) =
            (generating_set(&mut rng, &g), varied(&mut rng, &g), varied(&mut rng, &g));
        let images = Vec::from_iter(set.iter().map(|x| g.conj(x, &c)));
        let f = g.homomorphism(&g, &set, &images).unwrap();
        assert!(f.is_injective() && f.is_surjective());
        let inverse = f.inverse().unwrap();
        assert_eq!(inverse.image(&x).unwrap(), g.conj(&x, &g.inv(&c)));
        assert_eq!(f.then(&f).unwrap().image(&x).unwrap(), g.conj(&x, &g.pow(&c, 2)));
        assert_eq!(f.then(&inverse).unwrap().image(&x).unwrap(), x);
    }
}

#[test]
fn just_the_homomorphisms_between_small_groups_are_accepted() {
    let [q8, d32] = ["quaternion-8", "dihedral-32"].map(crate::common::named);
    let count = |g: &Presentation, h: &Presentation| {
        let (g, h) = (NilpotentGroup::new(g), NilpotentGroup::new(h));
        let (all, set) = (all_elements(&h).unwrap(), &g.generators()[..2]);
        let pairs = all.iter().flat_map(|x| all.iter().map(move |y| [x.clone(), y.clone()]));
        pairs.filter(|images| g.homomorphism(&h, set, images).is_ok()).count()
    };
    // The automorphisms of Q8, and the maps to its center.
    assert_eq!(count(&q8, &q8), 24 + 4);
    // The trivial map, three onto each of 17 groups of order 2, and six onto each of 8 four-groups.
    assert_eq!(count(&q8, &d32), 1 + 3 * 17 + 6 * 8);
}

#[test]
fn a_refusal_shows_the_relation_that_fails() {
    let refusal =
        |g: &NilpotentGroup, h: &NilpotentGroup, set: &[Element], images: &[Element]| match g
            .homomorphism(h, set, images)
            .unwrap_err()
        {
            StructureError::NotHomomorphism { relation, images } => {
                format!("{relation}: {images:?}")
            }
            other => panic!("{other}"),
        };
    let named = Presentation::heisenberg(3).unwrap().with_names(["x", "y", "z"]).unwrap();
    let (g, z) = (NilpotentGroup::new(named), NilpotentGroup::new(Presentation::abelian(1)));
    let images = elements(&[[2], [3], [1]]);
    assert_eq!(refusal(&g, &z, &g.generators(), &images), "[y, x] = z: [[0], [1]]");

    let free = NilpotentGroup::new(Presentation::free_nilpotent(2, 3).unwrap());
    assert_eq!(
        refusal(&g, &free, &g.generators()[..2], &free.generators()[..2]),
        "[z, x] = 1: [[0, 0, 0, 1, 0], [0, 0, 0, 0, 0]]"
    );
    let cyclic = NilpotentGroup::new(Presentation::abelian(1).with_orders([(1, 6)]).unwrap());
    assert_eq!(refusal(&cyclic, &z, &elements(&[[1]]), &elements(&[[1]])), "a1^6 = 1: [[6], [0]]");
    assert_eq!(
        refusal(&z, &z, &elements(&[[1], [3]]), &elements(&[[1], [4]])),
        "element 2 = a1^3: [[4], [3]]"
    );
}

#[test]
fn other_bad_input_is_refused() {
    let (g, z) = (TGroup::new([1]), TGroup::new(Presentation::abelian(1)));
    let (set, images) = (elements(&[[1, 0, 0], [0, 2, 0]]), elements(&[[1], [1]]));
    let refusal = |set, images| g.homomorphism(&z, set, images).unwrap_err();
    assert_eq!(refusal(&set, &images), StructureError::NotGenerating { missing: 2 });
    assert_eq!(
        refusal(&set, &images[..1]),
        StructureError::UnequalLists { elements: 2, images: 1 }
    );
    assert_eq!(refusal(&set, &set), Error::WrongLength { expected: 1, found: 3 }.into());

    let f = z.homomorphism(&g, &images[..1], &set[..1]).unwrap();
    assert_eq!(f.inverse().unwrap_err(), StructureError::NotSurjective { missing: 2 });
    assert_eq!(f.then(&f).unwrap_err(), StructureError::NotComposable);
    assert!(matches!(f.image_of(&g.center()), Err(StructureError::DifferentGroups { .. })));
    assert!(matches!(f.preimage_of(&z.center()), Err(StructureError::DifferentGroups { .. })));
}
