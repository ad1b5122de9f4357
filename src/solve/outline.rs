//! A relator seen as a word in two generators, with later ones in between.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::power::Powers;
use crate::integer::Int;
use crate::word::{Node, Pair, Word};

/// A definition has four letters. A few more may cancel, or make a power.
const MAX_LETTERS: usize = 16;

/// a_i or a_j, with the exponent 1 or −1.
type Letter = (usize, i8);

/// The word `head` x_1 u_1 x_2 u_2 ⋯, with letters x and words u in generators after a_j.
#[derive(Clone)]
struct Outline {
    head: Word,
    rest: Vec<(Letter, Word)>,
}

/// A power of a_i or a_j, and the word in later generators that follows it.
type Run = (usize, i32, Word);

/// The words u for which the relator is a_j⁻¹ u_1 a_i⁻¹ u_2 a_j u_3 a_i u_4, up to rotation and
/// inversion, if there are any. No generator before a_j but a_i may occur in it.
///
/// Failing that, the power relations may bring it into this form, as they do with `b^a = b^3` where
/// `b^2 = c`.
#[cfg_attr(on_demand, inline)]
pub fn between(relator: &Word, pair: Pair, powers: &Powers) -> Option<[Word; 4]> {
    let Pair { i, j } = pair;
    let outline = Outline::of(relator, j, 4 * relator.size())?;
    let cycles = [outline.clone().inverse().runs()?, outline.runs()?];
    let letters = [(j, -1), (i, -1), (j, 1), (i, 1)];
    let rotations = || {
        let all = cycles.iter().flat_map(|runs| (0..4).map(move |start| (runs, start)));
        all.map(|(runs, start)| [0, 1, 2, 3].map(|k| (&runs[(start + k) % 4], letters[k])))
    };
    let exact = rotations().find(|runs| runs.iter().all(|((g, e, _), letter)| (*g, *e) == *letter));
    exact.into_iter().chain(rotations()).find_map(|runs| {
        let words = runs.into_iter().map(|((generator, exponent, u), (wanted, sign))| {
            if *generator != wanted || *exponent == sign {
                return (*generator == wanted).then(|| u.clone());
            }
            // a^(sign + qe) = a^sign w^q
            let power = powers.get(wanted)?;
            let (q, remainder) = BigInt::from(exponent - sign).div_rem(&power.order);
            let fits = remainder.is_zero() && power.word.generators().iter().all(|&g| g > j);
            fits.then(|| power.word.clone().power(q).times(u.clone()))
        });
        words.collect::<Option<Vec<Word>>>()?.try_into().ok()
    })
}

impl Outline {
    const EMPTY: Self = Self { head: Word::IDENTITY, rest: Vec::new() };

    /// Multiplies out only what involves generators up to `j`. Gives up on too many letters,
    /// and rather than copy a part of more than the size `most`, as nested brackets would double it.
    fn of(word: &Word, j: usize, most: usize) -> Option<Self> {
        let outline = word.try_fold(|node| Self::of_node(node, j, most).ok_or(()));
        outline.ok()
    }

    fn of_node(node: Node<Self>, j: usize, most: usize) -> Option<Self> {
        let later = |word: Word| Some(Self::EMPTY.then(word));
        match node {
            Node::Identity => Some(Self::EMPTY),
            Node::Variable(_) => None,
            Node::Generator(number) if number > j => later(Word::generator(number)),
            Node::Generator(number) => {
                Some(Self { rest: vec![((number, 1), Word::IDENTITY)], ..Self::EMPTY })
            }
            Node::Product(x, y) => x.times(y),
            Node::Power(_, e) if e.is_zero() => Some(Self::EMPTY),
            Node::Power(x, e) if x.is_later() => later(x.head.power(e.clone())),
            Node::Power(x, Int::Small(e)) => x.power(i8::try_from(*e).ok()?, most),
            Node::Power(_, Int::Big(_)) => None,
            Node::Conjugate(x, y) if x.is_later() && y.is_later() => {
                later(x.head.conjugate(y.head))
            }
            Node::Conjugate(x, y) => x.conjugate(y, most),
            Node::Engel(x, n, y) if x.is_later() && y.is_later() => later(x.head.engel(n, y.head)),
            Node::Engel(x, n, y) => (0..n)
                .try_fold(x, |x, _| x.copy(most)?.inverse().times(x.conjugate(y.clone(), most)?)),
        }
    }

    fn is_later(&self) -> bool {
        self.rest.is_empty()
    }

    /// The runs of equal letters around the cycle, if there are four.
    #[cfg_attr(on_demand, inline)]
    fn runs(self) -> Option<[Run; 4]> {
        let Self { head, mut rest } = self;
        let (letter, last) = rest.pop()?;
        rest.push((letter, last.times(head)));
        let joins = |run: &Run, generator: usize| run.0 == generator && run.2.is_empty();
        let mut runs: Vec<Run> = Vec::new();
        for ((generator, sign), u) in rest {
            let before = runs.pop_if(|run| joins(run, generator)).map_or(0, |run| run.1);
            runs.push((generator, before + i32::from(sign), u));
        }
        if runs.len() == 5 && joins(&runs[4], runs[0].0) {
            runs[0].1 += runs.remove(4).1;
        }
        runs.try_into().ok()
    }

    /// The product with a word in later generators.
    fn then(mut self, word: Word) -> Self {
        let last = self.rest.last_mut().map_or(&mut self.head, |(_, last)| last);
        *last = std::mem::replace(last, Word::IDENTITY).times(word);
        self
    }

    fn times(self, right: Self) -> Option<Self> {
        let mut product = self.then(right.head);
        for ((generator, sign), word) in right.rest {
            let cancels =
                |(letter, u): &mut (Letter, Word)| *letter == (generator, -sign) && u.is_empty();
            if product.rest.pop_if(cancels).is_none() {
                product.rest.push(((generator, sign), Word::IDENTITY));
            }
            product = product.then(word);
        }
        (product.rest.len() <= MAX_LETTERS).then_some(product)
    }

    fn inverse(self) -> Self {
        let mut inverse = Self::EMPTY;
        for ((generator, sign), word) in self.rest.into_iter().rev() {
            inverse = inverse.then(word.inverse());
            inverse.rest.push(((generator, -sign), Word::IDENTITY));
        }
        inverse.then(self.head.inverse())
    }

    fn power(self, exponent: i8, most: usize) -> Option<Self> {
        let base = if exponent < 0 { self.inverse() } else { self };
        (0..exponent.unsigned_abs()).try_fold(Self::EMPTY, |x, _| x.copy(most)?.times(base.clone()))
    }

    fn conjugate(self, by: Self, most: usize) -> Option<Self> {
        by.copy(most)?.inverse().times(self)?.times(by)
    }

    fn copy(&self, most: usize) -> Option<Self> {
        let size = self.head.size() + self.rest.iter().map(|(_, u)| u.size()).sum::<usize>();
        (size <= most).then(|| self.clone())
    }
}
