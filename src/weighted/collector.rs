//! Collection in a weighted presentation, at a cost that does not grow with the exponents.
//!
//! All is done modulo G_(m+1), where m is the *precision*. The letters of weight above m/2 commute,
//! and so may some before them. These are only added up, and the others are the *head*. A letter a_i
//! of the head is moved past those of weight at most m − w_i. If their commutators with it commute
//! with them, it acts on them linearly. For the few that are lighter still, a [`Table`] has the answer.

use super::deferred::Deferred;
use super::table::Table;
use super::{Weighted, normalize};
use crate::integer::{Int, binomials};
use crate::lattice::{Accumulator, Entry, Row, row};
use crate::meter;

/// The working space of one thread.
///
/// Its arguments are any words with rising letters. In its results only the head is in normal form:
/// power relations make words dense, so the others wait for [`normal_form`](Self::normal_form).
pub struct Collector<'a> {
    pub group: &'a Weighted,
    precision: usize,
    /// Accumulators that are zero, and rows that are empty.
    spare: Vec<Accumulator>,
    spare_rows: Vec<Row>,
}

impl<'a> Collector<'a> {
    pub fn new(group: &'a Weighted) -> Self {
        Self { group, precision: group.class(), spare: Vec::new(), spare_rows: Vec::new() }
    }

