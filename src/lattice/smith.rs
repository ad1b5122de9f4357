//! Smith's normal form: the quotient by a lattice, as a product of cyclic groups.

use super::row::{self, Row};
use super::{Accumulator, Lattice, LinearMap};
use crate::integer::Int;

/// An isomorphism from Z^n modulo a lattice to Z/d_1 × ⋯ × Z/d_s × Z^rank.
#[derive(Clone, Debug)]
pub struct Smith {
    /// The invariant factors d_i. Each is above 1 and divides the next.
    pub torsion: Vec<Int>,
    pub rank: usize,
    /// The image of each unit vector, in s + rank columns. It is not reduced modulo the d_i.
    pub images: Vec<Row>,
}

impl Smith {
    /// For each cyclic factor, a vector of Z^n that is mapped to its generator.
    pub fn generators(&self) -> Vec<Row> {
        let width = self.torsion.len() + self.rank;
        let map = LinearMap::new(self.images.clone(), &Lattice::new(width));
        let preimage = |factor: usize| map.preimage(&[(factor, Int::ONE)]);
        (0..width).map(|factor| preimage(factor).expect("the map is onto")).collect()
    }
}

impl Lattice {
    /// The rank of the quotient, and its invariant factors above 1.
    pub fn invariants(&mut self) -> (usize, Vec<Int>) {
        let (torsion, _) = self.diagonalize(false);
        (self.width() - self.pivots().count(), torsion)
    }

    /// The invariants, with the isomorphism.
    pub fn smith(&mut self) -> Smith {
        let (torsion, coordinates) = self.diagonalize(true);
        let mut images: Vec<Row> = row::transpose(&coordinates, self.width());
        let mut sum = Accumulator::new(coordinates.len());
        for pivot in self.pivots().filter(|pivot| pivot[0].1.is_one()) {
            pivot[1..].iter().for_each(|(later, value)| sum.add(&images[*later], &value.negated()));
            images[pivot[0].0] = sum.take();
        }
        Smith { rank: coordinates.len() - torsion.len(), torsion, images }
    }

    /// The invariant factors and, if they are tracked, the coordinate of each cyclic factor as a
    /// linear form in the columns that no pivot eliminates. It takes Hermite's form of the columns
    /// and of the rows in turn.
    fn diagonalize(&mut self, is_tracked: bool) -> (Vec<Int>, Vec<Row>) {
        self.normalize();
        let width = self.width();
        let kept = (0..width).filter(|&column| is_tracked && !self.is_unit(column));
        let mut forms: Vec<Row> = vec![Row::new(); width];
        kept.for_each(|column| forms[column].push((column, Int::ONE)));
        let mut rows: Vec<Row> =
            self.pivots().filter(|pivot| !pivot[0].1.is_one()).cloned().collect();
        let height = rows.len();
        loop {
            // Each column carries its form along, behind its own entries.
            let mut columns: Vec<Row> = row::transpose(&rows, width);
            for (column, form) in columns.iter_mut().zip(forms) {
                column.extend(form.into_iter().map(|(index, value)| (height + index, value)));
            }
            let both = Lattice::paying(height + width, self.pay).with(columns.into_iter().rev());
            let split = |pivot: &Row| -> (Row, Row) {
                let (column, form) = pivot.split_at(row::before(pivot, height).len());
                (column.to_vec(), form.iter().map(|(i, x)| (i - height, x.clone())).collect())
            };
            (columns, forms) = both.pivots().map(split).unzip();
            let square = Lattice::paying(height, self.pay).with(row::transpose(&columns, height));
            rows = square.pivots().cloned().collect();
            if rows.iter().all(|row| row.len() == 1) {
                break;
            }
        }
        let mut orders: Vec<Int> = rows.into_iter().flatten().map(|(_, order)| order).collect();
        make_chain(&mut orders, &mut forms, &mut Accumulator::new(width), self.pay);
        let trivial = orders.partition_point(Int::is_one);
        (orders.split_off(trivial), forms.split_off(trivial))
    }
}

/// Makes each order divide the next, by isomorphisms Z/a × Z/b → Z/gcd × Z/lcm.
fn make_chain(orders: &mut [Int], forms: &mut [Row], sum: &mut Accumulator, pay: fn(u64)) {
    for j in 0..orders.len() {
        pay(j as u64 * orders[j].weight());
        for i in 0..j {
            if orders[i].gcd(&orders[j]) != orders[i] {
                let [gcd, s, t] = row::extended_gcd(&orders[i], &orders[j]);
                let [a, b] = [i, j].map(|index| orders[index].over(&gcd));
                // (x, y) ↦ (x + y, −t·b·x + s·a·y) has the determinant s·a + t·b = 1.
                let (x, y) = (&forms[i], &forms[j]);
                let first = sum.combine([(x, &Int::ONE), (y, &Int::ONE)]);
                forms[j] = sum.combine([(x, &t.times(&b).negated()), (y, &s.times(&a))]);
                forms[i] = first;
                (orders[i], orders[j]) = (gcd, orders[j].times(&a));
            }
        }
    }
}
