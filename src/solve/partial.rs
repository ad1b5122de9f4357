//! Arithmetic in a group whose relations are still being found.
//!
//! It collects sparse words, with powers by squaring. Each step is a valid rewriting without the
//! power relations, so these are applied only to the results.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

use super::Obstacle;
use crate::integer::Int;
use crate::poly::Budget;
use crate::word::{Arithmetic, Scalar, Syllable, Word};

/// A power of a generator.
type Letter = (usize, Int);
/// A word with rising generators and no zero exponent.
type Normal = Vec<Letter>;
type Collected<T> = Result<T, Obstacle>;

/// Every cycle of calls passes through `conjugate`, so counting those protects the stack.
pub const MAX_DEPTH: usize = 400;
/// An operation on a letter takes about as long as this many steps.
const STEPS_PER_LETTER: usize = 20;

pub struct PartialGroup {
    /// `commutators[i]` has each \[a_j, a_i\] that is known and not 1, by falling j.
    commutators: Vec<Vec<(usize, Rc<Normal>)>>,
    /// For a generator with a power relation a_i^e = w, e and w.
    powers: Vec<Option<(Int, Rc<Normal>)>>,
    /// The conjugates of a_j by a_i^e that have been computed, by (i, j, e).
    conjugates: FxHashMap<(usize, usize, Int), Rc<Normal>>,
    budget: Budget,
    /// The size of all three.
    held: u64,
    depth: usize,
}

impl PartialGroup {
    #[cfg_attr(on_demand, inline)]
    pub fn new(n: usize, budget: Budget) -> Self {
        let (commutators, powers) = (vec![Vec::new(); n + 1], vec![None; n + 1]);
        Self { commutators, powers, conjugates: FxHashMap::default(), budget, held: 0, depth: 0 }
    }

    /// Solves a_j⁻¹ u_1 a_i⁻¹ u_2 a_j u_3 a_i u_4 = 1 for \[a_j, a_i\], given all pairs with a
    /// greater j. Moving each u to the right end leaves \[a_j, a_i\] u = 1.
    #[cfg_attr(on_demand, inline)]
    pub fn define(&mut self, i: usize, j: usize, between: &[Word; 4]) -> Collected<Vec<Syllable>> {
        let mut u = Normal::new();
        for ((generator, sign), word) in [(j, -1), (i, -1), (j, 1), (i, 1)].into_iter().zip(between)
        {
            u = self.conjugate(&u, generator, &Int::Small(sign))?;
            // Inverting a word is free and inverting its value is not, so u is kept inverted.
            let inverse = self.value(&word.clone().inverse())?;
            u = self.mul(inverse, &u)?;
        }
        let commutator = self.reduce(u).and_then(|u| self.keep(u))?;
        if !commutator.is_empty() {
            self.commutators[i].push((j, Rc::clone(&commutator)));
        }
        Ok(syllables(&commutator))
    }

    /// Solves a_i^`order` = `word`, given all relations among the later generators.
    #[cfg_attr(on_demand, inline)]
    pub fn define_power(
        &mut self,
        i: usize,
        order: &BigInt,
        word: &Word,
    ) -> Collected<Vec<Syllable>> {
        let value = self.value(word).and_then(|x| self.reduce(x)).and_then(|x| self.keep(x))?;
        self.powers[i] = Some((order.into(), Rc::clone(&value)));
        Ok(syllables(&value))
    }

    /// Whether a word collects to 1, within a new budget.
    #[cfg_attr(on_demand, inline)]
    pub fn is_trivial(&mut self, word: &Word, budget: Budget) -> Collected<bool> {
        (self.budget, self.depth) = (budget, 0);
        let value = self.value(word)?;
        Ok(self.reduce(value)?.is_empty())
    }

    /// The letters of a product are appended one by one. So the second half of a relator cancels
    /// the first from its end, and nothing needs to be moved.
    #[cfg_attr(on_demand, inline)]
    fn value(&mut self, word: &Word) -> Collected<Normal> {
        let mut x = Normal::new();
        if word.is_plain() {
            return self.append_plain(&mut x, word).map(|()| x);
        }
        for factor in word.factors() {
            if factor.is_plain() {
                self.append_plain(&mut x, &factor)?;
            } else {
                let y = self.evaluate(&factor)?;
                x = self.mul(x, &y)?;
            }
        }
        Ok(x)
    }

