//! Smith's normal form with its change of basis.

use super::row::{self, Entry, Row};
use super::{Accumulator, Lattice, smith};
use crate::integer::Int;

/// An isomorphism from the quotient by a lattice to Z/d_1 × ⋯ × Z/d_s × Z^rank.
#[derive(Debug)]
pub struct CyclicFactors {
    /// The invariant factors d_i.
    pub orders: Vec<Int>,
    /// The number of all factors, s + rank.
    pub count: usize,
    /// The image of each unit vector.
    images: Vec<Row>,
    sum: Accumulator,
}

impl CyclicFactors {
    pub fn new(mut lattice: Lattice) -> Self {
        lattice.normalize();
        let (width, pay) = (lattice.width(), lattice.pay);
        let kept: Vec<usize> = (0..width).filter(|&column| !lattice.is_unit(column)).collect();
        let relations = kept.iter().filter_map(|&column| lattice.pivot(column));
        let renumbered = |(column, x): &Entry| (kept.partition_point(|k| k < column), x.clone());
        let mut rows: Vec<Row> = relations.map(|r| r.iter().map(renumbered).collect()).collect();
        // Each coordinate is a linear form on Z^width.
        let residues: Vec<Row> = (0..width).map(|k| lattice.reduce(&[(k, Int::ONE)])).collect();
        let mut forms: Vec<Row> = row::transpose(&residues, width);
        forms = kept.iter().map(|&column| std::mem::take(&mut forms[column])).collect();
        while rows.iter().any(|row| row.len() > 1) {
            (rows, forms) = reduce_columns(&rows, forms, width, pay);
            rows = Lattice::paying(forms.len(), pay).with(rows).pivots().cloned().collect();
        }

        let (columns, mut orders): (Vec<usize>, Vec<Int>) = rows.into_iter().flatten().unzip();
        let mut sum = Accumulator::new(width);
        smith::chain(&mut orders, pay, &mut |place, a, b| {
            // (x, y) ↦ (x − y, t·b/g·x + s·a/g·y) has determinant 1.
            let [gcd, s, t] = a.extended_gcd(b);
            let (u, v) = (t.times(&b.over(&gcd)), s.times(&a.over(&gcd)));
            let (x, y) = (&forms[columns[place]], &forms[columns[place + 1]]);
            let changed = [[&Int::ONE, &Int::MINUS_ONE], [&u, &v]];
            [forms[columns[place]], forms[columns[place + 1]]] =
                changed.map(|[p, q]| sum.combine([(x, p), (y, q)]));
        });
        let trivial: usize = orders.iter().take_while(|order| order.is_one()).count();
        let free = (0..forms.len()).filter(|column| columns.binary_search(column).is_err());
        let factors: Vec<usize> = columns[trivial..].iter().copied().chain(free).collect();
        Self {
            orders: orders.split_off(trivial),
            count: factors.len(),
            images: row::transpose(factors.iter().map(|&column| &forms[column]), width),
            sum,
        }
    }

    /// The image of a vector, with each finite coordinate in 0..d.
    pub fn coordinates(&mut self, x: &[Entry]) -> Row {
        let mut image: Row = self.sum.combine(x.iter().map(|(k, q)| (&self.images[*k], q)));
        image.retain_mut(|(factor, value)| {
            if let Some(order) = self.orders.get(*factor) {
                *value = value.div_mod_floor(order).1;
            }
            !value.is_zero()
        });
        image
    }
}

/// Brings the columns of a matrix into Hermite's form, and does the same to the form of each.
fn reduce_columns(
    rows: &[Row],
    forms: Vec<Row>,
    width: usize,
    pay: fn(u64),
) -> (Vec<Row>, Vec<Row>) {
    let height: usize = rows.len();
    let columns = row::transpose(rows, forms.len()).into_iter().zip(forms).rev();
    let joined = columns.map(|(column, form)| row::join(column, height, &form));
    let lattice = Lattice::paying(height + width, pay).with(joined);
    let (columns, forms): (Vec<Row>, Vec<Row>) =
        lattice.pivots().map(|pivot| row::split(pivot, height)).unzip();
    (row::transpose(&columns, height), forms)
}
