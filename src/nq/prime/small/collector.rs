//! Collection with exponents below a small prime.
//!
//! The method is that of [`weighted`](crate::weighted::Collector), with its *precision* and *head*.
//! But an exponent of the head is below p, so the commutators of light letters are looked up where
//! that collector interpolates them. The other exponents are lanes, which carry only at the end.

use super::Small;
use super::vector::{Moduli, Vector};
use super::word::{Builder, Parts, Word, decode};
use crate::integer::{Int, binomials};
use crate::meter::{self, Lazy};
use crate::nq::ring::{Collect, Presented};

/// Letters with their exponents.
type List = Vec<(u32, u16)>;

/// The working space of one thread. Its results are normal forms.
pub struct Collector<'a> {
    pub group: &'a Small,
    pub precision: usize,
    /// C(e, s) modulo m, at `[e][s]`, for e up to p.
    binomials: Vec<Vec<u16>>,
    /// Vectors that are zero, and lists that are empty.
    vectors: Vec<Vector>,
    lists: Vec<List>,
    pub builder: Builder,
}

impl<'a> Collector<'a> {
    pub fn new(group: &'a Small) -> Self {
        let residue = |binomial: Int| residue(&binomial, group.moduli.m.value);
        let row = |e: u16| binomials(&Int::Small(e.into())).map(residue).collect();
        let binomials: Vec<Vec<u16>> = (0..=group.p).map(row).collect();
        let (vectors, lists, builder) = Default::default();
        Self { group, precision: group.class(), binomials, vectors, lists, builder }
    }

    #[inline]
    pub fn head_end(&self) -> usize {
        self.group.ends[self.precision / 2]
    }

    #[inline]
    pub fn end(&self) -> usize {
        self.group.ends[self.precision]
    }

    pub fn vector(&mut self) -> Vector {
        let Small { weights, moduli, .. } = self.group;
        self.vectors.pop().unwrap_or_else(|| Vector::new(weights.len(), *moduli))
    }

    /// The normal form of the identity, after `build` has appended to it.
    pub fn collect(&mut self, build: impl FnOnce(&mut Self, &mut Vector)) -> Word {
        let mut x: Vector = self.vector();
        build(self, &mut x);
        self.finish(x)
    }

    pub fn finish(&mut self, mut x: Vector) -> Word {
        let (group, ends) = (self.group, [self.group.head_end(), self.end()]);
        let p = group.moduli.p;
        let word: Word = group.moduli.processor.vectorised(
            #[inline(always)]
            || {
                let carry = |i: usize, lane: u16| group.carry(i, lane);
                x.settle((|strip| group.carries[strip], p.value), carry, ends, &mut self.builder)
            },
        );
        self.release(x);
        word
    }

    /// Takes back a vector that is zero.
    pub fn release(&mut self, mut x: Vector) {
        meter::pass(std::mem::take(&mut x.cost));
        self.vectors.push(x);
    }

    /// The single letters of a word before some letter, and the rest.
    pub fn split(word: &Word, end: usize) -> (&[u32], Parts<'_>) {
        let parts: Parts = word.parts();
        let count = parts.letters.iter().take_while(|&&code| decode(code).0 < end).count();
        (&parts.letters[..count], Parts { letters: &parts.letters[count..], ..parts })
    }

    /// Adds q times letters that commute.
    pub fn add(&self, x: &mut Vector, word: Parts<'_>, q: u16) {
        let end = self.end();
        self.group.moduli.processor.vectorised(
            #[inline(always)]
            || x.add(word, q, end),
        );
    }

    /// Multiplies x on the right by a word. The head of x is a normal form, and stays one.
    pub fn append(&mut self, x: &mut Vector, word: &Word) {
        let (head, rest) = Self::split(word, self.head_end());
        for &code in head {
            let (i, e) = decode(code);
            self.append_letter(x, i, e);
        }
        self.add(x, rest, 1);
    }

    /// Multiplies x on the right by a_i^e, for a letter of the head and 1 ≤ e ≤ p.
    pub fn append_letter(&mut self, x: &mut Vector, i: usize, e: u16) {
        let (sum, group) = (x.get(i) + e, self.group);
        x.set(i, if sum < group.p { sum } else { sum - group.p });
        let carry =
            Some(&group.powers[i]).filter(|w| sum >= group.p && group.weight(w) <= self.precision);
        self.pass(x, i, e, carry);
    }

