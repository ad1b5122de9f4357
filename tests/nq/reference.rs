//! Known quotients.

use hallpoly::{BigInt, FinitePresentation, NilpotentGroup};

use crate::cases::{self, Factors, factors};
use crate::{common, group, quotient};

/// The benchmark checks these.
const SLOW: [&str; 3] = ["engel-4-3", "engel-3-4", "engel-2-6"];

fn free(ranks: &[usize]) -> Factors {
    ranks.iter().map(|&rank| (rank, Vec::new())).collect()
}

#[test]
fn the_factors_are_those_of_nq() {
    let all = cases::all();
    assert_eq!(all.len(), 50);
    for case in all.iter().filter(|case| !SLOW.contains(&&*case.name)) {
        let quotient = case.group().nilpotent_quotient(case.class).unwrap();
        assert_eq!(factors(&quotient), case.factors, "{}", case.name);
        assert_eq!(quotient.is_largest(), case.class != Some(quotient.class()), "{}", case.name);
    }
}

#[test]
fn the_free_metabelian_group_obeys_chens_formula() {
    let metabelian = quotient("< a, b; x, y, z, w | [[x, y], [z, w]] >", 7);
    assert_eq!(factors(&metabelian), free(&[2, 1, 2, 3, 4, 5, 6]));
    // The rank of factor k ≥ 2 is (k − 1)·C(k + d − 2, k) on d generators.
    let metabelian = quotient("< a, b, c; x, y, z, w | [[x, y], [z, w]] >", 6);
    assert_eq!(factors(&metabelian), free(&[3, 3, 8, 15, 24, 35]));
}

#[test]
fn exponents_of_any_size_cost_little() {
    for m in [BigInt::from(10).pow(6), BigInt::from(10).pow(60)] {
        let g = quotient(&format!("< a, b | (b^3)^a = b^{} >", &m + 3), 6);
        let expected = [1, 0, 0, 0, 0, 0].map(|rank| (rank, vec![m.clone()]));
        assert_eq!(factors(&g), expected);
    }
}

/// nq 2.5.9 leaves this instance out, and finds a group of order 27.
#[test]
fn a_law_holds_where_all_its_variables_are_trivial() {
    assert_eq!(quotient("< a; x, y | a^27, (a^8)^(x*y^-1) >", None).class(), 0);
}

#[test]
fn a_nilpotent_group_is_its_own_largest_quotient() {
    let records = ["small", "large", "powers"].into_iter().flat_map(common::records);
    for record in records.filter(|record| record.presentation.generator_count() <= 15) {
        let given = NilpotentGroup::new(&record.presentation);
        let found =
            FinitePresentation::from(&record.presentation).nilpotent_quotient(None).unwrap();
        let size = |g: NilpotentGroup| (g.class(), g.hirsch_length(), g.torsion_subgroup().order());
        assert_eq!(size(found.group().unwrap()), size(given), "{}", record.name);
    }
}

#[test]
fn the_short_forms_are_their_laws() {
    let free = group("< a, b | >");
    let short = [
        (free.clone().with_engel_law(3), "[x, y, y, y]"),
        (free.clone().with_left_engel(1, 3).unwrap(), "[x, a, a, a]"),
        (free.with_right_engel(2, 3).unwrap(), "[b, x, x, x]"),
    ];
    for (g, law) in short {
        let long = quotient(&format!("< a, b; x, y | {law} >"), 7);
        assert_eq!(g.nilpotent_quotient(7).unwrap().presentation(), long.presentation(), "{law}");
    }
}

#[test]
fn the_smallest_inputs_have_quotients() {
    let none = FinitePresentation::new([""; 0]).unwrap().with_engel_law(2);
    for trivial in [none.nilpotent_quotient(None).unwrap(), quotient("< a, b; x | x >", None)] {
        assert!(trivial.is_largest());
        assert_eq!(trivial.group().unwrap().order(), Some(1.into()));
    }
    let top = quotient("< a, b | >", 0);
    assert_eq!((top.class(), top.is_largest(), top.images().len()), (0, false, 2));
    let engel = |n: usize| group("< a, b | >").with_engel_law(n).nilpotent_quotient(3).unwrap();
    assert_eq!([0, 1, 2, usize::MAX].map(|n| engel(n).hirsch_length()), [0, 2, 3, 5]);
}
