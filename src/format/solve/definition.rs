//! Which relation defines which commutator.
//!
//! Let a_i and a_j be the first two generators in a relator. It defines \[a_j, a_i\] if, up to
//! rotation and inversion, it reads a_j⁻¹ u_1 a_i⁻¹ u_2 a_j u_3 a_i u_4 with words u in generators
//! after a_j. Conjugates, commutators and the paper's form all do, in either order and with any
//! inverses.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::outline::between;
use crate::format::ParseErrorKind::{NotNilpotent, Torsion, Unsupported};
use crate::format::allowance::Allowance;
use crate::format::error::{Fault, Parsed};
use crate::format::read::Relation;
use crate::format::word::{Syllable, Word};
use crate::limits::Limits;

/// Generators i < j, ordered by j first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pair {
    pub j: usize,
    pub i: usize,
}

impl Pair {
    fn of(x: usize, y: usize) -> Self {
        Self { i: x.min(y), j: x.max(y) }
    }
}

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

pub(super) struct Definitions(BTreeMap<Pair, Definition>);

impl Definitions {
    pub fn find(relations: &[Relation], names: &[String], limits: &Limits) -> Parsed<Self> {
        let mut definitions = Self(BTreeMap::new());
        let mut others: Vec<Relation> = Vec::new();
        for &Relation { ref relator, at } in relations {
            check_exponent_sums(relator, names, at)?;
            if !definitions.add(relator, at) {
                others.push(Relation { relator: relator.clone(), at });
            }
        }
        // Once [b, a] = c is known, [b, a, a] = d defines [c, a], which may unlock another.
        let mut allowance = Allowance::for_presentation(limits);
        let mut remaining = usize::MAX;
        while others.len() < remaining {
            remaining = others.len();
            for Relation { relator, at } in std::mem::take(&mut others) {
                allowance.take(relator.size(), at)?;
                let relator = definitions.substitute(relator, &mut allowance, at)?;
                if !definitions.add(&relator, at) {
                    others.push(Relation { relator, at });
                }
            }
        }
        for relation in relations.iter().chain(&others) {
            definitions.check_stated(written_commutators(&relation.relator), names, relation.at)?;
        }
        for relation in &others {
            // A relation that has come down to 1 = 1 follows from the definitions.
            let pair = leading_pair(&relation.relator).filter(|_| !cancels(&relation.relator));
            definitions.check_stated(pair, names, relation.at)?;
        }
        Ok(definitions)
    }

    /// In the order in which they can be solved.
    pub fn last_first(&self) -> impl Iterator<Item = (&Pair, &Definition)> {
        self.0.iter().rev()
    }

    /// Where the relation that defines a pair stands.
    pub fn offset(&self, pair: Pair) -> Option<usize> {
        self.0.get(&pair).map(|definition| definition.at)
    }

