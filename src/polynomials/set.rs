//! Lists of polynomials, as one derivation gives them.

use super::Polynomial;

/// A list of polynomials that [`HallPolynomials`](crate::HallPolynomials) can derive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum PolynomialKind {
    /// `F`: see [`HallPolynomials::product`](crate::HallPolynomials::product).
    Product,
    /// `K`: see [`HallPolynomials::power`](crate::HallPolynomials::power).
    Power,
    /// `Inv`: see [`HallPolynomials::inverse`](crate::HallPolynomials::inverse).
    Inverse,
    /// `R`: see [`HallPolynomials::conjugation`](crate::HallPolynomials::conjugation).
    Conjugation,
    /// `C`: see [`HallPolynomials::conditions`](crate::HallPolynomials::conditions).
    Conditions,
    /// `B`: see [`HallPolynomials::groebner_basis`](crate::HallPolynomials::groebner_basis).
    Groebner,
}

impl PolynomialKind {
    pub(super) fn symbol(self) -> &'static str {
        match self {
            Self::Product => "F",
            Self::Power => "K",
            Self::Inverse => "Inv",
            Self::Conjugation => "R",
            Self::Conditions => "C",
            Self::Groebner => "B",
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Product => "product",
            Self::Power => "power",
            Self::Inverse => "inverse",
            Self::Conjugation => "conjugation",
            Self::Conditions => "conditions",
            Self::Groebner => "groebner",
        }
    }

    /// What the list holds, in ASCII that is also valid in a LaTeX comment.
    pub(super) fn meaning(self) -> &'static str {
        match self {
            Self::Product => "the exponents of x*y",
            Self::Power => "the exponents of x^z",
            Self::Inverse => "the exponents of x^-1",
            Self::Conjugation => "for (i, j, k), the exponent of a_k in a_j^u*a_i^v, where not 0",
            Self::Conditions => "for (i, j, k, l), coordinate l of (a_k*a_j)*a_i - a_k*(a_j*a_i)",
            Self::Groebner => "the Groebner basis used, which is partial from Hirsch length 7 on",
        }
    }

    /// Whether the indices are tuples, with the zero polynomials left out.
    pub(super) fn is_sparse(self) -> bool {
        matches!(self, Self::Conjugation | Self::Conditions)
    }
}

/// Polynomials with their subscripts, which count from 1, in rising order of these.
pub(super) type List = Vec<(Vec<usize>, Polynomial)>;

/// Whose polynomials these are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
    Reduced,
    Unreduced,
    Group,
}

/// The result of [`HallPolynomials::derive`](crate::HallPolynomials::derive), ready to
/// [`export`](PolynomialSet::export).
#[derive(Clone, Debug)]
pub struct PolynomialSet {
    pub(super) hirsch_length: usize,
    pub(super) scope: Scope,
    pub(super) lists: Vec<(PolynomialKind, List)>,
}

impl PolynomialSet {
    /// Each polynomial with its kind and subscripts: `[3]` for F_3, and `[1, 2, 4]` for R_124.
    pub fn iter(&self) -> impl Iterator<Item = (PolynomialKind, &[usize], &Polynomial)> {
        self.lists.iter().flat_map(|(kind, list)| {
            list.iter().map(|(index, polynomial)| (*kind, index.as_slice(), polynomial))
        })
    }
}
