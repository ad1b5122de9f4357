//! Conjugates, commutators, powers and checks, from the collector's steps.

use num_bigint::BigInt;
use num_integer::Integer;

use super::collector::{Collector, residue};
use super::echelon::Echelon;
use super::vector::Vector;
use super::word::{Word, decode};
use crate::integer::Int;
use crate::nq::ring::{Collect, Presented};
use crate::packed::lanes::STRIP;
use crate::weighted::Overlap;

// In a vector only the head is in normal form. To finish one costs as much as to collect it, so
// that is put off for as long as can be.
impl Collector<'_> {
    fn product(&mut self, factors: &[&Word]) -> Vector {
        let mut product: Vector = self.vector();
        factors.iter().for_each(|word| self.append(&mut product, word));
        product
    }

    /// xy⁻¹, if they have the same head.
    fn minus(&mut self, mut x: Vector, mut y: Vector) -> Vector {
        x.subtract(&mut y);
        self.release(y);
        x
    }

    /// The z with xz = y.
    fn solve(&mut self, mut x: Vector, y: Vector) -> Vector {
        let (p, head_end) = (self.group.p, self.head_end());
        let mut head: Vec<(usize, u16)> = Vec::new();
        // x takes up the head of z, and agrees with y before a_i.
        for i in 0..head_end {
            if x.get(i) != y.get(i) {
                let e: u16 = (y.get(i) + p - x.get(i)) % p;
                self.append_letter(&mut x, i, e);
                head.push((i, e));
            }
        }
        let mut z: Vector = self.minus(y, x);
        head.into_iter().for_each(|(i, e)| z.set(i, e));
        z
    }

    /// The letters of y that need not commute with x, if they all come before x.
    fn acting_on<'w>(&self, x: &Word, y: &'w Word) -> Option<&'w [u32]> {
        let end = self.group.ends[self.precision.saturating_sub(self.group.weight(x))];
        let (acting, rest) = Self::split(y, end);
        let bound: usize = x.first().unwrap_or(0).min(self.head_end());
        let has_no_block = rest.strips.first().is_none_or(|&strip| strip as usize * STRIP >= end);
        (has_no_block && acting.last().is_none_or(|&last| decode(last).0 < bound)).then_some(acting)
    }

    fn conjugate(&mut self, x: &Word, y: &Word) -> Vector {
        let Some(acting) = self.acting_on(x, y) else {
            let [left, right] = [&[y][..], &[x, y]].map(|factors| self.product(factors));
            return self.solve(left, right);
        };
        let mut value: Vector = self.product(&[x]);
        for &code in acting {
            let (i, e) = decode(code);
            self.pass(&mut value, i, e, None);
        }
        value
    }

    fn power(&mut self, x: &Word, e: &Int) -> Vector {
        let mut power: Vector = self.vector();
        if 2 * self.group.weight(x) > self.precision {
            self.add(&mut power, x.parts(), residue(e, self.group.moduli.m.value));
            return power;
        }
        let count: BigInt = e.to_big().magnitude().clone().into();
        let count: BigInt = count.mod_floor(&BigInt::from(self.group.p).pow(self.precision as u32));
        // A product costs by the letters of its second factor, and the powers of x have many. So
        // the leading bits of the exponent are done by repeated products.
        let letters: usize = Self::split(x, self.head_end()).0.len();
        let leading: u64 = if 3 * letters <= self.head_end() { 3 } else { 1 };
        let rest: u64 = count.bits().saturating_sub(leading);
        for _ in 0..u8::try_from(&count >> rest).expect("it has at most three bits") {
            self.append(&mut power, x);
        }
        for bit in (0..rest).rev() {
            let root: Word = self.finish(power);
            power = self.product(&[&root, &root, x][..2 + usize::from(count.bit(bit))]);
        }
        if !e.is_negative() {
            return power;
        }
        let identity: Vector = self.vector();
        self.solve(power, identity)
    }

    /// Adds the difference of the two sides to the relations. One sweep carries and eliminates.
    pub fn check(&mut self, overlap: Overlap, span: &mut Echelon) {
        let group = self.group;
        let conjugate = |k: usize, j: usize| group.commutator(k, j).after(k, 1);
        let [left, right]: [Vector; 2] = match overlap {
            Overlap::Triple { k, j, i } => [
                self.conjugate(&conjugate(k, j), &group.letter(i)),
                self.conjugate(&conjugate(k, i), &conjugate(j, i)),
            ],
            Overlap::ConjugateOfPower { k, i } => [
                self.conjugate(&group.powers[k], &group.letter(i)),
                self.power(&conjugate(k, i), &group.order),
            ],
            Overlap::PowerOfConjugator { k, i } => {
                let (a_k, power) = (group.letter(k), &group.powers[i]);
                let other: Vector = match k == i {
                    true => self.product(&[power, &a_k]),
                    false => self.product(&[&a_k, &group.word(&[(i, group.order.clone())])]),
                };
                [self.product(&[&a_k, power]), other]
            }
        };
        let (mut difference, tails) = (self.minus(left, right), group.layer(group.class()));
        let before: u64 = difference.cost;
        let relation: Word = group.moduli.processor.vectorised(
            #[inline(always)]
            || {
                let rules = |strip: usize| group.carries[strip] | span.eliminated[strip];
                let rewrite = |i: usize, lane: u16| match i < tails.start {
                    true => group.carry(i, lane),
                    false => (0, group.moduli.p.remainder(lane), span.value(i)),
                };
                difference.settle((rules, 1), rewrite, [0, tails.end], &mut self.builder)
            },
        );
        span.insert_reduced(&relation, difference.cost - before);
        self.release(difference);
    }
}

