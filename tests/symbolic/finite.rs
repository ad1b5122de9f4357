//! The Hall polynomials of groups with power relations.

use hallpoly::{
    BigInt, Element, HallPolynomials, NilpotentGroup, Polynomial, PolynomialBasis, Presentation,
    Variable,
};
use num_integer::Integer;

use crate::common;

fn at(list: &[Polynomial], values: &[(Variable, BigInt)], modulus: Option<&BigInt>) -> Element {
    let exponents = list.iter().map(|polynomial| {
        let value = polynomial.substitute(values.to_vec()).as_constant().unwrap().to_integer();
        modulus.map_or(value.clone(), |p| value.mod_floor(p))
    });
    Element::from(Vec::from_iter(exponents))
}

/// Returns the modulus, and whether K has digits.
fn check(presentation: Presentation) -> (Option<BigInt>, bool) {
    let (g, mut rng) = (NilpotentGroup::new(presentation), fastrand::Rng::with_seed(24));
    let hall = HallPolynomials::of_nilpotent(&g);
    let p = hall.modulus();
    let [f, k, inverse] = [hall.product(), hall.power(), hall.inverse()].map(Result::unwrap);
    for _ in 0..8 {
        let [x, y] = [(); 2].map(|()| common::random_normal_form(&mut rng, g.presentation(), 1000));
        let z = common::random_integer(&mut rng, 40);
        let mut values = vec![(Variable::Z, z.clone())];
        values.extend((1..).zip(x.exponents()).map(|(i, e)| (Variable::X(i), e)));
        values.extend((1..).zip(y.exponents()).map(|(i, e)| (Variable::Y(i), e)));
        for (place, p) in (1..5).zip(p.iter().cycle()) {
            let digit = z.div_floor(&p.pow(place)).mod_floor(p);
            values.push((Variable::symbol(&format!("z{place}")), digit));
        }
        // Over F_p the values must be the normal form as they are.
        let value = |list| match p {
            Some(_) => at(list, &values, p),
            None => g.element(&at(list, &values, None)).unwrap(),
        };
        assert_eq!(
            [&f, &k, &inverse].map(|list| value(list)),
            [g.mul(&x, &y), g.pow(&x, &z), g.inv(&x)]
        );
    }
    let mut has_digits = false;
    for term in [f, k, inverse].iter().flatten().flat_map(|e| e.terms(PolynomialBasis::Monomial)) {
        let Some(p) = p else { break };
        let coefficient = term.coefficient.to_integer();
        assert!(term.coefficient.is_integer() && coefficient > BigInt::ZERO && coefficient < *p);
        assert!(term.factors.iter().all(|(_, k)| BigInt::from(*k) < *p));
        has_digits |= term.factors.iter().any(|(x, _)| matches!(x, Variable::Symbol(_)));
    }
    (p.cloned(), has_digits)
}

#[test]
fn the_polynomials_over_f_5_of_a_burnside_group_agree_with_its_arithmetic() {
    assert_eq!(check(common::named("burnside-2-5-class-8")), (Some(5.into()), false));
}

#[test]
fn where_the_exponent_exceeds_p_a_power_needs_the_digits_of_z() {
    assert_eq!(check(common::named("unitriangular-6-mod-2")), (Some(2.into()), true));
    assert_eq!(check(common::named("unitriangular-6-mod-5")), (Some(5.into()), true));
    assert_eq!(check(common::named("unitriangular-6-mod-101")), (Some(101.into()), false));
}

#[test]
fn other_groups_have_polynomials_for_a_word() {
    for name in ["quaternion-8", "dihedral-32", "engel-2-3", "unitriangular-6-mod-4294967296"] {
        assert_eq!(check(common::named(name)), (None, false), "{name}");
    }
}
