//! Group arithmetic on rows, which adds vectors wherever the relations make that correct.

use std::ops::Range;

use super::echelon::Law;
use super::row::{self, MINUS_ONE, Row};
use crate::element::{AsElement, Element};
use crate::error::Error;
use crate::group::TGroup;
use crate::integer::Int;

/// A group, with what the places of its nonzero t say about the series G_d.
#[derive(Clone)]
pub struct Frame {
    pub group: TGroup,
    /// G_d is abelian from this depth on. For v in that tail, x·v is the vector x + v.
    abelian_from: usize,
    /// For each d, the largest e with [G, G_d] ≤ G_e.
    reach: Vec<usize>,
}

impl Frame {
    pub fn new(group: &TGroup) -> Self {
        let n = group.generator_count();
        let (mut abelian_from, mut reach): (usize, Vec<usize>) = (0, vec![n; n + 1]);
        for (i, j, k, _) in group.presentation().triples() {
            abelian_from = abelian_from.max(i);
            reach[j - 1] = reach[j - 1].min(k - 1);
        }
        for d in (0..n).rev() {
            reach[d] = reach[d].min(reach[d + 1]);
        }
        Self { group: group.clone(), abelian_from, reach }
    }

    /// The Hirsch length.
    pub fn len(&self) -> usize {
        self.reach.len() - 1
    }

    /// The row of an operand, whose length is checked.
    pub fn row(&self, x: &(impl AsElement + ?Sized)) -> Result<Row, Error> {
        let x = x.as_element();
        check_length(&self.group, x.len())?;
        Ok(row::from_element(&x))
    }

    /// The longest range d..e for which G_d/G_e is central in G/G_e. For v in G_d, the coordinates
    /// of x·v and of v·x in this range are those of x + v.
    pub fn layer(&self, d: usize) -> Range<usize> {
        d..self.reach[d]
    }

    /// Generators of the group: the a_k, less those that lead a commutator with exponent ±1.
    /// These generate G modulo [G, G], which is enough in a nilpotent group.
    pub fn generators(&self) -> Vec<Row> {
        let mut needed: Vec<bool> = vec![true; self.len()];
        let mut pair = (0, 0);
        for (i, j, k, t) in self.group.presentation().triples() {
            if pair != (i, j) && t.bits() == 1 {
                needed[k - 1] = false;
            }
            pair = (i, j);
        }
        (0..self.len()).filter(|&k| needed[k]).map(|k| row::unit(self.len(), k)).collect()
    }

    pub fn product(&self, x: &[Int], y: &[Int]) -> Row {
        let mut product = x.to_vec();
        self.append(&mut product, y, &Int::ONE);
        product
    }

    /// The vector xy − yx. It has the depth of [x, y], and agrees with it on that depth's layer.
    pub fn leading_commutator(&self, x: &[Int], y: &[Int]) -> Row {
        if self.commute_modulo(x, y, self.len()) {
            return row::zero(self.len());
        }
        difference(self.product(x, y), &self.product(y, x))
    }

    /// [x, y], or `None` if the depths of x and y show that it lies in G_`floor`.
    pub fn commutator(&self, x: &[Int], y: &[Int], floor: usize) -> Option<Row> {
        if self.commute_modulo(x, y, floor) {
            return None;
        }
        let (xy, yx) = (self.product(x, y), self.product(y, x));
        // xy = yx·[x, y], and that is a sum of vectors if the commutator is in the abelian tail.
        Some(if xy[..self.abelian_from] == yx[..self.abelian_from] {
            difference(xy, &yx)
        } else {
            row::from_element(&self.group.left_div(&row::to_element(&yx), &row::to_element(&xy)))
        })
    }

    fn commute_modulo(&self, x: &[Int], y: &[Int], floor: usize) -> bool {
        let (d, e) = (row::depth(x), row::depth(y));
        d.min(e) >= self.abelian_from || self.reach[d.max(e)] >= floor
    }

    /// Whether the powers of u, which has depth d, are its multiples.
    fn has_linear_powers(&self, u: &[Int], d: usize) -> bool {
        d >= self.abelian_from || row::is_zero(&u[d + 1..])
    }

    fn power(&self, u: &[Int], q: &Int) -> Element {
        let u = row::to_element(u);
        match q {
            Int::Small(1) => u,
            Int::Small(-1) => self.group.inv(&u),
            Int::Small(q) => self.group.pow(&u, q),
            Int::Big(q) => self.group.pow(&u, &**q),
        }
    }
}

impl Law for Frame {
    fn raise(&self, x: &mut Row, q: &Int) {
        if q.is_zero() || self.has_linear_powers(x, row::depth(x)) {
            row::scale(x, q);
        } else if !q.is_one() {
            *x = row::from_element(&self.power(x, q));
        }
    }

    fn append(&self, x: &mut Row, u: &[Int], q: &Int) {
        if q.is_zero() {
            return;
        }
        let d = row::depth(u);
        // If x ends where u starts, then x·u is in normal form as it stands.
        let is_sum = d >= self.abelian_from
            || row::is_zero(&x[d + 1..]) && (q.is_one() || self.has_linear_powers(u, d));
        if is_sum {
            row::add_multiple(&mut x[d..], &u[d..], q);
        } else {
            *x = row::from_element(&self.group.mul(&row::to_element(x), &self.power(u, q)));
        }
    }
}

/// The vector x − y.
pub fn difference(mut x: Row, y: &[Int]) -> Row {
    row::add_multiple(&mut x, y, &MINUS_ONE);
    x
}

pub fn check_length(group: &TGroup, found: usize) -> Result<(), Error> {
    let expected = group.generator_count();
    if found == expected { Ok(()) } else { Err(Error::WrongLength { expected, found }) }
}
