//! Subgroups, held by their canonical generators.

use std::fmt;
use std::hash::{Hash, Hasher};

use num_bigint::BigInt;

use super::closure::Closure;
use super::descent::Descent;
use super::echelon::Echelon;
use super::frame::Frame;
use super::row::{self, Exponents};
use crate::element::{AsElement, Element};
use crate::error::{Error, or_panic};
use crate::group::Group;
use crate::group::kind::{AnyPowers, Kind, NoPowers};
use crate::meter;
use crate::presentation::Presentation;
use crate::structure::error::StructureError;

/// A subgroup of a [`Group`], which it keeps a handle to. `Subgroup` lies in a
/// [`TGroup`](crate::TGroup), and `Subgroup<AnyPowers>` in a [`NilpotentGroup`](crate::NilpotentGroup).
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
pub struct Subgroup<K: Kind = NoPowers> {
    parent: Group<K>,
    frame: Frame,
    table: Echelon,
    /// The pivots of the table.
    generators: Vec<Element>,
}

impl<K: Kind> Group<K> {
    /// The subgroup that some elements generate.
    ///
    /// # Panics
    /// If an element has the wrong length. [`try_subgroup`](Self::try_subgroup) does not.
    #[must_use]
    #[track_caller]
    pub fn subgroup(&self, elements: &[Element]) -> Subgroup<K> {
        or_panic(self.try_subgroup(elements))
    }

    /// As [`subgroup`](Self::subgroup).
    ///
    /// # Errors
    /// If an element has the wrong length.
    pub fn try_subgroup(&self, elements: &[Element]) -> Result<Subgroup<K>, Error> {
        let frame = Frame::new(self);
        let table = Closure::plain(&frame).of(frame.rows(elements)?.into_iter());
        Ok(Subgroup::new(frame, table))
    }

    /// The whole group, as a subgroup of itself.
    #[must_use]
    pub fn as_subgroup(&self) -> Subgroup<K> {
        let frame = Frame::new(self);
        let table = Echelon::full(&frame);
        Subgroup::new(frame, table)
    }
}

impl<K: Kind> Subgroup<K> {
    /// The subgroup of a complete table, in the frame of a group of this kind.
    pub(crate) fn new(frame: Frame, mut table: Echelon) -> Self {
        table.normalize(&frame);
        let generators = table.rows().map(|pivot| row::to_element(pivot)).collect();
        let parent = frame.group.cast().expect("the frame is of a group of this kind");
        Self { parent, frame, table, generators }
    }

    /// Another subgroup of the same group.
    pub(crate) fn sibling(&self, table: Echelon) -> Self {
        Self::new(self.frame.clone(), table)
    }

    pub(crate) fn frame(&self) -> &Frame {
        &self.frame
    }

    pub(crate) fn table(&self) -> &Echelon {
        &self.table
    }

    /// The group that this is a subgroup of.
    #[must_use]
    pub fn parent(&self) -> &Group<K> {
        &self.parent
    }

    /// The canonical generators u_1, …, u_m. They have rising depths and positive leading
    /// exponents, each of which divides the relative order at its depth if that is finite. Each
    /// entry above a leading exponent e lies in 0..e. Every element of the subgroup is
    /// u_1^e_1 ⋯ u_m^e_m in exactly one way, with 0 ≤ e_i < r_i where u_i has the relative order r_i.
    #[must_use]
    pub fn generators(&self) -> &[Element] {
        &self.generators
    }

    /// The number of canonical generators of infinite relative order. In a
    /// [`TGroup`](crate::TGroup) these are all.
    #[must_use]
    pub fn hirsch_length(&self) -> usize {
        self.table.orders(&self.frame).filter(Option::is_none).count()
    }

    /// The number of elements, or `None` if it is infinite.
    #[must_use]
    pub fn order(&self) -> Option<BigInt> {
        self.table.orders(&self.frame).map(|order| Some(order?.to_big().into_owned())).product()
    }

    /// The index in the whole group, or `None` if it is infinite.
    #[must_use]
    pub fn index(&self) -> Option<BigInt> {
        let factor = |d: usize| self.table.lead_or_order(&self.frame, d);
        (0..self.frame.len()).map(|d| Some(factor(d)?.to_big().into_owned())).product()
    }

    /// The index in a larger subgroup, or `None` if it is infinite.
    ///
    /// # Errors
    /// If this subgroup does not lie in `ambient`, with an element that shows it.
    pub fn index_in(&self, ambient: &Self) -> Result<Option<BigInt>, StructureError> {
        self.check_inside(ambient)?;
        let factor = |(d, lead)| Some(self.table.lead_or_order(&self.frame, d)?.over(lead));
        Ok(ambient.table.leads().map(|lead| Some(factor(lead)?.to_big().into_owned())).product())
    }

    /// Whether x lies in the subgroup.
    ///
    /// # Panics
    /// If x has the wrong length. [`exponents`](Self::exponents) does not.
    #[must_use]
    #[track_caller]
    pub fn contains(&self, x: &(impl AsElement + ?Sized)) -> bool {
        self.table.contains(&self.frame, or_panic(self.frame.row(x)))
    }

