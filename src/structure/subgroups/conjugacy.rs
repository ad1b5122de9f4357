//! Centralizers and conjugacy.

use super::Subgroup;
use super::actor::Actor;
use super::centralize::{centralizer, conjugator, subgroup_conjugator};
use super::commutators::few_generators;
use super::echelon::Echelon;
use super::frame::Frame;
use super::row::{self, Exponents};
use crate::element::{AsElement, Element};
use crate::error::{Error, or_panic};
use crate::group::Group;
use crate::group::kind::Kind;
use crate::structure::error::StructureError;

impl<K: Kind> Group<K> {
    /// The subgroup of all elements that commute with x.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// assert_eq!(g.centralizer(&[2, 4, 7]).generators(), [[1, 2, 0], [0, 0, 1]]);
    /// ```
    ///
    /// # Panics
    /// If x has the wrong length. [`try_centralizer`](Self::try_centralizer) does not.
    #[must_use]
    #[track_caller]
    pub fn centralizer(&self, x: &(impl AsElement + ?Sized)) -> Subgroup<K> {
        or_panic(self.try_centralizer(x))
    }

    /// As [`centralizer`](Self::centralizer).
    ///
    /// # Errors
    /// If x has the wrong length.
    pub fn try_centralizer(&self, x: &(impl AsElement + ?Sized)) -> Result<Subgroup<K>, Error> {
        let frame = Frame::new(self);
        let x = Actor::new(&frame, frame.row(x)?);
        Ok(Subgroup::centralizing(&frame, Echelon::full(&frame), &[x]))
    }

    /// An h with x^h = y, or `None` if x and y are not conjugate. The others are the products c·h
    /// with c in the centralizer of x.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let h = g.conjugator(&[2, 4, 0], &[2, 4, 6]).unwrap();
    /// assert_eq!(g.conj(&[2, 4, 0], &h), [2, 4, 6]);
    /// assert_eq!(g.conjugator(&[2, 4, 0], &[2, 4, 7]), None);
    /// ```
    ///
    /// # Panics
    /// If x or y has the wrong length. [`try_conjugator`](Self::try_conjugator) does not.
    #[must_use]
    #[track_caller]
    pub fn conjugator(
        &self,
        x: &(impl AsElement + ?Sized),
        y: &(impl AsElement + ?Sized),
    ) -> Option<Element> {
        or_panic(self.try_conjugator(x, y))
    }

    /// As [`conjugator`](Self::conjugator).
    ///
    /// # Errors
    /// If x or y has the wrong length.
    pub fn try_conjugator(
        &self,
        x: &(impl AsElement + ?Sized),
        y: &(impl AsElement + ?Sized),
    ) -> Result<Option<Element>, Error> {
        let frame = Frame::new(self);
        Ok(matching(&frame, Echelon::full(&frame), &[frame.row(x)?], &[frame.row(y)?]))
    }

    /// One h with x^h = y for each x in `xs` and the y at its place in `ys`, or `None` if there is
    /// none.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let (xs, ys) = ([[1, 0, 0].into(), [0, 1, 0].into()], [[1, 0, 5].into(), [0, 1, 7].into()]);
    /// assert_eq!(g.simultaneous_conjugator(&xs, &ys)?.unwrap(), [7, -5, 0]);
    /// # Ok::<(), hallpoly::StructureError>(())
    /// ```
    ///
    /// # Errors
    /// If the lists differ in length, or an element has the wrong length.
    pub fn simultaneous_conjugator(
        &self,
        xs: &[Element],
        ys: &[Element],
    ) -> Result<Option<Element>, StructureError> {
        self.as_subgroup().simultaneous_conjugator(xs, ys)
    }
}

/// An element of the ambient subgroup that conjugates each x to its y.
#[cfg_attr(on_demand, inline)]
fn matching(
    frame: &Frame,
    ambient: Echelon,
    xs: &[Exponents],
    ys: &[Exponents],
) -> Option<Element> {
    let pairs: Vec<(&Exponents, &Exponents)> = xs.iter().zip(ys).collect();
    conjugator(frame, ambient, &Echelon::empty(frame.len()), &pairs).map(|h| row::to_element(&h))
}

impl<K: Kind> Subgroup<K> {
    pub(super) fn centralizing(frame: &Frame, ambient: Echelon, elements: &[Actor]) -> Self {
        let trivial = Echelon::empty(frame.len());
        Self::new(frame.clone(), centralizer(frame, ambient, &trivial, elements))
    }

