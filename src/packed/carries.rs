//! The power relations of the tail, which make a normal form of any vector there.

use std::ops::Range;

use super::lanes::{Divisor, STRIP, Strip, opaque};
use super::matrix::{Matrix, Rows};
use super::relations::Relations;
use super::shape::Shape;

pub struct Carries {
    /// For each strip of the tail.
    pub strips: Vec<Orders>,
    layers: Vec<Layer>,
    /// The number of blocks that are read.
    pub size: usize,
}

/// The relative orders in one strip, as [`Divisor`]s.
#[derive(Clone)]
pub struct Orders {
    pub values: Strip,
    reciprocals: Strip,
    /// All ones, but for the lanes before the tail. Their order is 1.
    pub mask: Strip,
}

/// Consecutive generators whose powers lie after them all.
struct Layer {
    strips: Range<usize>,
    /// Its rows belong to the quotients, which are in the tail of a second element.
    powers: Matrix,
}

impl Carries {
    pub fn new(relations: &Relations, shape: &Shape) -> Self {
        let unused =
            Orders { values: [1; STRIP], reciprocals: [u16::MAX; STRIP], mask: [0; STRIP] };
        let mut strips: Vec<Orders> = vec![unused; shape.strips.len()];
        let (mut layers, mut layer_end): (Vec<(Range<usize>, Rows)>, usize) = (Vec::new(), 0);
        for k in shape.tail..relations.len() {
            let (strip, lane) = (shape.lane(k) / STRIP, shape.lane(k) % STRIP);
            let (orders, order) = (&mut strips[strip - shape.strips.start], relations.orders[k]);
            (orders.values[lane], orders.mask[lane]) = (order, u16::MAX);
            orders.reciprocals[lane] = Divisor::new(order).reciprocal;
            let word @ [_, ..] = relations.power(k) else { continue };
            if k >= layer_end {
                layers.push((strip..strip, Rows::default()));
                layer_end = usize::MAX;
            }
            layer_end = layer_end.min(relations.depth(word));
            let (strips, rows) = layers.last_mut().expect("the first word starts one");
            strips.end = strip + 1;
            rows.set(shape.lane(k) + shape.strips.end * STRIP, word, shape);
        }
        let mut carries = Self { size: strips.len(), strips, layers: Vec::new() };
        for (strips, rows) in layers {
            let powers = Matrix::new(&rows, shape.residues);
            carries.size += powers.size();
            carries.layers.push(Layer { strips, powers });
        }
        carries
    }

    /// Brings a reduced tail into normal form. It overwrites the tail of the element that follows.
    #[inline(always)]
    pub fn normalize(&self, shape: &Shape, lanes: &mut [Strip]) {
        let Range { start, end } = shape.strips;
        for layer in &self.layers {
            for strip in layer.strips.clone() {
                let dividends: Strip = lanes[strip];
                self.strips[strip - start].divide(
                    dividends,
                    Divisor::quotient,
                    &mut lanes[end + strip],
                );
            }
            layer.powers.apply(shape.residues, lanes);
        }
        // No lane has changed since its quotient was taken.
        for (strip, orders) in lanes[start..].iter_mut().zip(&self.strips) {
            orders.divide(*strip, Divisor::remainder, strip);
        }
    }
}

impl Orders {
    #[inline(always)]
    #[allow(clippy::needless_range_loop, reason = "this form is known to be vectorised")]
    fn divide(&self, mut lanes: Strip, by: impl Fn(Divisor, u16) -> u16, out: &mut Strip) {
        for k in 0..STRIP {
            lanes[k] =
                by(Divisor { value: self.values[k], reciprocal: self.reciprocals[k] }, lanes[k]);
        }
        *opaque(out) = lanes;
    }
}
