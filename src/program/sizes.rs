//! The rough size of each value on ordinary operands. It decides where a program reduces, and
//! nothing exact rests on it.

use super::{Builder, Node, Value};

pub struct Sizes {
    /// The sizes of the exponents of an element. The inputs after them have the same.
    exponents: Vec<f64>,
    known: Vec<f64>,
}

impl Sizes {
    /// The size of an ordinary exponent of infinite relative order.
    const ORDINARY: f64 = 10.0;

    /// From the relative orders of the generators.
    pub fn new(orders: impl Iterator<Item = Option<f64>>) -> Self {
        let exponents = orders.map(|order| order.map_or(Self::ORDINARY, |e| e - 1.0)).collect();
        Self { exponents, known: Vec::new() }
    }

    /// The same, for the values of another builder.
    pub fn restarted(self) -> Self {
        Self { known: Vec::new(), ..self }
    }

    pub fn of(&mut self, builder: &Builder, value: Value) -> f64 {
        for next in self.known.len() as Value..=value {
            let at = |value: Value| self.known[value as usize];
            self.known.push(match builder.node_at(next) {
                Node::Input(index) => self.exponents[index as usize % self.exponents.len()],
                Node::Constant(_) | Node::Parameter(_) => {
                    builder.as_constant(next).map_or(1.0, |constant| constant.to_f64().abs())
                }
                Node::MulAdd(a, b, c) => at(a) * at(b) + at(c),
                Node::Divide(a, divisor) => at(a) / f64::from(divisor),
                Node::Floor(a, e) => (at(a) / at(e)).ceil(),
                Node::Modulo(_, e) => at(e) - 1.0,
            });
        }
        self.known[value as usize]
    }
}
