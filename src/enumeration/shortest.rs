//! Shortest words, by meeting in the middle of the search that [`Growth`] makes.
//!
//! Let S_r be the sphere of radius r. The length of x is the least a + b, with b ≤ a ≤ b + 1, for
//! which x·S_b meets S_a. So only the ball of half that radius is needed.

use std::fmt;

use super::error::{EnumerationError, element_bytes};
use crate::element::{AsElement, Element};
use crate::group::kind::Kind;
use crate::group::{Group, NilpotentGroup};
use crate::growth::{Growth, Shell};
use crate::meter::{self, Limit, LimitError};

const JOB: &str = "searching for a shortest word";
/// The most elements that are sorted at once.
const MAX_BLOCK: u64 = 1 << 17;

/// A word of the least length for its value, in some generators and their inverses.
///
/// It prints with the group's names for the default generators, and with x1, x2, … for given ones.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ShortestWord {
    generators: Vec<Element>,
    syllables: Vec<(usize, i64)>,
    text: String,
}

impl<K: Kind> Group<K> {
    /// A shortest word for x, in the generators that [`growth`](Self::growth) takes and their inverses.
    ///
    /// ```
    /// let g = hallpoly::TGroup::new([1]);
    /// let word = g.shortest_word(&[0, 0, 9])?;
    /// assert_eq!(word.length(), 12);
    /// assert_eq!(g.parse_word(&word.to_string())?, [0, 0, 9]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If x has the wrong length, or the ball of half its word length exceeds the limit on memory.
    pub fn shortest_word(
        &self,
        x: &(impl AsElement + ?Sized),
    ) -> Result<ShortestWord, EnumerationError> {
        let (x, growth): (Element, Growth) = (self.element(x)?, self.growth());
        let names: Vec<_> = self.presentation().names().collect();
        let name = |a: &Element| names[a.depth().expect("a generator is needed") - 1].to_string();
        let names: Vec<String> = growth.given().iter().map(name).collect();
        Search::new(self.general(), growth).word(&x, names)
    }

    /// A shortest word for x in some elements and their inverses, or `None` if x is not in their
    /// subgroup.
    ///
    /// # Errors
    /// Those of [`shortest_word`](Self::shortest_word), and if a generator has the wrong length.
    pub fn shortest_word_with(
        &self,
        generators: &[Element],
        x: &(impl AsElement + ?Sized),
    ) -> Result<Option<ShortestWord>, EnumerationError> {
        let (x, growth): (Element, Growth) = (self.element(x)?, self.growth_with(generators)?);
        let names: Vec<String> = (1..=generators.len()).map(|i| format!("x{i}")).collect();
        let search = || Search::new(self.general(), growth).word(&x, names);
        self.subgroup(generators).contains(&x).then(search).transpose()
    }

    /// The length of a [`shortest_word`](Self::shortest_word).
    ///
    /// # Errors
    /// Those of [`shortest_word`](Self::shortest_word).
    pub fn word_length(&self, x: &(impl AsElement + ?Sized)) -> Result<usize, EnumerationError> {
        self.shortest_word(x).map(|word| word.length())
    }
}

impl ShortestWord {
    /// The number of letters: the word length of its value.
    #[must_use]
    pub fn length(&self) -> usize {
        self.syllables.iter().map(|(_, exponent)| exponent.unsigned_abs() as usize).sum()
    }

    /// The elements that it is a word in.
    #[must_use]
    pub fn generators(&self) -> &[Element] {
        &self.generators
    }

    /// Its powers in order, each as the number of one of those generators, from 1, and an exponent.
    #[must_use]
    pub fn syllables(&self) -> &[(usize, i64)] {
        &self.syllables
    }
}

impl fmt::Display for ShortestWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// The number of a generator, and 1 or −1.
type Letter = (usize, i64);

struct Search {
    group: NilpotentGroup,
    generators: Vec<Element>,
    /// It is `None` once it has run out of memory.
    growth: Option<Growth>,
    spheres: Vec<Shell>,
    /// The bytes that those leave for the next one.
    spare: u64,
}

impl Search {
    fn new(group: NilpotentGroup, growth: Growth) -> Self {
        let (generators, spare) = (growth.given().to_vec(), Limit::Memory.allowed());
        Self { group, generators, growth: Some(growth), spheres: Vec::new(), spare }
    }

