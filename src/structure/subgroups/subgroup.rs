//! Subgroups, held by their canonical generators.

use std::fmt;
use std::hash::{Hash, Hasher};

use num_bigint::BigInt;

use super::closure::Closure;
use super::descent::Descent;
use super::echelon::{Echelon, Law};
use super::frame::Frame;
use super::row::{self, Row};
use crate::element::{AsElement, Element};
use crate::error::{Error, or_panic};
use crate::group::TGroup;
use crate::integer::Int;
use crate::presentation::Presentation;
use crate::structure::error::StructureError;

/// A subgroup of a [`TGroup`], which it keeps a handle to.
///
/// Two subgroups are equal if they have the same elements in groups with the same relations.
///
/// ```
/// use hallpoly::TGroup;
///
/// let g = TGroup::new([1]);
/// let h = g.subgroup(&[[2, 3, 0].into(), [0, -3, 1].into()]);
/// assert_eq!(h.generators(), [[2, 0, 1], [0, 3, 5], [0, 0, 6]]);
/// assert_eq!(h.index(), Some(36.into()));
/// assert!(h.contains(&[2, 3, 6]));
/// assert_eq!(h.intersection(&g.center())?.generators(), [[0, 0, 6]]);
/// # Ok::<(), hallpoly::StructureError>(())
/// ```
#[derive(Clone)]
pub struct Subgroup {
    frame: Frame,
    table: Echelon,
    /// The pivots of the table.
    generators: Vec<Element>,
}

impl TGroup {
    /// The subgroup that some elements generate.
    ///
    /// # Panics
    /// If an element has the wrong length. [`try_subgroup`](Self::try_subgroup) does not.
    #[track_caller]
    pub fn subgroup(&self, elements: &[Element]) -> Subgroup {
        or_panic(self.try_subgroup(elements))
    }

    /// As [`subgroup`](Self::subgroup).
    ///
    /// # Errors
    /// If an element has the wrong length.
    pub fn try_subgroup(&self, elements: &[Element]) -> Result<Subgroup, Error> {
        let frame = Frame::new(self);
        let mut closure = Closure::plain(&frame);
        for x in elements {
            closure.insert(frame.row(x)?);
        }
        let table = closure.finish();
        Ok(Subgroup::new(frame, table))
    }
}

impl Subgroup {
    pub(in crate::structure) fn new(frame: Frame, mut table: Echelon) -> Self {
        table.normalize(&frame);
        let generators = table.pivots().map(|(_, pivot)| row::to_element(pivot)).collect();
        Self { frame, table, generators }
    }

    pub(in crate::structure) fn table(&self) -> &Echelon {
        &self.table
    }

    pub(in crate::structure) fn rows(&self) -> impl DoubleEndedIterator<Item = &Row> {
        self.table.pivots().map(|(_, pivot)| pivot)
    }

    /// The group that this is a subgroup of.
    pub fn parent(&self) -> &TGroup {
        &self.frame.group
    }

    /// The canonical generators u_1, …, u_m. They have rising depths and positive leading
    /// exponents, and each entry above a leading exponent e lies in 0..e. Every element of the
    /// subgroup is u_1^e_1 ⋯ u_m^e_m in exactly one way.
    pub fn generators(&self) -> &[Element] {
        &self.generators
    }

    /// The number of canonical generators.
    pub fn hirsch_length(&self) -> usize {
        self.generators.len()
    }

    /// The index in the whole group, or `None` if it is infinite.
    pub fn index(&self) -> Option<BigInt> {
        (0..self.frame.len()).map(|d| Some(self.table.pivot(d)?[d].to_big().into_owned())).product()
    }

    /// Whether x lies in the subgroup.
    ///
    /// # Panics
    /// If x has the wrong length. [`exponents`](Self::exponents) does not.
    #[track_caller]
    pub fn contains(&self, x: &(impl AsElement + ?Sized)) -> bool {
        self.contains_row(or_panic(self.frame.row(x)))
    }

    fn contains_row(&self, mut x: Row) -> bool {
        self.table.reduce(&self.frame, &mut x);
        row::is_zero(&x)
    }

    /// The exponents e with x = u_1^e_1 ⋯ u_m^e_m, or `None` if x is not in the subgroup. They are
    /// x as an element of [`to_group`](Self::to_group).
    ///
    /// # Errors
    /// If x has the wrong length.
    pub fn exponents(&self, x: &(impl AsElement + ?Sized)) -> Result<Option<Element>, Error> {
        let mut inverse = self.frame.row(x)?;
        self.frame.raise(&mut inverse, &row::MINUS_ONE);
        Ok(self.cancel(inverse).map(|exponents| row::to_element(&exponents)))
    }

    /// The exponents e with x·u_1^e_1 ⋯ u_m^e_m = 1, if there are any.
    fn cancel(&self, mut x: Row) -> Option<Row> {
        let mut exponents: Row = Vec::with_capacity(self.hirsch_length());
        for (d, pivot) in self.table.pivots() {
            let exponent = row::exact_quotient(&x[d], &pivot[d])?.negated();
            self.frame.append(&mut x, pivot, &exponent);
            exponents.push(exponent);
        }
        row::is_zero(&x).then_some(exponents)
    }

