//! An element that is to meet many others.

use super::law::GroupLaw;
use super::row::Exponents;
use crate::integer::Int;
use crate::meter;

/// In a long group most pairs of pivots commute. An actor knows its [partners](GroupLaw::partners), and
/// so sees that from a few entries of the other row.
#[derive(Clone)]
pub struct Actor {
    pub row: Exponents,
    partners: Vec<(usize, usize)>,
}

impl Actor {
    pub fn new(law: &dyn GroupLaw, row: Exponents) -> Self {
        Self { partners: law.partners(&row), row }
    }

    pub fn all(law: &dyn GroupLaw, rows: impl IntoIterator<Item = Exponents>) -> Vec<Self> {
        rows.into_iter().map(|row| Self::new(law, row)).collect()
    }

    /// If not, this element commutes with x modulo G_`floor`.
    pub fn may_move(&self, x: &[Int], floor: usize) -> bool {
        meter::spend(1 + self.partners.len() as u64);
        self.partners.iter().take_while(|(k, _)| *k < floor).any(|(_, j)| !x[*j].is_zero())
    }

    /// \[x, this\] modulo G_`floor`. It may be `None` if that is trivial.
    pub fn commutator(&self, law: &dyn GroupLaw, x: &[Int], floor: usize) -> Option<Exponents> {
        self.may_move(x, floor).then(|| law.commutator(x, &self.row, floor))?
    }
}
