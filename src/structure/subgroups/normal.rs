//! How far a subgroup is from being normal.

use super::Subgroup;
use super::actor::Actor;
use super::centralize::{ascent, normalizer};
use super::closure::Closure;
use super::echelon::Echelon;
use super::frame::Frame;
use super::row::{self, Row};
use crate::element::Element;
use crate::group::kind::Kind;

/// The proof that a subgroup is not normal: a conjugate that leaves it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Escape {
    /// A canonical generator u of the subgroup.
    pub element: Element,
    /// A generator a of the whole group.
    pub conjugator: Element,
    /// The conjugate u^a, which is not in the subgroup.
    pub conjugate: Element,
}

impl<K: Kind> Subgroup<K> {
    /// Whether it is normal in the whole group. If not, [`escape`](Self::escape) shows why.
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
    pub fn escape(&self) -> Option<Escape> {
        escape(self.frame(), self.table())
    }

    /// The least normal subgroup of the whole group that contains this one.
    pub fn normal_closure(&self) -> Self {
        let generators: Vec<Actor> = Actor::all(self.frame(), self.frame().generators());
        let pivots: Vec<Row> = self.table().rows().rev().cloned().collect();
        self.sibling(Closure::normal(self.frame(), &generators).of(pivots.into_iter()))
    }

    /// The largest normal subgroup of the whole group that lies in this one.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let h = g.subgroup(&[[1, 0, 0].into(), [0, 2, 0].into()]);
    /// assert_eq!(h.core().generators(), [[2, 0, 0], [0, 2, 0], [0, 0, 2]]);
    /// ```
    pub fn core(&self) -> Self {
        let core = ascent(self.frame(), self.table().clone()).last();
        self.sibling(core.expect("the ascent starts with the trivial group"))
    }

    /// The largest subgroup of the whole group in which this one is normal.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let h = g.subgroup(&[[1, 0, 0].into(), [0, 0, 3].into()]);
    /// assert_eq!(h.normalizer().generators(), [[1, 0, 0], [0, 3, 0], [0, 0, 1]]);
    /// ```
    pub fn normalizer(&self) -> Self {
        self.sibling(normalizer(self.frame(), self.table()))
    }
}

/// No inverses need be tried: ascending chains of subgroups end, so H^a ≤ H means H^a = H.
fn escape(frame: &Frame, table: &Echelon) -> Option<Escape> {
    frame.generators().into_iter().find_map(|a| {
        let a = Actor::new(frame, a);
        let leaves = |u: &&Row| {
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
