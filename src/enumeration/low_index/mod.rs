//! Subgroups of finite index: the [`tree`] of them all, walked to list them or to [`count`] them.

mod abelian;
mod count;
mod elementary;
mod field;
mod tree;
mod walk;

use std::fmt;
use std::iter::FusedIterator;

use count::Counter;
use num_bigint::BigInt;
use walk::Walk;

use super::error::{EnumerationError, element_bytes, room_for};
use crate::group::Group;
use crate::group::kind::{Kind, NoPowers};
use crate::integer::Int;
use crate::structure::maps::Homomorphism;
use crate::structure::subgroups::Subgroup;
use crate::structure::subgroups::frame::Frame;

/// Which subgroups of an index to list or to count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Selection {
    /// Every one.
    All,
    /// One of each conjugacy class.
    Classes,
    /// The normal ones.
    Normal,
}

/// Subgroups of finite index, in rising order of the index. It holds one chain of subgroups at a
/// time, and never those that it has yielded.
///
/// # Panics
/// If it is used again after a [`Watch`](crate::Watch) has cancelled a call of `next`.
#[derive(Clone)]
#[must_use = "the subgroups are found only as they are iterated"]
pub struct LowIndexSubgroups<K: Kind = NoPowers> {
    /// It is `None` during a call of `next`.
    walk: Option<Box<Walk>>,
    /// From the group that is walked to its parent, if it is a subgroup.
    embedding: Option<Homomorphism<K, K>>,
}

impl<K: Kind> Group<K> {
    /// The subgroups of index at most `most`.
    ///
    /// ```
    /// use hallpoly::enumeration::Selection;
    ///
    /// let g = hallpoly::TGroup::new([1]);
    /// let mut classes = g.low_index_subgroups(4, Selection::Classes);
    /// assert_eq!(classes.find(|h| !h.is_normal()).unwrap().index(), Some(4.into()));
    /// ```
    pub fn low_index_subgroups(&self, most: u64, selection: Selection) -> LowIndexSubgroups<K> {
        self.as_subgroup().low_index_subgroups(most, selection)
    }

    /// The numbers of subgroups of index 1, 2, …, `most`: the coefficients of a zeta function of
    /// the group. This is much faster than to list them.
    ///
    /// ```
    /// use hallpoly::enumeration::Selection;
    ///
    /// let counts = hallpoly::TGroup::new([1]).low_index_counts(4, Selection::All)?;
    /// assert_eq!(counts, [1, 3, 4, 19].map(Into::into));
    /// # Ok::<(), hallpoly::enumeration::EnumerationError>(())
    /// ```
    ///
    /// # Errors
    /// If so many numbers would exceed the limit on memory.
    pub fn low_index_counts(
        &self,
        most: u64,
        selection: Selection,
    ) -> Result<Vec<BigInt>, EnumerationError> {
        self.as_subgroup().low_index_counts(most, selection)
    }
}

impl<K: Kind> Subgroup<K> {
    /// As [`Group::low_index_subgroups`]. Index, conjugacy and normality are those in this subgroup.
    pub fn low_index_subgroups(&self, most: u64, selection: Selection) -> LowIndexSubgroups<K> {
        let (frame, embedding) = self.own_frame();
        LowIndexSubgroups { walk: Some(Box::new(Walk::new(frame, most, selection))), embedding }
    }

    /// As [`Group::low_index_counts`], for this subgroup as a group of its own.
    ///
    /// # Errors
    /// If so many numbers would exceed the limit on memory.
    pub fn low_index_counts(
        &self,
        most: u64,
        selection: Selection,
    ) -> Result<Vec<BigInt>, EnumerationError> {
        Counter::new(&self.own_frame().0, selection).up_to(most)
    }

    /// The tree needs unit vectors as pivots, so a proper subgroup becomes a group of its own.
    fn own_frame(&self) -> (Frame, Option<Homomorphism<K, K>>) {
        let embedding = (self.table().full_from() > 0).then(|| self.embedding());
        (
            embedding.as_ref().map_or_else(|| self.frame().clone(), |f| Frame::new(f.source())),
            embedding,
        )
    }
}

const CANCELLED: &str = "the search for subgroups was cancelled, and cannot go on";

impl<K: Kind> LowIndexSubgroups<K> {
    /// The number of subgroups that are still to come, if a list of them fits within the limit on
    /// memory. They are counted for this, but not listed.
    ///
    /// # Errors
    /// As soon as it is clear that it does not.
    pub fn list_length(&self) -> Result<usize, EnumerationError> {
        let walk: &Walk = self.walk.as_ref().expect(CANCELLED);
        let n: usize = match &self.embedding {
            Some(embedding) => embedding.target().generator_count(),
            None => walk.frame().len(),
        };
        let row: u64 = element_bytes(n) + (size_of::<Int>() * n + 2 * size_of::<Vec<Int>>()) as u64;
        let bytes: u64 = size_of::<Subgroup<K>>() as u64 + walk.frame().len() as u64 * row;
        walk.lower_bounds().try_fold(0, |_, count| room_for("or more subgroups", count, bytes))
    }

    /// The remaining subgroups as a list.
    ///
    /// # Errors
    /// If it would exceed the limit on memory.
    pub fn to_vec(self) -> Result<Vec<Subgroup<K>>, EnumerationError> {
        self.list_length().map(|_| self.collect())
    }
}

impl<K: Kind> Iterator for LowIndexSubgroups<K> {
    type Item = Subgroup<K>;

    fn next(&mut self) -> Option<Subgroup<K>> {
        let mut walk: Box<Walk> = self.walk.take().expect(CANCELLED);
        let found = walk.next().map(|table| Subgroup::new(walk.frame().clone(), table));
        let found: Option<Subgroup<K>> = match &self.embedding {
            Some(f) => found.map(|h| f.image_of(&h).expect("it lies in the source")),
            None => found,
        };
        self.walk = Some(walk);
        found
    }
}

impl<K: Kind> FusedIterator for LowIndexSubgroups<K> {}

impl<K: Kind> fmt::Debug for LowIndexSubgroups<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LowIndexSubgroups").finish_non_exhaustive()
    }
}
