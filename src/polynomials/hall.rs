//! Deriving the polynomials of one group, or of all groups of a Hirsch length.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigInt;

use super::set::{List, Scope};
use super::{Polynomial, PolynomialKind, PolynomialSet, tables};
use crate::derive::{Derivation, Stages, generic};
use crate::error::Error;
use crate::group::{NilpotentGroup, TGroup};
use crate::meter::Limits;
use crate::meter::{self, Progress};
use crate::order::{Gather, Order};
use crate::poly::{Basis, Bounded, Budget, Factor, Poly, Sum, Var, split_parameters};

const MAX_UNREDUCED_LENGTH: usize = 7;

/// The Hall polynomials of one group, or of all groups of one Hirsch length at once.
///
/// This value only says whose polynomials are wanted. Each method derives its result when called.
///
/// ```
/// use hallpoly::{HallPolynomials, TGroup};
///
/// let generic = HallPolynomials::generic(3)?.product()?;
/// assert_eq!(generic[2].to_string(), "x3 + y3 + T123*x2*y1");
///
/// let g = TGroup::new([5]);
/// let f = HallPolynomials::of(&g).product()?;
/// assert_eq!(f[2].to_string(), "x3 + y3 + 5*x2*y1");
/// assert_eq!(f[2], generic[2].specialize(g.presentation()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct HallPolynomials {
    source: Source,
    limits: Limits,
    modulus: Option<BigInt>,
}

#[derive(Clone, Debug)]
enum Source {
    Reduced(usize),
    Unreduced(usize),
    Group(NilpotentGroup),
}

/// The generic polynomials of this Hirsch length are too large to derive.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BeyondReach {
    /// The Hirsch length asked for.
    pub hirsch_length: usize,
    /// Whether the reduced polynomials were asked for.
    pub reduced: bool,
}

impl HallPolynomials {
    /// The polynomials in the parameters T, reduced modulo the consistency ideal: the paper's F̂ and
    /// K̂. They hold for every consistent t. Length 8 takes seconds.
    ///
    /// # Errors
    /// If the Hirsch length is above 8.
    pub fn generic(hirsch_length: usize) -> Result<Self, BeyondReach> {
        if hirsch_length > tables::LENGTH {
            return Err(BeyondReach { hirsch_length, reduced: true });
        }
        Ok(Self::of_known_size(Source::Reduced(hirsch_length)))
    }

    /// The polynomials in the parameters T, as the recursion gives them with products bracketed
    /// from the left. At every consistent t they equal the reduced ones.
    ///
    /// # Errors
    /// If the Hirsch length is above 7.
    pub fn unreduced(hirsch_length: usize) -> Result<Self, BeyondReach> {
        if hirsch_length > MAX_UNREDUCED_LENGTH {
            return Err(BeyondReach { hirsch_length, reduced: false });
        }
        Ok(Self::of_known_size(Source::Unreduced(hirsch_length)))
    }

    /// The polynomials of one group, of any Hirsch length, within the default [`Limits`].
    #[must_use]
    pub fn of(group: &TGroup) -> Self {
        Self { source: Source::Group(group.general()), limits: Limits::current(), modulus: None }
    }

    /// The polynomials of a group that may have power relations. Needs the feature `symbolic`.
    ///
    /// If it has a [`modulus`](Self::modulus), they give normal forms. Otherwise their values are
    /// the exponents of a word for the right element, and [`element`](crate::Group::element) brings
    /// that to its normal form.
    ///
    /// ```
    /// use hallpoly::{HallPolynomials, NilpotentGroup};
    ///
    /// let g: NilpotentGroup = "< a, b, c | a^3, b^3, c^3, [b, a] = c >".parse()?;
    /// let hall = HallPolynomials::of_nilpotent(&g);
    /// assert_eq!(hall.modulus(), Some(&3.into()));
    /// assert_eq!(hall.inverse()?[2].to_string(), "2*x3 + x1*x2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg(feature = "symbolic")]
    #[must_use]
    pub fn of_nilpotent(group: &NilpotentGroup) -> Self {
        let modulus = super::modular::modulus(group.presentation()).cloned();
        Self { source: Source::Group(group.clone()), limits: Limits::current(), modulus }
    }

    /// The prime p, if each generator a has the relation a^p = 1. A composite number serves too, if
    /// it has no factor below 1,024.
    ///
    /// The polynomials are then those over F_p that give normal forms from normal forms, with
    /// coefficients and exponents below p. In K, z is any integer. Where the group's exponent exceeds
    /// p, K also has the symbols `z1`, `z2`, … for the digits ⌊z / p^i⌋ mod p.
    #[cfg(feature = "symbolic")]
    #[must_use]
    pub fn modulus(&self) -> Option<&BigInt> {
        self.modulus.as_ref()
    }

    fn of_known_size(source: Source) -> Self {
        let limits = Limits { terms: u64::MAX, steps: u64::MAX, ..Limits::current() };
        Self { source, limits, modulus: None }
    }

