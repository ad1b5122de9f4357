//! The two types of Hirsch length 5 that have no full flag, and are no single alternating form.

use super::congruence::Point;
use crate::integer::Int;
use crate::isomorphism::alternating::smith;
use crate::isomorphism::basis::{Basis, Layered};
use crate::isomorphism::flag;
use crate::isomorphism::matrix::{self, Matrix};
use crate::meter::{self, LimitError};
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};

/// Ranks (3, 2): \[a_2, a_1\] = a_4^d_1 and \[a_3, a_1\] = a_5^d_2, with d_1 | d_2.
/// Ranks (2, 1, 2): \[a_3, a_1\] = a_4^d_1, \[a_3, a_2\] = a_5^d_2, and \[a_2, a_1\] = a_3^c·a_4^u·a_5^v.
pub struct Five {
    group: Layered,
    divisors: Vec<Int>,
}

impl Five {
    /// The group with its canonical basis.
    pub fn new(group: &Layered) -> (Self, Basis) {
        let a: Matrix = matrix::identity(5);
        let central = |(j, i): (usize, usize)| group.commutator(&a[j], &a[i]).split_off(3);
        // For ranks (3, 2), the commutator of x and y is linear in their cross product.
        let (rows, divisors) = match group.rank() {
            3 => smith(&[(1, 2), (2, 0), (0, 1)].map(central)),
            _ => smith(&[(2, 0), (2, 1)].map(central)),
        };
        let five = Self { group: group.clone(), divisors };
        let basis: Basis = if group.rank() == 3 {
            five.generated(matrix::transpose(&matrix::inverse(&rows)).into_iter().rev().collect())
        } else {
            let first: Basis = five.generated(rows);
            five.moved(&first, &matrix::inverse(&five.point(&first).to_least()))
        };
        (five, basis)
    }

    /// The images of the canonical basis under generators of the automorphisms: those that keep its
    /// flag, and one for each generator of the stabilizer that acts on a_4 and a_5.
    pub fn automorphisms(&self, basis: &Basis) -> Result<Vec<Matrix>, LimitError> {
        let stabilizer: Vec<Matrix> = self.point(basis).stabilizer()?;
        let triangular = flag::least(&Layered::new(basis.presentation())).automorphisms;
        let mut all: Vec<Matrix> = triangular.iter().map(|a| basis.changed(a).elements).collect();
        for (done, x) in stabilizer.iter().enumerate() {
            meter::report("lifting automorphisms", done, stabilizer.len());
            all.push(self.moved(basis, x).elements);
        }
        Ok(all)
    }

    /// The basis that has these rows on the first layer, with c > 0.
    fn generated(&self, first_layer: Matrix) -> Basis {
        let group = &self.group;
        let mut b: Matrix =
            first_layer.iter().map(|x| group.element(0, &x[..group.rank()])).collect();
        let mut pairs: [(usize, usize); 2] = [(1, 0), (2, 0)];
        if group.rank() == 2 {
            let is_inverted: bool = group.commutator(&b[1], &b[0])[2].is_negative();
            b.push(group.element(2, &[if is_inverted { Int::MINUS_ONE } else { Int::ONE }]));
            pairs = [(2, 0), (2, 1)];
        }
        for ((j, i), d) in pairs.into_iter().zip(&self.divisors) {
            b.push(group.commutator(&b[j], &b[i]).iter().map(|entry| entry.over(d)).collect());
        }
        group.basis(b)
    }

    /// The exponents (c, u, v), for ranks (2, 1, 2).
    fn tail(&self, basis: &Basis) -> Exponents {
        let b = &basis.elements;
        basis.exponents(self.group.commutator(&b[1], &b[0])).split_off(2)
    }

    /// (u, v) modulo what the maps that are trivial on each layer can add. For ranks (3, 2) it is 0.
    fn point(&self, basis: &Basis) -> Point {
        let level: Int = self.divisors[1].over(&self.divisors[0]);
        if self.group.rank() == 3 {
            return Point { level, moduli: [Int::ONE; 2], vector: row::zero(2) };
        }
        let mut tail: Exponents = self.tail(basis);
        let moduli: [Int; 2] = [0, 1].map(|i| self.divisors[i].gcd(&tail[0]));
        Point { level, moduli, vector: tail.split_off(1) }
    }

    /// The basis whose a_4 and a_5 are, up to one sign, the rows of x in Γ_N on those of this one.
    /// Its (u, v) is the old one times x⁻¹, reduced.
    fn moved(&self, basis: &Basis, x: &Matrix) -> Basis {
        let level: Int = self.divisors[1].over(&self.divisors[0]);
        let conjugate: Matrix = vec![
            vec![x[0][0].clone(), x[0][1].over(&level)],
            vec![x[1][0].times(&level), x[1][1].clone()],
        ];
        let (kept, rest) = basis.elements.split_at(self.group.rank() - 2);
        let moved = self.generated([kept, &matrix::product(&conjugate, rest)].concat());
        if self.group.rank() == 3 { moved } else { self.reduced(moved) }
    }

    /// To multiply a_3 by a_4 subtracts c from u, and to multiply a_2 by a_3 adds d_1. For v it is
    /// alike, but to multiply a_1 by a_3 subtracts d_2.
    fn reduced(&self, basis: Basis) -> Basis {
        let (tail, frame) = (self.tail(&basis), &self.group.frame);
        let mut b: Matrix = basis.elements.clone();
        for (index, sign) in [(0, Int::MINUS_ONE), (1, Int::ONE)] {
            let [modulus, x, y] = tail[0].extended_gcd(&self.divisors[index]);
            let excess: Int = tail[1 + index].floor_quotient(&modulus);
            frame.append(&mut b[2], &basis.elements[3 + index], &x.times(&excess));
            frame.append(&mut b[1 - index], &basis.elements[2], &y.times(&excess).times(&sign));
        }
        self.group.basis(b)
    }
}