    /// Does some work with another precision.
    pub fn at<T>(&mut self, precision: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.precision, precision);
        let result = work(self);
        self.precision = outer;
        result
    }

    /// The letters of a word that the precision sees.
    #[inline]
    pub fn visible<'w>(&self, word: &'w [Entry]) -> &'w [Entry] {
        row::before(word, self.group.ends[self.precision])
    }

    /// The letters of a word that need not commute with an element of this weight.
    fn acting_on<'w>(&self, weight: usize, word: &'w [Entry]) -> &'w [Entry] {
        row::before(word, self.group.ends[self.precision.saturating_sub(weight)])
    }

    #[inline]
    fn head_end(&self) -> usize {
        self.group.abelian_modulo(self.precision)
    }

    /// The identity, after `build` has appended to it.
    pub fn collect(&mut self, build: impl FnOnce(&mut Self, &mut Accumulator)) -> Row {
        let mut x = self.accumulator();
        build(self, &mut x);
        self.release(x)
    }

    /// The normal form of a word.
    pub fn normal_form(&mut self, word: &[Entry]) -> Row {
        self.collect(|this, x| {
            this.append(x, word);
            this.normalize(x);
        })
    }

    /// The normal form of xy⁻¹, for two words with the same head.
    pub fn difference(&mut self, x: &[Entry], y: &[Entry]) -> Row {
        self.collect(|this, difference| {
            difference.add(this.visible(x), &Int::ONE);
            difference.add(this.visible(y), &Int::MINUS_ONE);
            this.normalize(difference);
        })
    }

    /// Whether two results are the same element.
    pub fn are_equal(&mut self, x: &[Entry], y: &[Entry]) -> bool {
        let [head, other] = [x, y].map(|word| row::before(word, self.head_end()));
        head == other && self.difference(x, y).is_empty()
    }

    /// The product of letters in any order.
    pub fn product_of(&mut self, letters: &[Entry]) -> Row {
        self.collect(|this, x| letters.chunks(1).for_each(|letter| this.append(x, letter)))
    }

    /// Multiplies x on the right by any a_i^e, and leaves the exponent of a_i in normal form.
    pub fn append_and_carry(&mut self, x: &mut Accumulator, i: usize, e: &Int) {
        if i >= self.head_end() {
            x.add_at(i, e, &Int::ONE);
            self.carry(x, i);
        } else if !e.is_zero() {
            self.append_letter(x, i, e);
        }
    }

    fn normalize(&self, x: &mut Accumulator) {
        let end = self.group.ends[self.precision];
        normalize(&self.group.relations.powers, x, self.head_end(), end);
    }

    /// xy.
    pub fn mul(&mut self, x: &[Entry], y: &[Entry]) -> Row {
        self.collect(|this, product| {
            this.append(product, x);
            this.append(product, y);
        })
    }

    /// The z with xz = y, where x is the product of some words, and the head of y is normal.
    pub fn solve(&mut self, x: &[&[Entry]], y: &[Entry]) -> Row {
        let mut product = self.accumulator();
        x.iter().for_each(|word| self.append(&mut product, word));
        self.collect(|this, z| {
            z.add(this.visible(y), &Int::ONE);
            // The product is x times the head of z so far, and agrees with y before a_i.
            let (mut start, end) = (0, this.head_end());
            while let in_z = z.next(start, end)
                && let Some(i) = product.next(start, in_z.unwrap_or(end)).or(in_z)
            {
                start = i + 1;
                if z.get(i) == product.get(i) {
                    z.take_at(i);
                } else {
                    z.add_at(i, product.get(i), &Int::MINUS_ONE);
                    if let Some(power) = this.group.power(i) {
                        power.carry(z, i);
                    }
                    this.append_letter(&mut product, i, z.get(i));
                }
                product.take_at(i);
            }
            z.add(&this.release(product), &Int::MINUS_ONE);
        })
    }

    /// x^y.
    pub fn conj(&mut self, x: &[Entry], y: &[Entry]) -> Row {
        let y = self.acting_on(self.group.weight(x), y);
        let product = self.mul(x, y);
        self.solve(&[y], &product)
    }

    /// \[x, y\].
    pub fn comm(&mut self, x: &[Entry], y: &[Entry]) -> Row {
        let [u, v] = [x, y].map(|word| self.group.weight(word));
        let (x, y) = (self.acting_on(v, x), self.acting_on(u, y));
        if let ([(j, Int::Small(1))], [(i, Int::Small(1))]) = (x, y)
            && i < j
        {
            return self.visible(self.group.relation(*j, *i)).to_vec();
        }
        let product = self.mul(x, y);
        self.solve(&[y, x], &product)
    }

    /// x^e.
    pub fn pow(&mut self, x: &[Entry], e: &Int) -> Row {
        let x = self.visible(x);
        let (weights, abelian_from) = (&self.group.weights, self.group.abelian_from);
        if x.len() < 2
            || x[0].0 >= abelian_from
            || weights[x[0].0] + weights[x[1].0] > self.precision
        {
            let scaled: Row = x.iter().map(|(i, exponent)| (*i, exponent.times(e))).collect();
            return self.mul(&scaled, &[]);
        }
        let (count, mut power) = (e.to_big().magnitude().clone(), Row::new());
        if count.bits() > 2 * self.group.class() as u64 {
            // Interpolation takes a few products for each weight, and squaring one for each bit.
            let table = Table::powers(self.group, x);
            return self.collect(|this, power| table.append(this, power, e, &Int::ONE));
        }
        for bit in (0..count.bits()).rev() {
            power = self.normal_form(&power);
            power = self.mul(&power, &power);
            if count.bit(bit) {
                power = self.mul(&power, x);
            }
        }
        if e.is_negative() { self.solve(&[&power], &[]) } else { power }
    }

    /// Multiplies x on the right by any word. The head of x is a normal form, and stays one.
    pub fn append(&mut self, x: &mut Accumulator, mut word: &[Entry]) {
        while let [(i, e), rest @ ..] = word
            && *i < self.head_end()
        {
            self.append_letter(x, *i, e);
            word = rest;
        }
        x.add_before(word, self.group.ends[self.precision], &Int::ONE);
    }

    /// Multiplies x on the right by a_i^e, which is of the head.
    pub fn append_letter(&mut self, x: &mut Accumulator, i: usize, e: &Int) {
        x.add_at(i, e, &Int::ONE);
        self.conjugate_after(x, i, e);
    }

    /// Applies the power relation of a_i to x, and conjugates the letters after a_i by a_i^e.
    #[inline]
    pub(super) fn conjugate_after(&mut self, x: &mut Accumulator, i: usize, e: &Int) {
        let group = self.group;
        let room = self.precision - group.weights[i];
        // The letters that stay commute with a_i, and with all that follows it.
        let Some(first) = x.next(i + 1, group.ends[room]) else { return self.carry(x, i) };
        let mut passed: Row = self.spare_rows.pop().unwrap_or_default();
        x.drain(first, group.ends[room], &mut passed);
        self.carry(x, i);
        let (light, heavy) =
            passed.split_at(row::before(&passed, group.abelian_modulo(room)).len());
        for (j, exponent) in light {
            self.append_letter(x, *j, exponent);
            if group.weight(group.commutator(*j, i)) <= self.precision {
                group.table(*j, i).append(self, x, exponent, e);
            }
        }
        self.append(x, heavy);
        self.add_commutator(x, heavy, i, e);
        meter::pass(cost(&passed) * e.weight());
        passed.clear();
        self.spare_rows.push(passed);
    }

    /// Applies the power relation of a_i, when all later letters of x commute with a_i.
    #[inline]
    fn carry(&mut self, x: &mut Accumulator, i: usize) {
        if let Some(power) = self.group.power(i)
            && let Some(q) = power.carry(x, i)
        {
            if power.word.first().is_none_or(|(first, _)| *first >= self.head_end()) {
                x.add_before(&power.word, self.group.ends[self.precision], &q);
            } else {
                self.group.table(i, i).append(self, x, &q, &Int::ONE);
            }
        }
    }

    /// Adds \[v, a_i^e\] to x, for a word v on which N = [·, a_i] is linear. It is the sum of
    /// C(e, s) N^s v over s ≥ 1, and all but the last N need only the letters that a_i moves.
    fn add_commutator(&mut self, x: &mut Accumulator, v: &[Entry], i: usize, e: &Int) {
        let group = self.group;
        let apply = |sum: &mut Accumulator, v: &[Entry], q: &Int, precision: usize| {
            let moved = row::before(v, group.ends[precision.saturating_sub(group.weights[i])]);
            let end: usize = group.ends[precision];
            let letters: usize = moved.iter().map(|(j, _)| group.commutator(*j, i).len()).sum();
            let rows = moved.iter().map(|(j, e)| (group.commutator(*j, i), e.times(q)));
            if letters > 4 * (end - i).max(64) && moved.iter().any(|(_, e)| Deferred::is_large(e)) {
                let mut later = Deferred::new(i, end);
                rows.for_each(|(row, factor)| later.add(sum, row, &factor));
                (i..end).for_each(|column| later.flush(sum, column));
            } else {
                rows.for_each(|(row, factor)| sum.add_before(row, end, &factor));
            }
            meter::pass(2 * letters as u64 * q.weight());
        };
        let room = self.precision - group.weights[i];
        if e.is_one() || group.weight(v) + group.weights[i] > room {
            return apply(x, v, e, self.precision);
        }
        let (mut sum, mut next) = (self.accumulator(), self.accumulator());
        let mut term: Row = self.spare_rows.pop().unwrap_or_default();
        sum.add(v, e);
        for (index, binomial) in binomials(e).skip(2).enumerate() {
            apply(&mut next, if index == 0 { v } else { &term }, &Int::ONE, room);
            term.clear();
            next.drain(i, group.ends[room], &mut term);
            if term.is_empty() {
                break;
            }
            sum.add(&term, &binomial);
        }
        term.clear();
        sum.drain(i, group.ends[room], &mut term);
        apply(x, &term, &Int::ONE, self.precision);
        term.clear();
        self.spare_rows.push(term);
        self.spare.extend([sum, next]);
    }

    pub fn accumulator(&mut self) -> Accumulator {
        self.spare.pop().unwrap_or_else(|| Accumulator::new(self.group.len()))
    }

    /// Gives an accumulator back, in return for its letters.
    pub fn release(&mut self, mut x: Accumulator) -> Row {
        let word = x.take();
        self.spare.push(x);
        meter::pass(cost(&word));
        word
    }
}

/// About the steps that it takes to make a word. The last exponent is apt to be the longest.
fn cost(word: &[Entry]) -> u64 {
    word.last().map_or(16, |(_, last)| 16 * word.len() as u64 * last.weight().pow(2))
}
