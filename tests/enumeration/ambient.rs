//! Each question to a subgroup, against the same question to its own presentation.

use hallpoly::enumeration::{DirectProduct, EnumerationError, Selection};
use hallpoly::{Element, NilpotentGroup, StructureError};

use crate::{Rng, Subgroup, group, groups, some_subgroup, varied};

/// Calls `check` with a subgroup H, H as a group of its own, and the way back from that.
fn for_subgroups(
    mut check: impl FnMut(&mut Rng, &Subgroup, &NilpotentGroup, &dyn Fn(&Subgroup) -> Subgroup),
) {
    let mut rng = Rng::with_seed(23);
    for g in groups() {
        for rank in [1, 2, 3, 4] {
            let h = some_subgroup(&mut rng, &g, rank);
            let up = |k: &Subgroup| {
                g.subgroup(&Vec::from_iter(k.generators().iter().map(|x| h.embed(x).unwrap())))
            };
            check(&mut rng, &h, &h.to_group().unwrap(), &up);
        }
    }
}

#[test]
fn a_subgroup_has_the_structure_of_its_presentation() {
    for_subgroups(|_, h, own, up| {
        assert_eq!(h.center(), up(&own.center()));
        assert_eq!(h.class(), own.class());
        assert_eq!(
            h.lower_central_series(),
            Vec::from_iter(own.lower_central_series().iter().map(up))
        );
        assert_eq!(
            h.upper_central_series(),
            Vec::from_iter(own.upper_central_series().iter().map(up))
        );
        assert_eq!(h.abelian_invariants(), own.abelian_invariants());
        assert_eq!(h.torsion_subgroup(), up(&own.torsion_subgroup()));
        assert_eq!(h.exponent(), own.exponent());
        assert_eq!(h.embedding().range(), *h);
        assert_eq!(h.embedding().source().presentation(), own.presentation());
    });
}

#[test]
fn questions_within_a_subgroup_are_those_in_its_presentation() {
    for_subgroups(|rng, h, own, up| {
        let rank = rng.usize(1..=4);
        let (small, other) = (some_subgroup(rng, own, rank), some_subgroup(rng, own, 1));
        let k = up(&small);
        assert_eq!(k.index_in(h), Ok(small.index()));
        assert_eq!(k.is_normal_in(h), Ok(small.is_normal()));
        assert_eq!(k.normalizer_in(h), Ok(up(&small.normalizer())));
        assert_eq!(k.centralizer_in(h), Ok(up(&small.centralizer())));
        assert_eq!(k.normal_closure_in(h), Ok(up(&small.normal_closure())));
        assert_eq!(k.core_in(h), Ok(up(&small.core())));

        let [x, y, c] = [(); 3].map(|()| varied(rng, own.generator_count()));
        for other in [other, small.conjugate(&c).unwrap()] {
            let found = k.conjugator_in(&up(&other), h).unwrap();
            assert_eq!(found.is_some(), small.conjugator(&other).unwrap().is_some());
            assert!(found.is_none_or(|c| h.contains(&c) && k.conjugate(&c) == Ok(up(&other))));
        }
        let embed = |x: &Element| h.embed(x).unwrap();
        assert_eq!(h.element_centralizer(&embed(&x)), Ok(up(&own.centralizer(&x))));
        // A conjugate in the parent need not be one in H.
        let outer = h.parent().conj(&embed(&x), &varied(rng, h.parent().generator_count()));
        for y in [y, own.conj(&x, &c)].into_iter().chain(h.exponents(&outer).unwrap()) {
            let found = h.element_conjugator(&embed(&x), &embed(&y)).unwrap();
            assert_eq!(found.is_some(), own.conjugator(&x, &y).is_some());
            assert!(
                found
                    .is_none_or(|c| h.contains(&c) && h.parent().conj(&embed(&x), &c) == embed(&y))
            );
        }
    });
}

#[test]
fn what_is_normalized_or_conjugated_may_lie_outside() {
    for_subgroups(|rng, h, own, _| {
        let g = h.parent();
        let (k, c) = (some_subgroup(rng, g, 2), varied(rng, g.generator_count()));
        assert_eq!(k.normalizer_in(h), k.normalizer().intersection(h));
        assert_eq!(k.centralizer_in(h), k.centralizer().intersection(h));
        let inner = h.embed(&varied(rng, own.generator_count())).unwrap();
        for (c, must_exist) in [(c, false), (inner, true)] {
            let other = k.conjugate(&c).unwrap();
            match k.conjugator_in(&other, h).unwrap() {
                Some(c) => assert!(h.contains(&c) && k.conjugate(&c) == Ok(other)),
                None => assert!(!must_exist),
            }
        }
    });
}

