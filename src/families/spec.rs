//! Families by name, as in `free:2,5`.

use std::num::{IntErrorKind, ParseIntError};

use num_bigint::BigInt;

use super::modulus::check_primes;
use super::{check_size, filiform, free, heisenberg, invalid, random, unitriangular};
use crate::error::Error;
use crate::meter::Limits;
use crate::presentation::Presentation;

const FORMS: [&str; 6] =
    ["heisenberg:N", "unitriangular:M", "free:R,C", "filiform:N", "abelian:N", "random:N,SEED"];
/// The most bits in a modulus or an invariant.
const MAX_MODULUS_BITS: u64 = 1 << 20;

impl Presentation {
    /// The member of a family that `spec` names, if it is within `limits`.
    ///
    /// | `spec` | Group |
    /// |---|---|
    /// | `heisenberg:N` | [`heisenberg(N)`](Self::heisenberg) |
    /// | `unitriangular:M` | [`unitriangular(M)`](Self::unitriangular) |
    /// | `free:R,C` | [`free_nilpotent(R, C)`](Self::free_nilpotent) |
    /// | `filiform:N` | [`filiform(N)`](Self::filiform) |
    /// | `abelian:N` | [`abelian(N)`](Self::abelian) |
    /// | `abelian:[D1,D2,…]` | [`abelian_with_invariants([D1, D2, …])`](Self::abelian_with_invariants) |
    /// | `random:N,SEED` | [`random(N, SEED)`](Self::random) |
    ///
    /// The first four take a [modulus](Self::modulo) as one more parameter, as in `heisenberg:3,5`
    /// or `unitriangular:6,2^61-1`.
    ///
    /// ```
    /// use hallpoly::{Limits, Presentation};
    ///
    /// let mut limits = Limits::default();
    /// assert_eq!(Presentation::family("free:2,5", &limits)?.hirsch_length(), 14);
    /// assert!(Presentation::family("unitriangular:70", &limits).is_err());
    /// limits.length = 2500;
    /// assert_eq!(Presentation::family("unitriangular:70", &limits)?.hirsch_length(), 2415);
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidFamily`] if `spec` names no group. [`Error::LimitExceeded`] if the group has
    /// more generators than [`Limits::length`] or more nonzero entries than [`Limits::terms`].
    #[cfg_attr(on_demand, inline)]
    pub fn family(spec: &str, limits: &Limits) -> Result<Self, Error> {
        let (name, list) = spec.split_once(':').unwrap_or((spec, ""));
        let parameters: Vec<&str> = list.split_terminator(',').map(str::trim).collect();
        let invariants = list.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        // The class matters only where it restricts the modulus.
        let (family, rest, class): (Self, &[&str], usize) = match (name.trim(), &parameters[..]) {
            ("heisenberg", [n, rest @ ..]) if rest.len() < 2 => {
                (heisenberg(size(n)?, limits)?, rest, 0)
            }
            ("unitriangular", [m, rest @ ..]) if rest.len() < 2 => {
                (unitriangular(size(m)?, limits)?, rest, 0)
            }
            ("free", [rank, class, rest @ ..]) if rest.len() < 2 => {
                let (rank, class) = (size(rank)?, size(class)?);
                (free::free_nilpotent(rank, class, limits)?, rest, if rank < 2 { 1 } else { class })
            }
            ("filiform", [n, rest @ ..]) if rest.len() < 2 => {
                (filiform(size(n)?, limits)?, rest, size(n)?.saturating_sub(1))
            }
            ("abelian", _) if invariants.is_some() => {
                return with_invariants(invariants.unwrap_or_default(), limits);
            }
            ("abelian", [n]) => return abelian(size(n)?, limits),
            ("abelian", [_, _, ..]) => {
                return Err(invalid(format!(
                    "the family abelian is written abelian:N for the rank, and abelian:[{list}] for invariants"
                )));
            }
            ("random", [n, text]) => return random::random(size(n)?, seed(text)?, limits),
            (name, _) => return Err(unknown(name)),
        };
        let m: BigInt = rest.first().map_or(Ok(BigInt::ZERO), |text| order(text))?;
        check_primes(&m, class)?;
        family.modulo(m)
    }
}

#[cfg_attr(on_demand, inline)]
fn with_invariants(list: &str, limits: &Limits) -> Result<Presentation, Error> {
    let invariants = list.trim().split_terminator(',');
    check_size(invariants.clone().count() as u128, 0, limits)?;
    Presentation::abelian_with_invariants(
        invariants.map(order).collect::<Result<Vec<BigInt>, Error>>()?,
    )
}

/// A nonnegative integer of any size, written as `101`, `10^30` or `2^61-1`.
#[cfg_attr(on_demand, inline)]
fn order(text: &str) -> Result<BigInt, Error> {
    let digits = |text: &str| -> Option<BigInt> {
        text.trim().bytes().all(|b| b.is_ascii_digit()).then(|| text.trim().parse().ok())?
    };
    let value = || -> Option<BigInt> {
        let Some((base, rest)) = text.split_once('^') else { return digits(text) };
        let (exponent, offset) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
        let offset: BigInt = match offset.split_at_checked(1) {
            Some(("-", size)) => -digits(size)?,
            Some((_, size)) => digits(size)?,
            None => BigInt::ZERO,
        };
        let (base, exponent) = (digits(base)?, u32::try_from(digits(exponent)?).ok()?);
        (base.bits() * u64::from(exponent) <= 2 * MAX_MODULUS_BITS)
            .then(|| base.pow(exponent) + offset)
    };
    value().filter(|m| *m >= BigInt::ZERO && m.bits() <= MAX_MODULUS_BITS).ok_or_else(|| {
        invalid(format!(
            "the parameter {text:?} is not a nonnegative integer of at most {MAX_MODULUS_BITS} bits, \
             such as 101, 10^30 or 2^61-1"
        ))
    })
}

fn abelian(n: usize, limits: &Limits) -> Result<Presentation, Error> {
    check_size(n as u128, 0, limits).map(|()| Presentation::abelian(n))
}

/// A number too large for `usize` saturates, so that the limit is what refuses it.
fn size(text: &str) -> Result<usize, Error> {
    text.parse().or_else(|error: ParseIntError| match error.kind() {
        IntErrorKind::PosOverflow if text.bytes().all(|b| b.is_ascii_digit()) => Ok(usize::MAX),
        _ => Err(invalid(format!("the parameter {text:?} is not a nonnegative integer"))),
    })
}

fn seed(text: &str) -> Result<u64, Error> {
    text.parse().map_err(|_| invalid(format!("the seed {text:?} is not an integer in 0..2^64")))
}

#[cfg_attr(on_demand, inline)]
fn unknown(name: &str) -> Error {
    invalid(match FORMS.iter().find(|form| form.split(':').next() == Some(name)) {
        Some(form) => format!("the family {name} is written {form}"),
        None => format!("{name:?} is not a family; the families are {}", FORMS.join(", ")),
    })
}
