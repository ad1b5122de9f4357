//! The Mal'cev correspondence.

use fastrand::Rng;
use hallpoly::{BigRational, Error, RationalVector, TGroup};

use crate::{groups, named, uniform};

fn fraction(p: i64, q: i64) -> BigRational {
    BigRational::new(p.into(), q.into())
}

fn vector(rng: &mut Rng, g: &TGroup) -> RationalVector {
    (0..g.hirsch_length()).map(|_| fraction(rng.i64(-5..=5), rng.i64(1..=3))).collect()
}

fn combination(terms: &[(BigRational, &RationalVector)]) -> RationalVector {
    (0..terms[0].1.len()).map(|k| terms.iter().map(|(q, v)| q * &v[k]).sum()).collect()
}

fn is_zero(v: &RationalVector) -> bool {
    v.to_element().is_some_and(|x| x.is_identity())
}

#[test]
fn the_completion_is_a_group_that_extends_the_integral_one() {
    let mut rng = Rng::with_seed(1);
    for g in groups() {
        let q = g.completion();
        let mul = |x: &RationalVector, y: &RationalVector| q.mul(x, y).unwrap();
        let [x, y, z] = [(); 3].map(|()| vector(&mut rng, &g));
        assert_eq!(mul(&mul(&x, &y), &z), mul(&x, &mul(&y, &z)));
        assert!(is_zero(&mul(&x, &q.inv(&x).unwrap())));

        let integral = uniform(&mut rng, &g, 9);
        let power = |z| q.pow(&RationalVector::from(&integral), &z).unwrap();
        assert_eq!(power(fraction(-1000, 1)).to_element(), Some(g.pow(&integral, -1000)));
        let root = power(fraction(2, 3));
        assert_eq!(mul(&mul(&root, &root), &root).to_element(), Some(g.pow(&integral, 2)));
    }
}

#[test]
fn exp_inverts_log_and_log_turns_powers_into_multiples() {
    let mut rng = Rng::with_seed(2);
    for g in groups() {
        let q = g.completion();
        let (x, z) = (vector(&mut rng, &g), fraction(rng.i64(-30..=30), 7));
        let log = q.log(&x).unwrap();
        assert_eq!(q.exp(&log).unwrap(), x);
        assert_eq!(q.log(&q.pow(&x, &z).unwrap()).unwrap(), combination(&[(z, &log)]));
    }
}

#[test]
fn the_bracket_satisfies_the_jacobi_identity() {
    let mut rng = Rng::with_seed(3);
    for g in groups() {
        let q = g.completion();
        let [u, v, w] = [(); 3].map(|()| vector(&mut rng, &g));
        let terms = [[&u, &v, &w], [&v, &w, &u], [&w, &u, &v]]
            .map(|[a, b, c]| q.bracket(a, &q.bracket(b, c).unwrap()).unwrap());
        assert!(is_zero(&combination(&terms.each_ref().map(|term| (fraction(1, 1), term)))));
    }
}

#[test]
fn conjugation_is_the_exponential_of_the_bracket() {
    let mut rng = Rng::with_seed(4);
    for g in groups() {
        let q = g.completion();
        let (x, y) = (uniform(&mut rng, &g, 3), uniform(&mut rng, &g, 3));
        let log = |x| q.log(&RationalVector::from(x)).unwrap();
        let (log_y, conjugate) = (log(y.clone()), log(g.conj(&x, &y)));
        let mut term = log(x);
        let mut sum = term.clone();
        for k in 1..g.class() as i64 {
            term = combination(&[(fraction(1, k), &q.bracket(&term, &log_y).unwrap())]);
            sum = combination(&[(fraction(1, 1), &sum), (fraction(1, 1), &term)]);
        }
        assert_eq!(sum, conjugate);
    }
}

#[test]
fn products_follow_the_campbell_hausdorff_series() {
    let mut rng = Rng::with_seed(5);
    let g = named("free-2-4");
    let q = g.completion();
    let bracket = |u: &RationalVector, v: &RationalVector| q.bracket(u, v).unwrap();
    let (u, v) = (vector(&mut rng, &g), vector(&mut rng, &g));
    let uv = bracket(&u, &v);
    let series = combination(&[
        (fraction(1, 1), &u),
        (fraction(1, 1), &v),
        (fraction(1, 2), &uv),
        (fraction(1, 12), &bracket(&u, &uv)),
        (fraction(-1, 12), &bracket(&v, &uv)),
        (fraction(-1, 24), &bracket(&v, &bracket(&u, &uv))),
    ]);
    assert_eq!(q.mul(&q.exp(&u).unwrap(), &q.exp(&v).unwrap()), q.exp(&series));
}

#[test]
fn structure_constants_are_listed_in_order() {
    // a2^a1 = a2·a3 and a3^a1 = a3·a4, so ad e1 is minus the logarithm of a Jordan block.
    let q = TGroup::new([1, 0, 1, 0]).completion();
    let constants: Vec<_> =
        q.structure_constants().map(|(i, j, k, c)| (i, j, k, c.clone())).collect();
    let expected =
        [(1, 2, 3, fraction(-1, 1)), (1, 2, 4, fraction(1, 2)), (1, 3, 4, fraction(-1, 1))];
    assert_eq!(constants, expected);
}

#[test]
fn vectors_are_read_and_bad_ones_refused() {
    let read = |text: &str| text.parse::<RationalVector>().map(|v| v.to_string());
    assert_eq!(read("\u{feff} \u{2212}2/6,+4 , 3/-1\n").unwrap(), "[-1/3, 4, -3]");
    assert_eq!(read("[ ]").unwrap(), "[]");
    for (text, cause) in [
        ("", "empty"),
        ("[1, 2", "not closed"),
        ("[1, 2/0]", "entry 2 has the denominator 0"),
        ("[1.5]", "entry 1 is \"1.5\""),
        ("1/2/3", "not a fraction"),
        ("1_0", "not a fraction"),
    ] {
        assert!(read(text).unwrap_err().to_string().contains(cause), "{text}");
    }

    let q = TGroup::new([1]).completion();
    let (good, bad) = (vec![fraction(1, 2); 3], vec![fraction(1, 2); 2]);
    let binary =
        [q.mul(&good, &bad), q.mul(&bad, &good), q.bracket(&good, &bad), q.bracket(&bad, &good)];
    for result in binary.into_iter().chain([q.inv(&bad), q.log(&bad), q.exp(&bad)]) {
        assert_eq!(result, Err(Error::WrongLength { expected: 3, found: 2 }));
    }
}
