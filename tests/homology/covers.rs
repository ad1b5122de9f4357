use hallpoly::{NilpotentGroup, Presentation};

use crate::{abelian, common, family, plain, random_groups, recorded};

#[test]
fn multipliers_agree_with_polycyclic() {
    for record in common::records("multipliers") {
        let multiplier = NilpotentGroup::new(record.presentation).schur_multiplier().unwrap();
        assert_eq!(plain(multiplier), recorded(&record.json["multiplier"]), "{}", record.name);
    }
}

#[test]
fn the_multiplier_of_a_free_nilpotent_group_is_the_next_lower_central_factor() {
    for (name, rank) in [("free:2,5", 9), ("free:3,3", 18), ("free:2,8", 56)] {
        assert_eq!(plain(family(name).schur_multiplier().unwrap()), abelian(rank, &[]));
    }
}

#[test]
fn a_cover_is_a_consistent_stem_extension_by_the_multiplier() {
    // a1 has the relative order 1, and no right side is a normal form.
    let odd = Presentation::from_triples(4, [(1, 2, 4, 4), (2, 3, 4, -7)]).unwrap();
    let odd = odd.with_powers([(1, 1, vec![(4, 9)]), (4, 4, vec![])]).unwrap();
    let recorded = common::records("multipliers").into_iter().map(|record| record.presentation);
    let given = recorded.chain([odd, Presentation::abelian(0), Presentation::abelian(1)]);
    for g in given.map(NilpotentGroup::new).chain(random_groups().take(10).map(Into::into)) {
        let f = g.schur_cover().unwrap();
        let cover = NilpotentGroup::try_new(f.source().presentation()).unwrap();
        let checked = cover.homomorphism(&g, &cover.generators(), f.images()).unwrap();
        let kernel = checked.kernel();
        assert!(checked.is_surjective());
        assert!(kernel.is_subgroup_of(&cover.center()).unwrap());
        let series = cover.lower_central_series();
        assert!(kernel.is_subgroup_of(series.get(1).unwrap_or(&series[0])).unwrap());
        let multiplier = g.schur_multiplier().unwrap();
        assert_eq!(kernel.to_group().unwrap().abelian_invariants(), multiplier, "{g:?}");
        let new = g.generator_count() + 1..=cover.generator_count();
        let orders = new.map(|k| cover.element_order(&cover.generator(k)));
        let expected = multiplier.torsion.into_iter().map(Some).chain(vec![None; multiplier.rank]);
        assert!(orders.eq(expected));
    }
}

#[test]
fn a_cover_keeps_the_names_of_the_group() {
    let g = NilpotentGroup::new(Presentation::abelian(2).with_names(["x", "m1"]).unwrap());
    assert!(g.schur_cover().unwrap().source().presentation().names().eq(["x", "m1", "m2"]));
}