    /// Sets the limits on the terms and steps of each call. The generic polynomials start with
    /// none, as their size is known.
    #[must_use]
    pub fn with_limits(self, limits: &Limits) -> Self {
        Self { limits: limits.clone(), ..self }
    }

    /// The number n of generators.
    #[must_use]
    pub fn hirsch_length(&self) -> usize {
        match &self.source {
            Source::Reduced(n) | Source::Unreduced(n) => *n,
            Source::Group(group) => group.generator_count(),
        }
    }

    /// F_1, …, F_n: the exponents of x · y.
    ///
    /// # Errors
    /// Those of [`HallPolynomials::derive`].
    #[cfg_attr(on_demand, inline)]
    pub fn product(&self) -> Result<Vec<Polynomial>, Error> {
        self.dense(PolynomialKind::Product)
    }

    /// K_1, …, K_n: the exponents of x^z.
    ///
    /// # Errors
    /// Those of [`HallPolynomials::derive`].
    #[cfg_attr(on_demand, inline)]
    pub fn power(&self) -> Result<Vec<Polynomial>, Error> {
        self.dense(PolynomialKind::Power)
    }

    /// The exponents of x⁻¹.
    ///
    /// # Errors
    /// Those of [`HallPolynomials::derive`].
    #[cfg_attr(on_demand, inline)]
    pub fn inverse(&self) -> Result<Vec<Polynomial>, Error> {
        self.dense(PolynomialKind::Inverse)
    }

    /// The R_ijk(u, v) that are not zero, by \[i, j, k\]. They give
    /// a_j^u a_i^v = a_i^v a_j^u a_{j+1}^R(i,j,j+1) ⋯ a_n^R(i,j,n).
    ///
    /// # Errors
    /// Those of [`HallPolynomials::derive`].
    #[cfg_attr(on_demand, inline)]
    pub fn conjugation(&self) -> Result<BTreeMap<[usize; 3], Polynomial>, Error> {
        self.sparse(PolynomialKind::Conjugation)
    }

    /// The generators of the consistency ideal I_n, which all vanish just at the consistent t. The
    /// entry \[i, j, k, l\] is coordinate l of (a_k a_j) a_i − a_k (a_j a_i). They are never reduced,
    /// and one group has none.
    ///
    /// # Errors
    /// Those of [`HallPolynomials::derive`].
    #[cfg_attr(on_demand, inline)]
    pub fn conditions(&self) -> Result<BTreeMap<[usize; 4], Polynomial>, Error> {
        self.sparse(PolynomialKind::Conditions)
    }

    /// The basis of I_n that reduces the last coordinate, for the degree reverse lexicographic
    /// order with T_123 largest. It is a Gröbner basis for n ≤ 6, and a partial one for 7 and 8.
    /// One group has none.
    ///
    /// # Errors
    /// Those of [`HallPolynomials::derive`].
    #[cfg_attr(on_demand, inline)]
    pub fn groebner_basis(&self) -> Result<Vec<Polynomial>, Error> {
        self.dense(PolynomialKind::Groebner)
    }

    /// Derives several lists together, with a report at the start and after each.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`], past the limits.
    #[cfg_attr(on_demand, inline)]
    pub fn derive(
        &self,
        kinds: &[PolynomialKind],
        report: &mut dyn FnMut(Progress),
    ) -> Result<PolynomialSet, Error> {
        let mut kinds: Vec<PolynomialKind> = kinds.to_vec();
        kinds.order_by(Ord::cmp);
        kinds.dedup();
        let budget = self.limits.budget();
        let mut derivation: Option<Derivation<'_>> = None;
        let mut lists: Vec<(PolynomialKind, List)> = Vec::new();
        report(meter::report("expanding polynomials", 0, kinds.len()));
        for &kind in &kinds {
            lists.push((kind, self.list(kind, &mut derivation, &budget)?));
            report(meter::report("expanding polynomials", lists.len(), kinds.len()));
        }
        let scope = match &self.source {
            Source::Reduced(_) => Scope::Reduced,
            Source::Unreduced(_) => Scope::Unreduced,
            Source::Group(group) if group.presentation().powers().is_empty() => Scope::Group,
            Source::Group(_) => Scope::WithPowers,
        };
        Ok(PolynomialSet {
            hirsch_length: self.hirsch_length(),
            scope,
            modulus: self.modulus.clone(),
            lists,
        })
    }

    #[cfg_attr(on_demand, inline)]
    fn dense(&self, kind: PolynomialKind) -> Result<Vec<Polynomial>, Error> {
        let list = self.list(kind, &mut None, &self.limits.budget())?;
        Ok(list.into_iter().map(|(_, polynomial)| polynomial).collect())
    }

    fn sparse<const N: usize>(
        &self,
        kind: PolynomialKind,
    ) -> Result<BTreeMap<[usize; N], Polynomial>, Error> {
        let list = self.list(kind, &mut None, &self.limits.budget())?;
        Ok(list.into_iter().map(|(index, p)| (std::array::from_fn(|i| index[i]), p)).gather())
    }

