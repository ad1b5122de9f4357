//! What the loop over the classes needs of the ring that the exponents lie in.

use std::ops::Range;

use super::LowerCentralFactor;
use crate::integer::Int;
use crate::weighted::Overlap;

/// The left side of a relation. Generators are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    /// The image of a given generator.
    Image(usize),
    Power(usize),
    /// [a_j, a_i], as (j, i).
    Commutator(usize, usize),
}

/// A presentation whose generators, its *letters*, come in order of weight. With G_w for the group
/// that those of weight w or more generate, [G_v, G_w] lies in G_(v+w), and G_(class+1) is trivial.
pub trait Presented: Sized + Sync {
    /// The default is the identity.
    type Word: Clone + Default + Send + Sync;
    type Collector<'a>: Collect<Self::Word>
    where
        Self: 'a;
    type Span: Span<Self::Word>;

    /// The number of letters of weight at most w, for each w from 0 to the class.
    fn ends(&self) -> &[usize];
    fn weights(&self) -> &[usize];
    /// A w for which a word lies in G_w.
    fn weight(&self, word: &Self::Word) -> usize;
    /// The relative order of a letter, unless it is infinite.
    fn order(&self, i: usize) -> Option<&Int>;
    fn right_side(&self, source: Source) -> &Self::Word;
    fn images(&self) -> &[Self::Word];
    /// The word with these rising letters, whose exponents are at most their relative orders.
    fn word(&self, letters: &[(usize, Int)]) -> Self::Word;
    fn collector(&self) -> Self::Collector<'_>;
    /// The relations among some letters of one weight: none yet, but that a prime kills them.
    fn span(&self, letters: Range<usize>, prime: Option<&Int>) -> Self::Span;
    /// Adds the relation among the tails that makes the two sides of a check equal.
    fn check(collector: &mut Self::Collector<'_>, overlap: Overlap, span: &mut Self::Span);
    /// About the memory that the relations take.
    fn bytes(&self) -> u64;

    /// The group of the next class, in which each of these relations ends in a new letter.
    fn with_tails(&self, sources: &[Source]) -> Self;
    /// The quotient by relations among the last letters, without the letters that they eliminate.
    /// It comes with the relations that are left, and rewrites some `other` words too.
    fn reduced(self, span: Self::Span, other: &mut [Self::Word]) -> (Self, Self::Span);

    fn class(&self) -> usize {
        self.ends().len() - 1
    }

    fn layer(&self, weight: usize) -> Range<usize> {
        self.ends()[weight - 1]..self.ends()[weight]
    }

    fn letter(&self, i: usize) -> Self::Word {
        self.word(&[(i, Int::ONE)])
    }
}

/// Arithmetic modulo G_(m+1), where m is the *precision*. That is the class at first.
pub trait Collect<Word> {
    fn at<T>(&mut self, precision: usize, work: impl FnOnce(&mut Self) -> T) -> T;
    fn mul(&mut self, x: &Word, y: &Word) -> Word;
    fn conj(&mut self, x: &Word, y: &Word) -> Word;
    fn comm(&mut self, x: &Word, y: &Word) -> Word;
    fn pow(&mut self, x: &Word, e: &Int) -> Word;
    /// A copy of as much of a word as the precision needs.
    fn copy(&mut self, x: &Word) -> Word;
    /// The normal form of xy⁻¹, for two results that differ only in central letters.
    fn difference(&mut self, x: &Word, y: &Word) -> Word;
    /// The word with `images[i]` in the place of each a_i.
    fn substitute(&mut self, x: &Word, images: &[Word]) -> Word;
}

/// Relations among central letters, in echelon form. The first letters are eliminated first.
pub trait Span<Word>: Send {
    /// Adds the relation that a word in these letters is 1.
    fn insert(&mut self, relation: Word);
    /// Whether a letter is a word in the later ones.
    fn eliminates(&self, letter: usize) -> bool;
    /// The number of the other letters.
    fn generator_count(&self) -> usize;
    /// Relations that span all, together with those that earlier calls gave.
    fn fresh(&mut self) -> Vec<Word>;
    /// The quotient, if no letter is eliminated.
    fn factor(&mut self) -> LowerCentralFactor;
    fn bytes(&self) -> u64;
}
