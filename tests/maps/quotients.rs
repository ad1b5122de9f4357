//! Quotients by normal subgroups.

use fastrand::Rng;
use hallpoly::{NilpotentGroup, Presentation, StructureError, TGroup};

use crate::{assert_respects_products, groups, some_subgroup, varied};

#[test]
fn a_quotient_is_consistent_and_its_projection_has_the_kernel() {
    let mut rng = Rng::with_seed(1);
    for g in groups() {
        for _ in 0..3 {
            let n = some_subgroup(&mut rng, &g).normal_closure();
            let f = g.quotient(&n).unwrap();
            let q = NilpotentGroup::try_new(f.target().presentation()).unwrap();
            assert_eq!(q.hirsch_length() + n.hirsch_length(), g.hirsch_length());
            assert_eq!(q.order(), n.index());
            assert_respects_products(&mut rng, &f);
            let checked = g.homomorphism(&q, &g.generators(), f.images()).unwrap();
            assert!(checked.is_surjective());
            assert_eq!(checked.kernel(), n);
        }
    }
}

#[test]
fn a_subgroup_that_is_not_normal_is_refused_with_a_conjugate() {
    let (mut rng, mut refusals) = (Rng::with_seed(2), 0);
    for g in groups() {
        let h = g.subgroup(&[varied(&mut rng, &g)]);
        match g.quotient(&h) {
            Ok(_) => assert_eq!(h, h.normal_closure()),
            Err(StructureError::NotNormal { witness }) => {
                let [x, by, conjugate] = *witness;
                assert!(h.contains(&x) && !h.contains(&conjugate));
                assert_eq!(g.conj(&x, &by), conjugate);
                refusals += 1;
            }
            Err(other) => panic!("{other}"),
        }
    }
    assert!(refusals > 10);
    let stranger = TGroup::new([1]).quotient(&TGroup::new([2]).center());
    assert!(matches!(stranger, Err(StructureError::DifferentGroups { .. })));
}

#[test]
fn a_quotient_keeps_the_names_that_were_chosen() {
    let g = TGroup::new(Presentation::heisenberg(3).unwrap().with_names(["x", "y", "z"]).unwrap());
    let f = g.quotient(&g.subgroup(&[[1, 2, 0].into()]).normal_closure()).unwrap();
    assert!(f.target().presentation().names().eq(["y"]));
    assert_eq!(f.images(), [[-2], [1], [0]]);

    let g = TGroup::new([1]);
    let f = g.quotient(&g.subgroup(&[[1, 0, 0].into()]).normal_closure()).unwrap();
    assert_eq!(*f.target().presentation(), Presentation::abelian(1));
}