    /// The elements of this subgroup that commute with x, which may lie outside it.
    ///
    /// # Errors
    /// If x has the wrong length.
    pub fn element_centralizer(&self, x: &(impl AsElement + ?Sized)) -> Result<Self, Error> {
        let x = Actor::new(self.frame(), self.frame().row(x)?);
        Ok(Self::centralizing(self.frame(), self.table().clone(), &[x]))
    }

    /// An h in this subgroup with x^h = y, or `None` if there is none. x and y may lie outside it.
    ///
    /// # Errors
    /// If x or y has the wrong length.
    pub fn element_conjugator(
        &self,
        x: &(impl AsElement + ?Sized),
        y: &(impl AsElement + ?Sized),
    ) -> Result<Option<Element>, Error> {
        let frame: &Frame = self.frame();
        Ok(matching(frame, self.table().clone(), &[frame.row(x)?], &[frame.row(y)?]))
    }

    /// As [`Group::simultaneous_conjugator`], with h in this subgroup.
    ///
    /// # Errors
    /// If the lists differ in length, or an element has the wrong length.
    pub fn simultaneous_conjugator(
        &self,
        xs: &[Element],
        ys: &[Element],
    ) -> Result<Option<Element>, StructureError> {
        if xs.len() != ys.len() {
            return Err(StructureError::UnequalLists { elements: xs.len(), images: ys.len() });
        }
        let frame: &Frame = self.frame();
        Ok(matching(frame, self.table().clone(), &frame.rows(xs)?, &frame.rows(ys)?))
    }

    /// The elements of the whole group that commute with all of this subgroup.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let h = g.subgroup(&[[2, 4, 7].into(), [0, 0, 3].into()]);
    /// assert_eq!(h.centralizer().generators(), [[1, 2, 0], [0, 0, 1]]);
    /// ```
    #[must_use]
    pub fn centralizer(&self) -> Self {
        self.centralizer_among(Echelon::full(self.frame()))
    }

    /// The elements of `ambient` that commute with all of this subgroup, which may lie outside it.
    ///
    /// # Errors
    /// If the two lie in different groups.
    pub fn centralizer_in(&self, ambient: &Self) -> Result<Self, StructureError> {
        self.check_parent(ambient.parent())?;
        Ok(self.centralizer_among(ambient.table().clone()))
    }

    pub(super) fn centralizer_among(&self, ambient: Echelon) -> Self {
        Self::centralizing(self.frame(), ambient, &few_generators(self.frame(), self.table()))
    }

    /// The conjugate H^g = g⁻¹·H·g of this subgroup H.
    ///
    /// # Errors
    /// If g has the wrong length.
    pub fn conjugate(&self, g: &(impl AsElement + ?Sized)) -> Result<Self, Error> {
        let (frame, g) = (self.frame(), self.frame().row(g)?);
        // Conjugation keeps depths and leading entries.
        let mut table = Echelon::empty(frame.len());
        for (d, u) in self.table().pivots().rev() {
            table.place(frame, d, frame.conjugate(u, &g));
        }
        Ok(self.sibling(table))
    }

    /// A g with H^g = `other` for this subgroup H, or `None` if the two are not conjugate. The
    /// others are the products n·g with n in the normalizer of H.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let cyclic = |x: [i64; 3]| g.subgroup(&[x.into()]);
    /// let c = cyclic([2, 0, 0]).conjugator(&cyclic([2, 0, 6]))?.unwrap();
    /// assert_eq!(cyclic([2, 0, 0]).conjugate(&c)?, cyclic([2, 0, 6]));
    /// assert_eq!(cyclic([2, 0, 0]).conjugator(&cyclic([2, 0, 7]))?, None);
    /// # Ok::<(), hallpoly::StructureError>(())
    /// ```
    ///
    /// # Errors
    /// If the two lie in different groups.
    pub fn conjugator(&self, other: &Self) -> Result<Option<Element>, StructureError> {
        self.conjugator_among(other, Echelon::full(self.frame()))
    }

    /// As [`conjugator`](Self::conjugator), with g in `ambient`. The two may lie outside it.
    ///
    /// # Errors
    /// If the three do not lie in one group.
    pub fn conjugator_in(
        &self,
        other: &Self,
        ambient: &Self,
    ) -> Result<Option<Element>, StructureError> {
        self.check_parent(ambient.parent())?;
        self.conjugator_among(other, ambient.table().clone())
    }

    fn conjugator_among(
        &self,
        other: &Self,
        ambient: Echelon,
    ) -> Result<Option<Element>, StructureError> {
        self.check_parent(other.parent())?;
        let g = subgroup_conjugator(self.frame(), ambient, [self.table(), other.table()]);
        Ok(g.map(|g| row::to_element(&g)))
    }
}
