//! What each value of a digit does to the others. Each entry is collected from simpler ones when it
//! is first needed.

use super::Packed;
use super::collector::{Collector, Space};
use super::lanes::{Block, STRIP};
use super::matrix::{Matrix, Rows};
use super::relations::Letter;
use super::shape::{DIGIT_LANES, Digit, Place};
use super::word::Word;
use crate::meter::Lazy;

/// One value e of a digit.
pub struct Value {
    /// Its exponents, and e itself.
    pub lanes: [u16; DIGIT_LANES],
    /// Its last generator.
    last: usize,
    /// Two values whose product it is as a word, unless it is a generator or 1.
    factors: Option<[u16; 2]>,
    /// The commutators with e of the generators that it moves linearly.
    action: Lazy<Matrix>,
    /// f·e for the values f of this digit, and then f^e for those of each light one.
    words: Lazy<Box<[Lazy<Word>]>>,
}

impl Value {
    pub fn new(digit: &Digit, e: u16) -> Self {
        let mut lanes = [0; DIGIT_LANES];
        let (mut last, mut factors): (usize, Option<[u16; 2]>) = (0, None);
        for (index, k) in digit.generators.clone().enumerate() {
            let Place { order, unit } = digit.places[index];
            lanes[index] = e / unit % order;
            if lanes[index] > 0 {
                let first: u16 = match e % unit {
                    0 => lanes[index] / 2 * unit,
                    earlier => earlier,
                };
                (last, factors) = (k, (first > 0).then_some([first, e - first]));
            }
        }
        lanes[DIGIT_LANES - 1] = e;
        Self { lanes, last, factors, action: Lazy::new(), words: Lazy::new() }
    }
}

impl Packed {
    #[inline]
    pub(super) fn value(&self, d: usize, e: u16) -> &Value {
        &self.values[self.shape.digits[d].offset + usize::from(e)]
    }

    /// The matrix of a nonzero value, or else two factors that act in its place.
    #[inline]
    pub(super) fn action(&self, d: usize, e: u16) -> Result<&Matrix, [u16; 2]> {
        match self.value(d, e) {
            Value { factors: Some(factors), .. } if !self.shape.digits[d].is_composed => {
                Err(*factors)
            }
            value => Ok(value.action.get_or_init(|| self.collect_action(d, value))),
        }
    }

    /// For a nonzero value e of digit d and a value f of digit k: f·e if k = d, and else f^e.
    #[inline]
    pub(super) fn word(&self, d: usize, e: u16, k: usize, f: u16) -> &Word {
        let digits = &self.shape.digits;
        let words = self.value(d, e).words.get_or_init(|| {
            let last = &digits[digits[d].light_end - 1];
            (digits[d].offset..last.offset + last.values).map(|_| Lazy::new()).collect()
        });
        words[digits[k].offset - digits[d].offset + usize::from(f)].get_or_init(|| {
            let space = &mut Space::default();
            let mut x = Collector::new(self, space);
            if k == d {
                x.product(d, f, e)
            } else {
                x.conjugate(d, e, k, f)
            }
            x.into_word(d)
        })
    }

    fn collect_action(&self, d: usize, value: &Value) -> Matrix {
        let space = &mut Space::default();
        let (mut rows, mut x) = (Rows::default(), Collector::new(self, space));
        for j in self.shape.digits[d].moved.clone() {
            let lane = self.shape.lane(j);
            let Some(factors) = value.factors else {
                rows.set(lane, self.relations.commutator(j, value.last), &self.shape);
                continue;
            };
            x.lanes.as_flattened_mut()[lane] = 1;
            factors.into_iter().for_each(|e| x.act(d, e));
            x.lanes.as_flattened_mut()[lane] = 0;
            x.normalize();
            for strip in self.shape.strips.clone() {
                let block = Block::of(&x.lanes[strip]);
                if block != Block::default() {
                    *rows.block(lane, strip) = block;
                }
            }
            x.lanes.fill([0; STRIP]);
        }
        x.finish();
        Matrix::new(&rows, self.shape.residues)
    }
}

/// Each of these starts from the identity.
impl Collector<'_> {
    /// f·e, for two values of digit d.
    fn product(&mut self, d: usize, f: u16, e: u16) {
        let Packed { relations, shape, .. } = self.packed;
        let [left, right] = [f, e].map(|value| self.packed.value(d, value));
        let (j, i) = (left.last, right.last);
        if f == 0 {
            self.set_digit(d, e);
        } else if let Some(factors) = right.factors {
            self.set_digit(d, f);
            factors.into_iter().for_each(|e| self.append(d, e));
        } else if j > i {
            // a_j a_i = a_i a_j [a_j, a_i].
            self.set_digit(d, f - shape.unit(j));
            [e, shape.unit(j)].into_iter().for_each(|e| self.append(d, e));
            let space = &mut Space::default();
            let mut rest = Collector::new(self.packed, space);
            rest.write(relations.commutator(j, i));
            let rest: Word = rest.into_word(d);
            if rest.digit > 0 {
                self.append(d, rest.digit);
            }
            self.append_word(&rest);
        } else if f / e + 1 < relations.orders[i] {
            self.set_digit(d, f + e);
        } else {
            self.set_digit(d, f % e);
            self.write(relations.power(i));
        }
    }

    /// f^e, for nonzero values e of digit d and f of a later digit k. Digit d is left with anything.
    fn conjugate(&mut self, d: usize, e: u16, k: usize, f: u16) {
        let packed = self.packed;
        let (moved, moving) = (packed.value(k, f), packed.value(d, e));
        if let Some(factors) = moving.factors {
            self.set_digit(k, f);
            for e in factors {
                self.set_digit(d, 0);
                self.append(d, e);
            }
        } else if let Some(factors) = moved.factors {
            factors.into_iter().for_each(|f| self.append_word(packed.word(d, e, k, f)));
        } else {
            self.set_digit(k, f);
            self.write(packed.relations.commutator(moved.last, moving.last));
        }
    }

    /// Appends a right side whose letters come after all that are there.
    fn write(&mut self, word: &[Letter]) {
        let shape = &self.packed.shape;
        for letter in word {
            let (k, exponent) = (letter.generator as usize, u16::from(letter.exponent));
            if k < shape.tail {
                let d = shape.digit_of(k);
                self.set_digit(d, self.digit(d) + exponent * shape.unit(k));
            } else {
                self.lanes.as_flattened_mut()[shape.lane(k)] = exponent;
            }
        }
    }

    fn into_word(mut self, d: usize) -> Word {
        self.normalize();
        self.finish();
        let shape = &self.packed.shape;
        let digits: Vec<u16> = (0..shape.digits.len()).map(|k| self.digit(k)).collect();
        Word::new(d, &digits, &self.lanes[shape.strips.clone()], shape)
    }
}
