//! Small primes, by trial division. The subgroups of an index take longer to list than it to factor.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::meter;

/// The primes up to `most` that divide a positive m, in rising order.
pub fn factors(m: &BigInt, most: u64) -> Vec<u64> {
    let (mut rest, mut primes): (BigInt, Vec<u64>) = (m.clone(), Vec::new());
    loop {
        let small: Option<u64> = u64::try_from(&rest).ok();
        let divides = |&p: &u64| {
            meter::spend(4 + rest.bits() / 16);
            small.map_or_else(|| (&rest % p).is_zero(), |rest| rest.is_multiple_of(p))
        };
        let last: u64 = small.map_or(most, |rest| rest.isqrt().min(most));
        let Some(p) = (primes.last().copied().unwrap_or(2)..=last).find(divides) else {
            primes.extend(small.filter(|rest| (2..=most).contains(rest)));
            return primes;
        };
        rest /= BigInt::from(p).pow(valuation(&rest, p));
        primes.push(p);
    }
}

/// The exponent of the prime p in a positive m.
pub fn valuation(m: &BigInt, p: u64) -> u32 {
    let (mut rest, mut exponent): (BigInt, u32) = (m.clone(), 0);
    while (&rest % p).is_zero() {
        meter::spend(1 + rest.bits() / 64);
        (rest, exponent) = (rest / p, exponent + 1);
    }
    exponent
}
