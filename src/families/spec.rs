//! Families by name, as in `free:2,5`.

use std::num::{IntErrorKind, ParseIntError};

use super::{check_size, filiform, free, heisenberg, invalid, random, unitriangular};
use crate::error::Error;
use crate::limits::Limits;
use crate::presentation::Presentation;

const FORMS: [&str; 6] =
    ["heisenberg:N", "unitriangular:M", "free:R,C", "filiform:N", "abelian:N", "random:N,SEED"];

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
    /// | `random:N,SEED` | [`random(N, SEED)`](Self::random) |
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
    pub fn family(spec: &str, limits: &Limits) -> Result<Self, Error> {
        let (name, list) = spec.split_once(':').unwrap_or((spec, ""));
        let parameters: Vec<&str> = list.split_terminator(',').map(str::trim).collect();
        match (name.trim(), &parameters[..]) {
            ("heisenberg", [n]) => heisenberg(size(n)?, limits),
            ("unitriangular", [m]) => unitriangular(size(m)?, limits),
            ("free", [rank, class]) => free::free_nilpotent(size(rank)?, size(class)?, limits),
            ("filiform", [n]) => filiform(size(n)?, limits),
            ("abelian", [n]) => abelian(size(n)?, limits),
            ("random", [n, text]) => random::random(size(n)?, seed(text)?, limits),
            (name, _) => Err(unknown(name)),
        }
    }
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

fn unknown(name: &str) -> Error {
    invalid(match FORMS.iter().find(|form| form.split(':').next() == Some(name)) {
        Some(form) => format!("the family {name} is written {form}"),
        None => format!("{name:?} is not a family; the families are {}", FORMS.join(", ")),
    })
}