    /// The exponents e with x = u_1^e_1 ⋯ u_m^e_m, or `None` if x is not in the subgroup. They are
    /// x as an element of [`to_group`](Self::to_group).
    ///
    /// # Errors
    /// If x has the wrong length.
    pub fn exponents(&self, x: &(impl AsElement + ?Sized)) -> Result<Option<Element>, Error> {
        let exponents = self.table.exponents(&self.frame, self.frame.row(x)?);
        Ok(exponents.map(|exponents| row::to_element(&exponents)))
    }

    /// The element u_1^e_1 ⋯ u_m^e_m of the whole group: the inverse of
    /// [`exponents`](Self::exponents).
    ///
    /// # Errors
    /// Unless there is one exponent for each canonical generator.
    pub fn embed(&self, exponents: &(impl AsElement + ?Sized)) -> Result<Element, Error> {
        let exponents = row::from_element(&exponents.as_element());
        match (self.generators.len(), exponents.len()) {
            (expected, found) if expected == found => {
                Ok(row::to_element(&self.table.word(&self.frame, &exponents)))
            }
            (expected, found) if expected == self.hirsch_length() => {
                Err(Error::WrongLength { expected, found })
            }
            (expected, found) => Err(Error::WrongExponentCount { expected, found }),
        }
    }

    /// The relations between the canonical generators, with a power relation for each of finite
    /// relative order.
    #[must_use]
    pub fn presentation(&self) -> Presentation {
        self.table.presentation(&self.frame)
    }

    /// The subgroup as a group of its own, on its canonical generators.
    /// [`exponents`](Self::exponents) and [`embed`](Self::embed) carry elements there and back.
    ///
    /// # Errors
    /// If setting it up passes the default [`Limits`](crate::Limits). To raise them, give
    /// [`presentation`](Self::presentation) to [`Group::with_limits`].
    pub fn to_group(&self) -> Result<Group<K>, Error> {
        Group::try_new(self.presentation())
    }

    /// Whether every element of this subgroup lies in `other`.
    ///
    /// # Errors
    /// If the two lie in different groups.
    pub fn is_subgroup_of(&self, other: &Self) -> Result<bool, StructureError> {
        self.check_parent(other.parent())?;
        Ok(self.outside(other).is_none())
    }

    /// A canonical generator that does not lie in `other`.
    fn outside(&self, other: &Self) -> Option<&Exponents> {
        self.table.rows().find(|&u| !other.table.contains(&self.frame, u.clone()))
    }

    /// Refuses an ambient subgroup that does not contain this one.
    pub(crate) fn check_inside(&self, ambient: &Self) -> Result<(), StructureError> {
        self.check_parent(ambient.parent())?;
        let refuse =
            |u: &Exponents| Err(StructureError::NotContained { element: row::to_element(u) });
        self.outside(ambient).map_or(Ok(()), refuse)
    }

    /// The elements that lie in both subgroups. Neither has to normalize the other.
    ///
    /// # Errors
    /// If the two lie in different groups.
    pub fn intersection(&self, other: &Self) -> Result<Self, StructureError> {
        self.check_parent(other.parent())?;
        // The defect of h is its coset hK, so the descent runs through the groups H ∩ K·G_d.
        let coset = |h: &Exponents| Some(h.clone());
        let descent = Descent::new(&self.frame, self.table.clone(), Some(&other.table), coset);
        let report = |depth: usize| _ = meter::report("intersecting", depth, self.frame.len());
        Ok(self.sibling(descent.finish_reporting(report)))
    }

    /// Refuses a group whose relations are not those of the parent.
    pub(crate) fn check_parent<L: Kind>(&self, group: &Group<L>) -> Result<(), StructureError> {
        let (ours, theirs) = (self.parent.presentation(), group.presentation());
        let same = std::ptr::eq(ours, theirs)
            || ours.generator_count() == theirs.generator_count()
                && ours.powers() == theirs.powers()
                && ours.triples().eq(theirs.triples());
        let hirsch_lengths = [ours.hirsch_length(), theirs.hirsch_length()];
        if same { Ok(()) } else { Err(StructureError::DifferentGroups { hirsch_lengths }) }
    }
}

/// The same subgroup of the same group, as a [`NilpotentGroup`](crate::NilpotentGroup).
impl From<Subgroup> for Subgroup<AnyPowers> {
    fn from(Subgroup { parent, frame, table, generators }: Subgroup) -> Self {
        Self { parent: parent.into(), frame, table, generators }
    }
}

impl<K: Kind> PartialEq for Subgroup<K> {
    fn eq(&self, other: &Self) -> bool {
        self.generators == other.generators && self.check_parent(other.parent()).is_ok()
    }
}

impl<K: Kind> Eq for Subgroup<K> {}

impl<K: Kind> Hash for Subgroup<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.generators.hash(state);
    }
}

impl<K: Kind> fmt::Debug for Subgroup<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Subgroup").field(&self.generators).finish()
    }
}
