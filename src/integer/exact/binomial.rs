//! Binomial coefficients, of integers and of fractions.

use super::{Divisor, Int, Ring};

/// C(z, 0), C(z, 1), …, while they are nonzero. Unless z is a natural number they never end.
///
/// Each is computed only when it is asked for, by C(z, k) = C(z, k − 1)·(z − k + 1)/k.
pub fn binomials<R: Ring + PartialEq>(z: &R) -> impl Iterator<Item = R> {
    let [zero, one] = [Int::ZERO, Int::ONE].map(|value| R::from_int(&value));
    let mut binomial: R = one.clone();
    (0..=u32::MAX).map_while(move |k| {
        if k > 0 {
            let factor = R::mul_add(&one, z, &R::from_int(&Int::Small(1 - i64::from(k))));
            binomial = R::mul_add(&binomial, &factor, &zero).divide(Divisor::new(k));
        }
        (binomial != zero).then(|| binomial.clone())
    })
}
