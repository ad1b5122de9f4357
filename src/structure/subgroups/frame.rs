//! Group arithmetic on rows, which adds vectors wherever the relations make that correct.

use std::ops::Range;
use std::sync::Arc;

use super::law::GroupLaw;
use super::row::{self, Exponents};
use super::shape::Shape;
use crate::element::{AsElement, Element};
use crate::error::Error;
use crate::group::kind::Kind;
use crate::group::{Group, NilpotentGroup};
use crate::integer::Int;
use crate::{lattice, meter};

/// A group as a [`GroupLaw`]. Clones are cheap.
#[derive(Clone)]
pub struct Frame {
    pub group: NilpotentGroup,
    shape: Arc<Shape>,
}

impl Frame {
    pub fn new<K: Kind>(group: &Group<K>) -> Self {
        Self { group: group.general(), shape: Arc::new(Shape::new(group.presentation())) }
    }

    /// The number of generators.
    pub fn len(&self) -> usize {
        self.group.generator_count()
    }

    /// The normal form of an operand, whose length is checked.
    pub fn row(&self, x: &(impl AsElement + ?Sized)) -> Result<Exponents, Error> {
        let x = x.as_element();
        self.group.check_length(x.len())?;
        let mut x: Exponents = row::from_element(&x);
        self.carry(&mut x, self.len());
        Ok(x)
    }

    pub fn rows(&self, elements: &[Element]) -> Result<Vec<Exponents>, Error> {
        elements.iter().map(|x| self.row(x)).collect()
    }

    /// The longest range d..e for which G_d/G_e is central in G/G_e. For v in G_d, the coordinates
    /// of x·v and of v·x in this range are those of x + v, up to [power relations](Self::relation).
    pub fn layer(&self, d: usize) -> Range<usize> {
        d..self.shape.reach[d]
    }

    /// A depth d from which on the generators commute.
    #[cfg(feature = "enumeration")]
    pub fn abelian_from(&self) -> usize {
        self.shape.abelian_from()
    }

    /// The power relation a_d^e = w as the vector e·a_d − w, which is trivial in the layer of d.
    #[cfg_attr(on_demand, inline)]
    pub fn relation(&self, d: usize) -> Option<lattice::Row> {
        let power = self.shape.power(d)?;
        let word = power.word.iter().map(|(k, exponent)| (*k, exponent.negated()));
        Some([(d, power.order.clone())].into_iter().chain(word).collect())
    }

    /// Generators of the group: the a_k, less those that lie in ⟨a_(k+1), …⟩·\[G, G\] by the leading
    /// exponents of the relations. To generate G modulo \[G, G\] is enough in a nilpotent group.
    pub fn generators(&self) -> Vec<Exponents> {
        let mut leads: Exponents = self.orders();
        let mut pair = (0, 0);
        for (i, j, k, t) in self.group.presentation().triples() {
            if pair != (i, j) && !leads[k - 1].is_one() {
                [leads[k - 1], _, _] = Int::from(t).extended_gcd(&leads[k - 1]);
            }
            pair = (i, j);
        }
        let needed = (0..self.len()).filter(|&k| !leads[k].is_one());
        needed.map(|k| row::unit(self.len(), k)).collect()
    }

    /// The relative orders, with 0 for an infinite one.
    pub fn orders(&self) -> Exponents {
        (0..self.len()).map(|d| self.order(d).cloned().unwrap_or(Int::ZERO)).collect()
    }

    pub fn product(&self, x: &[Int], y: &[Int]) -> Exponents {
        let mut product = x.to_vec();
        self.append(&mut product, y, &Int::ONE);
        product
    }

    /// x^g.
    pub fn conjugate(&self, x: &[Int], g: &[Int]) -> Exponents {
        if row::is_zero(g) {
            return x.to_vec();
        }
        self.left_quotient(g, &self.product(x, g), self.len())
    }

    /// x⁻¹·y modulo G_`floor`.
    pub fn left_quotient(&self, x: &[Int], y: &[Int], floor: usize) -> Exponents {
        let mut quotient: Exponents = difference(y.to_vec(), x);
        quotient[floor..].fill(Int::ZERO);
        if self.shape.is_sum(x, &quotient, floor) {
            self.carry(&mut quotient, floor);
            return quotient;
        }
        self.paid(&self.group.left_div(&row::to_element(x), &row::to_element(y)))
    }

    /// Brings the entries before `floor` of any vector, which stands for its word, to normal form.
    fn carry(&self, x: &mut Exponents, floor: usize) {
        if !self.shape.carry(&mut x[..floor]) {
            let normal = self.group.element(&row::to_element(x));
            *x = self.paid(&normal.expect("a row has the length of its group"));
        }
    }

    fn power(&self, u: &[Int], q: &Int, floor: usize) -> Element {
        if q.is_one() {
            return row::to_element(u);
        }
        if self.shape.is_sum(u, u, floor) {
            let mut multiple: Exponents = u.to_vec();
            row::scale(&mut multiple, q);
            return row::to_element(&multiple);
        }
        let u = row::to_element(u);
        meter::spend(self.shape.product_cost * q.weight());
        match q {
            Int::Small(q) => self.group.pow(&u, q),
            Int::Big(q) => self.group.pow(&u, &**q),
        }
    }

    /// The row of a result of the group's polynomials, whose evaluation is paid for here.
    fn paid(&self, result: &Element) -> Exponents {
        let result: Exponents = row::from_element(result);
        let weight: u64 = result.iter().map(Int::weight).max().unwrap_or(1);
        meter::spend(self.shape.product_cost * weight);
        result
    }
}

impl GroupLaw for Frame {
    fn len(&self) -> usize {
        self.group.generator_count()
    }

    fn order(&self, d: usize) -> Option<&Int> {
        self.shape.power(d).map(|power| &power.order)
    }

    fn is_abelian_modulo(&self, floor: usize) -> bool {
        self.shape.reach[0] >= floor
    }

    fn raise(&self, x: &mut Exponents, q: &Int) {
        if q.is_one() {
        } else if q.is_zero() || self.shape.is_sum(x, x, self.len()) {
            row::scale(x, q);
            self.carry(x, self.len());
        } else {
            *x = self.paid(&self.power(x, q, self.len()));
        }
    }

    fn append(&self, x: &mut Exponents, u: &[Int], q: &Int) {
        self.append_modulo(x, u, q, self.len());
    }

    fn append_modulo(&self, x: &mut Exponents, u: &[Int], q: &Int, floor: usize) {
        if q.is_zero() {
        } else if self.shape.is_sum(x, u, floor) && (q.is_one() || self.shape.is_sum(u, u, floor)) {
            row::add_multiple(&mut x[..floor], u, q);
            self.carry(x, floor);
        } else {
            *x = self.paid(&self.group.mul(&row::to_element(x), &self.power(u, q, floor)));
        }
    }

    fn commutator(&self, x: &[Int], y: &[Int], floor: usize) -> Option<Exponents> {
        let (xy, yx) = (self.product(x, y), self.product(y, x));
        (xy[..floor] != yx[..floor]).then(|| self.left_quotient(&yx, &xy, floor))
    }

    fn partners(&self, y: &[Int]) -> Vec<(usize, usize)> {
        self.shape.partners(y)
    }
}

/// The vector x − y. Of normal forms, it has the depth of y⁻¹·x, and stands for that element in the
/// layer of this depth.
pub fn difference(mut x: Exponents, y: &[Int]) -> Exponents {
    row::add_multiple(&mut x, y, &Int::MINUS_ONE);
    x
}
