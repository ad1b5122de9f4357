//! Smith's normal form: the quotient by a lattice, as a product of cyclic groups.

use super::Lattice;
use super::row::{self, Row};
use crate::integer::Int;

impl Lattice {
    /// The rank of the quotient, and its invariant factors above 1, each a divisor of the next.
    ///
    /// It takes Hermite's form of the columns and of the rows in turn, until that is diagonal.
    pub fn invariants(&mut self) -> (usize, Vec<Int>) {
        self.normalize();
        let mut width = self.width();
        let rank = width - self.pivots().count();
        let mut rows: Vec<Row> =
            self.pivots().filter(|pivot| !pivot[0].1.is_one()).cloned().collect();
        while rows.iter().any(|row| row.len() > 1) {
            let columns = row::transpose(&rows, width).into_iter().rev();
            width = rows.len();
            rows = Lattice::paying(width, self.pay).with(columns).pivots().cloned().collect();
        }
        let mut orders: Vec<Int> = rows.into_iter().flatten().map(|(_, order)| order).collect();
        // Z/a × Z/b is Z/gcd × Z/lcm.
        for j in 0..orders.len() {
            (self.pay)(j as u64 * orders[j].weight());
            for i in 0..j {
                let gcd = orders[i].gcd(&orders[j]);
                orders[j] = orders[j].times(&orders[i].over(&gcd));
                orders[i] = gcd;
            }
        }
        orders.retain(|order| !order.is_one());
        (rank, orders)
    }
}
