//! The elements of a finite subgroup, and transversals.

use std::fmt;
use std::iter::FusedIterator;

use num_bigint::BigInt;

use super::error::{EnumerationError, element_bytes, room_for};
use super::odometer::{Odometer, Wheel};
use super::tally::Tally;
use crate::element::Element;
use crate::group::Group;
use crate::group::kind::Kind;
use crate::structure::subgroups::Subgroup;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::row;

/// The elements of a finite group or subgroup, or a transversal. The identity comes first, and each
/// further element costs one product when it is asked for.
#[derive(Clone)]
#[must_use = "the elements are found only as they are iterated"]
pub struct Elements {
    frame: Frame,
    products: Odometer,
    tally: Tally,
}

impl<K: Kind> Group<K> {
    /// The elements of a finite group, in lexicographic order.
    ///
    /// # Errors
    /// If the group is infinite.
    pub fn elements(&self) -> Result<Elements, EnumerationError> {
        self.as_subgroup().elements()
    }
}

impl<K: Kind> Subgroup<K> {
    /// The elements of a finite subgroup.
    ///
    /// # Errors
    /// If it is infinite.
    pub fn elements(&self) -> Result<Elements, EnumerationError> {
        let trivial = Echelon::empty(self.frame().len());
        Elements::new(self.frame(), self.table(), &trivial).ok_or(EnumerationError::InfiniteGroup)
    }

    /// One element of each coset of this subgroup K in the whole group. The same elements x serve
    /// for the left cosets xK and for the right cosets Kx.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let k = g.subgroup(&[[1, 0, 0].into(), [0, 2, 0].into()]);
    /// assert_eq!(k.transversal()?.to_vec()?, [[0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 1]]);
    /// # Ok::<(), hallpoly::enumeration::EnumerationError>(())
    /// ```
    ///
    /// # Errors
    /// If the index is infinite.
    pub fn transversal(&self) -> Result<Elements, EnumerationError> {
        self.transversal_in(&self.parent().as_subgroup())
    }

    /// As [`transversal`](Self::transversal), for the cosets in a larger subgroup.
    ///
    /// # Errors
    /// If this subgroup does not lie in `ambient`, or has infinite index in it.
    pub fn transversal_in(&self, ambient: &Self) -> Result<Elements, EnumerationError> {
        self.check_inside(ambient)?;
        Elements::new(self.frame(), ambient.table(), self.table())
            .ok_or(EnumerationError::InfiniteIndex)
    }
}

impl Elements {
    fn new(frame: &Frame, h: &Echelon, k: &Echelon) -> Option<Self> {
        let products = Odometer::new(row::zero(frame.len()), Wheel::between(frame, h, k)?);
        Some(Self { frame: frame.clone(), products, tally: Tally::default() })
    }

    /// The number of elements that are still to come.
    #[must_use]
    pub fn remaining(&self) -> BigInt {
        self.products.remaining()
    }

    /// That number, if a list of them fits within the limit on memory.
    ///
    /// # Errors
    /// If it does not.
    pub fn list_length(&self) -> Result<usize, EnumerationError> {
        room_for("elements", self.remaining(), element_bytes(self.frame.len()))
    }

    /// The remaining elements as a list.
    ///
    /// # Errors
    /// At once, if it would exceed the limit on memory.
    pub fn to_vec(self) -> Result<Vec<Element>, EnumerationError> {
        self.list_length().map(|_| self.collect())
    }
}

impl Iterator for Elements {
    type Item = Element;

    fn next(&mut self) -> Option<Element> {
        let x: Element = row::to_element(self.products.current()?);
        self.tally.count("listing elements", x.len());
        self.products.advance(&self.frame);
        Some(x)
    }
}

impl FusedIterator for Elements {}

impl fmt::Debug for Elements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Elements").field("remaining", &self.remaining()).finish_non_exhaustive()
    }
}
