//! One polynomial: its terms, its degree and its values.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use rustc_hash::{FxHashMap, FxHashSet};

use super::PolynomialFormat;
use super::notation::Notation;
use super::symbol::Symbols;
use super::variable::{Monomial, Variable, monomial};
use crate::element::Exponent;
use crate::integer::Int;
use crate::order::Order;
use crate::poly::{Bounded, Budget, Factor, Poly, Sum, degree, degrevlex, split_parameters};
use crate::presentation::Presentation;

/// A polynomial with rational coefficients, from [`HallPolynomials`](crate::HallPolynomials) or
/// from a word with symbolic exponents.
///
/// As in the paper, the T_ijk count as parameters: a *monomial* is one in x, y, z, u, v and the
/// symbols, and its coefficient is a polynomial in T. A *term* is a rational multiple of a product of
/// any variables.
///
/// ```
/// use hallpoly::{HallPolynomials, PolynomialBasis, PolynomialFormat, Variable};
///
/// let k3 = &HallPolynomials::generic(3)?.power()?[2];
/// assert_eq!(k3.to_string(), "x3*z - 1/2*T123*x1*x2*z + 1/2*T123*x1*x2*z^2");
/// assert_eq!((k3.degree(), k3.monomial_count()), (4, 3));
///
/// let text = k3.format(PolynomialFormat::Text, PolynomialBasis::Binomial);
/// assert_eq!(text, "x3*z + T123*x1*x2*binomial(z, 2)");
///
/// let cube = k3.substitute([(Variable::T(1, 2, 3), 5), (Variable::Z, 3)]);
/// assert_eq!(cube.to_string(), "3*x3 + 15*x1*x2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Polynomial(pub(crate) Poly, pub(crate) Symbols);

/// What a polynomial is written as a combination of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum PolynomialBasis {
    /// Products of powers x^k.
    #[default]
    Monomial,
    /// Products of binomial coefficients C(x, k); the parameters T stay powers. In this basis the
    /// polynomials of one group have integer coefficients.
    Binomial,
}

/// A term of a [`Polynomial`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Term {
    /// The coefficient, which is not zero.
    pub coefficient: BigRational,
    /// The variables in rising order, each with a k ≥ 1. The pair (x, k) stands for x^k, or in the
    /// binomial basis for C(x, k), unless x is a parameter.
    pub factors: Vec<(Variable, u32)>,
}

impl Polynomial {
    /// One without symbols.
    pub(super) fn new(poly: Poly) -> Self {
        Self(poly, Symbols::default())
    }

    /// Another in the same symbols.
    fn with(&self, poly: Poly) -> Self {
        Self(poly, self.1.clone())
    }

    /// Whether there are no terms.
    #[must_use]
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The degree in the variables other than T, or 0 if none of them occurs.
    #[must_use]
    pub fn degree(&self) -> u32 {
        self.monomials().map(degree).max().unwrap_or(0)
    }

    /// The degree in all variables, the parameters included, or 0 for a constant.
    #[must_use]
    pub fn total_degree(&self) -> u32 {
        self.0.terms().map(|(factors, _)| degree(factors)).max().unwrap_or(0)
    }

    /// The number of monomials whose coefficient is not zero.
    #[must_use]
    #[cfg_attr(on_demand, inline)]
    pub fn monomial_count(&self) -> usize {
        self.monomials().collect::<FxHashSet<&[Factor]>>().len()
    }

    /// The number of terms in the monomial basis.
    #[must_use]
    pub fn term_count(&self) -> usize {
        self.0.len()
    }

    /// The monomials by rising degree, each with its coefficient in Q\[T\].
    #[must_use]
    #[cfg_attr(on_demand, inline)]
    pub fn coefficients(&self) -> Vec<(Vec<(Variable, u32)>, Self)> {
        let coefficients = self.0.coefficients().into_iter();
        let mut coefficients: Vec<(Monomial, Self)> = coefficients
            .map(|(factors, poly)| (monomial(factors, &self.1), Self::new(poly)))
            .collect();
        coefficients.order_by(|(a, _), (b, _)| {
            let degree = |monomial: &Monomial| monomial.iter().map(|(_, k)| k).sum::<u32>();
            let power = |&(x, k): &(Variable, u32)| (x, Reverse(k));
            degree(a).cmp(&degree(b)).then_with(|| a.iter().map(power).cmp(b.iter().map(power)))
        });
        coefficients
    }

    /// The terms in the given basis, in the order in which they print.
    #[cfg_attr(on_demand, inline)]
    pub fn terms(&self, basis: PolynomialBasis) -> impl Iterator<Item = Term> + use<> {
        self.in_basis(basis).coefficients().into_iter().flat_map(|(monomial, coefficient)| {
            let mut terms: Vec<Term> = coefficient.leading_first();
            terms.iter_mut().for_each(|term| term.factors.extend_from_slice(&monomial));
            terms
        })
    }

    /// The value, if no variable occurs.
    #[must_use]
    pub fn as_constant(&self) -> Option<BigRational> {
        let mut terms = self.0.terms();
        match (terms.next(), terms.next()) {
            (None, _) => Some(self.fraction(&Int::ZERO)),
            (Some(([], numerator)), None) => Some(self.fraction(numerator)),
            _ => None,
        }
    }

