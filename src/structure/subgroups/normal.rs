//! How far a subgroup is from being normal.

use super::Subgroup;
use super::actor::Actor;
use super::centralize::{ascent, normalizer};
use super::closure::Closure;
use super::commutators::few_generators;
use super::echelon::Echelon;
use super::frame::Frame;
use super::row::{self, Exponents};
use crate::element::Element;
use crate::group::kind::Kind;
use crate::structure::error::StructureError;

/// The proof that a subgroup is not normal: a conjugate that leaves it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Escape {
    /// A canonical generator u of the subgroup.
    pub element: Element,
    /// A generator a of the whole group, or of the ambient subgroup.
    pub conjugator: Element,
    /// The conjugate u^a, which is not in the subgroup.
    pub conjugate: Element,
}

impl<K: Kind> Subgroup<K> {
    /// Whether it is normal in the whole group. If not, [`escape`](Self::escape) shows why.
    #[must_use]
    pub fn is_normal(&self) -> bool {
        self.escape().is_none()
    }

    /// A conjugate that leaves this subgroup, or `None` if it is normal.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let escape = g.subgroup(&[g.generator(2)]).escape().unwrap();
    /// assert_eq!(g.conj(&escape.element, &escape.conjugator), escape.conjugate);
    /// assert_eq!(escape.conjugate, [0, 1, 1]);
    /// assert_eq!(g.center().escape(), None);
    /// ```
    #[must_use]
    pub fn escape(&self) -> Option<Escape> {
        escape(self.frame(), self.table(), self.frame().generators())
    }

    /// Whether it is normal in a larger subgroup.
    ///
    /// # Errors
    /// If it does not lie in `ambient`.
    pub fn is_normal_in(&self, ambient: &Self) -> Result<bool, StructureError> {
        Ok(self.escape_in(ambient)?.is_none())
    }

    /// As [`escape`](Self::escape), with a conjugator in a larger subgroup.
    ///
    /// # Errors
    /// If it does not lie in `ambient`.
    pub fn escape_in(&self, ambient: &Self) -> Result<Option<Escape>, StructureError> {
        self.check_inside(ambient)?;
        let generators = few_generators(self.frame(), ambient.table()).into_iter();
        Ok(escape(self.frame(), self.table(), generators.map(|a| a.row).collect()))
    }

    /// The least normal subgroup of the whole group that contains this one.
    #[must_use]
    pub fn normal_closure(&self) -> Self {
        self.closure_under(&Actor::all(self.frame(), self.frame().generators()))
    }

    /// The least normal subgroup of a larger subgroup that contains this one.
    ///
    /// # Errors
    /// If it does not lie in `ambient`.
    pub fn normal_closure_in(&self, ambient: &Self) -> Result<Self, StructureError> {
        self.check_inside(ambient)?;
        Ok(self.closure_under(&few_generators(self.frame(), ambient.table())))
    }

    fn closure_under(&self, conjugators: &[Actor]) -> Self {
        let pivots: Vec<Exponents> = self.table().rows().rev().cloned().collect();
        self.sibling(Closure::normal(self.frame(), conjugators).of(pivots.into_iter()))
    }

    /// The largest normal subgroup of the whole group that lies in this one.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let h = g.subgroup(&[[1, 0, 0].into(), [0, 2, 0].into()]);
    /// assert_eq!(h.core().generators(), [[2, 0, 0], [0, 2, 0], [0, 0, 2]]);
    /// ```
    #[must_use]
    pub fn core(&self) -> Self {
        self.core_under(&Echelon::full(self.frame()))
    }

    /// The largest normal subgroup of a larger subgroup that lies in this one.
    ///
    /// # Errors
    /// If it does not lie in `ambient`.
    pub fn core_in(&self, ambient: &Self) -> Result<Self, StructureError> {
        self.check_inside(ambient)?;
        Ok(self.core_under(ambient.table()))
    }

    fn core_under(&self, ambient: &Echelon) -> Self {
        let core = ascent(self.frame(), ambient, self.table().clone()).last();
        self.sibling(core.expect("the ascent starts with the trivial group"))
    }

    /// The largest subgroup of the whole group in which this one is normal.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let h = g.subgroup(&[[1, 0, 0].into(), [0, 0, 3].into()]);
    /// assert_eq!(h.normalizer().generators(), [[1, 0, 0], [0, 3, 0], [0, 0, 1]]);
    /// ```
    #[must_use]
    pub fn normalizer(&self) -> Self {
        self.sibling(normalizer(self.frame(), Echelon::full(self.frame()), self.table()))
    }

    /// The elements of `ambient` that normalize this subgroup, which may lie outside it.
    ///
    /// # Errors
    /// If the two lie in different groups.
    pub fn normalizer_in(&self, ambient: &Self) -> Result<Self, StructureError> {
        self.check_parent(ambient.parent())?;
        Ok(self.sibling(normalizer(self.frame(), ambient.table().clone(), self.table())))
    }
}

/// No inverses need be tried: ascending chains of subgroups end, so H^a ≤ H means H^a = H.
#[cfg_attr(on_demand, inline)]
fn escape(frame: &Frame, table: &Echelon, conjugators: Vec<Exponents>) -> Option<Escape> {
    conjugators.into_iter().find_map(|a| {
        let a = Actor::new(frame, a);
        let leaves = |u: &&Exponents| {
            let commutator = a.commutator(frame, u, table.full_from());
            commutator.is_some_and(|commutator| !table.contains(frame, commutator))
        };
        table.rows().find(leaves).map(|u| Escape {
            element: row::to_element(u),
            conjugator: row::to_element(&a.row),
            conjugate: row::to_element(&frame.conjugate(u, &a.row)),
        })
    })
}
