use fastrand::Rng;
use hallpoly::{NilpotentGroup, Presentation, TGroup};

use crate::{common, family, recorded, scrambled};

/// The coefficients of (1 + x)(1 + x + x²)⋯, which count permutations by their inversions.
fn inversions(points: usize) -> Vec<usize> {
    (1..points).fold(vec![1], |counts, more| {
        let window = |k: usize| counts.iter().take(k + 1).skip(k.saturating_sub(more)).sum();
        (0..counts.len() + more).map(window).collect()
    })
}

#[test]
fn those_of_unitriangular_groups_count_permutations_by_inversions() {
    let mut rng = Rng::with_seed(1);
    for m in 2..=6 {
        let g = TGroup::new(Presentation::unitriangular(m).unwrap());
        assert_eq!(g.betti_numbers().unwrap(), inversions(m));
        if m < 6 {
            assert_eq!(scrambled(&mut rng, &g, 2).betti_numbers().unwrap(), inversions(m));
        }
    }
    let long = family("unitriangular:9");
    for k in [0, 1, 2, 3, 33, 34, 36] {
        assert_eq!(long.betti_number(k).unwrap(), inversions(9)[k]);
    }
    assert_eq!(long.betti_number(37), Ok(0));
}

#[test]
fn they_are_the_ranks_that_hap_finds_in_any_basis() {
    let mut rng = Rng::with_seed(2);
    for record in common::records("homology") {
        let groups = common::list(&record.json["homology"]).iter();
        let expected = Vec::from_iter(groups.map(|json| recorded(json).0));
        let g = TGroup::new(record.presentation);
        assert_eq!(g.betti_numbers().unwrap(), expected, "{}", record.name);
        assert_eq!(
            scrambled(&mut rng, &g, 2).betti_numbers().unwrap(),
            expected,
            "{}",
            record.name
        );
    }
}

#[test]
fn torsion_does_not_count() {
    let g =
        NilpotentGroup::new(Presentation::heisenberg(5).unwrap().with_orders([(5, 6)]).unwrap());
    assert_eq!(g.betti_numbers().unwrap(), [1, 4, 6, 4, 1]);
    assert_eq!([1, 2, 3].map(|k| g.betti_number(k).unwrap()), [4, 6, 4]);
}
