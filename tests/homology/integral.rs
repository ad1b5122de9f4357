use fastrand::Rng;
use hallpoly::homology::Homology;
use hallpoly::{BigInt, FinitePresentation, NilpotentGroup, Presentation, TGroup};

use crate::{Abelian, abelian, common, family, plain, random_groups, recorded, scrambled};

fn all(homology: Homology) -> Vec<Abelian> {
    homology.groups().unwrap().into_iter().map(plain).collect()
}

#[test]
fn agrees_with_hap_in_all_degrees_at_once_and_in_each_alone() {
    for record in common::records("homology") {
        let g = TGroup::new(record.presentation);
        let expected = Vec::from_iter(common::list(&record.json["homology"]).iter().map(recorded));
        assert_eq!(all(g.homology()), expected, "{}", record.name);
        for (k, expected) in expected.into_iter().chain([abelian(0, &[])]).enumerate() {
            assert_eq!(plain(g.homology().group(k).unwrap()), expected, "{} {k}", record.name);
        }
    }
}

#[test]
fn the_fourth_group_of_free_3_3_is_the_published_one() {
    assert_eq!(plain(family("free:3,3").homology().group(4).unwrap()), abelian(171, &[2, 2, 2]));
}

#[test]
fn the_resolution_agrees_with_hopfs_formula_and_with_the_lie_algebra() {
    for g in random_groups() {
        let groups = all(g.homology());
        assert_eq!(groups[1], plain(g.abelian_invariants()), "{g:?}");
        assert_eq!(groups[2], plain(g.schur_multiplier().unwrap()), "{g:?}");
        assert_eq!(Vec::from_iter(groups.iter().map(|h| h.0)), g.betti_numbers().unwrap(), "{g:?}");
    }
}

#[test]
fn a_change_of_basis_changes_nothing() {
    let mut rng = Rng::with_seed(1);
    for g in random_groups().chain(["unitriangular:5", "free:2,4"].map(family)) {
        let (expected, p) = (all(g.homology()), FinitePresentation::from(g.presentation()));
        assert_eq!(all(scrambled(&mut rng, &g, 3).homology()), expected, "{g:?}");
        // This one has power relations wherever a lower central factor has torsion.
        let weighted = NilpotentGroup::new(p.nilpotent_quotient(None).unwrap().presentation());
        assert_eq!(all(weighted.homology()), expected, "{g:?}");
    }
}

/// The circle bundle over a torus of dimension 2m whose Euler class is t times the symplectic one.
/// Gysin's sequence gives its homology from the products with that class.
#[test]
fn huge_exponents_are_exact() {
    let t: BigInt = BigInt::from(10).pow(60) + 7;
    let p = Presentation::from_triples(5, [(1, 3, 5, &t), (2, 4, 5, &t)]).unwrap();
    let expected = [(1, 0), (4, 1), (5, 4), (5, 1), (4, 0), (1, 0)];
    let expected = expected.map(|(rank, count)| (rank, vec![t.clone(); count]));
    assert_eq!(all(TGroup::new(p).homology()), expected);

    let triples = (2..8).map(|j| (1, j, j + 1, &t * j - 1));
    let g = TGroup::new(Presentation::from_triples(8, triples).unwrap());
    assert_eq!(all(g.homology())[2], plain(g.schur_multiplier().unwrap()));
}

#[test]
fn cohomology_is_homology_upside_down() {
    for g in random_groups() {
        assert!(all(g.cohomology()).iter().eq(all(g.homology()).iter().rev()), "{g:?}");
        let alone = (0..=g.hirsch_length()).map(|k| plain(g.cohomology().group(k).unwrap()));
        assert!(alone.eq(all(g.cohomology())), "{g:?}");
    }
}

#[test]
fn finite_coefficients_give_the_known_groups() {
    // The Euler class of this bundle over a torus is 6, so modulo 2 and 3 it looks like a torus.
    let dimensions = |p: u32| {
        let groups = all(TGroup::new([6]).homology().modulo(p).unwrap());
        assert!(groups.iter().all(|h| h.0 == 0 && h.1.iter().all(|d| *d == p.into())));
        Vec::from_iter(groups.iter().map(|h| h.1.len()))
    };
    assert_eq!([2, 3, 5].map(dimensions), [[1, 3, 3, 1], [1, 3, 3, 1], [1, 2, 2, 1]]);
    let modulo_4 = TGroup::new([6]).cohomology().modulo(4).unwrap();
    assert_eq!(plain(modulo_4.group(1).unwrap()), abelian(0, &[2, 4, 4]));

    // The cohomology of the dihedral group of order 8 modulo 2 has the series 1/(1 − x)².
    let dihedral = Presentation::heisenberg(3).unwrap().with_orders([(1, 2), (2, 2), (3, 2)]);
    let cohomology = NilpotentGroup::new(dihedral.unwrap()).cohomology().modulo(2).unwrap();
    assert_eq!([0, 1, 2].map(|k| cohomology.group(k).unwrap().torsion.len()), [1, 2, 3]);
}

#[test]
fn the_shortest_groups_are_tori() {
    for (n, ranks) in [&[1][..], &[1, 1], &[1, 2, 1]].into_iter().enumerate() {
        let g = TGroup::new(Presentation::abelian(n));
        assert_eq!(all(g.homology()), Vec::from_iter(ranks.iter().map(|&b| abelian(b, &[]))));
        assert_eq!(g.betti_numbers().unwrap(), ranks);
        assert_eq!(plain(g.homology().group(usize::MAX).unwrap()), abelian(0, &[]));
    }
}
