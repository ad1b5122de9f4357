//! Large exponents and long presentations.

use hallpoly::{BigInt, FinitePresentation, NilpotentGroup, Presentation};

use crate::group;

/// Dense relations with torsion, where the multiples of rows outgrow a machine word.
#[test]
fn huge_multiples_of_dense_relations_are_exact() {
    let g = group("< a, b; x, y | [x, 6 y] >");
    let quotient = g.nilpotent_quotient(11).unwrap();
    for digits in [3, 7, 12] {
        let e = BigInt::from(-10).pow(digits) + 1;
        let image = |text: String| quotient.image(&g.parse_word(&text).unwrap()).unwrap();
        assert!(image(format!("[a^{e}*b^3, 6 b^{e}*a]")).is_identity());
        assert!(!image(format!("[a^{e}*b^3, 5 b^{e}*a]")).is_identity());
    }
}

#[test]
fn a_long_abelian_group_is_its_own_quotient() {
    let quotient = FinitePresentation::from(&Presentation::abelian(200)).nilpotent_quotient(None);
    let g: NilpotentGroup = quotient.unwrap().group().unwrap();
    assert_eq!(g.presentation(), &Presentation::abelian(200));
}
