//! The first tier: arithmetic by collection, which needs no derivation.

use crate::collect;
use crate::element::Element;
use crate::integer::Int;
use crate::lattice::Row;
use crate::presentation::Presentation;
use crate::program::Operation;
use crate::weighted::Basis;

/// The weighted collector keeps a word for each pair of generators that may not commute. Of a group
/// that the library has made, it takes so many.
const MOST_PAIRS: u64 = 1 << 25;

pub enum Collection {
    Weighted(Basis),
    /// For weights that do not suit the other. Its time grows with the digits of the exponents.
    Plain(collect::Collector),
}

impl Collection {
    /// For a consistent presentation.
    pub fn new(presentation: &Presentation) -> Self {
        match Basis::new(presentation, MOST_PAIRS) {
            Some(basis) => Self::Weighted(basis),
            None => Self::Plain(collect::Collector::new(presentation)),
        }
    }

    /// The operands are those of an [`Evaluator`](crate::eval::Evaluator).
    pub fn run(&self, operation: Operation, x: &Element, y: &Element) -> Element {
        let basis: &Basis = match (self, operation) {
            (Self::Weighted(basis), _) => basis,
            (Self::Plain(plain), Operation::Product) => return plain.mul(x, y),
            (Self::Plain(plain), Operation::Quotient) => return plain.mul(&plain.inv(x), y),
            (Self::Plain(plain), Operation::Inverse) => return plain.inv(x),
            (Self::Plain(plain), Operation::Power) => return plain.pow(x, &*y.at(0)),
        };
        let mut collector = basis.collector();
        let x: Row = basis.word(&mut collector, x);
        let result: Row = match operation {
            Operation::Product => {
                let y: Row = basis.word(&mut collector, y);
                collector.mul(&x, &y)
            }
            Operation::Quotient => {
                let y: Row = basis.word(&mut collector, y);
                let y: Row = collector.mul(&y, &[]);
                collector.solve(&[&x], &y)
            }
            Operation::Inverse => collector.solve(&[&x], &[]),
            Operation::Power => collector.pow(&x, &Int::from(&*y.at(0))),
        };
        basis.element(&mut collector, &result)
    }
}