    /// The element u_1^e_1 ⋯ u_m^e_m of the whole group: the inverse of
    /// [`exponents`](Self::exponents).
    ///
    /// # Errors
    /// Unless there is one exponent for each canonical generator.
    pub fn embed(&self, exponents: &(impl AsElement + ?Sized)) -> Result<Element, Error> {
        let exponents = row::from_element(&exponents.as_element());
        if exponents.len() != self.hirsch_length() {
            return Err(Error::WrongLength {
                expected: self.hirsch_length(),
                found: exponents.len(),
            });
        }
        let mut x = row::zero(self.frame.len());
        self.rows().zip(&exponents).for_each(|(u, e)| self.frame.append(&mut x, u, e));
        Ok(row::to_element(&x))
    }

    /// The relations between the canonical generators.
    pub fn presentation(&self) -> Presentation {
        let mut triples: Vec<(usize, usize, usize, BigInt)> = Vec::new();
        for (i, u) in (1..).zip(self.rows()) {
            for (j, v) in (1..).zip(self.rows()).skip(i) {
                let Some(inverse) = self.frame.commutator(u, v, self.frame.len()) else { continue };
                let t: Row = self.cancel(inverse).expect("a subgroup contains its commutators");
                let nonzero = (1..).zip(&t).filter(|(_, t)| !t.is_zero());
                triples.extend(nonzero.map(|(k, t)| (i, j, k, Int::to_big(t).into_owned())));
            }
        }
        Presentation::from_triples(self.hirsch_length(), triples)
            .expect("a commutator is deeper than both of its entries")
    }

    /// The subgroup as a group of its own, on its canonical generators.
    /// [`exponents`](Self::exponents) and [`embed`](Self::embed) carry elements there and back.
    ///
    /// # Errors
    /// If setting it up passes the default [`Limits`](crate::Limits). To raise them, give
    /// [`presentation`](Self::presentation) to [`TGroup::with_limits`].
    pub fn to_group(&self) -> Result<TGroup, Error> {
        TGroup::try_new(self.presentation())
    }

    /// The least normal subgroup of the whole group that contains this one.
    pub fn normal_closure(&self) -> Self {
        let mut closure = Closure::normal(&self.frame, self.frame.generators());
        self.rows().rev().for_each(|u| closure.insert(u.clone()));
        Self::new(self.frame.clone(), closure.finish())
    }

    /// Whether every element of this subgroup lies in `other`.
    ///
    /// # Errors
    /// If the two lie in different groups.
    pub fn is_subgroup_of(&self, other: &Self) -> Result<bool, StructureError> {
        self.check_parent(other)?;
        Ok(self.rows().all(|u| other.contains_row(u.clone())))
    }

    /// The subgroup \[H, K\] that the commutators of this subgroup H with another, K, generate.
    ///
    /// # Errors
    /// If the two lie in different groups.
    pub fn commutator(&self, other: &Self) -> Result<Self, StructureError> {
        self.check_parent(other)?;
        // It is the normal closure in ⟨H, K⟩ of the commutators of their generators.
        let (ours, theirs) = (self.few_generators(), other.few_generators());
        let mut closure = Closure::normal(&self.frame, [&ours[..], &theirs[..]].concat());
        for u in ours.iter().rev() {
            theirs.iter().rev().for_each(|v| closure.insert_commutator(u, v));
        }
        Ok(Self::new(self.frame.clone(), closure.finish()))
    }

    /// The canonical generators, less some that commutators make redundant, as in
    /// [`Frame::generators`].
    fn few_generators(&self) -> Vec<Row> {
        let mut leads: Row = row::zero(self.frame.len());
        let mut kept: Vec<Row> = Vec::new();
        for (d, u) in self.table.pivots() {
            for v in &kept {
                let commutator = self.frame.leading_commutator(u, v);
                let depth = row::depth(&commutator);
                if let Some(lead) = commutator.get(depth) {
                    [leads[depth], _, _] = row::extended_gcd(lead, &leads[depth]);
                }
            }
            if leads[d] != u[d] {
                kept.push(u.clone());
            }
        }
        kept
    }

    /// The elements that lie in both subgroups. Neither has to normalize the other.
    ///
    /// # Errors
    /// If the two lie in different groups.
    pub fn intersection(&self, other: &Self) -> Result<Self, StructureError> {
        self.check_parent(other)?;
        // The defect of h is its coset hK, so the descent runs through the groups H ∩ K·G_d.
        let descent = Descent::new(&self.frame, self.table.clone(), Some(&other.table), Row::clone);
        Ok(Self::new(self.frame.clone(), descent.finish()))
    }

    fn check_parent(&self, other: &Self) -> Result<(), StructureError> {
        let (ours, theirs) = (self.parent().presentation(), other.parent().presentation());
        let hirsch_lengths = [ours.hirsch_length(), theirs.hirsch_length()];
        let same = std::ptr::eq(ours, theirs)
            || hirsch_lengths[0] == hirsch_lengths[1] && ours.triples().eq(theirs.triples());
        if same { Ok(()) } else { Err(StructureError::DifferentGroups { hirsch_lengths }) }
    }
}

impl PartialEq for Subgroup {
    fn eq(&self, other: &Self) -> bool {
        self.generators == other.generators && self.check_parent(other).is_ok()
    }
}

impl Eq for Subgroup {}

impl Hash for Subgroup {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.generators.hash(state);
    }
}

impl fmt::Debug for Subgroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Subgroup").field(&self.generators).finish()
    }
}
