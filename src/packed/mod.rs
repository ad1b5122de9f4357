//! Collection in finite groups with small relative orders, such as p-groups, on packed exponents.
//!
//! The last generators span an abelian group, the *tail*. There an element is a vector of residues
//! modulo the tail's exponent, which is added to 32 lanes at a time, and the power relations wait
//! until the end. The other generators are the *head*, and are cut into *digits* of a few
//! generators each. Tables tell what a value of one digit does to the later ones.

mod carries;
mod collector;
mod convert;
pub mod lanes;
mod matrix;
mod relations;
mod shape;
mod tables;
mod word;

use fastrand::Rng;

use self::carries::Carries;
use self::collector::{Collector, Space};
use self::relations::Relations;
use self::shape::Shape;
use self::tables::Value;
use crate::eval::Processor;
use crate::meter::Limit;
use crate::presentation::Presentation;

/// The most that the tables of one group may ever take, in bytes.
const MEMORY: u64 = 512 << 20;

/// A group and its tables.
///
/// Each operation takes vectors of the right length. If they are normal forms, it writes that of
/// the result and returns the number of its steps, not counting those that fill the tables.
/// Otherwise it writes nothing. An empty y stands for the identity.
pub struct Packed {
    relations: Relations,
    shape: Shape,
    carries: Carries,
    /// Those of all digits.
    values: Vec<Value>,
    processor: Processor,
}

impl Packed {
    /// A quick test, without which [`Packed::new`] gives `None`.
    pub fn may_suit(presentation: &Presentation) -> bool {
        Relations::may_suit(presentation)
    }

    /// For a consistent presentation, if it suits. This reads the relations, and fills no table.
    pub fn new(presentation: &Presentation) -> Option<Self> {
        let relations = Relations::new(presentation)?;
        let shape = Shape::new(&relations, Limit::Memory.allowed().min(MEMORY) as usize)?;
        let mut values: Vec<Value> = Vec::new();
        for digit in &shape.digits {
            (0..digit.values).for_each(|e| values.push(Value::new(digit, e as u16)));
        }
        let carries = Carries::new(&relations, &shape);
        Some(Self { relations, shape, carries, values, processor: Processor::best() })
    }

    /// x·y.
    pub fn mul(&self, x: &[i64], y: &[i64], out: &mut [i64]) -> Option<usize> {
        let space = &mut Space::default();
        let mut product = Collector::new(self, space);
        self.load(x, y, &mut product)?;
        for d in 0..self.shape.digits.len() {
            if let e @ 1.. = product.second_digit(d) {
                product.append(d, e);
            }
        }
        self.store(&mut product, out);
        Some(product.finish())
    }

    /// x⁻¹·y.
    pub fn left_div(&self, x: &[i64], y: &[i64], out: &mut [i64]) -> Option<usize> {
        let space = &mut Space::default();
        let mut product = Collector::new(self, space);
        self.load(x, y, &mut product)?;
        // In the digits so far, x times those of the result agrees with y. They are not read again,
        // and the result takes their place.
        for d in 0..self.shape.digits.len() {
            let e = self.digit_quotient(d, product.digit(d), product.second_digit(d));
            if e > 0 {
                product.append(d, e);
            }
            product.set_digit(d, e);
        }
        for lane in product.lanes[self.shape.strips.clone()].as_flattened_mut() {
            *lane = self.shape.residues.negated(*lane);
        }
        self.store(&mut product, out);
        Some(product.finish())
    }

    /// x^z, by squaring.
    pub fn pow(&self, x: &[i64], z: i64, out: &mut [i64]) -> Option<usize> {
        let [mut base, mut square] = [vec![0; x.len()], vec![0; x.len()]];
        let mut steps: usize =
            if z < 0 { self.left_div(x, &[], &mut base)? } else { self.mul(x, &[], &mut base)? };
        out.fill(0);
        for bit in (0..u64::BITS - z.unsigned_abs().leading_zeros()).rev() {
            steps += self.mul(out, out, &mut square)?;
            let is_set = z.unsigned_abs() >> bit & 1 == 1;
            steps += self.mul(&square, if is_set { &base } else { &[] }, out)?;
        }
        Some(steps)
    }

    /// The mean of the steps of a few products of uniform operands.
    pub fn typical_steps(&self) -> usize {
        const PRODUCTS: usize = 4;
        let (mut rng, orders) = (Rng::with_seed(0), &self.relations.orders);
        let mut vector = || Vec::from_iter(orders.iter().map(|&order| i64::from(rng.u16(..order))));
        let steps = (0..PRODUCTS).map(|_| self.mul(&vector(), &vector(), &mut vector()));
        steps.flatten().sum::<usize>() / PRODUCTS
    }

    /// The e for which f·e has the value `goal` in digit d.
    fn digit_quotient(&self, d: usize, mut f: u16, goal: u16) -> u16 {
        let mut e: u16 = 0;
        for (index, place) in self.shape.digits[d].places.iter().enumerate() {
            let [have, want] = [f, goal].map(|value| self.value(d, value).lanes[index]);
            if have != want {
                let exponent = if want > have { want - have } else { want + place.order - have };
                let letter = exponent * place.unit;
                (e, f) = (e + letter, self.word(d, letter, d, f).digit);
            }
        }
        e
    }

    /// Makes x the element of a collector, and y its second one unless y is empty.
    fn load(&self, x: &[i64], y: &[i64], collector: &mut Collector<'_>) -> Option<()> {
        let (first, second) = collector.lanes.split_at_mut(self.shape.strips.end);
        self.processor.vectorised(
            #[inline(always)]
            || {
                for (x, lanes) in [(x, first), (y, second)] {
                    if !x.is_empty() && !self.pack(x, lanes) {
                        return None;
                    }
                }
                Some(())
            },
        )
    }

    /// Writes the element of a collector times the tail of its second one.
    fn store(&self, collector: &mut Collector<'_>, out: &mut [i64]) {
        collector.normalize();
        self.processor.vectorised(
            #[inline(always)]
            || self.unpack(collector.lanes, out),
        );
    }
}

#[cfg(test)]
mod tests;
