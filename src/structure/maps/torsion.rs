//! Torsion subgroups and isolators.

use super::free_quotient::Section;
use crate::group::Group;
use crate::group::kind::Kind;
use crate::meter;
use crate::structure::subgroups::Subgroup;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::law::GroupLaw;

impl<K: Kind> Group<K> {
    /// The elements of finite order. They form a finite normal subgroup.
    ///
    /// ```
    /// use hallpoly::{NilpotentGroup, Presentation};
    ///
    /// let g = NilpotentGroup::new(Presentation::abelian(2).with_powers([(1, 6, [(2, 4)])])?);
    /// assert_eq!(g.torsion_subgroup().generators(), [[3, -2]]);
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    #[must_use]
    pub fn torsion_subgroup(&self) -> Subgroup<K> {
        self.subgroup(&[]).isolator()
    }
}

impl<K: Kind> Subgroup<K> {
    /// The elements that have a power x^k, with k > 0, in this subgroup. They form the largest
    /// subgroup in which it has finite index.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// assert_eq!(g.subgroup(&[[2, 2, 1].into()]).isolator().generators(), [[1, 1, 0]]);
    /// ```
    #[must_use]
    pub fn isolator(&self) -> Self {
        self.sibling(isolator(self.frame(), self.table()))
    }
}

/// Descends through the isolators I_d of the groups H·G_d.
///
/// For a layer d..e, H·G_e is normal in H·G_d with an abelian quotient. So I_d/I_e is free abelian,
/// and its rank is the number of depths in the layer with no pivot of H and no power relation.
/// Those depths are just what the pivots of H and the power relations leave free, and so every
/// linear form that kills them belongs to this quotient.
#[cfg_attr(on_demand, inline)]
fn isolator(frame: &Frame, h: &Echelon) -> Echelon {
    let (mut table, mut floor, n) = (Echelon::full(frame), 0, frame.len());
    while let Some(d) = (floor..n).find(|&d| h.pivot(d).is_none() && frame.order(d).is_none()) {
        meter::report("isolating", d, n);
        floor = frame.layer(d).end;
        let section = Section::new(frame, table, floor);
        let killed = h.pivots().rev().filter(|&(d, _)| d < floor).map(|(_, pivot)| pivot.clone());
        table = section.kernel(&section.free_quotient(killed));
    }
    table
}
