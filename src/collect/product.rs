//! The collection process itself. Indices start at 0.

use std::borrow::Cow;
use std::mem;

use super::rules::{Action, Power};
use super::{Integer, Letter, Rules, Word};
use crate::meter;

/// Up to this power, a word is multiplied on again and again; above it, squaring is cheaper.
const MAX_REPEATS: u64 = 4;
/// The rules keep the actions of a_i^(±2^k) up to this k, which bounds their memory.
const KEPT_SQUARES: usize = 256;

/// A word in normal form, which grows by factors on the right.
pub(crate) struct Product<'a> {
    rules: &'a Rules,
    exponents: Vec<Integer>,
    /// Letters that a generator has passed and that wait to be collected, the next one on top.
    stack: Vec<Letter>,
}

impl<'a> Product<'a> {
    /// The empty product.
    pub(crate) fn new(rules: &'a Rules) -> Self {
        Self { rules, exponents: vec![Integer::ZERO; rules.length()], stack: Vec::new() }
    }

    /// The normal form, which leaves the empty product behind.
    pub(crate) fn take(&mut self) -> Word {
        self.take_from(0)
    }

    fn take_from(&mut self, first: usize) -> Word {
        meter::pass((self.exponents.len() - first) as u64);
        let nonzero =
            self.exponents.iter_mut().enumerate().skip(first).filter(|(_, x)| !x.is_zero());
        nonzero.map(|(i, x)| Letter::new(i, mem::replace(x, Integer::ZERO))).collect()
    }

    pub(super) fn exponents(&self) -> &[Integer] {
        &self.exponents
    }

    /// Multiplies by a word.
    pub(crate) fn times(&mut self, word: &[Letter]) -> &mut Self {
        for letter in word {
            self.times_letter(letter.generator, &letter.exponent);
        }
        self
    }

    /// Multiplies by the inverse of a word.
    pub(crate) fn over(&mut self, word: &[Letter]) -> &mut Self {
        for letter in word.iter().rev() {
            self.times_letter(letter.generator, &-&letter.exponent);
        }
        self
    }

    /// Multiplies by a_i^x: u a_i^e v · a_i^x = u a_i^(e + x) v^(a_i^x), where v is the tail after
    /// a_i.
    pub(super) fn times_letter(&mut self, i: usize, x: &Integer) {
        meter::pass(x.cost());
        self.exponents[i] += x;
        self.conjugate_tail(i, x);
        if let Some(power) = self.rules.power(i) {
            self.carry(i, power);
        }
    }

    /// Applies a_i^e = w: u a_i^(q·e + r) v = u a_i^r w^q v.
    fn carry(&mut self, i: usize, power: &Power) {
        let q: Integer;
        (q, self.exponents[i]) = self.exponents[i].divided_by(&power.order);
        if !q.is_zero() && !power.word.is_empty() {
            let tail: Word = self.take_from(i + 1);
            self.times_power(&power.word, power.is_abelian, &q);
            self.times(&tail);
        }
    }

    /// Conjugates the tail after a_i by a_i^x: once for each binary digit 1 of x.
    fn conjugate_tail(&mut self, i: usize, x: &Integer) {
        let rules = self.rules;
        let Some(forward) = rules.forward(i) else { return };
        if self.first_moved(forward).is_none() {
            return;
        }
        let mut action = Cow::Borrowed(if x.is_negative() { rules.backward(i) } else { forward });
        for (place, bit) in x.bits().enumerate() {
            action = match action {
                _ if place == 0 => action,
                Cow::Borrowed(half) if place <= KEPT_SQUARES => {
                    Cow::Borrowed(rules.kept_square(i, half))
                }
                half => Cow::Owned(rules.square(i, &half)),
            };
            if bit {
                self.apply(i, &action);
            }
        }
    }

    /// Replaces the tail after a_i by its image under the action of a power of a_i. The letters
    /// before the first that moves stay in place, and so do the central ones at the end.
    pub(super) fn apply(&mut self, i: usize, action: &Action) {
        let Some(first) = self.first_moved(action) else { return };
        let floor = self.stack.len();
        meter::pass(self.rules.central_from(i).saturating_sub(first) as u64);
        for j in (first..self.rules.central_from(i)).rev() {
            if !self.exponents[j].is_zero() {
                let exponent = mem::replace(&mut self.exponents[j], Integer::ZERO);
                self.stack.push(Letter::new(j, exponent));
            }
        }
        while self.stack.len() > floor
            && let Some(Letter { generator, exponent }) = self.stack.pop()
        {
            match action.image(generator) {
                Some(image) => self.times_power(&image.word, image.is_abelian, &exponent),
                None => self.times_letter(generator, &exponent),
            }
        }
    }

    fn first_moved(&self, action: &Action) -> Option<usize> {
        action.images.iter().map(|image| image.generator).find(|&j| !self.exponents[j].is_zero())
    }

    /// Multiplies by word^z. `is_abelian` says whether the word's letters commute.
    pub(super) fn times_power(&mut self, word: &[Letter], is_abelian: bool, z: &Integer) {
        if is_abelian {
            for letter in word {
                self.times_letter(letter.generator, &(&letter.exponent * z));
            }
        } else if let Some(repeats @ ..=MAX_REPEATS) = z.to_small().map(i64::unsigned_abs) {
            for _ in 0..repeats {
                self.times_signed(word, z);
            }
        } else {
            let mut power = Product::new(self.rules);
            for bit in z.bits().rev() {
                let half: Word = power.take();
                power.times(&half).times(&half);
                if bit {
                    power.times_signed(word, z);
                }
            }
            self.times(&power.take());
        }
    }

    /// Multiplies by the word, or by its inverse if `sign` is negative.
    fn times_signed(&mut self, word: &[Letter], sign: &Integer) -> &mut Self {
        if sign.is_negative() { self.over(word) } else { self.times(word) }
    }
}