    /// Gives integer values to some or all variables; then see [`Polynomial::as_constant`].
    ///
    /// A value for a variable that does not occur has no effect. Of two values for one variable,
    /// the later counts.
    #[must_use]
    pub fn substitute(&self, values: impl IntoIterator<Item = (Variable, impl Exponent)>) -> Self {
        self.substitute_rationals(values.into_iter().map(|(x, value)| (x, value.to_big().into())))
    }

    /// Like [`Polynomial::substitute`], with rational values.
    #[must_use]
    pub fn substitute_rationals(
        &self,
        values: impl IntoIterator<Item = (Variable, BigRational)>,
    ) -> Self {
        let values: FxHashMap<Variable, BigRational> = values.into_iter().collect();
        self.with(unbounded(|budget| substitute(self, &values, budget)))
    }

    /// Gives each T_ijk the value t(i, j, k), or 0 if the presentation is shorter than k.
    ///
    /// A generic Hall polynomial becomes that of the group if the presentation is consistent.
    #[must_use]
    #[cfg_attr(on_demand, inline)]
    pub fn specialize(&self, presentation: &Presentation) -> Self {
        let zeros = Variable::parameters(crate::poly::MAX_GENERIC_LENGTH).map(|t| (t, 0.into()));
        let entries = presentation.triples().map(|(i, j, k, t)| (Variable::T(i, j, k), t.clone()));
        self.substitute(zeros.chain(entries))
    }

    /// This polynomial as one expression. `Display` gives plain text in the monomial basis.
    ///
    /// In a programming language, the expression may call the helper functions that
    /// [`PolynomialSet::export`](crate::PolynomialSet::export) defines.
    #[must_use]
    #[cfg_attr(on_demand, inline)]
    pub fn format(&self, format: PolynomialFormat, basis: PolynomialBasis) -> String {
        Notation::new(format, basis).expression(self, None)
    }

    /// Each factor x^k of the result stands for the k-th element of `basis`.
    pub(super) fn in_basis(&self, basis: PolynomialBasis) -> Cow<'_, Self> {
        match basis {
            PolynomialBasis::Monomial => Cow::Borrowed(self),
            PolynomialBasis::Binomial => {
                Cow::Owned(self.with(unbounded(|budget| self.0.to_binomial_basis(budget))))
            }
        }
    }

    /// The terms, falling in the order that the Gröbner bases use.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn leading_first(&self) -> Vec<Term> {
        let mut terms: Vec<(&[Factor], &Int)> = self.0.terms().collect();
        terms.order_by(|a, b| degrevlex(b.0, a.0));
        let term = |(factors, numerator): (&[Factor], &Int)| Term {
            coefficient: self.fraction(numerator),
            factors: monomial(factors, &self.1),
        };
        terms.into_iter().map(term).collect()
    }

    fn monomials(&self) -> impl Iterator<Item = &[Factor]> {
        self.0.terms().map(|(factors, _)| split_parameters(factors).1)
    }

    fn fraction(&self, numerator: &Int) -> BigRational {
        BigRational::from(numerator.to_big().into_owned()) / &*self.0.denominator().to_big()
    }
}

#[cfg_attr(on_demand, inline)]
fn substitute(
    Polynomial(poly, symbols): &Polynomial,
    values: &FxHashMap<Variable, BigRational>,
    budget: &Budget,
) -> Bounded<Poly> {
    let power = |factor: Factor| {
        let (value, k) = (values.get(&Variable::of(factor.var(), symbols))?, factor.exponent());
        Some((Int::from(value.numer().pow(k)), Int::from(value.denom().pow(k))))
    };
    let mut powers: FxHashMap<Factor, Option<(Int, Int)>> = FxHashMap::default();
    let mut sum = Sum::new(budget);
    let mut kept: Vec<Factor> = Vec::new();
    'terms: for (factors, numerator) in poly.terms() {
        let (mut numerator, mut denominator) = (numerator.clone(), poly.denominator().clone());
        kept.clear();
        for &factor in factors {
            match powers.entry(factor).or_insert_with(|| power(factor)) {
                None => kept.push(factor),
                Some((above, _)) if above.is_zero() => continue 'terms,
                Some((above, below)) => {
                    (numerator, denominator) = (numerator.times(above), denominator.times(below));
                }
            }
        }
        sum.add_term(&kept, &numerator, &denominator)?;
    }
    Ok(sum.finish())
}

/// Runs an operation that raises no exponent, and so meets no bound.
pub(super) fn unbounded<T>(operation: impl FnOnce(&Budget) -> Bounded<T>) -> T {
    operation(&Budget::unlimited()).expect("no exponent grows")
}

impl From<BigInt> for Polynomial {
    fn from(constant: BigInt) -> Self {
        Self::new(Poly::constant(constant.into()))
    }
}

impl PartialEq for Polynomial {
    #[cfg_attr(on_demand, inline)]
    fn eq(&self, other: &Self) -> bool {
        let terms = |polynomial: &Self| polynomial.terms(PolynomialBasis::Monomial);
        if self.1 == other.1 { self.0 == other.0 } else { terms(self).eq(terms(other)) }
    }
}

impl Eq for Polynomial {}

impl fmt::Display for Polynomial {
    #[cfg_attr(on_demand, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.format(PolynomialFormat::Text, PolynomialBasis::Monomial))
    }
}

impl fmt::Debug for Polynomial {
    #[cfg_attr(on_demand, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
