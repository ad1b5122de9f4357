//! The relations of a finite group, in bytes. Generators are counted from 0.

use std::ops::Range;

use num_bigint::BigInt;

use crate::meter;
use crate::presentation::Presentation;

/// Exponents are stored in bytes.
const MAX_ORDER: u16 = 256;

#[derive(Clone, Copy)]
pub struct Letter {
    pub generator: u32,
    pub exponent: u8,
}

/// All right sides are normal forms.
pub struct Relations {
    pub orders: Vec<u16>,
    letters: Vec<Letter>,
    powers: Vec<Range<usize>>,
    /// For each i, the j > i that do not commute with it, in order, with the letters of \[a_j, a_i\].
    commutators: Vec<Vec<(usize, Range<usize>)>>,
}

impl Relations {
    /// Whether each generator has a small relative order.
    pub fn may_suit(presentation: &Presentation) -> bool {
        let is_small = |order: &BigInt| u16::try_from(order).is_ok_and(|order| order <= MAX_ORDER);
        presentation.hirsch_length() == 0
            && presentation.powers().iter().all(|power| is_small(&power.order))
    }

    /// `None` unless [`may_suit`](Self::may_suit) holds, and the right sides need no collecting.
    pub fn new(presentation: &Presentation) -> Option<Self> {
        let powers = Self::may_suit(presentation).then(|| presentation.powers())?;
        let mut orders: Vec<u16> = Vec::new();
        for power in powers {
            orders.push(u16::try_from(&power.order).ok()?);
        }
        let mut letters: Vec<Letter> = Vec::new();
        // Returns the places of the letter: none, if its exponent is zero.
        let mut push = |k: usize, exponent: &BigInt| -> Option<Range<usize>> {
            let (start, order) = (letters.len(), i64::from(orders[k]));
            let exponent: i64 = exponent.try_into().ok()?;
            if !(0..order).contains(&exponent) && !powers[k].word.is_empty() {
                return None;
            }
            if let exponent @ 1.. = exponent.rem_euclid(order) as u8 {
                letters.push(Letter { generator: k as u32, exponent });
            }
            meter::pass(4);
            Some(start..letters.len())
        };
        let (mut words, mut end): (Vec<Range<usize>>, usize) = (Vec::new(), 0);
        for power in powers {
            let start: usize = end;
            for (k, exponent) in &power.word {
                end = push(k - 1, exponent)?.end;
            }
            words.push(start..end);
        }
        let mut commutators: Vec<Vec<(usize, Range<usize>)>> = vec![Vec::new(); powers.len()];
        for (i, j, k, t) in presentation.triples() {
            match (push(k - 1, t)?, commutators[i - 1].last_mut()) {
                (places, _) if places.is_empty() => {}
                (places, Some((last, word))) if *last == j - 1 => word.end = places.end,
                (places, _) => commutators[i - 1].push((j - 1, places)),
            }
        }
        Some(Self { orders, letters, powers: words, commutators })
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.orders.len()
    }

    pub fn letter_count(&self) -> usize {
        self.letters.len()
    }

    pub fn power(&self, i: usize) -> &[Letter] {
        &self.letters[self.powers[i].clone()]
    }

    /// \[a_j, a_i\], for j > i.
    pub fn commutator(&self, j: usize, i: usize) -> &[Letter] {
        self.commutators(i, j..j + 1).next().unwrap_or(&[])
    }

    /// The \[a_j, a_i\] that are not trivial, for the j > i in a range.
    pub fn commutators(&self, i: usize, range: Range<usize>) -> impl Iterator<Item = &[Letter]> {
        let all = &self.commutators[i];
        let from_start = all[all.partition_point(|(j, _)| *j < range.start)..].iter();
        from_start
            .take_while(move |(j, _)| *j < range.end)
            .map(|(_, word)| &self.letters[word.clone()])
    }

    /// The generator after the last later one that does not commute with a_i, or 0.
    pub fn reach(&self, i: usize) -> usize {
        self.commutators[i].last().map_or(0, |(j, _)| j + 1)
    }

    /// The first generator of a word, or the number of generators.
    pub fn depth(&self, word: &[Letter]) -> usize {
        word.first().map_or(self.len(), |letter| letter.generator as usize)
    }
}
