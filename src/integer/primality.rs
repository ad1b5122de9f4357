//! Whether a machine word is a prime.

use num_bigint::BigUint;

/// No composite number below 3·10^23 passes Miller's test for all of these.
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

pub fn is_prime(n: u64) -> bool {
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let (twos, modulus) = ((n - 1).trailing_zeros(), BigUint::from(n));
    BASES.iter().all(|&base| {
        let power = |shift: u32| BigUint::from(base).modpow(&((n - 1) >> shift).into(), &modulus);
        power(twos) == 1u8.into() || (1..=twos).any(|shift| power(shift) == (n - 1).into())
    })
}