#[test]
fn quotients_and_restrictions_keep_the_parents_coordinates() {
    for_subgroups(|rng, h, own, up| {
        let (g, small) = (h.parent(), some_subgroup(rng, own, 1).normal_closure());
        let f = h.quotient(&up(&small)).unwrap();
        assert_eq!(
            f.target().presentation(),
            own.quotient(&small).unwrap().target().presentation()
        );
        assert_eq!(f.kernel(), up(&small));
        let [x, y] = [(); 2].map(|()| h.embed(&varied(rng, own.generator_count())).unwrap());
        let [fx, fy] = [&x, &y].map(|x| f.image(x).unwrap());
        assert_eq!(f.image(&g.mul(&x, &y)), Ok(f.target().mul(&fx, &fy)));
        assert_eq!(f.image(&f.preimage(&fx).unwrap().unwrap()), Ok(fx));
        let again = h.homomorphism(f.target(), h.generators(), f.homomorphism().images()).unwrap();
        assert_eq!(again.image(&y), Ok(fy));

        let whole = g.quotient(&some_subgroup(rng, g, 1).normal_closure()).unwrap();
        let (part, k) = (whole.restrict(h).unwrap(), some_subgroup(rng, whole.target(), 2));
        assert_eq!(part.image(&x).unwrap(), whole.image(&x).unwrap());
        assert_eq!(Ok(part.kernel()), whole.kernel().intersection(h));
        assert_eq!(part.image_of(&up(&small)), whole.image_of(&up(&small)));
        assert_eq!(part.preimage_of(&k), whole.preimage_of(&k).unwrap().intersection(h));
    });
}

#[test]
fn a_transversal_meets_each_left_and_each_right_coset_once() {
    let mut checked = 0;
    for_subgroups(|rng, h, own, up| {
        let (g, k) = (h.parent(), up(&some_subgroup(rng, own, 4)));
        let Some(index) = k.index_in(h).unwrap() else {
            return assert_eq!(k.transversal_in(h).unwrap_err(), EnumerationError::InfiniteIndex);
        };
        let mut transversal = k.transversal_in(h).unwrap();
        let some = Vec::from_iter(transversal.by_ref().take(24));
        assert_eq!(transversal.remaining() + some.len(), index);
        for (i, x) in some.iter().enumerate() {
            assert!(h.contains(x));
            assert!(
                !some[..i]
                    .iter()
                    .any(|y| k.contains(&g.left_div(x, y)) || k.contains(&g.right_div(x, y)))
            );
        }
        checked += usize::from(some.len() > 1);
    });
    assert!(checked > 30);
}

#[test]
fn subgroups_of_low_index_in_a_subgroup() {
    let g = group("free:2,3");
    let h = g.subgroup(&[[2, 1, 0, 0, 0].into(), [0, 3, 1, 0, 0].into()]);
    let found = Vec::from_iter(h.low_index_subgroups(4, Selection::Normal));
    assert_eq!(found.len(), 1 + 3 + 4 + 7);
    assert!(
        found
            .iter()
            .all(|k| k.is_normal_in(&h).unwrap() && k.index_in(&h).unwrap().unwrap() <= 4.into())
    );
    assert_eq!(h.low_index_counts(9, Selection::All), g.low_index_counts(9, Selection::All));
}

#[test]
fn bad_operands_are_named_with_a_witness() {
    let g = group("heisenberg:3");
    let [h, k, a] = [&[[2, 0, 0], [0, 1, 0]][..], &[[0, 1, 0], [0, 0, 1]], &[[2, 0, 0]]]
        .map(|xs| g.subgroup(&Vec::from_iter(xs.iter().map(|&x| Element::from(x)))));
    let outside = StructureError::NotContained { element: [0, 0, 1].into() };
    assert_eq!(k.index_in(&h), Err(outside.clone()));
    assert_eq!(k.core_in(&h), Err(outside.clone()));
    assert_eq!(k.normal_closure_in(&h), Err(outside.clone()));
    assert_eq!(h.quotient(&k).unwrap_err(), outside);
    assert_eq!(k.transversal_in(&h).unwrap_err(), outside.into());

    let Err(StructureError::NotNormal { witness }) = h.quotient(&a) else { panic!() };
    let [x, c, conjugate] = *witness;
    assert!(
        a.contains(&x) && h.contains(&c) && g.conj(&x, &c) == conjugate && !a.contains(&conjugate)
    );

    let f = h.quotient(&h.center()).unwrap();
    assert_eq!(
        f.image(&[1, 0, 0]),
        Err(StructureError::OutsideDomain { element: [1, 0, 0].into() })
    );
    assert_eq!(
        f.inverse().unwrap_err(),
        StructureError::NotInjective { element: [0, 0, 2].into() }
    );
    let foreign = group("abelian:3").as_subgroup();
    assert!(matches!(k.normalizer_in(&foreign), Err(StructureError::DifferentGroups { .. })));
    assert!(matches!(
        g.simultaneous_conjugator(&[x], &[]),
        Err(StructureError::UnequalLists { .. })
    ));
}

#[test]
fn a_direct_product_has_its_maps() {
    let (all, mut rng) = (groups(), Rng::with_seed(5));
    for factors in all.chunks(3) {
        let product = DirectProduct::new(factors);
        let g = product.group();
        let x = g.element(&varied(&mut rng, g.generator_count())).unwrap();
        let mut rebuilt = g.identity();
        for (f, back) in product.projections().iter().zip(product.embeddings()) {
            assert!(g.homomorphism(f.target(), &g.generators(), f.images()).is_ok());
            assert_eq!(back.then(f).unwrap().images(), f.target().generators());
            rebuilt = g.mul(&back.image(&f.image(&x).unwrap()).unwrap(), &rebuilt);
        }
        assert_eq!(rebuilt, x);
    }
}
