//! Relations over F_p, one at a time.

use std::ops::Range;

use num_bigint::BigInt;

use super::vector::{Moduli, Vector};
use super::word::{Builder, Parts, Word, decode};
use crate::meter;
use crate::nq::LowerCentralFactor;
use crate::nq::ring::Span;
use crate::packed::lanes::STRIP;

/// The value of some letters as words in the later ones.
///
/// A value goes stale when one of its letters is eliminated too. All are rewritten once the work
/// since then is as much as that took the last time.
pub struct Echelon {
    moduli: Moduli,
    letters: Range<usize>,
    values: Vec<Word>,
    /// A bit for each letter that is eliminated, that a value may have, and that `fresh` has given.
    pub eliminated: Vec<u32>,
    used: Vec<u32>,
    seen: Vec<u32>,
    rank: usize,
    /// The work since a value went stale, if one has, and how much of it is borne.
    waste: Option<u64>,
    patience: u64,
    sum: Vector,
    builder: Builder,
}

fn has(bits: &[u32], letter: usize) -> bool {
    bits[letter / STRIP] >> (letter % STRIP) & 1 == 1
}

fn set(bits: &mut [u32], letter: usize) {
    bits[letter / STRIP] |= 1 << (letter % STRIP);
}

impl Echelon {
    pub fn new(p: u16, letters: Range<usize>) -> Self {
        let (moduli, none) = (Moduli::new(p, p), vec![0; letters.end.div_ceil(STRIP)]);
        Self {
            moduli,
            values: vec![Word::default(); letters.len()],
            eliminated: none.clone(),
            used: none.clone(),
            seen: none,
            rank: 0,
            waste: None,
            patience: 0,
            sum: Vector::new(letters.end, moduli),
            builder: Builder::default(),
            letters,
        }
    }

    /// q times a word, without the letters that are eliminated, and the cost of finding that.
    fn reduce(&mut self, word: Parts<'_>, q: u16) -> (Word, u64) {
        let Self { moduli, letters, values, eliminated, sum, builder, .. } = self;
        let rest: Word = moduli.processor.vectorised(
            #[inline(always)]
            || {
                sum.add(word, q, letters.end);
                let value =
                    |i: usize, lane: u16| (0, moduli.p.remainder(lane), &values[i - letters.start]);
                sum.settle((|strip| eliminated[strip], 1), value, [0, letters.end], builder)
            },
        );
        let cost = std::mem::take(&mut sum.cost);
        meter::pass(cost);
        (rest, cost)
    }

    /// The value of a letter that is eliminated.
    #[inline(always)]
    pub fn value(&self, letter: usize) -> &Word {
        &self.values[letter - self.letters.start]
    }

    /// Adds a relation that has no such letter, and cost so much to find.
    pub fn insert_reduced(&mut self, relation: &Word, cost: u64) {
        let (p, mut parts) = (self.moduli.p.value, relation.parts());
        if let Some((letter, lead)) = parts.letters.split_off_first().map(|&code| decode(code)) {
            assert!(letter >= self.letters.start, "the relation holds in the class before");
            let factor = (1..p).find(|q| q * lead % p == p - 1).expect("p is a prime");
            let value: Word = self.reduce(parts, factor).0;
            value.mark(&mut self.used);
            self.values[letter - self.letters.start] = value;
            set(&mut self.eliminated, letter);
            self.rank += 1;
            self.waste = self.waste.or(has(&self.used, letter).then_some(0));
        }
        self.waste = self.waste.map(|waste| waste + cost);
        if self.waste > Some(2 * self.patience) {
            self.normalize();
        }
    }

    fn normalize(&mut self) {
        if self.waste.take().is_some() {
            self.patience = 0;
            for place in (0..self.values.len()).rev() {
                if self.values[place].meets(&self.eliminated) {
                    let value: Word = std::mem::take(&mut self.values[place]);
                    let (value, cost) = self.reduce(value.parts(), 1);
                    self.values[place] = value;
                    self.patience += cost;
                }
                self.patience += self.values[place].cost();
            }
        }
    }

    /// Rewrites words in the letters that are left, which are numbered anew, and gives those.
    pub fn rewrite<'w>(
        mut self,
        words: impl Iterator<Item = &'w mut Word>,
        head_end: usize,
    ) -> Range<usize> {
        self.normalize();
        let mut numbers: Vec<usize> = (0..self.letters.start).collect();
        let mut end: usize = self.letters.start;
        for letter in self.letters.clone() {
            numbers.push(end);
            end += usize::from(!self.eliminates(letter));
        }
        // Most values serve one word, and are dropped as that takes their place in memory.
        let (words, start): (Vec<&mut Word>, usize) = (words.collect(), self.letters.start);
        let mut last_use: Vec<u32> = vec![0; self.letters.end];
        for (number, word) in (0..).zip(&words) {
            word.for_each(|letter, _| last_use[letter] = number);
        }
        for (number, word) in (0..).zip(words).filter(|(_, word)| word.first().is_some()) {
            let (rest, _) = self.reduce(word.parts(), 1);
            word.for_each(|letter, _| {
                if letter >= start && last_use[letter] == number {
                    self.values[letter - start] = Word::default();
                }
            });
            rest.for_each(|letter, exponent| {
                self.builder.push(numbers[letter], exponent, head_end)
            });
            *word = self.builder.finish(head_end);
        }
        self.letters.start..end
    }
}

impl Span<Word> for Echelon {
    fn insert(&mut self, relation: Word) {
        if relation.first().is_some() {
            let (rest, cost) = self.reduce(relation.parts(), 1);
            self.insert_reduced(&rest, cost);
        }
    }

    fn eliminates(&self, letter: usize) -> bool {
        has(&self.eliminated, letter)
    }

    fn generator_count(&self) -> usize {
        self.letters.len() - self.rank
    }

    fn fresh(&mut self) -> Vec<Word> {
        self.normalize();
        let seen: Vec<u32> = std::mem::replace(&mut self.seen, self.eliminated.clone());
        let values = self.letters.clone().zip(&self.values);
        let fresh = values.filter(|&(letter, _)| self.eliminates(letter) && !has(&seen, letter));
        fresh.map(|(letter, value)| value.after(letter, self.moduli.p.value - 1)).collect()
    }

    fn factor(&mut self) -> LowerCentralFactor {
        let (p, count) = (BigInt::from(self.moduli.p.value), self.letters.len());
        let relations = (0..count).map(|column| vec![(column, p.clone())]).collect();
        LowerCentralFactor { generator_count: count, rank: 0, torsion: vec![p; count], relations }
    }

    fn bytes(&self) -> u64 {
        self.values.iter().map(Word::bytes).sum()
    }
}
