//! Roots and discrete logarithms.

use fastrand::Rng;
use hallpoly::{BigInt, BigRational, Error, RationalVector, StructureError, TGroup};

use crate::{groups, varied};

#[test]
fn roots_and_logarithms_undo_powers() {
    let mut rng = Rng::with_seed(1);
    for g in groups() {
        for k in [1, -1, 2, -3, 12, i128::from(i64::MIN), 1 << 80] {
            let x = varied(&mut rng, &g);
            let power = g.pow(&x, k);
            let z = BigInt::from(if x.is_identity() { 0 } else { k });
            assert_eq!(g.discrete_log(&x, &power), Ok(Some(z)));
            assert_eq!(g.root(&power, k), Ok(Some(x)));
        }
    }
}

#[test]
fn a_root_exists_exactly_if_the_rational_one_is_integral() {
    let mut rng = Rng::with_seed(2);
    for g in groups() {
        for k in [2, -2, 3, 4] {
            let x = g.mul(&g.pow(&varied(&mut rng, &g), k), &g.pow(&varied(&mut rng, &g), k));
            let z = BigRational::new(1.into(), k.into());
            let rational = g.completion().pow(&RationalVector::from(&x), &z).unwrap();
            assert_eq!(g.root(&x, k).unwrap(), rational.to_element());
        }
    }
}

#[test]
fn an_element_that_is_no_power_has_no_logarithm() {
    let g = TGroup::new([1]);
    for y in [[1, 1, 0], [4, 4, 5], [0, 0, 1]] {
        assert_eq!(g.discrete_log(&[2, 2, 0], &y), Ok(None));
    }
    assert_eq!(g.discrete_log(&[0, 0, 0], &[0, 0, 1]), Ok(None));
}

#[test]
fn zeroth_roots_and_wrong_lengths_are_refused() {
    let (g, wrong) = (TGroup::new([1]), Error::WrongLength { expected: 3, found: 1 });
    assert_eq!(g.root(&[0, 0, 0], 0), Err(StructureError::ZerothRoot));
    assert_eq!(g.root(&[1], 2), Err(wrong.clone().into()));
    assert_eq!(g.discrete_log(&[1, 2, 3], &[1]), Err(wrong));
}
