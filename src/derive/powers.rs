//! Power relations a_i^e = w: the carry that applies one, and the conditions that it must meet.

use super::conjugation::Action;
use super::product::apply;
use super::{Derivation, Relations, Stage, Word};
use crate::integer::Int;
use crate::poly::{Bounded, Poly, Var};

/// What turns a_i^(q·e + r) · tail into a_i^r · (w^q · tail).
#[derive(Clone, Debug)]
pub struct Carry {
    /// The relative order e.
    pub order: Int,
    /// The map from the tail to w^q · tail, as a stage in which v stands for q. Empty if w = 1.
    pub map: Stage,
}

/// A power relation that fails on an overlap with a generator, and the first coordinate to show it.
pub struct PowerConflict {
    pub generator: usize,
    pub other: usize,
    pub coordinate: usize,
}

impl Derivation<'_> {
    /// Finds the carry of a_i, if it has a power relation: F(K(w, q), tail).
    pub fn add_carry(&mut self, relations: &Relations, i: usize) -> Bounded<()> {
        let Some(power) = relations.power(i) else { return Ok(()) };
        let mut map: Stage = Vec::new();
        if let Some(&(first, _)) = power.word.first() {
            let w = self.word(&power.word)?;
            let mut product = self.power(&w, Var::V)?;
            for j in i + 1..product.len() {
                self.append(&mut product, j, &Poly::var(Var::x(j)))?;
            }
            map = self.corrections(&product, first)?;
            self.size += map.iter().map(|(_, correction)| correction.size()).sum::<u64>();
        }
        self.stages.to_mut().carries[i] = Some(Carry { order: power.order.clone(), map });
        self.budget.hold(self.size)
    }

    /// Makes up for q·e that has been taken from the exponent of a_i, where a_i^e = w.
    pub fn carry(&mut self, x: &mut [Poly], i: usize, q: &Poly) -> Bounded<()> {
        let Some(carry) = &self.stages.carries[i] else { return Ok(()) };
        apply(&carry.map, x, q, &mut self.bases, self.budget)
    }

    /// Brings a word with integer exponents to its normal form.
    pub(super) fn reduce(&mut self, x: &mut Word) -> Bounded<()> {
        for k in 0..x.len() {
            let (Some(order), Some(exponent)) = (self.order(k), x[k].as_integer()) else {
                continue;
            };
            let (q, r) = exponent.div_mod_floor(order);
            if !q.is_zero() {
                x[k] = Poly::constant(r);
                self.carry(x, k, &Poly::constant(q))?;
            }
        }
        Ok(())
    }

    /// The first power relation of U that φ does not respect.
    pub fn broken_power(
        &mut self,
        relations: &Relations,
        action: &Action,
    ) -> Bounded<Option<PowerConflict>> {
        let i = action.generator;
        if relations.moved_by(i).len() == 0 {
            return Ok(None);
        }
        for (j, power) in relations.powers_after(i) {
            self.budget.spend(1 + power.word.len() as u64 / 4)?;
            if relations.commute(i, j) && relations.fixes(i, &power.word) {
                continue;
            }
            let mut left = self.word(&[(j, Poly::constant(power.order.clone()))])?;
            let mut right = self.word(&power.word)?;
            self.apply(&action.map, &mut left, &Poly::zero())?;
            self.apply(&action.map, &mut right, &Poly::zero())?;
            if let Some(coordinate) = self.first_difference(left, right)? {
                return Ok(Some(PowerConflict { generator: j, other: i, coordinate }));
            }
        }
        Ok(None)
    }

    /// The first generator a_j, from a_i on, for which a_j · a_i^e and a_j · w differ, where
    /// a_i^e = w. For j = i that tests φ(w) = w, and for the others that φ^e is conjugation by w.
    /// Stage i must be known.
    pub fn broken_order(
        &mut self,
        relations: &Relations,
        i: usize,
    ) -> Bounded<Option<PowerConflict>> {
        let Some(power) = relations.power(i) else { return Ok(None) };
        let (w, e) = (self.word(&power.word)?, Poly::constant(power.order.clone()));
        for j in i..w.len() {
            self.budget.spend(1 + power.word.len() as u64 / 4)?;
            if relations.commute(i, j) && relations.fixes(j, &power.word) {
                continue;
            }
            let a_j = self.word(&[(j, Poly::constant(Int::ONE))])?;
            let left = if j == i {
                self.product(w.clone(), &a_j)?
            } else {
                // a_j · a_i^e = a_i^e · φ^e(a_j) = w · φ^e(a_j).
                let mut image = a_j.clone();
                self.append(&mut image, i, &e)?;
                image[i] = Poly::zero();
                self.product(w.clone(), &image)?
            };
            let right = self.product(a_j, &w)?;
            if let Some(coordinate) = self.first_difference(left, right)? {
                return Ok(Some(PowerConflict { generator: i, other: j, coordinate }));
            }
        }
        Ok(None)
    }

    /// The first coordinate in which the normal forms of two words with integer exponents differ.
    fn first_difference(&mut self, mut left: Word, mut right: Word) -> Bounded<Option<usize>> {
        self.reduce(&mut left)?;
        self.reduce(&mut right)?;
        Ok(left.iter().zip(&right).position(|(a, b)| a.as_integer() != b.as_integer()))
    }
}
