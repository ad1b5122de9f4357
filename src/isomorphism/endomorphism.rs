//! Maps from a group to itself.

use num_bigint::BigInt;
use num_traits::Signed;

use super::decide::have_same_relations;
use super::error::IsomorphismError;
use super::twisted::{self, Action};
use crate::element::{AsElement, Element, Exponent};
use crate::error::Error;
use crate::group::Group;
use crate::group::kind::Kind;
use crate::meter::{self, Limit};
use crate::structure::maps::Homomorphism;
use crate::structure::maps::map::Map;
use crate::structure::subgroups::Subgroup;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::row::{self, Exponents};

impl<K: Kind> Group<K> {
    /// The automorphism x ↦ x^g.
    ///
    /// # Errors
    /// If g has the wrong length.
    pub fn inner_automorphism(
        &self,
        g: &(impl AsElement + ?Sized),
    ) -> Result<Homomorphism<K, K>, Error> {
        let g: Element = self.element(g)?;
        Ok(Homomorphism::trusted(
            self,
            self,
            self.generators().iter().map(|a| self.conj(a, &g)).collect(),
        ))
    }
}

/// The methods of an endomorphism f. Each returns [`IsomorphismError::NotEndomorphism`] unless the
/// target has the relations of the source.
impl<K: Kind> Homomorphism<K, K> {
    /// The k-th power of f under composition.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let f = g.homomorphism(&g, &g.generators()[..2], &[[1, 1, 0].into(), [0, 1, 0].into()])?;
    /// assert_eq!(f.pow(-1_000_000)?.images()[0], [1, -1_000_000, 0]);
    /// # Ok::<(), hallpoly::isomorphism::IsomorphismError>(())
    /// ```
    ///
    /// # Errors
    /// If k is negative and f has no inverse.
    pub fn pow(&self, k: impl Exponent) -> Result<Self, IsomorphismError> {
        Ok(Self::new(power(self.endomorphism()?, &k.to_big())?))
    }

    /// A g with f(x) = x^g for all x, or `None` if f is not inner. The others are its products with
    /// the center.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([2]);
    /// let map = |z: i64| g.homomorphism(&g, &g.generators(), &[[1, 0, z].into(), [0, 1, 0].into(), [0, 0, 1].into()]);
    /// assert_eq!(map(2)?.conjugating_element()?.unwrap(), [0, -1, 0]);
    /// assert_eq!(map(1)?.conjugating_element()?, None);
    /// # Ok::<(), hallpoly::isomorphism::IsomorphismError>(())
    /// ```
    pub fn conjugating_element(&self) -> Result<Option<Element>, IsomorphismError> {
        Ok(conjugating_element(self.endomorphism()?).map(|g| row::to_element(&g)))
    }

    /// The subgroup of the x with f(x) = x.
    pub fn fixed_subgroup(&self) -> Result<Subgroup<K>, IsomorphismError> {
        let f: &Map = self.endomorphism()?;
        let (frame, one) = (&f.source, row::zero(f.source.len()));
        let table = Action { frame, f: &|x| f.image(x) }.stabilizer(Echelon::full(frame), &one);
        Ok(Subgroup::new(frame.clone(), table))
    }

    /// An h with h⁻¹·x·f(h) = y, or `None` if x and y are not twisted conjugate.
    ///
    /// # Errors
    /// If x or y has the wrong length.
    pub fn twisted_conjugator(
        &self,
        x: &(impl AsElement + ?Sized),
        y: &(impl AsElement + ?Sized),
    ) -> Result<Option<Element>, IsomorphismError> {
        let f: &Map = self.endomorphism()?;
        let (frame, x, y) = (&f.source, f.source.row(x)?, f.source.row(y)?);
        let h = Action { frame, f: &|x| f.image(x) }.transporter(Echelon::full(frame), &x, &y);
        Ok(h.map(|h| row::to_element(&h)))
    }

    /// The number of classes of twisted conjugacy, or `None` if it is infinite.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let f = g.homomorphism(&g, &g.generators()[..2], &[[0, 1, 0].into(), [1, 3, 0].into()])?;
    /// assert_eq!(f.reidemeister_number()?, Some(6.into()));
    /// assert_eq!(f.pow(2)?.reidemeister_number()?, None);
    /// # Ok::<(), hallpoly::isomorphism::IsomorphismError>(())
    /// ```
    ///
    /// # Errors
    /// Without torsion it is a product of determinants. With torsion, classes of the torsion
    /// subgroup are listed, and a list that must pass [`Limit::Work`](crate::Limit::Work) is refused.
    pub fn reidemeister_number(&self) -> Result<Option<BigInt>, IsomorphismError> {
        Ok(twisted::reidemeister_number(self.endomorphism()?)?)
    }

    fn endomorphism(&self) -> Result<&Map, IsomorphismError> {
        let [source, target] = [self.source(), self.target()].map(Group::presentation);
        have_same_relations(source, target)
            .then(|| self.map())
            .ok_or(IsomorphismError::NotEndomorphism)
    }
}

fn power(f: &Map, k: &BigInt) -> Result<Map, IsomorphismError> {
    const JOB: &str = "raising a map to a power";
    let base: Map = if k.is_negative() { f.inverse()? } else { f.clone() };
    let mut power = Map::new(f.source.clone(), f.target.clone(), f.source.group.generators());
    for (done, bit) in (0..k.bits()).rev().enumerate() {
        meter::report(JOB, done, k.bits() as usize);
        // The square has about twice the bits, and its products need room too: a byte for each bit.
        let bits = power.images.iter().flat_map(Element::exponents).map(|x| x.bits());
        meter::check(JOB, Limit::Memory, bits.sum())?;
        power = power.then(&power);
        if k.magnitude().bit(bit) {
            power = power.then(&base);
        }
    }
    Ok(power)
}

/// It conjugates each generator to its image, within the centralizer of the earlier images.
fn conjugating_element(f: &Map) -> Option<Exponents> {
    let frame = &f.source;
    let conjugation = Action { frame, f: &Exponents::clone };
    let (mut g, mut centralizer) = (row::zero(frame.len()), Echelon::full(frame));
    for a in frame.generators() {
        let (x, y) = (frame.conjugate(&a, &g), f.image(&a));
        g = frame.product(&g, &conjugation.transporter(centralizer.clone(), &x, &y)?);
        centralizer = conjugation.stabilizer(centralizer, &y);
        centralizer.reduce(frame, &mut g);
    }
    Some(g)
}
