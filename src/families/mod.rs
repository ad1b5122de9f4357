//! Standard families of presentations.

pub mod free;
mod modulus;
mod product;
mod random;
mod spec;

use crate::error::{Error, Limit};
use crate::meter::{self, LimitError, Limits};
use crate::presentation::Presentation;

/// What it costs to make one entry of t.
const ENTRY_STEPS: u64 = 16;

/// The standard families. A constructor that can fail refuses a group past the [current](Limits::current)
/// limits before it builds anything; [`family`](Self::family) takes other limits.
impl Presentation {
    /// The free abelian group of rank `n`.
    #[must_use]
    pub fn abelian(n: usize) -> Self {
        from_valid_triples(n, std::iter::empty::<(usize, usize, usize, i8)>())
    }

    /// The Heisenberg group of Hirsch length n = 2m + 1, with \[a_(m+i), a_i\] = a_n for i ≤ m.
    /// The basis is that of GAP's `HeisenbergPcpGroup(m)`.
    ///
    /// ```
    /// use hallpoly::Presentation;
    ///
    /// assert_eq!(Presentation::heisenberg(3)?, Presentation::from_flat([1])?);
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the length is even, below 3, or past the limit.
    pub fn heisenberg(hirsch_length: usize) -> Result<Self, Error> {
        heisenberg(hirsch_length, &Limits::current())
    }

    /// The upper unitriangular m × m integer matrices, of Hirsch length m(m − 1)/2 and class m − 1.
    /// The basis is that of GAP's `UnitriangularPcpGroup(m, 0)`: the elementary matrices, one
    /// diagonal after another, each from the top.
    ///
    /// # Errors
    /// If the Hirsch length is past the limit.
    #[cfg_attr(on_demand, inline)]
    pub fn unitriangular(m: usize) -> Result<Self, Error> {
        unitriangular(m, &Limits::current())
    }

    /// The model filiform group of Hirsch length `n` and class n − 1, with \[a_j, a_1\] = a_(j+1)
    /// for 1 < j < n.
    ///
    /// # Errors
    /// If `n` is past the limit.
    pub fn filiform(n: usize) -> Result<Self, Error> {
        filiform(n, &Limits::current())
    }

    /// The free nilpotent group of a rank and a class, on a Hall basis.
    ///
    /// The basis starts with the free generators. The basic commutators \[a_j, a_i\] follow, by
    /// weight and then in lexicographic order of (j, i). One is basic if j > i and, in case a_j is
    /// itself \[a_p, a_q\], i ≥ q.
    ///
    /// ```
    /// use hallpoly::Presentation;
    ///
    /// let free = Presentation::from_triples(5, [(1, 2, 3, 1), (1, 3, 4, 1), (2, 3, 5, 1)])?;
    /// assert_eq!(Presentation::free_nilpotent(2, 3)?, free);
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the Hirsch length is past the limit.
    #[cfg_attr(on_demand, inline)]
    pub fn free_nilpotent(rank: usize, class: usize) -> Result<Self, Error> {
        free::free_nilpotent(rank, class, &Limits::current())
    }

    /// A random consistent presentation of Hirsch length `n` ≤ 20, with entries in −20..=20.
    ///
    /// It is a tower of random central extensions. Their densities vary, so that different seeds
    /// give sparse and dense groups, of low and of high class. A seed gives the same
    /// presentation on every platform and in every version of this crate.
    ///
    /// # Errors
    /// If `n` is above 20.
    #[cfg_attr(on_demand, inline)]
    pub fn random(n: usize, seed: u64) -> Result<Self, Error> {
        random::random(n, seed, &Limits::current())
    }
}

fn heisenberg(n: usize, limits: &Limits) -> Result<Presentation, Error> {
    check_size(n as u128, n as u128 / 2, limits)?;
    if n < 3 || n.is_multiple_of(2) {
        return Err(invalid(format!(
            "the Hirsch length of a Heisenberg group is odd and at least 3, not {n}"
        )));
    }
    let m = n / 2;
    Ok(from_valid_triples(n, (1..=m).map(|i| (i, m + i, n, 1))))
}

#[cfg_attr(on_demand, inline)]
fn unitriangular(m: usize, limits: &Limits) -> Result<Presentation, Error> {
    let n = m as u128 * (m as u128).saturating_sub(1) / 2;
    check_size(n, n.saturating_mul((m as u128).saturating_sub(2)) / 3, limits)?;
    // The number of E(row, column): the d − 1 diagonals before its own hold m − 1, m − 2, … each.
    let number = |row: usize, column: usize| {
        let d = column - row;
        (d - 1) * m - d * (d - 1) / 2 + row
    };
    let paths =
        (1..=m).flat_map(|a| (a + 1..=m).flat_map(move |b| (b + 1..=m).map(move |c| (a, b, c))));
    // [E(a, b), E(b, c)] = E(a, c), and all other pairs commute.
    let triples = paths.map(|(a, b, c)| match (number(a, b), number(b, c), number(a, c)) {
        (j, i, k) if j > i => (i, j, k, 1),
        (i, j, k) => (i, j, k, -1),
    });
    Ok(from_valid_triples(n as usize, triples))
}

fn filiform(n: usize, limits: &Limits) -> Result<Presentation, Error> {
    check_size(n as u128, n.saturating_sub(2) as u128, limits)?;
    Ok(from_valid_triples(n, (2..n).map(|j| (1, j, j + 1, 1))))
}

/// Refuses a presentation with too many generators or too many nonzero entries. Each entry would
/// be a term of the derivation.
fn check_size(length: u128, entries: u128, limits: &Limits) -> Result<(), Error> {
    let refuse = |limit: Limit, allowed: u64| {
        Err(LimitError::new("making a group of a family", limit, allowed).into())
    };
    if length > limits.length as u128 {
        refuse(Limit::Length, limits.length as u64)
    } else if entries > u128::from(limits.terms) {
        refuse(Limit::Terms, limits.terms)
    } else {
        Ok(())
    }
}

fn invalid(cause: String) -> Error {
    Error::InvalidFamily { cause }
}

fn from_valid_triples<T: crate::element::Exponent>(
    n: usize,
    triples: impl IntoIterator<Item = (usize, usize, usize, T)>,
) -> Presentation {
    let triples = triples.into_iter().inspect(|_| meter::pass(ENTRY_STEPS));
    Presentation::from_triples(n, triples).expect("the triples are distinct, with i < j < k ≤ n")
}
