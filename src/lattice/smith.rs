//! Smith's normal form: the quotient by a lattice, as a product of cyclic groups.

use super::Lattice;
use super::elimination::{Elimination, Integers};
use super::row::{self, Row};
use crate::integer::Int;

impl Lattice {
    /// The rank of the quotient, and its invariant factors above 1, each a divisor of the next.
    #[cfg_attr(on_demand, inline)]
    pub fn invariants(&mut self) -> (usize, Vec<Int>) {
        self.normalize();
        let rank = self.width() - self.pivots().count();
        let rows: Vec<Row> = self.pivots().filter(|pivot| !pivot[0].1.is_one()).cloned().collect();
        let diagonal = Elimination::new(&Integers, rows, self.width(), self.pay).diagonal();
        (rank, invariant_factors(diagonal, self.pay))
    }
}

impl Elimination {
    /// The nonzero entries of an equivalent diagonal matrix, all positive.
    ///
    /// Where no pivot is left, it takes Hermite's form and transposes. That alone would end in a
    /// diagonal matrix, and mostly it uncovers new pivots long before.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn diagonal(mut self) -> Vec<Int> {
        let mut diagonal: Vec<Int> = Vec::new();
        loop {
            while self.step(&mut Integers) {}
            diagonal.extend(self.pivots.drain(..).map(|(_, _, value)| value));
            if self.size == 0 {
                return diagonal;
            }
            let width = self.width();
            let lattice = Lattice::paying(width, self.pay).with(self.rows.into_iter().rev());
            let columns: Vec<Row> = row::transpose(lattice.pivots(), width);
            self = Self::new(&Integers, columns, lattice.pivots().count(), self.pay);
        }
    }
}

/// The invariant factors above 1 of the product of cyclic groups with these orders.
pub fn invariant_factors(mut orders: Vec<Int>, pay: fn(u64)) -> Vec<Int> {
    orders.retain(|order| !order.is_one());
    chain(&mut orders, pay, &mut |_, _, _| ());
    orders.retain(|order| !order.is_one());
    orders
}

/// Makes each order a divisor of the next: an insertion sort for all primes at once, as Z/a × Z/b
/// is Z/gcd × Z/lcm. Before each such change, `changing` is told the place of a, and a and b.
pub(super) fn chain(orders: &mut [Int], pay: fn(u64), changing: &mut dyn FnMut(usize, &Int, &Int)) {
    for last in 1..orders.len() {
        for place in (0..last).rev() {
            let (a, b) = (&orders[place], &orders[place + 1]);
            pay(a.weight() * b.weight());
            let gcd: Int = a.gcd(b);
            if gcd == *a {
                break;
            }
            changing(place, a, b);
            orders[place + 1] = b.times(&a.over(&gcd));
            orders[place] = gcd;
        }
    }
}