    /// One list. `cache` passes the stages, with the remainders met so far, on to the next.
    #[cfg_attr(on_demand, inline)]
    fn list<'b>(
        &'b self,
        kind: PolynomialKind,
        cache: &mut Option<Derivation<'b>>,
        budget: &'b Budget,
    ) -> Result<List, Error> {
        let n = self.hirsch_length();
        let mut stages = || cache.take().map_or_else(|| self.stages(budget), Ok);
        let list: Bounded<List> = match (kind, &self.source) {
            (PolynomialKind::Conditions | PolynomialKind::Groebner, Source::Group(_)) => {
                return Ok(List::new());
            }
            (PolynomialKind::Groebner, _) => return Ok(numbered(tables::basis(n))),
            (PolynomialKind::Conditions, _) => conditions(n, budget),
            (PolynomialKind::Conjugation, _) => conjugation(&stages()?.finish(), budget),
            (PolynomialKind::Product | PolynomialKind::Power | PolynomialKind::Inverse, _) => {
                let derivation = stages()?;
                coordinates(kind, cache.insert(derivation)).map(numbered)
            }
        };
        let mut list = list.map_err(|exceeded| self.limits.refusal(exceeded))?;
        if matches!(self.source, Source::Reduced(_)) && kind != PolynomialKind::Conditions {
            for (index, polynomial) in &mut list {
                if index.ends_with(&[tables::LENGTH]) {
                    polynomial.0 = tables::prune(&polynomial.0, kind, index);
                }
            }
        }
        #[cfg(feature = "symbolic")]
        if let Some(p) = &self.modulus {
            for (_, polynomial) in &mut list {
                let reduced = super::modular::reduced(&polynomial.0, p, budget);
                *polynomial = reduced.map_err(|exceeded| self.limits.refusal(exceeded))?;
            }
            list.retain(|(index, polynomial)| index.len() == 1 || !polynomial.is_zero());
        }
        Ok(list)
    }

    fn stages<'b>(&'b self, budget: &'b Budget) -> Result<Derivation<'b>, Error> {
        let bases: Vec<Basis> = match &self.source {
            Source::Reduced(n) => tables::bases(*n),
            Source::Unreduced(_) => Vec::new(),
            Source::Group(group) => {
                return Ok(Derivation::over(group.stages(&self.limits)?, Vec::new(), budget));
            }
        };
        generic::derive(self.hirsch_length(), bases, budget).map_err(|e| self.limits.refusal(e))
    }
}

#[cfg_attr(on_demand, inline)]
fn numbered(polys: Vec<Poly>) -> List {
    (1..).zip(polys).map(|(k, poly)| (vec![k], Polynomial::new(poly))).collect()
}

fn coordinates(kind: PolynomialKind, derivation: &mut Derivation<'_>) -> Bounded<Vec<Poly>> {
    let x = derivation.variables(Var::x);
    match kind {
        PolynomialKind::Product => derivation.product(x, &derivation.variables(Var::y)),
        PolynomialKind::Power => derivation.power(&x, Var::Z),
        _ => derivation.inverse(x),
    }
}

/// R_ijk(u, v) is stage i at x = u e_j: the terms whose only coordinate is x_j.
#[cfg_attr(on_demand, inline)]
fn conjugation(stages: &Stages, budget: &Budget) -> Bounded<List> {
    let mut sums: BTreeMap<Vec<usize>, Sum<'_>> = BTreeMap::new();
    for (i, stage) in stages.as_slice().iter().enumerate() {
        for (k, correction) in stage {
            for (factors, numerator) in correction.terms() {
                let (parameters, &[v, x]) = split_parameters(factors) else { continue };
                let j = x.var().x_index().expect("each term of a stage has v and a coordinate");
                let monomial = [parameters, &[Factor::new(Var::U, x.exponent()), v]].concat();
                let sum = sums.entry(vec![i + 1, j + 1, k + 1]).or_insert_with(|| Sum::new(budget));
                sum.add_term(&monomial, numerator, correction.denominator())?;
            }
        }
    }
    Ok(sums.into_iter().map(|(index, sum)| (index, Polynomial::new(sum.finish()))).collect())
}

#[cfg_attr(on_demand, inline)]
fn conditions(n: usize, budget: &Budget) -> Bounded<List> {
    let mut list = List::new();
    for condition in generic::conditions(n, budget)? {
        let index = condition.triple.into_iter().chain([condition.coordinate]).map(|i| i + 1);
        list.push((index.collect(), Polynomial::new(condition.difference)));
    }
    list.order_by(|a, b| a.0.cmp(&b.0));
    Ok(list)
}

impl fmt::Display for BeyondReach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (form, limit) = match self.reduced {
            true => ("generic", tables::LENGTH),
            false => ("unreduced generic", MAX_UNREDUCED_LENGTH),
        };
        let n = self.hirsch_length;
        write!(f, "the {form} polynomials reach Hirsch length {limit}, not {n}: ")?;
        f.write_str(match n {
            tables::LENGTH => "they need gigabytes; the reduced ones are available",
            _ => "they grow too large; those of one group are available for any length",
        })
    }
}

impl std::error::Error for BeyondReach {}
