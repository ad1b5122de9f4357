//! An element whose exponents are polynomials.

use std::collections::{BTreeMap, BTreeSet};

use super::arithmetic::{Arithmetic, Vector, as_element};
use super::group::check_count;
use super::{Symbol, SymbolicError, SymbolicGroup};
use crate::element::{Element, Exponent};
use crate::meter::Limits;
use crate::poly::{Bounded, Poly, Role, Var};
use crate::polynomials::symbol::Symbols;
use crate::polynomials::{Polynomial, Variable};

/// An element a_1^P_1 ⋯ a_n^P_n of a [`SymbolicGroup`], whose exponents are integer-valued
/// polynomials in symbols.
///
/// Without power relations, the values of the exponents are the normal form. With them, they are
/// the exponents of a word for the right element, reduced as far as is valid for all values.
///
/// `==` says whether two have the same group and the same exponents. In one group that is so just
/// if they are equal for all values. For the generic group, see [`compare`](Self::compare).
///
/// The operands of a call need the same group, but not the same declarations.
///
/// ```
/// use hallpoly::TGroup;
/// use hallpoly::symbolic::SymbolicGroup;
///
/// let g = SymbolicGroup::new(&TGroup::new([1])).with_symbols(["m", "n"])?;
/// let a = g.element(&[1, 0, 0])?.pow(&g.exponent("m")?)?;
/// let commutator = g.expand("a2^n")?.comm(&a)?;
/// assert_eq!(commutator.to_string(), "a3^(m*n)");
/// assert_eq!(commutator.substitute([("m", 2), ("n", -3)])?.as_element(), Some([0, 0, -6].into()));
/// # Ok::<(), hallpoly::symbolic::SymbolicError>(())
/// ```
#[derive(Clone)]
pub struct SymbolicElement {
    pub(super) group: SymbolicGroup,
    /// Just those that occur.
    pub(super) symbols: Symbols,
    pub(super) exponents: Vec<Poly>,
}

impl SymbolicElement {
    /// From reduced exponents, whose variables w_k are these symbols.
    pub(super) fn new(group: &SymbolicGroup, exponents: Vec<Poly>, symbols: &[Symbol]) -> Self {
        let occurring: Symbols = occurring(&exponents).into_iter().map(|k| symbols[k]).collect();
        let exponents = match occurring.len() == symbols.len() {
            true => exponents,
            false => exponents.into_iter().map(translation(symbols, &occurring)).collect(),
        };
        Self { group: group.clone(), symbols: occurring, exponents }
    }

    /// The group that it belongs to.
    #[must_use]
    pub fn group(&self) -> &SymbolicGroup {
        &self.group
    }

    /// The exponent of each generator.
    #[must_use]
    pub fn exponents(&self) -> Vec<Polynomial> {
        self.exponents.iter().map(|e| Polynomial(e.clone(), self.symbols.clone())).collect()
    }

    /// The symbols and the coordinates of variables that occur, in rising order.
    #[must_use]
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// Whether all exponents are zero. In one group that is so just if it is 1 for all values.
    #[must_use]
    pub fn is_identity(&self) -> bool {
        self.exponents.iter().all(Poly::is_zero)
    }

    /// The normal form, if all exponents are integers.
    #[must_use]
    pub fn as_element(&self) -> Option<Element> {
        as_element(&self.exponents)
    }

    /// x · y, where x is this element.
    ///
    /// # Errors
    /// If the groups differ, or the polynomials grow past the limits on terms and steps.
    pub fn mul(&self, y: &Self) -> Result<Self, SymbolicError> {
        self.combine(y, |arithmetic, x, y| arithmetic.mul(x, &y))
    }

    /// x^y = y⁻¹xy.
    ///
    /// # Errors
    /// Those of [`mul`](Self::mul).
    pub fn conj(&self, y: &Self) -> Result<Self, SymbolicError> {
        self.combine(y, |arithmetic, x, y| arithmetic.conj(x, y))
    }

    /// \[x, y\] = x⁻¹y⁻¹xy.
    ///
    /// # Errors
    /// Those of [`mul`](Self::mul).
    pub fn comm(&self, y: &Self) -> Result<Self, SymbolicError> {
        self.combine(y, |arithmetic, x, y| arithmetic.comm(x, &y))
    }

    /// x⁻¹.
    ///
    /// # Errors
    /// If the polynomials grow past the limits on terms and steps.
    pub fn inv(&self) -> Result<Self, SymbolicError> {
        self.group.compute(&self.symbols, |arithmetic| arithmetic.inv(self.exponents.clone()))
    }

    /// x^e, for an e from [`SymbolicGroup::exponent`] or from another element's exponents.
    ///
    /// # Errors
    /// If e is not integer-valued or has a variable that is no symbol, and past the limits.
    pub fn pow(&self, e: &Polynomial) -> Result<Self, SymbolicError> {
        self.check_exponent(e)?;
        let symbols = union([&self.symbols, &e.1])?;
        let (x, e) = (self.over(&symbols), translation(&e.1, &symbols)(e.0.clone()));
        self.group.compute(&symbols, |arithmetic| arithmetic.pow(x, &e))
    }

