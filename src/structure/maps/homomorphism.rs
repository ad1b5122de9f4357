//! Homomorphisms, with the kinds of their groups.

use std::fmt;

use num_traits::One;

use super::definition::define;
use super::map::Map;
use crate::element::{AsElement, Element};
use crate::error::Error;
use crate::group::Group;
use crate::group::kind::{AnyPowers, Kind, NoPowers};
use crate::structure::error::StructureError;
use crate::structure::subgroups::Subgroup;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::row;

/// A homomorphism from a group of kind `K` to one of kind `L`. It keeps a handle to both.
///
/// ```
/// use hallpoly::{Presentation, TGroup};
///
/// let (g, z) = (TGroup::new([1]), TGroup::new(Presentation::abelian(1)));
/// let f = g.homomorphism(&z, &g.generators()[..2], &[[2].into(), [3].into()])?;
/// assert_eq!(f.image(&[1, 1, 5])?, [5]);
/// assert_eq!(f.preimage(&[1])?.unwrap(), [2, -1, 0]);
/// assert_eq!(f.kernel().generators(), [[3, -2, 0], [0, 0, 1]]);
/// # Ok::<(), hallpoly::StructureError>(())
/// ```
#[derive(Clone)]
pub struct Homomorphism<K: Kind = NoPowers, L: Kind = NoPowers> {
    source: Group<K>,
    target: Group<L>,
    map: Map,
}

impl<K: Kind> Group<K> {
    /// The homomorphism to `target` that takes each of some generators to its image. They may be
    /// any elements that generate this group.
    ///
    /// # Errors
    /// If the lists differ in length, or an element has the wrong length. If the elements do not
    /// generate the group. If no homomorphism has these images, with a relation that fails.
    pub fn homomorphism<L: Kind>(
        &self,
        target: &Group<L>,
        elements: &[Element],
        images: &[Element],
    ) -> Result<Homomorphism<K, L>, StructureError> {
        define(Frame::new(self), Frame::new(target), elements, images).map(Homomorphism::new)
    }
}

impl<K: Kind, L: Kind> Homomorphism<K, L> {
    /// The groups of the map must be of these kinds.
    pub(crate) fn new(map: Map) -> Self {
        let groups = map.source.group.cast().ok().zip(map.target.group.cast().ok());
        let (source, target) = groups.expect("the map is between groups of these kinds");
        Self { source, target, map }
    }

    /// The map with these normal forms as the images of a_1, …, a_n. They must respect the relations.
    #[cfg(any(feature = "enumeration", feature = "homology"))]
    pub(crate) fn trusted(source: &Group<K>, target: &Group<L>, images: Vec<Element>) -> Self {
        Self::new(Map::new(Frame::new(source), Frame::new(target), images))
    }

    #[cfg(feature = "isomorphism")]
    pub(crate) fn map(&self) -> &Map {
        &self.map
    }

    /// The group that it is defined on.
    #[must_use]
    pub fn source(&self) -> &Group<K> {
        &self.source
    }

    /// The group that its values lie in.
    #[must_use]
    pub fn target(&self) -> &Group<L> {
        &self.target
    }

    /// The images of the generators a_1, …, a_n of the source.
    #[must_use]
    pub fn images(&self) -> &[Element] {
        &self.map.images
    }

    /// The image of an element.
    ///
    /// # Errors
    /// If x has the wrong length.
    pub fn image(&self, x: &(impl AsElement + ?Sized)) -> Result<Element, Error> {
        Ok(row::to_element(&self.map.image(&self.map.source.row(x)?)))
    }

    /// The image of a subgroup of the source.
    ///
    /// # Errors
    /// If it lies in another group.
    pub fn image_of(&self, subgroup: &Subgroup<K>) -> Result<Subgroup<L>, StructureError> {
        subgroup.check_parent(&self.source)?;
        Ok(self.in_target(self.map.image_of(subgroup.table())))
    }

    /// The image of the whole source.
    #[must_use]
    pub fn range(&self) -> Subgroup<L> {
        self.in_target(self.map.range())
    }

    /// The elements that are mapped to the identity.
    #[must_use]
    pub fn kernel(&self) -> Subgroup<K> {
        self.in_source(self.map.kernel())
    }

    /// An element with the image y, or `None` if there is none. The others are its products with
    /// the kernel.
    ///
    /// # Errors
    /// If y has the wrong length.
    pub fn preimage(&self, y: &(impl AsElement + ?Sized)) -> Result<Option<Element>, Error> {
        Ok(self.map.preimage(self.map.target.row(y)?).map(|x| row::to_element(&x)))
    }

    /// The elements that are mapped into a subgroup of the target. It need not lie in the range.
    ///
    /// # Errors
    /// If it lies in another group.
    pub fn preimage_of(&self, subgroup: &Subgroup<L>) -> Result<Subgroup<K>, StructureError> {
        let reached = subgroup.intersection(&self.range())?;
        Ok(self.in_source(self.map.preimage_of(reached.table())))
    }

    /// This map followed by `next`.
    ///
    /// # Errors
    /// Unless the target of this map has the relations of the source of the next.
    pub fn then<M: Kind>(
        &self,
        next: &Homomorphism<L, M>,
    ) -> Result<Homomorphism<K, M>, StructureError> {
        let trivial = self.in_target(Echelon::empty(self.map.target.len()));
        trivial.check_parent(&next.source).map_err(|_| StructureError::NotComposable)?;
        Ok(Homomorphism::new(self.map.then(&next.map)))
    }

    /// Whether the kernel is trivial.
    #[must_use]
    pub fn is_injective(&self) -> bool {
        self.map.kernel().rows().next().is_none()
    }

    /// Whether the range is the whole target.
    #[must_use]
    pub fn is_surjective(&self) -> bool {
        self.range().index().is_some_and(|index| index.is_one())
    }

    /// The inverse of an isomorphism.
    ///
    /// # Errors
    /// If the map is not injective, or not surjective, with an element that shows it.
    pub fn inverse(&self) -> Result<Homomorphism<L, K>, StructureError> {
        self.map.inverse().map(Homomorphism::new)
    }

    /// The same map, with both groups as [`NilpotentGroup`](crate::NilpotentGroup)s.
    #[must_use]
    pub fn into_general(self) -> Homomorphism<AnyPowers, AnyPowers> {
        Homomorphism::new(self.map)
    }

    fn in_source(&self, table: Echelon) -> Subgroup<K> {
        Subgroup::new(self.map.source.clone(), table)
    }

    fn in_target(&self, table: Echelon) -> Subgroup<L> {
        Subgroup::new(self.map.target.clone(), table)
    }
}

impl<K: Kind, L: Kind> fmt::Debug for Homomorphism<K, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Homomorphism").field(&self.images()).finish()
    }
}