    /// x must lie in the group of the generators.
    fn word(mut self, x: &Element, names: Vec<String>) -> Result<ShortestWord, EnumerationError> {
        let mut length: usize = 0;
        let middle: Element = loop {
            if self.spheres.len() <= length.div_ceil(2) && self.grow().is_none() {
                let cause = LimitError::new(JOB, Limit::Memory, Limit::Memory.allowed());
                return Err(EnumerationError::TooLong { at_least: length, cause });
            }
            meter::report(JOB, length, 0);
            match self.meet(x, length.div_ceil(2), length / 2) {
                Some(middle) => break middle,
                None => length += 1,
            }
        };
        let mut letters: Vec<Letter> = self.letters(middle.clone(), length.div_ceil(2));
        letters.extend(self.letters(self.group.left_div(&middle, x), length / 2));
        let syllable = |run: &[Letter]| (run[0].0, run[0].1 * run.len() as i64);
        let syllables: Vec<(usize, i64)> = letters.chunk_by(Letter::eq).map(syllable).collect();
        let power = |&(number, exponent): &(usize, i64)| match exponent {
            1 => names[number - 1].clone(),
            _ => format!("{}^{exponent}", names[number - 1]),
        };
        let text: String = match length {
            0 => self.group.format_word(x),
            _ => Vec::from_iter(syllables.iter().map(power)).join("*"),
        };
        Ok(ShortestWord { generators: self.generators, syllables, text })
    }

    /// Adds the next sphere, if there is room for it.
    fn grow(&mut self) -> Option<()> {
        let mut growth =
            self.growth.take()?.memory_limit(self.spare.try_into().unwrap_or(usize::MAX));
        growth.next().expect("x lies on some sphere").ok()?;
        let sphere: Shell = growth.shell();
        self.spare = self.spare.checked_sub((sphere.bytes() + 2 * size_of::<Shell>()) as u64)?;
        self.spheres.push(sphere);
        self.growth = Some(growth);
        Some(())
    }

    /// An element of x·S_b in S_a. A sphere can only be read in rising order, so the products are
    /// sorted in blocks. In a T-group they rise anyway, and S_a is read once.
    fn meet(&self, x: &Element, a: usize, b: usize) -> Option<Element> {
        let bytes: u64 = element_bytes(x.len());
        let block: usize = (self.spare / 4 / bytes).clamp(1, MAX_BLOCK) as usize;
        let read = |r: usize| self.spheres[r].elements().inspect(move |_| meter::spend(bytes / 8));
        let mut products = read(b).map(|y| self.group.mul(x, &y));
        let (mut sphere, mut passed) = (read(a).peekable(), None::<Element>);
        loop {
            let mut sorted: Vec<Element> = products.by_ref().take(block).collect();
            sorted.sort_unstable();
            if Some(sorted.first()?) < passed.as_ref() {
                sphere = read(a).peekable();
            }
            for z in sorted {
                while sphere.next_if(|y| *y < z).is_some() {}
                if sphere.peek() == Some(&z) {
                    return Some(z);
                }
                passed = Some(z);
            }
        }
    }

    /// A word of this length for an element of the sphere of this radius, from its end.
    fn letters(&self, mut x: Element, radius: usize) -> Vec<Letter> {
        let all = (1..=self.generators.len()).flat_map(|number| [(number, 1), (number, -1)]);
        let mut letters: Vec<Letter> = Vec::new();
        for sphere in self.spheres[..radius].iter().rev() {
            let before = |(number, sign): Letter| {
                let inverse: Element = self.group.pow(&self.generators[number - 1], -sign);
                (self.group.mul(&x, &inverse), (number, sign))
            };
            let mut neighbours: Vec<(Element, Letter)> = all.clone().map(before).collect();
            // Of letters with one value, the earliest generator and not its inverse is taken.
            neighbours.sort_by(|a, b| a.0.cmp(&b.0));
            neighbours.dedup_by(|a, b| a.0 == b.0);
            let place = |y: Element| {
                meter::spend(y.len() as u64);
                neighbours.binary_search_by(|(z, _)| z.cmp(&y)).ok()
            };
            let place: usize = sphere.elements().find_map(place).expect("x has a nearer neighbour");
            let letter: Letter;
            (x, letter) = neighbours.swap_remove(place);
            letters.push(letter);
        }
        letters.reverse();
        letters
    }
}
