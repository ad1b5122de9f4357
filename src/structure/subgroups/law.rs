//! What the algorithms need to know of a group.

use super::row::{self, Exponents};
use crate::integer::Int;

/// A group law on rows. The rows of depth d or more form a subgroup G_d, these are a central
/// series, and on G_d the entries at d add, modulo the relative order there.
///
/// Operands and results are normal forms: an entry of relative order e lies in 0..e.
pub trait GroupLaw {
    /// The length of a row.
    fn len(&self) -> usize;

    /// The relative order at depth d, or `None` if it is infinite.
    fn order(&self, _d: usize) -> Option<&Int> {
        None
    }

    /// Whether the group is known to be abelian modulo G_`floor`.
    fn is_abelian_modulo(&self, _floor: usize) -> bool {
        false
    }

    /// Replaces x by x^q.
    fn raise(&self, x: &mut Exponents, q: &Int);

    /// Replaces x by x·u^q.
    fn append(&self, x: &mut Exponents, u: &[Int], q: &Int);

    /// As [`append`](Self::append), where the entries from `floor` on are not needed.
    fn append_modulo(&self, x: &mut Exponents, u: &[Int], q: &Int, _floor: usize) {
        self.append(x, u, q);
    }

    /// \[x, y\] modulo G_`floor`. It may be `None` if that is trivial.
    fn commutator(&self, x: &[Int], y: &[Int], _floor: usize) -> Option<Exponents> {
        let mut commutator = row::zero(self.len());
        for (u, q) in [(x, Int::MINUS_ONE), (y, Int::MINUS_ONE), (x, Int::ONE), (y, Int::ONE)] {
            self.append(&mut commutator, u, &q);
        }
        Some(commutator)
    }

    /// Pairs (k, j) in rising order, such that y commutes modulo G_f with any row that is zero at
    /// each j whose k is below f.
    fn partners(&self, _y: &[Int]) -> Vec<(usize, usize)> {
        (0..self.len()).map(|j| (j, j)).collect()
    }
}
