use num_bigint::BigInt;
use num_rational::BigRational;

use super::*;

const VARS: [fn() -> Var; 3] = [|| Var::V, || Var::x(0), || Var::y(700)];

fn random_poly(rng: &mut fastrand::Rng, budget: &Budget) -> Poly {
    let mut sum = Sum::new(budget);
    for _ in 0..rng.usize(..12) {
        let powers = VARS.map(|var| (var(), rng.u32(..4)));
        let monomial: Vec<_> =
            powers.iter().filter(|p| p.1 > 0).map(|p| Factor::new(p.0, p.1)).collect();
        let numerator = Int::Small(rng.i64(..) >> rng.u32(..64));
        sum.add_term(&monomial, &numerator, &Int::Small(rng.i64(1..30))).unwrap();
    }
    sum.finish()
}

fn value_with(poly: &Poly, factor: impl Fn(Factor) -> BigRational) -> BigRational {
    let term = |(monomial, numerator): (&[Factor], &Int)| {
        monomial.iter().map(|&f| factor(f)).product::<BigRational>() * &*numerator.to_big()
    };
    poly.terms().map(term).sum::<BigRational>() / &*poly.denominator().to_big()
}

fn value(poly: &Poly, point: &[BigRational; 3]) -> BigRational {
    let place = |var| VARS.iter().position(|v| v() == var).unwrap();
    value_with(poly, |f| point[place(f.var())].pow(f.exponent() as i32))
}

fn rational(value: i64) -> BigRational {
    BigInt::from(value).into()
}

#[test]
fn operations_commute_with_evaluation() {
    let (mut rng, budget) = (fastrand::Rng::with_seed(1), Budget::unlimited());
    for _ in 0..60 {
        let (a, b) = (random_poly(&mut rng, &budget), random_poly(&mut rng, &budget));
        let point = [(); 3].map(|()| rational(rng.i64(-9..9)));
        let (at_a, at_b) = (value(&a, &point), value(&b, &point));
        assert_eq!(value(&a.minus(&b, &budget).unwrap(), &point), &at_a - &at_b);
        assert_eq!(value(&a.times(&b, &budget).unwrap(), &point), &at_a * &at_b);
        assert!(a.minus(&a, &budget).unwrap().is_zero());

        let composed = a.substitute(&|var| (var == Var::x(0)).then_some(&b), &budget).unwrap();
        assert_eq!(
            value(&composed, &point),
            value(&a, &[point[0].clone(), at_b, point[2].clone()])
        );

        let binomial = |f: Factor| {
            let x = &point[VARS.iter().position(|v| v() == f.var()).unwrap()];
            (0..i64::from(f.exponent())).map(|k| (x - rational(k)) / rational(k + 1)).product()
        };
        assert_eq!(value_with(&a.to_binomial_basis(&budget).unwrap(), binomial), at_a);
    }
}

#[test]
fn summation_solves_the_recursion_from_zero() {
    let (mut rng, budget) = (fastrand::Rng::with_seed(2), Budget::unlimited());
    let mut sums = PowerSums::default();
    for _ in 0..20 {
        let g =
            random_poly(&mut rng, &budget).times(&random_poly(&mut rng, &budget), &budget).unwrap();
        let f = sums.solve(&g, Var::x(0), &budget).unwrap();
        let at = |x| [rational(3), rational(x), rational(-2)];
        assert_eq!(value(&f, &at(0)), rational(0));
        for x in -3..3 {
            assert_eq!(value(&f, &at(x + 1)), value(&f, &at(x)) + value(&g, &at(x)));
        }
    }
}

#[test]
fn remainders_use_the_leading_term() {
    let parse = |text| Poly::parse_parameters(text).unwrap();
    let mut basis = Basis::new(&[parse("T123*T345"), parse("2*T145*T234 - T134*T245 + T124")]);
    let poly = parse("T123^2*T345 + T145^2*T234 - 7");
    let remainder = basis.remainder(poly, &Budget::unlimited()).unwrap();
    assert_eq!(remainder.to_string(), "1/2*T134*T145*T245 - 1/2*T124*T145 - 7");
}

#[test]
fn parameters_are_numbered_lexicographically() {
    for (index, triple) in triples(MAX_GENERIC_LENGTH).enumerate() {
        assert_eq!(Var::t(triple).parameter_index(), Some(index));
        assert_eq!(Var::t(triple).role(), Role::T(triple));
    }
}

#[test]
fn each_bound_is_enforced() {
    let top = Poly::term(&[Factor::new(Var::Z, MAX_EXPONENT)], Int::ONE);
    assert_eq!(top.times(&Poly::var(Var::Z), &Budget::unlimited()).unwrap_err(), Exceeded::Degree);
    let poly = Poly::parse_parameters("T123 + T124 + T134 + T234").unwrap();
    assert_eq!(poly.times(&poly, &Budget::new(9, 1000)).unwrap_err(), Exceeded::Terms);
    assert_eq!(poly.times(&poly, &Budget::new(10, 15)).unwrap_err(), Exceeded::Steps);
    assert_eq!(poly.times(&poly, &Budget::new(10, 1000)).unwrap().len(), 10);
}
