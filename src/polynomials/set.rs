//! Lists of polynomials, as one derivation gives them.

use num_bigint::BigInt;

use super::sheet::{Section, Sheet, Signature};
use super::{Polynomial, Symbol, Variable};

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

    fn name(self) -> &'static str {
        match self {
            Self::Product => "product",
            Self::Power => "power",
            Self::Inverse => "inverse",
            Self::Conjugation => "conjugation",
            Self::Conditions => "conditions",
            Self::Groebner => "groebner",
        }
    }

    fn meaning(self) -> &'static str {
        match self {
            Self::Product => "the exponents of x*y",
            Self::Power => "the exponents of x^z",
            Self::Inverse => "the exponents of x^-1",
            Self::Conjugation => "for (i, j, k), the exponent of a_k in a_j^u*a_i^v, where not 0",
            Self::Conditions => "for (i, j, k, l), coordinate l of (a_k*a_j)*a_i - a_k*(a_j*a_i)",
            Self::Groebner => "the Groebner basis used, which is partial from Hirsch length 7 on",
        }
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
    /// One group with power relations.
    WithPowers,
}

/// The result of [`HallPolynomials::derive`](crate::HallPolynomials::derive), ready to
/// [`export`](PolynomialSet::export).
#[derive(Clone, Debug)]
pub struct PolynomialSet {
    pub(super) hirsch_length: usize,
    pub(super) scope: Scope,
    pub(super) modulus: Option<BigInt>,
    pub(super) lists: Vec<(PolynomialKind, List)>,
}

impl PolynomialSet {
    /// Each polynomial with its kind and subscripts: `[3]` for F_3, and `[1, 2, 4]` for R_124.
    pub fn iter(&self) -> impl Iterator<Item = (PolynomialKind, &[usize], &Polynomial)> {
        self.lists.iter().flat_map(|(kind, list)| {
            list.iter().map(|(index, polynomial)| (*kind, index.as_slice(), polynomial))
        })
    }

    /// The p of polynomials over F_p: see [`HallPolynomials::modulus`](crate::HallPolynomials::modulus).
    #[cfg(feature = "symbolic")]
    #[must_use]
    pub fn modulus(&self) -> Option<&BigInt> {
        self.modulus.as_ref()
    }

    #[cfg_attr(on_demand, inline)]
    pub(super) fn sheet(&self) -> Sheet<'_> {
        let n = self.hirsch_length;
        let (scope, whose) = match self.scope {
            Scope::Reduced => ("generic", format!("all groups of Hirsch length {n}, reduced")),
            Scope::Unreduced => {
                ("unreduced", format!("all groups of Hirsch length {n}, not reduced"))
            }
            Scope::Group => ("group", format!("one group of Hirsch length {n}")),
            Scope::WithPowers => ("group", format!("one group with {n} generators")),
        };
        let scalars = vec![Variable::Z, Variable::U, Variable::V];
        let (x, y) = (self.operand(Variable::X), self.operand(Variable::Y));
        let variables = [self.parameters().unwrap_or_default(), x, y, scalars, self.digits()];
        Sheet {
            title: format!("Hall polynomials of {whose}"),
            notes: self.notes(),
            n,
            scope,
            modulus: self.modulus.as_ref(),
            needs_carries: self.scope == Scope::WithPowers && self.modulus.is_none(),
            variables: variables.concat(),
            sections: self.lists.iter().map(|(kind, list)| self.section(*kind, list)).collect(),
        }
    }

    #[cfg_attr(on_demand, inline)]
    fn notes(&self) -> Vec<String> {
        let Some(p) = &self.modulus else { return Vec::new() };
        let mut notes: Vec<String> = vec![format!(
            "They are taken modulo {p}, and hold on normal forms, whose exponents are 0 to {}.",
            p - 1
        )];
        if !self.digits().is_empty() {
            notes.push(format!(
                "z is any integer. Its digits in base {p}, from the last, are z mod {p}, z1, z2, ..."
            ));
        }
        notes
    }

    #[cfg_attr(on_demand, inline)]
    fn section<'a>(&self, kind: PolynomialKind, list: &'a List) -> Section<'a> {
        let operand = |name: &str, entry: fn(usize) -> Variable| {
            (Variable::Symbol(Symbol::new(name).expect("a letter")), self.operand(entry))
        };
        let (x, y) = (operand("x", Variable::X), operand("y", Variable::Y));
        let (vectors, scalars) = match kind {
            PolynomialKind::Product => (vec![x, y], Vec::new()),
            PolynomialKind::Power => (vec![x], vec![Variable::Z]),
            PolynomialKind::Inverse => (vec![x], Vec::new()),
            PolynomialKind::Conjugation => (Vec::new(), vec![Variable::U, Variable::V]),
            PolynomialKind::Conditions | PolynomialKind::Groebner => (Vec::new(), Vec::new()),
        };
        let digits = if kind == PolynomialKind::Power { self.digits() } else { Vec::new() };
        Section {
            symbol: kind.symbol(),
            name: kind.name(),
            meaning: kind.meaning(),
            is_sparse: matches!(kind, PolynomialKind::Conjugation | PolynomialKind::Conditions),
            signature: Signature { parameters: self.parameters(), vectors, scalars, digits },
            list,
        }
    }

    /// The T_ijk in the order of a flat t, unless these are the polynomials of one group.
    fn parameters(&self) -> Option<Vec<Variable>> {
        let is_generic = matches!(self.scope, Scope::Reduced | Scope::Unreduced);
        is_generic.then(|| Variable::parameters(self.hirsch_length).collect())
    }

    fn operand(&self, name: fn(usize) -> Variable) -> Vec<Variable> {
        (1..=self.hirsch_length).map(name).collect()
    }

    /// The digits of z are the only symbols that Hall polynomials have.
    #[cfg_attr(on_demand, inline)]
    fn digits(&self) -> Vec<Variable> {
        let symbols = self.iter().map(|(.., polynomial)| &polynomial.1);
        let longest = symbols.max_by_key(|symbols| symbols.len());
        longest.into_iter().flat_map(|all| all.iter().copied().map(Variable::Symbol)).collect()
    }
}