    /// Conjugates the letters of x after a_i by a_i^e, and puts a carry in front of them.
    pub fn pass(&mut self, x: &mut Vector, i: usize, e: u16, carry: Option<&Word>) {
        let group = self.group;
        // The letters past `room` commute with a_i, and with all that follows it.
        let room = self.precision - group.weights[i];
        let mut passed: List = self.lists.pop().unwrap_or_default();
        group.moduli.processor.vectorised(
            #[inline(always)]
            || x.list(i + 1, group.ends[room], &mut passed),
        );
        let before = |end: usize| passed.iter().take_while(|(j, _)| (*j as usize) < end).count();
        let (light, heavy) = passed.split_at(before(group.ends[room / 2]));
        let first = passed.first().map_or(self.precision, |&(j, _)| group.weights[j as usize]);
        let is_abelian = |w: &Word| group.weight(w) + group.weight(w).min(first) > self.precision;
        if light.is_empty() && carry.is_none_or(is_abelian) {
            carry.into_iter().for_each(|word| self.add(x, word.parts(), 1));
        } else {
            x.remove(&passed);
            carry.into_iter().for_each(|word| self.append(x, word));
            for &(j, exponent) in light {
                self.append_letter(x, j as usize, exponent);
                if group.weight(group.commutator(j as usize, i)) <= self.precision {
                    let commutator: &Word = self.commutator(j as usize, exponent, i, e);
                    self.append(x, commutator);
                }
            }
            let (head, abelian) =
                passed[light.len()..].split_at(before(self.head_end()) - light.len());
            head.iter().for_each(|&(j, exponent)| self.append_letter(x, j as usize, exponent));
            x.add_letters(abelian, 1);
        }
        if !heavy.is_empty() {
            self.add_commutator(x, heavy, i, e);
        }
        meter::pass(16 + std::mem::take(&mut x.cost));
        passed.clear();
        self.lists.push(passed);
    }

    /// Adds \[v, a_i^e\] to x, for a word v on which N = [·, a_i] is linear. It is the sum of
    /// C(e, s) N^s v over s ≥ 1, and all but the last N need only the letters that a_i moves.
    fn add_commutator(&mut self, x: &mut Vector, v: &[(u32, u16)], i: usize, e: u16) {
        let (group, m) = (self.group, self.group.moduli.m);
        let room = self.precision - group.weights[i];
        if e == 1 || group.weights[v[0].0 as usize] + group.weights[i] > room {
            return group.apply(x, v, i, m.remainder(e), self.precision);
        }
        let (mut sum, mut next) = (self.vector(), self.vector());
        let mut term: List = self.lists.pop().unwrap_or_default();
        let (binomials, end) = (&self.binomials[usize::from(e)], group.ends[room]);
        let take = |x: &mut Vector, list: &mut List| {
            list.clear();
            group.moduli.processor.vectorised(
                #[inline(always)]
                || x.list(i, end, list),
            );
            x.clear();
        };
        sum.add_letters(v, binomials[1]);
        for (s, &binomial) in binomials.iter().enumerate().skip(2) {
            group.apply(&mut next, if s == 2 { v } else { &term }, i, 1, room);
            take(&mut next, &mut term);
            if term.is_empty() {
                break;
            }
            sum.add_letters(&term, binomial);
        }
        take(&mut sum, &mut term);
        group.apply(x, &term, i, 1, self.precision);
        term.clear();
        self.lists.push(term);
        [sum, next].into_iter().for_each(|x| self.release(x));
    }

    /// [a_j^x, a_i^e] for two light letters, from the values before it.
    fn commutator(&mut self, j: usize, x: u16, i: usize, e: u16) -> &'a Word {
        let (group, p) = (self.group, usize::from(self.group.p));
        if [x, e] == [1, 1] {
            return group.commutator(j, i);
        }
        let table =
            group.tables[i][j - i - 1].get_or_init(|| (0..p * p).map(|_| Lazy::new()).collect());
        table[usize::from(x - 1) * p + usize::from(e - 1)].get_or_init(|| {
            let build = |this: &mut Self, value: &mut Vector| {
                let factors: &[[u16; 2]] =
                    if x == 1 { &[[1, e - 1]] } else { &[[x - 1, e], [1, e]] };
                for &[x, e] in factors {
                    this.append_letter(value, j, x);
                    let known: &Word = this.commutator(j, x, i, e);
                    this.append(value, known);
                }
                if x == 1 {
                    this.pass(value, i, 1, None);
                }
                // What stands before the commutator is a_j^x, too little for a power relation.
                value.set(j, 0);
            };
            self.at(group.class(), |this| this.collect(build))
        })
    }
}

impl Small {
    /// a_i to the power of a lane, as a small power of a_i and a power of its relation's word.
    #[inline(always)]
    pub(super) fn carry(&self, i: usize, lane: u16) -> (u16, u16, &Word) {
        let Moduli { p, m, .. } = self.moduli;
        (p.remainder(lane), m.remainder(p.quotient(lane)), &self.powers[i])
    }

    /// Adds q·Nv to x, where N is the linear map [·, a_i] at some precision.
    fn apply(&self, x: &mut Vector, v: &[(u32, u16)], i: usize, q: u16, precision: usize) {
        let (rows, weight) = (&self.commutators[i][..], self.weights[i]);
        let (moved, end) = (self.ends[precision.saturating_sub(weight)], self.ends[precision]);
        self.moduli.processor.vectorised(
            #[inline(always)]
            || {
                for &(j, exponent) in v.iter().take_while(|(j, _)| (*j as usize) < moved) {
                    // q is at most p, so the product fits.
                    let order = self.exponents[self.weights[j as usize] + weight];
                    let factor: u16 = order.remainder(q * exponent);
                    if factor != 0 {
                        x.add(rows[j as usize - i - 1].parts(), factor, end);
                    }
                }
            },
        );
    }
}

pub fn residue(x: &Int, modulus: u16) -> u16 {
    match x.div_mod_floor(&Int::Small(modulus.into())).1 {
        Int::Small(residue) => residue as u16,
        Int::Big(_) => unreachable!("it is below the modulus"),
    }
}
