//! The overlaps of power relations. Indices start at 0.

use super::{Integer, Letter, Product, Rules, Word};
use crate::error::Error;
use crate::meter;

impl Rules {
    /// The first failure among the power relations from a_i on, in their overlaps with a_i or, for
    /// that of a_i itself, with any generator from a_i on.
    pub(super) fn power_conflict(&self, i: usize) -> Option<Error> {
        let conflict = |generator: usize, other: usize, [left, right]: [Word; 2]| {
            let difference = super::overlaps::difference(self.length(), &left, &right);
            Some(Error::inconsistent_power(generator, other, difference.first()?.generator))
        };
        let later = i + 1..self.length();
        meter::pass(later.len() as u64);
        let under_conjugation = |j: usize| conflict(j, i, self.conjugated_power(j, i)?);
        let beside = |j: usize| conflict(i, j, self.passed_power(i, j)?);
        later.clone().find_map(under_conjugation).or_else(|| (i..later.end).find_map(beside))
    }

    /// For a_j^e = w, the words (a_j^a_i)^e and w^a_i.
    fn conjugated_power(&self, j: usize, i: usize) -> Option<[Word; 2]> {
        let (power, action) = (self.power(j)?, self.forward(i)?);
        let mut product = Product::new(self);
        let a_j = [Letter::new(j, Integer::ONE)];
        let image: &[Letter] = action.image(j).map_or(&a_j, |image| &image.word);
        product.times_power(image, self.is_abelian(image), &power.order);
        let left: Word = product.take();
        product.times(&power.word).apply(i, action);
        Some([left, product.take()])
    }

    /// For a_i^e = w, the words a_j · a_i^e and a_j · w. For j = i, the second is a_i · w and the
    /// first w · a_i.
    fn passed_power(&self, i: usize, j: usize) -> Option<[Word; 2]> {
        let power = self.power(i)?;
        let mut product = Product::new(self);
        let [a_i, a_j] = [i, j].map(|index| [Letter::new(index, Integer::ONE)]);
        let left: Word = match j == i {
            true => product.times(&power.word).times(&a_i).take(),
            false => product.times(&a_j).times(&[Letter::new(i, power.order.clone())]).take(),
        };
        Some([left, product.times(&a_j).times(&power.word).take()])
    }
}