    /// Gives integer values to some or all symbols; then see [`as_element`](Self::as_element).
    ///
    /// A value for a name that does not occur has no effect. Of two for one name, the later counts.
    ///
    /// # Errors
    /// Past the limits on terms and steps.
    pub fn substitute(
        &self,
        values: impl IntoIterator<Item = (impl AsRef<str>, impl Exponent)>,
    ) -> Result<Self, SymbolicError> {
        self.substitute_polynomials(values.into_iter().map(|(x, e)| (x, e.to_big().into())))
    }

    /// Like [`substitute`](Self::substitute), with polynomials. All are put in at once.
    ///
    /// # Errors
    /// Those of [`pow`](Self::pow).
    pub fn substitute_polynomials(
        &self,
        values: impl IntoIterator<Item = (impl AsRef<str>, Polynomial)>,
    ) -> Result<Self, SymbolicError> {
        let values = values.into_iter().filter_map(|(x, e)| Some((Symbol::new(x.as_ref())?, e)));
        let values: BTreeMap<Symbol, Polynomial> = values.collect();
        values.values().try_for_each(|value| self.check_exponent(value))?;
        let symbols = union(values.values().map(|value| &value.1).chain([&self.symbols]))?;
        let translated =
            |symbol| values.get(symbol).map(|e| translation(&e.1, &symbols)(e.0.clone()));
        let values: Vec<Option<Poly>> = symbols.iter().map(translated).collect();
        let value = |var: Var| values[symbol_index(var)?].as_ref();
        self.group
            .compute(&symbols, |arithmetic| arithmetic.substitute(&self.over(&symbols), &value))
    }

    fn combine(
        &self,
        other: &Self,
        operation: fn(&mut Arithmetic, Vector, Vector) -> Bounded<Vector>,
    ) -> Result<Self, SymbolicError> {
        let (symbols, x, y) = self.align(other)?;
        self.group.compute(&symbols, |arithmetic| operation(arithmetic, x, y))
    }

    /// The symbols of both, and the exponents of each in them.
    pub(super) fn align(
        &self,
        other: &Self,
    ) -> Result<(Symbols, Vec<Poly>, Vec<Poly>), SymbolicError> {
        if !self.group.is_same(&other.group) {
            return Err(SymbolicError::DifferentGroups);
        }
        let symbols = union([&self.symbols, &other.symbols])?;
        let (x, y) = (self.over(&symbols), other.over(&symbols));
        Ok((symbols, x, y))
    }

    /// The exponents, in more symbols.
    fn over(&self, symbols: &[Symbol]) -> Vec<Poly> {
        self.exponents.iter().cloned().map(translation(&self.symbols, symbols)).collect()
    }

    fn check_exponent(&self, e: &Polynomial) -> Result<(), SymbolicError> {
        let is_known =
            |var| symbol_index(var).is_some() || self.group.parameters().any(|t| t == var);
        let mut factors = e.0.terms().flat_map(|(monomial, _)| monomial);
        if let Some(stranger) = factors.find(|factor| !is_known(factor.var())) {
            return Err(SymbolicError::Undeclared(Variable::of(stranger.var(), &e.1).to_string()));
        }
        let limits = Limits::current();
        match e.0.is_integer_valued(&limits.budget()) {
            Ok(true) => Ok(()),
            Ok(false) => Err(SymbolicError::NotIntegerValued(e.to_string())),
            Err(exceeded) => Err(limits.refuse("reading an exponent", exceeded).into()),
        }
    }
}

impl PartialEq for SymbolicElement {
    fn eq(&self, other: &Self) -> bool {
        let is_alike = self.symbols == other.symbols && self.exponents == other.exponents;
        is_alike && self.group.is_same(&other.group)
    }
}

impl Eq for SymbolicElement {}

/// The k of the variable w_k.
pub(super) fn symbol_index(var: Var) -> Option<usize> {
    match var.parameter_index().is_none().then(|| var.role())? {
        Role::W(index) => Some(index),
        _ => None,
    }
}

/// The k of the variables w_k that occur, in rising order.
pub(super) fn occurring<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> BTreeSet<usize> {
    let mut indices: BTreeSet<usize> = BTreeSet::new();
    for (monomial, _) in polys.into_iter().flat_map(Poly::terms) {
        indices.extend(monomial.iter().filter_map(|factor| symbol_index(factor.var())));
    }
    indices
}

fn union<'a>(lists: impl IntoIterator<Item = &'a Symbols>) -> Result<Symbols, SymbolicError> {
    let mut all: Vec<Symbol> = lists.into_iter().flat_map(|list| list.iter().copied()).collect();
    all.sort_unstable();
    all.dedup();
    check_count(all.len()).map(|()| all.into())
}

/// What rewrites a polynomial for another list of symbols, which must have all that occur in it.
fn translation(from: &[Symbol], to: &[Symbol]) -> impl Fn(Poly) -> Poly + use<> {
    let places: Vec<usize> = from.iter().map(|symbol| to.partition_point(|x| x < symbol)).collect();
    move |poly| poly.renamed(|var| symbol_index(var).map_or(var, |index| Var::w(places[index])))
}