impl Collect<Word> for Collector<'_> {
    fn at<T>(&mut self, precision: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.precision, precision);
        let result = work(self);
        self.precision = outer;
        result
    }

    fn mul(&mut self, x: &Word, y: &Word) -> Word {
        let product: Vector = self.product(&[x, y]);
        self.finish(product)
    }

    fn conj(&mut self, x: &Word, y: &Word) -> Word {
        let conjugate: Vector = self.conjugate(x, y);
        self.finish(conjugate)
    }

    fn comm(&mut self, x: &Word, y: &Word) -> Word {
        let [left, right]: [Vector; 2] = match self.acting_on(x, y) {
            Some(_) => [self.product(&[x]), self.conjugate(x, y)],
            None => [self.product(&[y, x]), self.product(&[x, y])],
        };
        let commutator: Vector = self.solve(left, right);
        self.finish(commutator)
    }

    fn pow(&mut self, x: &Word, e: &Int) -> Word {
        let power: Vector = self.power(x, e);
        self.finish(power)
    }

    fn copy(&mut self, x: &Word) -> Word {
        x.clone()
    }

    fn difference(&mut self, x: &Word, y: &Word) -> Word {
        if y.first().is_none() && self.precision == self.group.class() {
            return x.clone();
        }
        let [x, y]: [Vector; 2] = [x, y].map(|word| self.product(&[word]));
        let difference: Vector = self.minus(x, y);
        self.finish(difference)
    }

    fn substitute(&mut self, x: &Word, images: &[Word]) -> Word {
        let (head_end, end) = (self.head_end(), self.end());
        self.collect(|this, product| {
            for &code in Self::split(x, head_end).0 {
                let (i, e) = decode(code);
                (0..e).for_each(|_| this.append(product, &images[i]));
            }
            this.group.moduli.processor.vectorised(
                #[inline(always)]
                || {
                    x.for_each(
                        #[inline(always)]
                        |i, e| {
                            if (head_end..end).contains(&i) {
                                product.add(images[i].parts(), e, end);
                            }
                        },
                    );
                },
            );
        })
    }
}
