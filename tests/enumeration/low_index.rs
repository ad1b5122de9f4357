//! Subgroups of low index, against GAP, the zeta functions and brute force.

// A subgroup's hash does not depend on what its parent sets up lazily.
#![allow(clippy::mutable_key_type)]

use std::collections::HashSet;

use hallpoly::enumeration::{EnumerationError, Selection};
use hallpoly::{BigInt, NilpotentGroup};

use crate::{Subgroup, common, finite_groups, group, groups};

const SELECTIONS: [(&str, Selection); 3] =
    [("subgroups", Selection::All), ("classes", Selection::Classes), ("normal", Selection::Normal)];

/// The numbers of listed subgroups of each index, which must rise.
fn tally(g: &NilpotentGroup, most: usize, selection: Selection) -> Vec<BigInt> {
    let mut counts = vec![BigInt::ZERO; most];
    let subgroups = g.low_index_subgroups(most as u64, selection);
    let indices = Vec::from_iter(subgroups.map(|h| usize::try_from(h.index().unwrap()).unwrap()));
    assert!(indices.is_sorted());
    indices.into_iter().for_each(|index| counts[index - 1] += 1);
    counts
}

#[test]
fn counts_and_lists_agree_with_gap() {
    for record in common::records("low-index") {
        let g = NilpotentGroup::new(record.presentation);
        for (field, selection) in SELECTIONS {
            let expected =
                Vec::from_iter(common::list(&record.json[field]).iter().map(common::integer));
            let counts = g.low_index_counts(expected.len() as u64, selection).unwrap();
            assert_eq!(counts, expected, "{field} of {}", record.name);
            assert_eq!(
                tally(&g, expected.len(), selection),
                expected,
                "{field} of {}",
                record.name
            );
        }
    }
}

/// The first 1,000 coefficients of the product of the ζ(a·s − b)^±1.
fn dirichlet(factors: &[(u32, u32, bool)]) -> Vec<BigInt> {
    let mut series = vec![0i64; 1001];
    series[1] = 1;
    for &(a, b, is_inverse) in factors {
        let old = series.clone();
        for m in 1..=1000usize {
            for k in (2..).take_while(|k: &usize| m * k.pow(a) <= 1000) {
                let term = if is_inverse { -series[m] } else { old[m] };
                series[m * k.pow(a)] += term * k.pow(b) as i64;
            }
        }
    }
    series[1..].iter().map(|&c| c.into()).collect()
}

#[test]
fn counts_are_the_coefficients_of_the_zeta_functions() {
    let counts = |text, selection| group(text).low_index_counts(1000, selection).unwrap();
    let all = [(1, 0, false), (1, 1, false), (2, 2, false), (2, 3, false), (3, 3, true)];
    assert_eq!(counts("heisenberg:3", Selection::All), dirichlet(&all));
    let normal = [(1, 0, false), (1, 1, false), (3, 2, false)];
    assert_eq!(counts("heisenberg:3", Selection::Normal), dirichlet(&normal));
    assert_eq!(
        counts("abelian:6", Selection::All),
        dirichlet(&[0, 1, 2, 3, 4, 5].map(|b| (1, b, false)))
    );
}

#[test]
fn the_listed_subgroups_are_canonical_and_are_what_was_selected() {
    for g in groups().into_iter().filter(|g| g.abelian_invariants().rank <= 3) {
        let [all, classes, normal] = SELECTIONS.map(|(_, selection)| {
            let list = g.low_index_subgroups(6, selection);
            assert_eq!(list.list_length(), Ok(list.clone().count()));
            list.to_vec().unwrap()
        });
        assert!(all.iter().all(|h| *h == g.subgroup(h.generators())));
        let all_once = HashSet::<Subgroup>::from_iter(all.clone());
        assert_eq!(all_once.len(), all.len());
        let mut conjugates = Vec::new();
        for h in &classes {
            let cosets = h.normalizer().transversal().unwrap();
            conjugates.extend(cosets.map(|x| h.conjugate(&x).unwrap()));
        }
        assert_eq!(conjugates.len(), all.len());
        assert!(HashSet::from_iter(conjugates) == all_once);
        assert!(all.iter().filter(|h| h.is_normal()).eq(all.iter().filter(|h| normal.contains(h))));
        assert!(normal.iter().all(|h| all_once.contains(h)));
    }
}

#[test]
fn all_subgroups_of_small_groups_are_found() {
    for g in finite_groups(48) {
        let elements = g.elements().unwrap().to_vec().unwrap();
        let (mut seen, mut open) = (HashSet::from([g.subgroup(&[])]), vec![g.subgroup(&[])]);
        while let Some(h) = open.pop() {
            let larger = elements
                .iter()
                .map(|x| g.subgroup(&[h.generators(), std::slice::from_ref(x)].concat()));
            open.extend(larger.filter(|k| seen.insert(k.clone())));
        }
        assert!(HashSet::from_iter(g.low_index_subgroups(u64::MAX, Selection::All)) == seen);
        for (_, selection) in SELECTIONS {
            assert_eq!(g.low_index_counts(48, selection).unwrap(), tally(&g, 48, selection));
        }
    }
}

#[test]
fn extreme_bounds() {
    let g = group("heisenberg:3");
    assert_eq!(g.low_index_subgroups(0, Selection::All).count(), 0);
    let endless = g.low_index_subgroups(u64::MAX, Selection::All);
    assert_eq!(endless.clone().nth(8).unwrap().index(), Some(4.into()));
    assert!(matches!(endless.to_vec(), Err(EnumerationError::TooMany { .. })));
    assert!(matches!(
        g.low_index_counts(u64::MAX, Selection::All),
        Err(EnumerationError::TooMany { .. })
    ));

    assert!(group("abelian:1").low_index_subgroups(1 << 60, Selection::All).to_vec().is_err());

    let last = group("abelian:[2^70]").low_index_subgroups(u64::MAX, Selection::Classes).last();
    assert_eq!(last.unwrap().generators(), [[1u64 << 63]]);
    // The arithmetic modulo a prime changes its width here.
    let g = group("heisenberg:3,65537");
    assert!(
        g.low_index_subgroups(65537, Selection::All)
            .step_by(999)
            .all(|h| h == g.subgroup(h.generators()))
    );
    assert_eq!(
        group("abelian:200").low_index_counts(2, Selection::All).unwrap()[1],
        BigInt::from(2).pow(200) - 1
    );
}
