//! The products x·u_1^e_1 ⋯ u_m^e_m with bounded exponents, one after another.

use num_bigint::BigInt;

use crate::integer::Int;
use crate::structure::subgroups::echelon::Echelon;
use crate::structure::subgroups::frame::Frame;
use crate::structure::subgroups::law::GroupLaw;
use crate::structure::subgroups::row::Exponents;

/// An element u whose exponent runs through 0..`radix`. The radix is at least 2.
#[derive(Clone)]
pub struct Wheel {
    pub row: Exponents,
    pub radix: Int,
}

impl Wheel {
    /// The wheel of a pivot of depth d, modulo a subgroup whose leading entry there is `lead`.
    pub fn new(d: usize, pivot: &Exponents, lead: &Int) -> Option<Self> {
        (*lead != pivot[d]).then(|| Self { row: pivot.clone(), radix: lead.over(&pivot[d]) })
    }

    /// The wheels whose products meet each coset of K in H once, or `None` if the index is infinite.
    pub fn between(frame: &Frame, h: &Echelon, k: &Echelon) -> Option<Vec<Self>> {
        let mut wheels: Vec<Self> = Vec::new();
        for (d, pivot) in h.pivots() {
            wheels.extend(Self::new(d, pivot, k.lead_or_order(frame, d)?));
        }
        Some(wheels)
    }

    /// Whether the exponent may rise from this value.
    pub fn goes_past(&self, exponent: i64) -> bool {
        self.radix != Int::Small(exponent + 1)
    }
}

/// An odometer, whose last wheel turns fastest. Each product costs one multiplication.
#[derive(Clone)]
pub struct Odometer {
    wheels: Vec<Wheel>,
    /// x, or `None` after the last product.
    start: Option<Exponents>,
    /// The wheels whose exponents are not zero, in order.
    turned: Vec<Turned>,
}

#[derive(Clone)]
struct Turned {
    wheel: usize,
    exponent: i64,
    /// The product up to and including this wheel.
    prefix: Exponents,
}

impl Odometer {
    pub fn new(start: Exponents, wheels: Vec<Wheel>) -> Self {
        Self { wheels, start: Some(start), turned: Vec::new() }
    }

    /// The number of products from the current one on.
    pub fn remaining(&self) -> BigInt {
        let mut turned = self.turned.iter().peekable();
        let (mut total, mut done): (BigInt, BigInt) = (1.into(), 0.into());
        for (index, wheel) in self.wheels.iter().enumerate() {
            let exponent: i64 = turned.next_if(|t| t.wheel == index).map_or(0, |t| t.exponent);
            total *= &*wheel.radix.to_big();
            done = done * &*wheel.radix.to_big() + exponent;
        }
        if self.start.is_some() { total - done } else { BigInt::ZERO }
    }

    pub fn current(&self) -> Option<&Exponents> {
        self.prefix(self.turned.len())
    }

    /// Moves to the next product. If it is cancelled, nothing has changed.
    pub fn advance(&mut self, frame: &Frame) {
        let mut kept: usize = self.turned.len();
        for (index, wheel) in self.wheels.iter().enumerate().rev() {
            let Some(prefix) = self.prefix(kept) else { return };
            let own: Option<&Turned> = self.turned[..kept].last().filter(|t| t.wheel == index);
            let exponent: i64 = own.map_or(0, |own| own.exponent);
            kept -= usize::from(own.is_some());
            if wheel.goes_past(exponent) {
                let mut prefix: Exponents = prefix.clone();
                frame.append(&mut prefix, &wheel.row, &Int::ONE);
                self.turned.truncate(kept);
                return self.turned.push(Turned { wheel: index, exponent: exponent + 1, prefix });
            }
        }
        self.start = None;
    }

    /// The product over so many of the turned wheels.
    fn prefix(&self, count: usize) -> Option<&Exponents> {
        let start: &Exponents = self.start.as_ref()?;
        Some(self.turned[..count].last().map_or(start, |last| &last.prefix))
    }
}
