//! The indeterminates T, u, v, z, x, y and w, and their powers.

use std::cmp::Ordering;
use std::fmt;

/// The parameters T_ijk exist for Hirsch lengths up to this.
pub const MAX_GENERIC_LENGTH: usize = 8;
const PARAMETERS: u32 = 56;
const FIRST_COORDINATE: u32 = PARAMETERS + 3;

const EXPONENT_BITS: u32 = 10;
/// The largest exponent of one variable.
pub const MAX_EXPONENT: u32 = (1 << EXPONENT_BITS) - 1;
/// Each coordinate takes three variable numbers, and a number shares 32 bits with an exponent.
pub const MAX_LENGTH: usize = 1_000_000;

/// An indeterminate. Parameters come first, in lexicographic order, and coordinates last, in
/// rising order. Generators are counted from 0 here, and from 1 in print.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(u32);

/// What a [`Var`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    T([usize; 3]),
    U,
    V,
    Z,
    X(usize),
    Y(usize),
    /// A symbol of a symbolic word, or a coordinate of the associator's third operand.
    W(usize),
}

/// The triples i < j < k < n, in lexicographic order.
pub fn triples(n: usize) -> impl Iterator<Item = [usize; 3]> {
    (0..n).flat_map(move |i| (i + 1..n).flat_map(move |j| (j + 1..n).map(move |k| [i, j, k])))
}

impl Var {
    pub const U: Self = Self(PARAMETERS);
    pub const V: Self = Self(PARAMETERS + 1);
    pub const Z: Self = Self(PARAMETERS + 2);

    pub fn t([i, j, k]: [usize; 3]) -> Self {
        assert!(i < j && j < k && k < MAX_GENERIC_LENGTH, "no parameter T({i}, {j}, {k})");
        // Count the triples that come later, as in the combinatorial number system.
        let [a, b, c] = [i, j, k].map(|index| (MAX_GENERIC_LENGTH - 1 - index) as u32);
        Self(PARAMETERS - 1 - (a * (a - 1) * (a - 2) / 6 + b * (b - 1) / 2 + c))
    }

    pub fn x(index: usize) -> Self {
        assert!(index < MAX_LENGTH, "no coordinate {index}");
        Self(FIRST_COORDINATE + 3 * index as u32)
    }

    pub fn y(index: usize) -> Self {
        Self(Self::x(index).0 + 1)
    }

    #[cfg(any(test, feature = "symbolic"))]
    pub fn w(index: usize) -> Self {
        Self(Self::x(index).0 + 2)
    }

    /// For a parameter, its place among all T_ijk of length [`MAX_GENERIC_LENGTH`].
    #[inline(always)]
    pub fn parameter_index(self) -> Option<usize> {
        if self.0 < PARAMETERS { Some(self.0 as usize) } else { None }
    }

    /// For x_k, the index k.
    #[inline(always)]
    pub fn x_index(self) -> Option<usize> {
        let is_x = self.0 >= FIRST_COORDINATE && (self.0 - FIRST_COORDINATE).is_multiple_of(3);
        if is_x { Some((self.0 - FIRST_COORDINATE) as usize / 3) } else { None }
    }

    pub fn role(self) -> Role {
        match self {
            Self::U => Role::U,
            Self::V => Role::V,
            Self::Z => Role::Z,
            Self(number @ ..PARAMETERS) => {
                Role::T(triples(MAX_GENERIC_LENGTH).nth(number as usize).expect("56 triples"))
            }
            Self(number) => {
                let offset = (number - FIRST_COORDINATE) as usize;
                [Role::X, Role::Y, Role::W][offset % 3](offset / 3)
            }
        }
    }
}

impl fmt::Display for Var {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.role() {
            Role::T([i, j, k]) => write!(f, "T{}{}{}", i + 1, j + 1, k + 1),
            Role::U => f.write_str("u"),
            Role::V => f.write_str("v"),
            Role::Z => f.write_str("z"),
            Role::X(k) => write!(f, "x{}", k + 1),
            Role::Y(k) => write!(f, "y{}", k + 1),
            Role::W(k) => write!(f, "w{}", k + 1),
        }
    }
}

/// A variable with a positive exponent, packed into a word. A monomial is a slice of factors,
/// in rising order of their variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Factor(pub(super) u32);

impl Factor {
    #[inline(always)]
    pub fn new(var: Var, exponent: u32) -> Self {
        assert!(matches!(exponent, 1..=MAX_EXPONENT));
        Self(var.0 << EXPONENT_BITS | exponent)
    }

    #[inline(always)]
    pub fn var(self) -> Var {
        Var(self.0 >> EXPONENT_BITS)
    }

    #[inline(always)]
    pub fn exponent(self) -> u32 {
        self.0 & MAX_EXPONENT
    }
}

pub fn degree(monomial: &[Factor]) -> u32 {
    monomial.iter().map(|factor| factor.exponent()).sum()
}

/// Splits a monomial into its parameters and the rest.
#[inline(always)]
pub fn split_parameters(monomial: &[Factor]) -> (&[Factor], &[Factor]) {
    let mut split = 0;
    while split < monomial.len() && monomial[split].0 >> EXPONENT_BITS < PARAMETERS {
        split += 1;
    }
    monomial.split_at(split)
}

/// The degree reverse lexicographic order in which the first variable is the largest.
pub fn degrevlex(a: &[Factor], b: &[Factor]) -> Ordering {
    degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()))
}

/// Writes the monomial a·b to the start of `product` and returns its length, or `None` if an
/// exponent is too large.
///
/// The build script runs this unoptimised, millions of times: hence indices, not iterators.
#[inline(always)]
pub(super) fn merge(a: &[Factor], b: &[Factor], product: &mut [Factor]) -> Option<usize> {
    let (a_len, b_len) = (a.len(), b.len());
    let (mut i, mut j, mut len) = (0, 0, 0);
    while i < a_len || j < b_len {
        let left = if i < a_len { a[i].0 } else { u32::MAX };
        let right = if j < b_len { b[j].0 } else { u32::MAX };
        if left >> EXPONENT_BITS == right >> EXPONENT_BITS {
            if (left & MAX_EXPONENT) + (right & MAX_EXPONENT) > MAX_EXPONENT {
                return None;
            }
            product[len].0 = left + (right & MAX_EXPONENT);
            i += 1;
            j += 1;
        } else if left < right {
            product[len].0 = left;
            i += 1;
        } else {
            product[len].0 = right;
            j += 1;
        }
        len += 1;
    }
    Some(len)
}
