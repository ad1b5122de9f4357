//! Which relation defines which commutator.
//!
//! Let a_i and a_j be the first two generators in a relator. It defines \[a_j, a_i\] if, up to
//! rotation and inversion, it reads a_j⁻¹ u_1 a_i⁻¹ u_2 a_j u_3 a_i u_4 with words u in generators
//! after a_j. Conjugates, commutators and the paper's form all do, in either order and with any
//! inverses.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_traits::One;

use super::diagnosis::check_exponent_sums;
use super::outline::between;
use super::power::{Power, Powers};
use crate::format::ParseErrorKind::Unsupported;
use crate::format::allowance::Allowance;
use crate::format::error::Parsed;
use crate::format::read::{Relation, USE_NQ};
use crate::integer::Int;
use crate::meter::Limits;
use crate::word::{Node, Pair, Word};

pub(super) struct Definition {
    /// The words u_1, ..., u_4.
    pub between: [Word; 4],
    pub at: usize,
}

impl Definition {
    /// \[a_j, a_i\]⁻¹ as a word in later generators, if the relation gives it as one.
    fn explicit(&self) -> Option<&Word> {
        self.between[..3].iter().all(Word::is_empty).then_some(&self.between[3])
    }
}

pub(super) struct Definitions {
    pub pairs: BTreeMap<Pair, Definition>,
    pub powers: Powers,
}

impl Definitions {
    pub fn find(relations: &[Relation], names: &[String], limits: &Limits) -> Parsed<Self> {
        let (powers, rest) = Powers::find(relations, names)?;
        let mut definitions = Self { pairs: BTreeMap::new(), powers };
        let mut others: Vec<(Word, usize)> = Vec::new();
        for relation in rest {
            if !definitions.add(&relation.relator, relation.at) {
                check_exponent_sums(relation, &definitions.powers, names)?;
                others.push((relation.relator.clone(), relation.at));
            }
        }
        // Once [b, a] = c is known, [b, a, a] = d defines [c, a], which may unlock another.
        let mut allowance = Allowance::for_presentation(limits);
        let mut remaining = usize::MAX;
        while others.len() < remaining {
            remaining = others.len();
            for (relator, at) in std::mem::take(&mut others) {
                allowance.take(relator.size(), at)?;
                let relator = definitions.substitute(&relator, &mut allowance, at)?;
                if !definitions.add(&relator, at) {
                    others.push((relator, at));
                }
            }
        }
        for Relation { relator, at, .. } in relations {
            definitions.check_stated(relator.written_commutators(), names, *at)?;
        }
        for Power { word, at, .. } in definitions.powers.0.values() {
            definitions.check_stated(word.swapped_pair(), names, *at)?;
        }
        for (relator, at) in &others {
            definitions.check_stated(relator.written_commutators(), names, *at)?;
            // A relation that has come down to 1 = 1 follows from the definitions.
            let pair = relator.leading_pair().filter(|_| !cancels(relator));
            definitions.check_stated(pair, names, *at)?;
        }
        Ok(definitions)
    }

    /// Where the relation that defines a pair stands.
    pub fn offset(&self, pair: Pair) -> Option<usize> {
        self.pairs.get(&pair).map(|definition| definition.at)
    }

    /// Returns whether the relator has the form of a definition. Of several for one pair, the first
    /// explicit one is kept, which takes the least arithmetic.
    fn add(&mut self, relator: &Word, at: usize) -> bool {
        let Some(pair) = relator.leading_pair() else { return false };
        let Some(between) = between(relator, pair, &self.powers) else {
            return false;
        };
        let definition = Definition { between, at };
        match self.pairs.entry(pair) {
            Entry::Vacant(entry) => drop(entry.insert(definition)),
            Entry::Occupied(mut entry) => {
                if entry.get().explicit().is_none() && definition.explicit().is_some() {
                    entry.insert(definition);
                }
            }
        }
        true
    }

    /// Replaces commutators of two generators with the words that they are defined as.
    fn substitute(&self, word: &Word, allowance: &mut Allowance, at: usize) -> Parsed<Word> {
        word.try_fold(|node: Node<Word>| {
            Ok(match node {
                Node::Identity | Node::Variable(_) => Word::IDENTITY,
                Node::Generator(number) => Word::generator(number),
                Node::Product(x, y) => x.times(y),
                Node::Power(x, exponent) => x.power(exponent.clone()),
                Node::Conjugate(x, y) => x.conjugate(y),
                Node::Engel(mut x, mut n, y) => {
                    while n > 0
                        && let Some(word) = self.commutator(&x, &y)
                    {
                        allowance.take(word.size(), at)?;
                        (x, n) = (word, n - 1);
                    }
                    if n == 0 { x } else { x.engel(n, y) }
                }
            })
        })
    }

    /// \[x, y\] as a product of syllables, if it is trivial or has been defined as one.
    fn commutator(&self, x: &Word, y: &Word) -> Option<Word> {
        if x.is_empty() || y.is_empty() {
            return Some(Word::IDENTITY);
        }
        let generator = |word: &Word| word.as_syllable().filter(|s| s.1.is_one()).map(|s| s.0);
        let (x, y) = (generator(x)?, generator(y)?);
        let inverse = self.pairs.get(&Pair::of(x, y))?.explicit()?;
        let inverse = inverse.is_plain().then(|| inverse.clone())?;
        Some(if x > y { inverse.inverse() } else { inverse })
    }

    /// That a pair without a relation commutes is a convention, and a relation such as
    /// \[b, a, a\] = 1 shows that the writer does not follow it for that pair.
    fn check_stated(
        &self,
        pairs: impl IntoIterator<Item = Pair>,
        names: &[String],
        at: usize,
    ) -> Parsed<()> {
        let Some(Pair { i, j }) = pairs.into_iter().find(|pair| !self.pairs.contains_key(pair))
        else {
            return Ok(());
        };
        let (a, b) = (&names[i - 1], &names[j - 1]);
        let cause = format!(
            "this relation cannot be solved for [{b}, {a}], and no other gives it: \
             state [{b}, {a}] as a word in later generators"
        );
        Err(Unsupported.at(at, cause).advise(USE_NQ))
    }
}

/// Whether a word is a product of syllables that is trivial in the free group.
fn cancels(word: &Word) -> bool {
    let mut reduced: Vec<(usize, Int)> = Vec::new();
    for (generator, exponent) in word.plain_syllables() {
        let left = reduced.pop_if(|last| last.0 == generator).map_or(Int::ZERO, |last| last.1);
        let sum = Int::mul_add(&Int::ONE, &left, exponent.unwrap_or(&Int::ONE));
        reduced.extend((!sum.is_zero()).then_some((generator, sum)));
    }
    word.is_plain() && reduced.is_empty()
}
