//! Which relation defines which commutator.
//!
//! Let a_i and a_j be the first two generators in a relator. It defines \[a_j, a_i\] if, up to
//! rotation and inversion, it reads a_j⁻¹ u_1 a_i⁻¹ u_2 a_j u_3 a_i u_4 with words u in generators
//! after a_j. Conjugates, commutators and the paper's form all do, in either order and with any
//! inverses.

use num_integer::Integer;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::outline::between;
use super::power::{Power, Powers};
use super::{Obstacle, Relation, Subject, Unsolved};
use crate::integer::Int;
use crate::order::Order;
use crate::poly::{Bounded, Budget};
use crate::word::{Node, Pair, Step, Word};

/// What it costs to copy a letter, and to look at it again.
const STEPS_PER_LETTER: u64 = 16;

pub struct Definition {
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

pub struct Definitions {
    pub pairs: FxHashMap<Pair, Definition>,
    pub powers: Powers,
}

impl Definitions {
    /// Those among the relations of a group with n generators.
    #[cfg_attr(on_demand, inline)]
    pub fn find(relations: &[Relation], n: usize, budget: &Budget) -> Result<Self, Unsolved> {
        let (powers, rest) = Powers::find(relations, n)?;
        let mut definitions = Self { pairs: FxHashMap::default(), powers };
        let mut others: Vec<(Word, usize)> = Vec::new();
        for relation @ Relation { relator, at, .. } in rest {
            budget.spend(relator.size() as u64).map_err(|cause| Obstacle::from(cause).at(*at))?;
            let is_idle = definitions.is_idle(relator);
            if is_idle || !definitions.add(relator, *at) {
                definitions.check_exponent_sums(relation).map_err(|cause| cause.at(*at))?;
                others.extend((!is_idle).then(|| (relator.clone(), *at)));
            }
        }
        // Once [b, a] = c is known, [b, a, a] = d defines [c, a], which may unlock another.
        let (mut remaining, mut held) = (usize::MAX, 0);
        while others.len() < remaining {
            remaining = others.len();
            for (relator, at) in std::mem::take(&mut others) {
                let relator = definitions.substitute(&relator, &mut held, budget);
                let relator = relator.map_err(|cause| Obstacle::from(cause).at(at))?;
                if !definitions.add(&relator, at) {
                    others.push((relator, at));
                }
            }
        }
        for Relation { relator, at, .. } in relations {
            definitions.check_stated(&relator.written_commutators(), *at)?;
        }
        for (_, Power { word, at, .. }) in definitions.powers.iter() {
            definitions.check_stated(word.swapped_pair().as_slice(), *at)?;
        }
        for (relator, at) in &others {
            definitions.check_stated(&relator.written_commutators(), *at)?;
            // A relation that has come down to 1 = 1 follows from the definitions.
            let pair = relator.leading_pair().filter(|_| !cancels(relator));
            definitions.check_stated(pair.as_slice(), *at)?;
        }
        Ok(definitions)
    }

    /// The pairs that a relation defines, in order.
    pub fn stated(&self) -> Vec<Pair> {
        let mut pairs: Vec<Pair> = self.pairs.keys().copied().collect();
        pairs.order_by(Ord::cmp);
        pairs
    }

    /// Where the definition stands that a relation gives anew, and whether that is of a power.
    #[cfg_attr(on_demand, inline)]
    pub fn rival(&self, relation: &Relation) -> Option<(usize, bool)> {
        if let Some((generator, _)) = Power::of(relation) {
            return Some((self.powers.get(generator)?.at, true));
        }
        let pair = relation.relator.leading_pair()?;
        between(&relation.relator, pair, &self.powers)?;
        Some((self.offset(pair)?, false))
    }

    /// Where the relation that defines a pair stands.
    pub fn offset(&self, pair: Pair) -> Option<usize> {
        self.pairs.get(&pair).map(|definition| definition.at)
    }

    /// Whether a relator can define nothing new, as with the conjugates by inverses in GAP's files:
    /// its pair has its best definition, and it has no commutator to stand for other generators.
    fn is_idle(&self, relator: &Word) -> bool {
        let definition = relator.leading_pair().and_then(|pair| self.pairs.get(&pair));
        definition.is_some_and(|definition| definition.explicit().is_some())
            && !relator.iter().any(|step| matches!(step, Step::Engel(_)))
    }

    /// Returns whether the relator has the form of a definition. Of several for one pair, the first
    /// explicit one is kept, which takes the least arithmetic.
    #[cfg_attr(on_demand, inline)]
    fn add(&mut self, relator: &Word, at: usize) -> bool {
        let Some(pair) = relator.leading_pair() else { return false };
        let Some(between) = between(relator, pair, &self.powers) else {
            return false;
        };
        let definition = Definition { between, at };
        let is_better =
            |old: &Definition| old.explicit().is_none() && definition.explicit().is_some();
        if self.pairs.get(&pair).is_none_or(is_better) {
            self.pairs.insert(pair, definition);
        }
        true
    }

    /// Replaces commutators of two generators with the words that they are defined as. `held`
    /// is the size of all that has been put in so far.
    #[cfg_attr(on_demand, inline)]
    fn substitute(&self, word: &Word, held: &mut u64, budget: &Budget) -> Bounded<Word> {
        budget.spend(STEPS_PER_LETTER * word.size() as u64)?;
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
                        *held += word.size() as u64;
                        budget.hold(*held)?;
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
    fn check_stated(&self, pairs: &[Pair], at: usize) -> Result<(), Unsolved> {
        match pairs.iter().find(|pair| !self.pairs.contains_key(pair)) {
            Some(&pair) => Err(Obstacle::Unstated(pair).at(at)),
            None => Ok(()),
        }
    }

    /// Modulo the generators after a_j, a relator is a_i^x a_j^y with its exponent sums x and y. So
    /// x is a multiple of a relative order and, if it is 0, so is y.
    #[cfg_attr(on_demand, inline)]
    fn check_exponent_sums(&self, relation: &Relation) -> Result<(), Obstacle> {
        let relator = &relation.relator;
        let leading: Vec<usize> = match relator.leading_pair() {
            Some(Pair { i, j }) => vec![i, j],
            None => relator.generators().into_iter().take(1).collect(),
        };
        let mut sums = leading.into_iter().map(|g| (g, relator.exponent_sum(g)));
        let Some((generator, sum)) = sums.find(|(_, sum)| !sum.is_zero()) else { return Ok(()) };
        if let Subject::Power(base) = relation.subject
            && generator < base
        {
            return Err(Obstacle::NotLater { base, other: generator });
        }
        if self.powers.get(generator).is_some_and(|power| sum.is_multiple_of(&power.order)) {
            return Ok(());
        }
        Err(relator.swapped_pair().map_or(Obstacle::Shapeless, Obstacle::NotNilpotent))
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
