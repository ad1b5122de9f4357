//! Maps that are defined on a subgroup: restrictions, and the projection onto H/K.

use crate::element::{AsElement, Element};
use crate::group::Group;
use crate::group::kind::{AnyPowers, Kind, NoPowers};
use crate::structure::error::StructureError;
use crate::structure::maps::Homomorphism;
use crate::structure::subgroups::Subgroup;

/// A homomorphism on a subgroup H. Its arguments, preimages and kernel are in the coordinates of
/// H's parent. [`Homomorphism::restrict`], [`Subgroup::quotient`] and
/// [`Subgroup::homomorphism`] make them.
///
/// ```
/// let g = hallpoly::TGroup::new([1]);
/// let h = g.subgroup(&[[2, 0, 0].into(), [0, 3, 0].into()]);
/// let f = h.quotient(&h.center())?;
/// assert_eq!(f.image(&[4, 3, 12])?, [2, 1]);
/// assert_eq!(f.kernel().generators(), [[0, 0, 6]]);
/// # Ok::<(), hallpoly::StructureError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SubgroupMap<K: Kind = NoPowers, L: Kind = NoPowers> {
    domain: Subgroup<K>,
    /// Both start from the domain as a group of its own.
    embedding: Homomorphism<K, K>,
    map: Homomorphism<K, L>,
}

impl<K: Kind> Subgroup<K> {
    /// The inclusion into the parent. Its source is this subgroup as a group of its own, on the
    /// canonical generators.
    #[must_use]
    pub fn embedding(&self) -> Homomorphism<K, K> {
        let own: Group<K> = Group::trusted(self.presentation());
        Homomorphism::trusted(&own, self.parent(), self.generators().to_vec())
    }

    /// As [`Group::homomorphism`], for elements that generate this subgroup.
    ///
    /// # Errors
    /// If an element lies outside it, and those of [`Group::homomorphism`]. These call the canonical
    /// generators a1, a2, ….
    pub fn homomorphism<L: Kind>(
        &self,
        target: &Group<L>,
        elements: &[Element],
        images: &[Element],
    ) -> Result<SubgroupMap<K, L>, StructureError> {
        let own: Vec<Element> = elements.iter().map(|x| self.own(x)).collect::<Result<_, _>>()?;
        let embedding: Homomorphism<K, K> = self.embedding();
        let map = embedding.source().homomorphism(target, &own, images)?;
        Ok(SubgroupMap { domain: self.clone(), embedding, map })
    }

    /// An argument of a map on this subgroup, on the canonical generators.
    fn own(&self, x: &Element) -> Result<Element, StructureError> {
        self.exponents(x)?.ok_or_else(|| StructureError::OutsideDomain { element: x.clone() })
    }

    /// The projection of this subgroup H onto H/N, which is its [`target`](SubgroupMap::target).
    ///
    /// # Errors
    /// If N does not lie in H or is not normal in it, with an element that shows it.
    pub fn quotient(&self, n: &Self) -> Result<SubgroupMap<K, AnyPowers>, StructureError> {
        if let Some(escape) = n.escape_in(self)? {
            let witness = Box::new([escape.element, escape.conjugator, escape.conjugate]);
            return Err(StructureError::NotNormal { witness });
        }
        let embedding: Homomorphism<K, K> = self.embedding();
        let map = embedding.source().quotient(&embedding.preimage_of(n)?)?;
        Ok(SubgroupMap { domain: self.clone(), embedding, map })
    }
}

impl<K: Kind, L: Kind> Homomorphism<K, L> {
    /// The same map, on a subgroup of its source.
    ///
    /// # Errors
    /// If that lies in another group.
    pub fn restrict(&self, domain: &Subgroup<K>) -> Result<SubgroupMap<K, L>, StructureError> {
        domain.check_parent(self.source())?;
        let embedding: Homomorphism<K, K> = domain.embedding();
        Ok(SubgroupMap { domain: domain.clone(), map: embedding.then(self)?, embedding })
    }
}

impl<K: Kind, L: Kind> SubgroupMap<K, L> {
    /// The subgroup that it is defined on.
    #[must_use]
    pub fn domain(&self) -> &Subgroup<K> {
        &self.domain
    }

    /// The group that its values lie in.
    #[must_use]
    pub fn target(&self) -> &Group<L> {
        self.map.target()
    }

    /// The same map on the source of the domain's [`embedding`](Subgroup::embedding). It answers
    /// what needs no coordinates in the parent: the images of the canonical generators, the range,
    /// and whether the map is injective or surjective.
    #[must_use]
    pub fn homomorphism(&self) -> &Homomorphism<K, L> {
        &self.map
    }

    /// The image of an element.
    ///
    /// # Errors
    /// If x has the wrong length, or lies outside the domain.
    pub fn image(&self, x: &(impl AsElement + ?Sized)) -> Result<Element, StructureError> {
        Ok(self.map.image(&self.domain.own(&x.as_element())?)?)
    }

    /// The image of a subgroup.
    ///
    /// # Errors
    /// If it does not lie in the domain.
    pub fn image_of(&self, subgroup: &Subgroup<K>) -> Result<Subgroup<L>, StructureError> {
        subgroup.check_inside(&self.domain)?;
        self.map.image_of(&self.embedding.preimage_of(subgroup)?)
    }

    /// An element of the domain with the image y, or `None` if there is none.
    ///
    /// # Errors
    /// If y has the wrong length.
    pub fn preimage(
        &self,
        y: &(impl AsElement + ?Sized),
    ) -> Result<Option<Element>, StructureError> {
        Ok(self.map.preimage(y)?.map(|own| self.embedding.image(&own)).transpose()?)
    }

    /// The elements of the domain that are mapped into a subgroup of the target.
    ///
    /// # Errors
    /// If that lies in another group.
    pub fn preimage_of(&self, subgroup: &Subgroup<L>) -> Result<Subgroup<K>, StructureError> {
        self.embedding.image_of(&self.map.preimage_of(subgroup)?)
    }

    /// The elements of the domain that are mapped to the identity.
    #[must_use]
    pub fn kernel(&self) -> Subgroup<K> {
        self.embedding.image_of(&self.map.kernel()).expect("both maps have one source")
    }

    /// The map from the target into the domain's parent that undoes a bijective one.
    ///
    /// # Errors
    /// If the map is not injective, or not surjective, with an element that shows it.
    pub fn inverse(&self) -> Result<Homomorphism<L, K>, StructureError> {
        match self.kernel().generators().first() {
            Some(x) => Err(StructureError::NotInjective { element: x.clone() }),
            None => self.map.inverse()?.then(&self.embedding),
        }
    }

    /// This map followed by `next`.
    ///
    /// # Errors
    /// Unless the target of this map has the relations of the source of the next.
    pub fn then<M: Kind>(
        &self,
        next: &Homomorphism<L, M>,
    ) -> Result<SubgroupMap<K, M>, StructureError> {
        let (domain, embedding) = (self.domain.clone(), self.embedding.clone());
        Ok(SubgroupMap { domain, embedding, map: self.map.then(next)? })
    }
}
