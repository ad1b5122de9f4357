//! Families with power relations.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::invalid;
use crate::element::Exponent;
use crate::error::Error;
use crate::presentation::Presentation;

impl Presentation {
    /// The abelian group Z/d_1 × ⋯ × Z/d_n, where Z/0 is Z.
    ///
    /// ```
    /// use hallpoly::{NilpotentGroup, Presentation};
    ///
    /// let g = NilpotentGroup::new(Presentation::abelian_with_invariants([4, 6, 0])?);
    /// assert_eq!(g.pow(&[1, 1, 1], 10), [2, 4, 10]);
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// If an invariant is negative.
    pub fn abelian_with_invariants<T: Exponent>(
        invariants: impl IntoIterator<Item = T>,
    ) -> Result<Self, Error> {
        let invariants: Vec<BigInt> = invariants.into_iter().map(|d| d.to_big()).collect();
        let finite = (1..).zip(&invariants).filter(|(_, d)| !d.is_zero());
        Self::abelian(invariants.len()).with_orders(finite)
    }

    /// Adds a_i^m = 1 for every generator, or nothing for m = 0.
    ///
    /// For a Heisenberg or unitriangular group this gives the group of those matrices over Z/m. A
    /// free or filiform group stays consistent just when m has no prime factor below its class.
    ///
    /// ```
    /// use hallpoly::{NilpotentGroup, Presentation};
    ///
    /// let g = NilpotentGroup::new(Presentation::unitriangular(4)?.modulo(10)?);
    /// assert_eq!(g.order(), Some(1_000_000.into()));
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// If m is negative, or a generator has another power relation.
    pub fn modulo(self, m: impl Exponent) -> Result<Self, Error> {
        let m: BigInt = m.to_big();
        if m.is_negative() {
            return Err(invalid(format!("the modulus {m} is negative")));
        }
        let n = if m.is_zero() { 0 } else { self.generator_count() };
        self.with_orders((1..=n).map(|i| (i, &m)))
    }
}

/// Refuses a modulus for a free or filiform group, unless it gives a group.
///
/// Their Hall polynomials have degree below the class in each variable, so they respect congruences
/// modulo an m that is prime to the numbers below the class. For a prime factor p of m among those,
/// conjugation by a_1^m has the exponent C(m, p), which is no multiple of m.
pub(super) fn check_primes(m: &BigInt, class: usize) -> Result<(), Error> {
    match (2..class).find(|&p| !m.is_zero() && (m % p).is_zero()) {
        None => Ok(()),
        Some(p) => Err(invalid(format!(
            "modulo {m} the relations are inconsistent, as its factor {p} is below the class \
             {class}; leave out the modulus, and take the quotient by the normal closure of the \
             powers of the generators"
        ))),
    }
}
