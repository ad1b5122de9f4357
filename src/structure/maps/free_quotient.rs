//! The largest free abelian quotient of a subgroup U in which some of its elements are trivial.
//!
//! A homomorphism from U to Z is a linear form in the exponents of the pivots. So the quotient is
//! found from the forms that kill the given elements and the power relations of the pivots. The
//! caller sees to it that each such form is a homomorphism.

use crate::integer::Int;
use crate::lattice::{self, Lattice, LinearMap};
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::{self, Exponents};

/// A subgroup U that contains G_`floor`, modulo that.
pub struct Section<'a> {
    frame: &'a Frame,
    table: Echelon,
    floor: usize,
    /// Those of the pivots before the floor.
    depths: Vec<usize>,
}

pub struct FreeQuotient {
    /// The coordinates in the quotient, as linear forms in the exponents of the pivots.
    pub forms: Vec<lattice::Row>,
    map: LinearMap,
}

impl<'a> Section<'a> {
    pub fn new(frame: &'a Frame, table: Echelon, floor: usize) -> Self {
        let depths = table.pivots().map(|(d, _)| d).take_while(|&d| d < floor).collect();
        Self { frame, table, floor, depths }
    }

    /// The number of pivots.
    pub fn len(&self) -> usize {
        self.depths.len()
    }

    pub fn pivots(&self) -> impl DoubleEndedIterator<Item = &Exponents> {
        (0..self.len()).map(|index| self.pivot(index))
    }

    /// The exponents of the pivots in some word for an element of U.
    pub fn exponent_sums(&self, mut x: Exponents) -> lattice::Row {
        let mut sums = lattice::Row::new();
        for (index, &d) in self.depths.iter().enumerate() {
            if !x[d].is_zero() {
                let q: Int = x[d].over(&self.pivot(index)[d]);
                // From there on the pivots are generators, and what is left of x is a word in them.
                if d < self.table.full_from() {
                    self.frame.append_modulo(&mut x, self.pivot(index), &q.negated(), self.floor);
                }
                sums.push((index, q));
            }
        }
        sums
    }

    pub fn free_quotient(&self, killed: impl Iterator<Item = Exponents>) -> FreeQuotient {
        let orders = self.table.orders(self.frame).take(self.len()).enumerate();
        let powers = orders.filter_map(|(index, order)| Some(self.power_relation(index, order?)));
        let mut relations: Vec<lattice::Row> = powers.collect();
        relations.reverse();
        relations.extend(killed.map(|x| self.exponent_sums(x)));
        let relations = Lattice::spanned(self.len(), relations);
        let values_of = |rows: Vec<&lattice::Row>| {
            let zero = Lattice::new(rows.len());
            LinearMap::new(lattice::row::transpose(rows, self.len()), &zero)
        };
        let forms: Vec<lattice::Row> = values_of(relations.pivots().collect()).kernel().collect();
        FreeQuotient { map: values_of(forms.iter().collect()), forms }
    }

    /// Elements that are mapped to the unit vectors of the quotient.
    pub fn basis(&self, quotient: &FreeQuotient) -> impl Iterator<Item = Exponents> {
        (0..quotient.forms.len()).map(|i| {
            let exponents = quotient.map.preimage(&[(i, Int::ONE)]);
            self.word(&exponents.expect("a kernel's basis extends to one of the whole lattice"))
        })
    }

    /// The kernel of the map from U to the quotient.
    pub fn kernel(&self, quotient: &FreeQuotient) -> Echelon {
        let mut kernel = self.table.clone();
        self.depths.iter().for_each(|&d| kernel.remove(d));
        for exponents in quotient.map.kernel().rev() {
            let (d, x) = (self.depths[exponents[0].0], self.word(&exponents));
            // A word is deeper if it starts with the relative order of its first pivot.
            if !x[d].is_zero() {
                kernel.place(self.frame, d, x);
            }
        }
        kernel
    }

    fn pivot(&self, index: usize) -> &Exponents {
        self.table.pivot(self.depths[index]).expect("these are the depths of pivots")
    }

    /// The exponent sums of u^order, written once as that and once in the later pivots.
    #[cfg_attr(on_demand, inline)]
    fn power_relation(&self, index: usize, order: Int) -> lattice::Row {
        let mut inverse: Exponents = self.pivot(index).clone();
        self.frame.raise(&mut inverse, &order.negated());
        [(index, order)].into_iter().chain(self.exponent_sums(inverse)).collect()
    }

    fn word(&self, exponents: &lattice::Row) -> Exponents {
        let mut x = row::zero(self.frame.len());
        exponents.iter().for_each(|(index, q)| self.frame.append(&mut x, self.pivot(*index), q));
        x
    }
}
