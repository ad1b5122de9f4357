//! Small primes, by trial division. The subgroups of an index take longer to list than it to factor.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::meter;

/// The least prime that divides m > 1.
pub fn least_factor(m: u64) -> u64 {
    let mut divisors = (2..=m.isqrt()).inspect(|_| meter::spend(1));
    divisors.find(|&d| m.is_multiple_of(d)).unwrap_or(m)
}

pub fn is_prime(m: u64) -> bool {
    m > 1 && least_factor(m) == m
}

/// The primes up to `most` that divide a positive m, in rising order.
pub fn factors(m: &BigInt, most: u64) -> Vec<u64> {
    let (mut rest, mut primes): (BigInt, Vec<u64>) = (m.clone(), Vec::new());
    let mut p: u64 = 2;
    while p <= most && BigInt::from(p).pow(2) <= rest {
        meter::spend(8 + rest.bits() / 64);
        if let e @ 1.. = valuation(&rest, p) {
            rest /= BigInt::from(p).pow(e);
            primes.push(p);
        }
        p += 1;
    }
    primes.extend(u64::try_from(rest).ok().filter(|rest| (2..=most).contains(rest)));
    primes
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
