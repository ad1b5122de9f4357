//! The polynomials against the paper's table, GAP's results and the committed text.

#[cfg(feature = "cli")]
mod command;
#[path = "../common/mod.rs"]
mod common;
mod exports;
#[cfg(feature = "cli")]
#[path = "../common/process.rs"]
mod process;
mod values;

use hallpoly::PolynomialKind::{Conjugation, Inverse, Power, Product};
use hallpoly::{
    Collector, Error, HallPolynomials, Limit, Limits, Polynomial, PolynomialBasis,
    PolynomialFormat, PolynomialKind, Presentation, TGroup,
};

const MAPS: [PolynomialKind; 4] = [Product, Power, Inverse, Conjugation];

fn export(
    hall: &HallPolynomials,
    kinds: &[PolynomialKind],
    format: PolynomialFormat,
    basis: PolynomialBasis,
) -> String {
    let mut file = Vec::new();
    hall.derive(kinds, &mut |_| ()).unwrap().export(format, basis, &mut file).unwrap();
    String::from_utf8(file).unwrap()
}

fn size(polynomials: &[Polynomial]) -> (u32, usize) {
    let last = polynomials.last().unwrap();
    (last.degree(), last.monomial_count())
}

#[test]
fn the_table_is_the_papers() {
    let table = [
        ((1, 2), (2, 1)),
        ((1, 2), (2, 1)),
        ((2, 3), (4, 3)),
        ((3, 8), (6, 13)),
        ((4, 26), (8, 43)),
        ((5, 83), (10, 127)),
        ((6, 266), (12, 354)),
    ];
    for (n, row) in (1..).zip(table) {
        let hall = HallPolynomials::generic(n).unwrap();
        assert_eq!((size(&hall.product().unwrap()), size(&hall.power().unwrap())), row, "n = {n}");
    }
}

#[test]
fn the_ideals_have_the_known_sizes() {
    for (n, conditions, basis) in [(0, 0, 0), (4, 0, 0), (5, 2, 2), (6, 9, 21), (7, 25, 489)] {
        let hall = HallPolynomials::generic(n).unwrap();
        assert_eq!(hall.conditions().unwrap().len(), conditions);
        assert_eq!(hall.groebner_basis().unwrap().len(), basis);
    }
    let one_group = HallPolynomials::of(&TGroup::new(common::named("dense-7")));
    assert!(one_group.conditions().unwrap().is_empty());
    assert!(one_group.groebner_basis().unwrap().is_empty());
}

#[test]
fn the_committed_polynomials_are_those_derived() {
    let committed = include_str!("../../generated/polynomials.txt");
    let hall = HallPolynomials::generic(7).unwrap();
    let derived = export(&hall, &MAPS, PolynomialFormat::Text, PolynomialBasis::Monomial);
    assert!(
        committed.lines().skip(1).eq(derived.lines()),
        "generated/polynomials.txt is stale: run `cargo run --release --example regenerate`"
    );
}

#[test]
fn a_coordinate_is_the_same_for_every_length() {
    let longest = HallPolynomials::generic(7).unwrap().product().unwrap();
    for n in 0..7 {
        assert_eq!(HallPolynomials::generic(n).unwrap().product().unwrap(), longest[..n]);
    }
}

#[test]
fn the_conditions_decide_consistency_as_gap_does() {
    let records = common::records("consistency");
    for n in 5..=8 {
        let hall = HallPolynomials::generic(n).unwrap();
        let (conditions, basis) = (hall.conditions().unwrap(), hall.groebner_basis().unwrap());
        for record in records.iter().filter(|record| record.presentation.hirsch_length() == n) {
            let vanishes = |p: &Polynomial| p.specialize(&record.presentation).is_zero();
            let consistent = record.json["consistent"] == true;
            assert_eq!(conditions.values().all(vanishes), consistent, "{}", record.name);
            assert!(!consistent || basis.iter().all(vanishes), "{}", record.name);
        }
    }
}

/// The product of two filiform groups, in the basis of `docs/mathematics.md`.
fn counterexample() -> Presentation {
    let text = "< a1, a2, a3, a4, a5, a6, a7, a8 | [a2, a1] = a3, [a3, a1] = a4*a5*a6,
        [a5, a4] = a7*a8^-1, [a6, a4] = a7^-1*a8, [a7, a4] = a8^-1, [a6, a5] = a7, [a7, a5] = a8 >";
    text.parse().unwrap()
}

/// The conjectured degrees are 7 and 14.
#[test]
fn the_degree_conjecture_fails_at_length_8() {
    let hall = HallPolynomials::of(&TGroup::new(counterexample()));
    assert_eq!((size(&hall.product().unwrap()).0, size(&hall.power().unwrap()).0), (9, 18));

    // Collection, which knows no polynomials, confirms R_128(u, v) = C(u · C(v, 2), 3).
    let collector = Collector::new(&counterexample());
    for (u, v) in (-4..=4_i64).flat_map(|u| (-4..=4).map(move |v| (u, v))) {
        let q = u * v * (v - 1) / 2;
        let swapped = collector.mul(&[0, u, 0, 0, 0, 0, 0, 0], &[v, 0, 0, 0, 0, 0, 0, 0]);
        assert_eq!(swapped.exponent(8), Some((q * (q - 1) * (q - 2) / 6).into()));
    }
}

#[test]
fn lengths_beyond_reach_are_refused() {
    for n in [9, usize::MAX] {
        let refusal = HallPolynomials::generic(n).unwrap_err().to_string();
        assert!(refusal.contains(&format!("reach Hirsch length 8, not {n}")), "{refusal}");
    }
    let refusal = HallPolynomials::unreduced(8).unwrap_err().to_string();
    assert!(refusal.contains("length 7, not 8") && refusal.contains("reduced ones"), "{refusal}");
}

#[test]
fn limits_bound_a_derivation() {
    let mut limits = Limits::default();
    limits.terms = 1_000;
    let long = TGroup::new(Presentation::unitriangular(10).unwrap());
    for hall in [HallPolynomials::of(&long), HallPolynomials::generic(7).unwrap()] {
        let refusal = hall.with_limits(&limits).power().unwrap_err();
        assert_eq!(refusal, Error::LimitExceeded { limit: Limit::Terms, allowed: 1_000 });
    }
}

#[test]
fn each_kind_is_derived_once_and_reported() {
    let mut reports = Vec::new();
    let hall = HallPolynomials::generic(3).unwrap();
    let kinds = [Conjugation, Product, Conjugation];
    let set = hall.derive(&kinds, &mut |p| reports.push((p.done, p.total))).unwrap();
    assert_eq!(reports, [(0, 2), (1, 2), (2, 2)]);
    let indices: Vec<_> = set.iter().map(|(_, index, _)| index).collect();
    assert_eq!(indices, [&[1][..], &[2], &[3], &[1, 2, 3]]);
}