    /// Returns whether the relator has the form of a definition. Of several for one pair, the first
    /// explicit one is kept, which takes the least arithmetic.
    fn add(&mut self, relator: &Word, at: usize) -> bool {
        let Some(pair) = leading_pair(relator) else { return false };
        let Some(between) = between(relator, pair) else {
            return false;
        };
        let definition = Definition { between, at };
        match self.0.entry(pair) {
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
    fn substitute(&self, word: Word, allowance: &mut Allowance, at: usize) -> Parsed<Word> {
        let mut each = |words: Vec<Word>| -> Parsed<Vec<Word>> {
            words.into_iter().map(|word| self.substitute(word, allowance, at)).collect()
        };
        Ok(match word {
            Word::Product(factors) => each(factors)?.into_iter().fold(Word::IDENTITY, Word::times),
            Word::Commutator(entries) => {
                let mut entries = each(entries)?.into_iter().peekable();
                let mut head = entries.next().unwrap_or(Word::IDENTITY);
                while let Some(word) = entries.peek().and_then(|next| self.commutator(&head, next))
                {
                    allowance.take(word.size(), at)?;
                    head = word;
                    entries.next();
                }
                match entries.peek() {
                    Some(_) => Word::Commutator(std::iter::once(head).chain(entries).collect()),
                    None => head,
                }
            }
            Word::Power(base, exponent) => self.substitute(*base, allowance, at)?.power(exponent),
            word => word,
        })
    }

    /// \[x, y\] as a product of syllables, if it is trivial or has been defined as one.
    fn commutator(&self, x: &Word, y: &Word) -> Option<Word> {
        if x.is_empty() || y.is_empty() {
            return Some(Word::IDENTITY);
        }
        let generator = |word: &Word| word.as_syllable().filter(|s| s.1.is_one()).map(|s| s.0);
        let (x, y) = (generator(x)?, generator(y)?);
        let inverse = self.0.get(&Pair::of(x, y))?.explicit()?;
        let inverse = matches!(inverse, Word::Syllables(_)).then(|| inverse.clone())?;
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
        let Some(Pair { i, j }) = pairs.into_iter().find(|pair| !self.0.contains_key(pair)) else {
            return Ok(());
        };
        let (a, b) = (&names[i - 1], &names[j - 1]);
        let cause = format!(
            "this relation cannot be solved for [{b}, {a}], and no other gives it: \
             state [{b}, {a}] as a word in later generators, or pass the presentation through nq"
        );
        Err(Unsupported.at(at, cause))
    }
}

/// Whether a word is a product of syllables that is trivial in the free group.
fn cancels(word: &Word) -> bool {
    let Word::Syllables(syllables) = word else { return false };
    let mut reduced: Vec<Syllable> = Vec::new();
    for (generator, exponent) in syllables {
        let left = reduced.pop_if(|last| last.0 == *generator).map_or(BigInt::ZERO, |last| last.1);
        reduced.extend(Some((*generator, left + exponent)).filter(|merged| !merged.1.is_zero()));
    }
    reduced.is_empty()
}

/// The first two generators that occur in a word.
pub(super) fn leading_pair(word: &Word) -> Option<Pair> {
    let generators = word.generators();
    let i = *generators.iter().min()?;
    generators.into_iter().filter(|&g| g > i).min().map(|j| Pair { i, j })
}

/// The pairs whose commutator is written out in a word.
fn written_commutators(word: &Word) -> Vec<Pair> {
    let mut pairs: Vec<Pair> = Vec::new();
    word.visit(&mut |word| {
        if let Word::Commutator(entries) = word
            && let (Some(x), Some(y)) = (entries[0].as_syllable(), entries[1].as_syllable())
            && x.0 != y.0
        {
            pairs.push(Pair::of(x.0, y.0));
        }
    });
    pairs
}

/// Modulo the generators after a_j, a relator is a_i^x a_j^y with its exponent sums x and y, so
/// both must be zero.
fn check_exponent_sums(relator: &Word, names: &[String], at: usize) -> Parsed<()> {
    let leading: Vec<usize> = match leading_pair(relator) {
        Some(Pair { i, j }) => vec![i, j],
        None => relator.generators().into_iter().take(1).collect(),
    };
    let mut sums = leading.into_iter().map(|g| (g, relator.exponent_sum(g).abs()));
    match sums.find(|(_, sum)| !sum.is_zero()) {
        Some((generator, sum)) => Err(diagnose(relator, generator, &sum, names, at)),
        None => Ok(()),
    }
}

/// Why `generator` has the exponent sum ±`sum` in a relator.
fn diagnose(relator: &Word, generator: usize, sum: &BigInt, names: &[String], at: usize) -> Fault {
    let mut conjugated: Option<Pair> = None;
    relator.visit(&mut |word| {
        if let Word::Conjugate(_) | Word::Commutator(_) = word {
            conjugated = conjugated.or_else(|| leading_pair(word));
        }
    });
    let mut generators = relator.generators();
    generators.sort_unstable();
    let mut repeated = generators.chunk_by(usize::eq).filter(|run| run.len() > 1).map(|run| run[0]);
    let swapped = repeated.next().zip(repeated.next()).map(|(i, j)| Pair { i, j });
    let name = &names[generator - 1];
    match conjugated.or(swapped) {
        Some(Pair { i, j }) => {
            let (a, b) = (&names[i - 1], &names[j - 1]);
            let cause = format!(
                "not nilpotent in this order of generators: \
                 {b}^{a} is not {b} times later generators"
            );
            NotNilpotent.at(at, cause)
        }
        None if sum.is_one() => {
            Torsion.at(at, format!("{name} is redundant: it has finite relative order 1"))
        }
        None => Torsion.at(at, format!("torsion: {name} has finite relative order {sum}")),
    }
}