    fn append_plain(&mut self, x: &mut Normal, word: &Word) -> Collected<()> {
        word.plain_syllables().try_for_each(|(i, e)| self.append(x, i, e.unwrap_or(&Int::ONE)))
    }

    /// Brings the exponents below the relative orders, from the left: a_i^(qe + r) = a_i^r w^q.
    fn reduce(&mut self, mut x: Normal) -> Collected<Normal> {
        let mut place = 0;
        while let Some((i, exponent)) = x.get(place) {
            let power = self.powers[*i].as_ref();
            let Some((order, w)) = power.filter(|(order, _)| !exponent.is_remainder(order)) else {
                place += 1;
                continue;
            };
            let ((q, r), w) = (exponent.div_mod_floor(order), Rc::clone(w));
            self.spend(q.limbs() * r.limbs())?;
            if r.is_zero() {
                x.remove(place);
            } else {
                x[place].1 = r;
                place += 1;
            }
            if !w.is_empty() {
                let (tail, carry) = (x.split_off(place), self.power(&w, &q)?);
                x.extend(self.mul(carry, &tail)?);
            }
        }
        Ok(x)
    }

    fn spend(&self, steps: usize) -> Collected<()> {
        Ok(self.budget.spend(steps as u64)?)
    }

    fn keep(&mut self, x: Normal) -> Collected<Rc<Normal>> {
        self.held += x.iter().map(|(_, exponent)| exponent.limbs() as u64).sum::<u64>();
        self.budget.hold(self.held)?;
        Ok(Rc::new(x))
    }

    fn commutator(&self, j: usize, i: usize) -> Option<&Rc<Normal>> {
        let known = &self.commutators[i];
        known.binary_search_by(|(other, _)| j.cmp(other)).ok().map(|place| &known[place].1)
    }

    /// The index of the first letter of `x`, a word after a_i, that does not commute with a_i.
    fn first_moved(&self, x: &[Letter], i: usize) -> Collected<Option<usize>> {
        let Some(&(last, _)) = self.commutators[i].first() else { return Ok(None) };
        let x = &x[..x.partition_point(|letter| letter.0 <= last)];
        let index = x.iter().position(|(j, _)| self.commutator(*j, i).is_some());
        self.spend(index.unwrap_or(x.len())).map(|()| index)
    }

    /// Multiplies `x` by a_i^e from the right.
    fn append(&mut self, x: &mut Normal, i: usize, e: &Int) -> Collected<()> {
        self.spend(STEPS_PER_LETTER + e.limbs())?;
        if e.is_zero() {
            return Ok(());
        }
        let after = x.partition_point(|letter| letter.0 <= i);
        if let Some(moved) = self.first_moved(&x[after..], i)? {
            let tail = x.split_off(after + moved);
            x.extend(self.conjugate(&tail, i, e)?);
        }
        match x[..after].last_mut() {
            Some((generator, exponent)) if *generator == i => {
                exponent.add_product(&Int::ONE, e);
                if exponent.is_zero() {
                    x.remove(after - 1);
                }
            }
            _ => x.insert(after, (i, e.clone())),
        }
        Ok(())
    }

    /// The conjugate by a_i^e of `x`, a word after a_i.
    fn conjugate(&mut self, x: &[Letter], i: usize, e: &Int) -> Collected<Normal> {
        if self.depth == MAX_DEPTH {
            return Err(Obstacle::TooDeep);
        }
        self.depth += 1;
        let mut product = Normal::new();
        for (j, exponent) in x {
            if let Some(commutator) = self.commutator(*j, i).cloned() {
                let image = self.conjugate_generator(*j, i, e, &commutator)?;
                let power = self.power(&image, exponent)?;
                product = self.mul(product, &power)?;
            } else {
                self.append(&mut product, *j, exponent)?;
            }
        }
        self.depth -= 1;
        Ok(product)
    }

