//! Direct products, with their embeddings and projections.

use crate::element::Element;
use crate::group::Group;
use crate::group::kind::{Kind, NoPowers};
use crate::presentation::Presentation;
use crate::structure::maps::Homomorphism;

/// The direct product of some groups. An element is those of the factors, one after another.
///
/// ```
/// use hallpoly::enumeration::DirectProduct;
/// use hallpoly::{Presentation, TGroup};
///
/// let product = DirectProduct::new(&[TGroup::new([1]), TGroup::new(Presentation::abelian(1))]);
/// assert_eq!(product.embeddings()[1].image(&[7])?, [0, 0, 0, 7]);
/// assert_eq!(product.projections()[0].image(&[1, 2, 3, 4])?, [1, 2, 3]);
/// # Ok::<(), hallpoly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DirectProduct<K: Kind = NoPowers> {
    group: Group<K>,
    embeddings: Vec<Homomorphism<K, K>>,
    projections: Vec<Homomorphism<K, K>>,
}

impl<K: Kind> DirectProduct<K> {
    /// The product of these groups, with the names that [`Presentation::direct_product`] gives.
    #[must_use]
    pub fn new(factors: &[Group<K>]) -> Self {
        let presentations = factors.iter().map(|factor| factor.presentation().clone());
        let presentation = presentations.reduce(|product, next| product.direct_product(&next));
        let group = Group::trusted(presentation.unwrap_or_else(|| Presentation::abelian(0)));
        let generators: Vec<Element> = group.generators();
        let (mut embeddings, mut projections, mut start) = (Vec::new(), Vec::new(), 0);
        for factor in factors {
            let end: usize = start + factor.generator_count();
            let mut images: Vec<Element> = vec![factor.identity(); generators.len()];
            images.splice(start..end, factor.generators());
            embeddings.push(Homomorphism::trusted(factor, &group, generators[start..end].to_vec()));
            projections.push(Homomorphism::trusted(&group, factor, images));
            start = end;
        }
        Self { group, embeddings, projections }
    }

    /// The product itself.
    #[must_use]
    pub fn group(&self) -> &Group<K> {
        &self.group
    }

    /// The map from each factor into the product.
    #[must_use]
    pub fn embeddings(&self) -> &[Homomorphism<K, K>] {
        &self.embeddings
    }

    /// The map from the product onto each factor.
    #[must_use]
    pub fn projections(&self) -> &[Homomorphism<K, K>] {
        &self.projections
    }
}
