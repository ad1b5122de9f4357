//! Values of the polynomials.

use hallpoly::{
    BigInt, BigRational, Element, HallPolynomials, Polynomial, PolynomialBasis, Presentation,
    TGroup, Variable,
};

use crate::common::{self, Record};

fn named(name: fn(usize) -> Variable, x: &Element) -> Vec<(Variable, BigInt)> {
    (1..).map(name).zip(x.exponents()).collect()
}

fn value(polynomial: &Polynomial, point: &[(Variable, BigInt)]) -> BigInt {
    let value = polynomial.substitute(point.iter().cloned()).as_constant().unwrap();
    assert!(value.is_integer());
    value.to_integer()
}

fn values(polynomials: &[Polynomial], point: &[(Variable, BigInt)]) -> Element {
    polynomials.iter().map(|polynomial| value(polynomial, point)).collect()
}

fn specialized(polynomials: &[Polynomial], t: &Presentation) -> Vec<Polynomial> {
    polynomials.iter().map(|polynomial| polynomial.specialize(t)).collect()
}

fn maps(hall: &HallPolynomials) -> [Vec<Polynomial>; 3] {
    [hall.product(), hall.power(), hall.inverse()].map(Result::unwrap)
}

fn groups(lengths: impl std::ops::RangeBounds<usize>) -> Vec<Record> {
    let mut groups = common::all_groups();
    groups.retain(|record| lengths.contains(&record.presentation.hirsch_length()));
    assert!(!groups.is_empty());
    groups
}

#[test]
fn the_polynomials_of_one_group_give_gaps_results() {
    for record in groups(..=15) {
        let [f, k, inverse] = maps(&HallPolynomials::of(&TGroup::new(&record.presentation)));
        for case in common::list(&record.json["cases"]) {
            let [x, y] = ["x", "y"].map(|key| common::element(&case[key]));
            let z = vec![(Variable::Z, common::integer(&case["z"]))];
            let point = [named(Variable::X, &x), named(Variable::Y, &y), z].concat();
            for (key, polynomials) in [("mul", &f), ("pow", &k), ("inv", &inverse)] {
                let expected = common::element(&case[key]);
                assert_eq!(values(polynomials, &point), expected, "{key} in {}", record.name);
            }
        }
    }
}

#[test]
fn generic_polynomials_specialize_to_those_of_each_group() {
    for hall in [HallPolynomials::generic(7), HallPolynomials::unreduced(7)].map(Result::unwrap) {
        let generic = maps(&hall);
        for record in groups(..=7) {
            let t = &record.presentation;
            for (generic, own) in generic.iter().zip(maps(&HallPolynomials::of(&TGroup::new(t)))) {
                assert_eq!(specialized(&generic[..own.len()], t), own, "{}", record.name);
            }
        }
    }
}

/// The example `length8` does the same for K, and on many more groups.
#[test]
fn the_generic_product_of_length_8_is_that_of_each_group() {
    let f = HallPolynomials::generic(8).unwrap().product().unwrap();
    assert_eq!(crate::size(&f), (9, 971));
    let references = groups(8..=8).into_iter().map(|record| record.presentation);
    for t in references.chain([crate::counterexample()]) {
        assert_eq!(specialized(&f, &t), HallPolynomials::of(&TGroup::new(&t)).product().unwrap());
    }
}

#[test]
fn conjugation_polynomials_swap_two_powers() {
    let generic = HallPolynomials::generic(7).unwrap().conjugation().unwrap();
    let point = [(Variable::U, BigInt::from(-5)), (Variable::V, BigInt::from(7))];
    for record in groups(..=10) {
        let group = TGroup::new(&record.presentation);
        let (n, r) = (group.hirsch_length(), HallPolynomials::of(&group).conjugation().unwrap());
        assert!(r.values().all(|polynomial| !polynomial.is_zero()));
        for (i, j) in (1..=n).flat_map(|i| (i + 1..=n).map(move |j| (i, j))) {
            let swapped = group.normal_form([(j, -5), (i, 7)]).unwrap();
            for k in j + 1..=n {
                let own = r.get(&[i, j, k]).map_or(BigInt::ZERO, |r| value(r, &point));
                assert_eq!(swapped.exponent(k), Some(own.clone()), "{}", record.name);
                if let Some(generic) = generic.get(&[i, j, k]) {
                    assert_eq!(value(&generic.specialize(&record.presentation), &point), own);
                }
            }
        }
    }
}

#[test]
fn terms_add_up_to_the_polynomial_in_both_bases() {
    let k = &HallPolynomials::generic(5).unwrap().power().unwrap()[4];
    let mut rng = fastrand::Rng::with_seed(1);
    let factors = k.terms(PolynomialBasis::Monomial).flat_map(|term| term.factors);
    let point: std::collections::BTreeMap<_, _> =
        factors.map(|(x, _)| (x, BigRational::new(rng.i64(1..99).into(), 7.into()))).collect();
    let expected = k.substitute_rationals(point.clone()).as_constant().unwrap();
    for basis in [PolynomialBasis::Monomial, PolynomialBasis::Binomial] {
        let factor = |&(x, k): &(Variable, u32)| match (basis, x) {
            (PolynomialBasis::Monomial, _) | (_, Variable::T(..)) => point[&x].pow(k as i32),
            _ => (0..k).map(|i| (&point[&x] - BigInt::from(i)) / BigInt::from(i + 1)).product(),
        };
        let terms = k.terms(basis);
        let terms = terms.map(|t| t.factors.iter().map(factor).fold(t.coefficient, |a, b| a * b));
        assert_eq!(terms.sum::<BigRational>(), expected);
    }
    assert_eq!(k.terms(PolynomialBasis::Monomial).count(), k.term_count());
    assert_eq!(k.coefficients().len(), k.monomial_count());
}

#[test]
fn one_group_has_integer_coefficients_in_the_binomial_basis() {
    let k = HallPolynomials::of(&TGroup::new(common::named("dense-7"))).power().unwrap();
    let is_integral = |basis| k[6].terms(basis).all(|term| term.coefficient.is_integer());
    assert!(is_integral(PolynomialBasis::Binomial) && !is_integral(PolynomialBasis::Monomial));
}

#[test]
fn some_variables_can_stay() {
    let f3 = &HallPolynomials::generic(3).unwrap().product().unwrap()[2];
    assert_eq!((f3.degree(), f3.total_degree(), f3.as_constant()), (2, 3, None));
    let values = [(Variable::X(2), 9), (Variable::X(2), -2), (Variable::X(0), 1)];
    assert_eq!(f3.substitute(values).to_string(), "x3 - 2*T123*y1 + y3");
    let zero = f3.substitute([(Variable::X(3), 4), (Variable::Y(3), -4), (Variable::Y(1), 0)]);
    assert_eq!((zero.to_string(), zero.degree(), zero.is_zero()), ("0".to_owned(), 0, true));
}