    /// The conjugate of a_j by a_i^e, where c = \[a_j, a_i\].
    fn conjugate_generator(
        &mut self,
        j: usize,
        i: usize,
        e: &Int,
        c: &Normal,
    ) -> Collected<Rc<Normal>> {
        let a_j_times = |mut tail: Normal| -> Normal {
            tail.insert(0, (j, Int::ONE));
            tail
        };
        if e.is_one() || self.first_moved(c, i)?.is_none() {
            return Ok(Rc::new(a_j_times(self.power(c, e)?)));
        }
        let key = (i, j, e.clone());
        if let Some(known) = self.conjugates.get(&key) {
            return Ok(Rc::clone(known));
        }
        let big = e.to_big();
        let (magnitude, signed_bit) = (big.magnitude(), |bit: u64| Int::from(big.signum() << bit));
        let mut image = a_j_times(Normal::new());
        if magnitude.is_one() {
            let moved = self.conjugate(c, i, e)?;
            image = a_j_times(self.inv(&moved)?);
        } else if magnitude.count_ones() == 1 {
            let half = signed_bit(magnitude.bits() - 2);
            // Filled from below, the table spares a recursion as deep as e is long.
            if !self.conjugates.contains_key(&(i, j, half.clone())) {
                for bit in 0..magnitude.bits() - 1 {
                    self.conjugate_generator(j, i, &signed_bit(bit), c)?;
                }
            }
            for _ in 0..2 {
                image = self.conjugate(&image, i, &half)?;
            }
        } else {
            for bit in (0..magnitude.bits()).filter(|&bit| magnitude.bit(bit)) {
                image = self.conjugate(&image, i, &signed_bit(bit))?;
            }
            // Only the powers of two are likely to be needed again.
            return Ok(Rc::new(image));
        }
        let image = self.keep(image)?;
        self.conjugates.insert(key, Rc::clone(&image));
        Ok(image)
    }

    fn is_commutative(&self, x: &[Letter]) -> Collected<bool> {
        for (index, (generator, _)) in x.iter().enumerate() {
            if self.first_moved(&x[index + 1..], *generator)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The power of a word whose letters commute.
    fn scaled(&self, x: &[Letter], z: &Int) -> Collected<Normal> {
        self.spend(x.iter().map(|(_, e)| 1 + e.limbs() * z.limbs()).sum())?;
        Ok(x.iter().map(|(i, e)| (*i, e.times(z))).collect())
    }

    fn power(&mut self, x: &Normal, z: &Int) -> Collected<Normal> {
        if z.is_zero() {
            return Ok(Normal::new());
        }
        if z.is_one() || self.is_commutative(x)? {
            return self.scaled(x, z);
        }
        let base = if z.is_negative() { self.inv(x)? } else { x.clone() };
        let (mut power, z) = (base.clone(), z.to_big());
        for bit in (0..z.bits() - 1).rev() {
            power = self.mul(power.clone(), &power)?;
            if z.magnitude().bit(bit) {
                power = self.mul(power, &base)?;
            }
        }
        Ok(power)
    }
}

impl Arithmetic for PartialGroup {
    type Value = Normal;
    type Error = Obstacle;

    fn syllables(&mut self, syllables: &[Syllable]) -> Collected<Normal> {
        let mut x = Normal::new();
        syllables.iter().try_for_each(|(i, e)| self.append(&mut x, *i, &e.into())).map(|()| x)
    }

    fn mul(&mut self, mut x: Normal, y: &Normal) -> Collected<Normal> {
        y.iter().try_for_each(|(i, e)| self.append(&mut x, *i, e)).map(|()| x)
    }

    fn inv(&mut self, x: &Normal) -> Collected<Normal> {
        // Most letters of a long word are deep, and commute with all that follows them.
        let deep = x.iter().rev().take_while(|(i, _)| self.commutators[*i].is_empty()).count();
        let (head, tail) = x.split_at(x.len() - deep);
        let mut inverse = self.scaled(tail, &Int::MINUS_ONE)?;
        for (i, e) in head.iter().rev() {
            self.append(&mut inverse, *i, &e.negated())?;
        }
        Ok(inverse)
    }

    fn pow(&mut self, x: &Normal, z: &BigInt) -> Collected<Normal> {
        self.power(x, &z.into())
    }
}

fn syllables(x: &[Letter]) -> Vec<Syllable> {
    x.iter().map(|(i, e)| (*i, e.to_big().into_owned())).collect()
}
