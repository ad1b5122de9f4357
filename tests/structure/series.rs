//! The central series and the abelian invariants against their definitions.

use hallpoly::{BigInt, Presentation, TGroup};

use crate::{cube, groups, named, short_groups};

#[test]
fn each_upper_term_holds_exactly_what_is_central_modulo_the_last() {
    for g in short_groups() {
        let (series, generators) = (g.upper_central_series(), g.generators());
        assert_eq!(series[0].hirsch_length(), 0);
        for [lower, upper] in series.windows(2).map(|pair| [&pair[0], &pair[1]]) {
            for x in cube(g.hirsch_length()).chain(upper.generators().iter().cloned()) {
                let is_central = generators.iter().all(|a| lower.contains(&g.comm(&x, a)));
                assert_eq!(upper.contains(&x), is_central);
            }
        }
    }
}

#[test]
fn the_two_series_have_one_length_and_interleave() {
    for g in groups() {
        let (lower, upper) = (g.lower_central_series(), g.upper_central_series());
        assert_eq!([lower.len(), upper.len()], [g.class() + 1; 2]);
        assert!(lower.iter().zip(upper.iter().rev()).all(|(l, u)| l.is_subgroup_of(u).unwrap()));
        for pair in lower.windows(2) {
            assert_eq!(pair[0].commutator(&lower[0]).unwrap(), pair[1]);
        }
        assert!(upper.get(1).is_none_or(|center| *center == g.center()));
    }
}

#[test]
fn long_groups_have_their_known_series() {
    let lengths = |g: &TGroup| {
        let lower: Vec<_> = g.lower_central_series().iter().map(|h| h.hirsch_length()).collect();
        let upper: Vec<_> = g.upper_central_series().iter().map(|h| h.hirsch_length()).collect();
        assert!(lower.iter().eq(upper.iter().rev()));
        lower
    };
    assert_eq!(lengths(&named("free-2-7")), [41, 39, 38, 36, 33, 27, 18, 0]);
    assert_eq!(lengths(&named("unitriangular-10")), [45, 36, 28, 21, 15, 10, 6, 3, 1, 0]);
    assert_eq!(lengths(&named("heisenberg-61")), [61, 1, 0]);
}

#[test]
fn abelian_invariants_are_invariant_factors() {
    // [a2, a1], [a3, a1] and [a3, a2] are the rows of a matrix over the central a4, a5, a6.
    let torsion = |rows: [[i64; 3]; 3]| {
        let relations = [(1, 2), (1, 3), (2, 3)].into_iter().zip(rows);
        let triples =
            relations.flat_map(|((i, j), row)| (4..).zip(row).map(move |(k, t)| (i, j, k, t)));
        let invariants =
            TGroup::new(Presentation::from_triples(6, triples).unwrap()).abelian_invariants();
        (
            invariants.rank,
            invariants.torsion.iter().map(|d| d.try_into().unwrap()).collect::<Vec<i64>>(),
        )
    };
    assert_eq!(torsion([[2, 4, 4], [-6, 6, 12], [10, -4, -16]]), (3, vec![2, 6, 12]));
    assert_eq!(torsion([[4, 0, 0], [0, 9, 0], [0, 0, 6]]), (3, vec![6, 36]));
    assert_eq!(torsion([[6, 10, 15], [12, 20, 30], [0, 0, 0]]), (5, vec![]));
}

#[test]
fn abelian_invariants_agree_with_the_derived_subgroup() {
    for g in groups().into_iter().filter(|g| g.hirsch_length() > 0) {
        let (invariants, derived) = (g.abelian_invariants(), &g.lower_central_series()[1]);
        assert_eq!(invariants.rank, g.hirsch_length() - derived.hirsch_length());
        for m in [2, 3, 8, 36] {
            let powers = g.generators().into_iter().map(|a| g.pow(&a, m));
            let h = g.subgroup(&Vec::from_iter(powers.chain(derived.generators().iter().cloned())));
            let m = BigInt::from(m);
            let finite: BigInt =
                invariants.torsion.iter().map(|d| num_integer::gcd(d.clone(), m.clone())).product();
            assert_eq!(h.index(), Some(m.pow(invariants.rank as u32) * finite));
        }
    }
}
