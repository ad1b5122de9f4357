//! The direct product of two groups, which needs no polynomials of its own.

use crate::integer::Int;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};

/// A row is one of the first group, followed by one of the second.
pub struct Product<'a>(pub &'a Frame, pub &'a Frame);

impl Product<'_> {
    /// The floors in the two groups that make up one in the product.
    fn floors(&self, floor: usize) -> (usize, usize) {
        (floor.min(self.0.len()), floor.saturating_sub(self.0.len()))
    }
}

impl GroupLaw for Product<'_> {
    fn len(&self) -> usize {
        self.0.len() + self.1.len()
    }

    fn order(&self, d: usize) -> Option<&Int> {
        d.checked_sub(self.0.len()).map_or_else(|| self.0.order(d), |d| self.1.order(d))
    }

    fn raise(&self, x: &mut Exponents, q: &Int) {
        let mut second: Exponents = x.split_off(self.0.len());
        self.0.raise(x, q);
        self.1.raise(&mut second, q);
        x.append(&mut second);
    }

    fn append(&self, x: &mut Exponents, u: &[Int], q: &Int) {
        self.append_modulo(x, u, q, self.len());
    }

    fn append_modulo(&self, x: &mut Exponents, u: &[Int], q: &Int, floor: usize) {
        let (u, floors) = (u.split_at(self.0.len()), self.floors(floor));
        let mut second: Exponents = x.split_off(self.0.len());
        self.0.append_modulo(x, u.0, q, floors.0);
        self.1.append_modulo(&mut second, u.1, q, floors.1);
        x.append(&mut second);
    }

    fn commutator(&self, x: &[Int], y: &[Int], floor: usize) -> Option<Exponents> {
        let (x, y, floors) =
            (x.split_at(self.0.len()), y.split_at(self.0.len()), self.floors(floor));
        let part = |frame: &Frame, x: &[Int], y: &[Int], floor: usize| {
            frame.commutator(x, y, floor).unwrap_or_else(|| row::zero(frame.len()))
        };
        Some([part(self.0, x.0, y.0, floors.0), part(self.1, x.1, y.1, floors.1)].concat())
    }

    fn partners(&self, y: &[Int]) -> Vec<(usize, usize)> {
        let shift = self.0.len();
        let second = self.1.partners(&y[shift..]).into_iter().map(|(k, j)| (k + shift, j + shift));
        self.0.partners(&y[..shift]).into_iter().chain(second).collect()
    }
}
