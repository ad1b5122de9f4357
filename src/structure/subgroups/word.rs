//! Words that are kept as straight-line programs.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::frame::Frame;
use super::law::Law;
use super::row::{self, Row};
use crate::element::Element;
use crate::group::Group;
use crate::group::kind::Kind;
use crate::structure::error::StructureError;
use crate::watch;

/// A product of at most this many powers is written out where it is used, so that it may cancel.
const SHORT_PRODUCT: usize = 4;

/// A step gets a name if its copies would take up more characters than this.
const LINE: usize = 72;

/// A word in generators x1, x2, …, as a list of steps of which the last is the word itself.
/// Written out, it may be exponentially longer. [`GeneratingSet`](crate::GeneratingSet) makes them.
///
/// A short one prints as a plain word, such as `x1^2*[x2, x1]^-3`, and the empty word as `1`. A long
/// one prints as lines `w1 = …`, `w2 = …` that name its parts, and then the word on the last line.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CompressedWord {
    generator_count: usize,
    steps: Vec<WordStep>,
}

/// One step of a [`CompressedWord`]. It refers to earlier steps by their indices, from 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum WordStep {
    /// The generator with this number, from 1.
    Generator(usize),
    /// The product of these powers of steps, in order.
    Product(Vec<(usize, BigInt)>),
    /// The commutator \[u, v\] = u⁻¹·v⁻¹·u·v of two steps.
    Commutator(usize, usize),
}

type Factors = Vec<(usize, BigInt)>;

impl CompressedWord {
    /// A product of powers of some steps, with only the steps that it needs, and those merged.
    pub(super) fn new(
        generator_count: usize,
        steps: &[WordStep],
        word: &[(usize, BigInt)],
    ) -> Self {
        let uses: Vec<usize> = uses(steps, word.iter().map(|(step, _)| *step));
        let mut merger = Merger { words: vec![Vec::new(); steps.len()], uses, steps: Vec::new() };
        for (index, step) in steps.iter().enumerate() {
            if merger.uses[index] > 0 {
                merger.words[index] = merger.merge(step);
            }
        }
        let word: Factors = merger.product(word);
        let last = merger.name(word);
        Self { generator_count, steps: prune(merger.steps, last) }
    }

    /// The steps, of which there is at least one.
    pub fn steps(&self) -> &[WordStep] {
        &self.steps
    }

    /// The value of the word, with elements of any group in place of its generators.
    ///
    /// # Errors
    /// Unless there is one element for each generator, of the right length.
    pub fn evaluate<K: Kind>(
        &self,
        group: &Group<K>,
        images: &[Element],
    ) -> Result<Element, StructureError> {
        self.evaluate_in(&Frame::new(group), images)
    }

    fn evaluate_in(&self, frame: &Frame, images: &[Element]) -> Result<Element, StructureError> {
        if images.len() != self.generator_count {
            let (elements, images) = (self.generator_count, images.len());
            return Err(StructureError::UnequalLists { elements, images });
        }
        let (images, one): (Vec<Row>, Row) = (frame.rows(images)?, row::zero(frame.len()));
        let mut values: Vec<Row> = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            watch::report("evaluating a word", values.len(), self.steps.len());
            values.push(match step {
                WordStep::Generator(i) => images[i - 1].clone(),
                WordStep::Product(factors) => factors.iter().fold(one.clone(), |mut x, (u, e)| {
                    frame.append(&mut x, &values[*u], &e.into());
                    x
                }),
                WordStep::Commutator(u, v) => frame
                    .commutator(&values[*u], &values[*v], frame.len())
                    .unwrap_or_else(|| one.clone()),
            });
        }
        Ok(row::to_element(&values[values.len() - 1]))
    }
}

impl fmt::Display for CompressedWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let uses: Vec<usize> = uses(&self.steps, [self.steps.len() - 1]);
        // The text of each step, and whether it needs parentheses as a base.
        let mut texts: Vec<(String, bool)> = Vec::with_capacity(self.steps.len());
        let mut names: usize = 0;
        for (step, uses) in self.steps.iter().zip(uses) {
            let power = |(u, exponent): &(usize, BigInt)| match &texts[*u] {
                (text, _) if exponent.is_one() => text.clone(),
                (text, true) => format!("({text})^{exponent}"),
                (text, false) => format!("{text}^{exponent}"),
            };
            let text: String = match step {
                WordStep::Generator(i) => format!("x{i}"),
                WordStep::Product(factors) if factors.is_empty() => "1".into(),
                WordStep::Product(factors) => Vec::from_iter(factors.iter().map(power)).join("*"),
                WordStep::Commutator(u, v) => format!("[{}, {}]", texts[*u].0, texts[*v].0),
            };
            if texts.len() + 1 == self.steps.len() {
                f.write_str(&text)?;
            } else if text.len() * uses <= LINE || matches!(step, WordStep::Generator(_)) {
                texts.push((text, matches!(step, WordStep::Product(_))));
            } else {
                names += 1;
                writeln!(f, "w{names} = {text}")?;
                texts.push((format!("w{names}"), false));
            }
        }
        Ok(())
    }
}

impl WordStep {
    fn operands(&self) -> Vec<usize> {
        match self {
            Self::Generator(_) => Vec::new(),
            Self::Product(factors) => factors.iter().map(|(u, _)| *u).collect(),
            Self::Commutator(u, v) => vec![*u, *v],
        }
    }
}

/// How often each step is used by some roots, and by the steps that they need.
fn uses(steps: &[WordStep], roots: impl IntoIterator<Item = usize>) -> Vec<usize> {
    watch::spend(steps.len() as u64);
    let mut uses: Vec<usize> = vec![0; steps.len()];
    roots.into_iter().for_each(|root| uses[root] += 1);
    for (index, step) in steps.iter().enumerate().rev() {
        if uses[index] > 0 {
            step.operands().into_iter().for_each(|u| uses[u] += 1);
        }
    }
    uses
}

/// The steps that the `last` one needs.
fn prune(steps: Vec<WordStep>, last: usize) -> Vec<WordStep> {
    let uses: Vec<usize> = uses(&steps, [last]);
    let (mut kept, mut places): (Vec<WordStep>, Vec<usize>) = (Vec::new(), Vec::new());
    for (mut step, uses) in steps.into_iter().zip(uses) {
        places.push(kept.len());
        match &mut step {
            WordStep::Generator(_) => {}
            WordStep::Product(factors) => factors.iter_mut().for_each(|(u, _)| *u = places[*u]),
            WordStep::Commutator(u, v) => (*u, *v) = (places[*u], places[*v]),
        }
        kept.extend((uses > 0).then_some(step));
    }
    kept
}

/// Rewrites steps that each do one operation as fewer and longer ones, freely reduced.
struct Merger {
    /// Each old step as a product of powers of new ones, and the number of its uses.
    words: Vec<Factors>,
    uses: Vec<usize>,
    steps: Vec<WordStep>,
}

impl Merger {
    fn merge(&mut self, old: &WordStep) -> Factors {
        let step = match *old {
            WordStep::Product(ref factors) => return self.product(factors),
            WordStep::Generator(i) => WordStep::Generator(i),
            WordStep::Commutator(u, v) => WordStep::Commutator(self.base(u), self.base(v)),
        };
        self.steps.push(step);
        vec![(self.steps.len() - 1, BigInt::one())]
    }

    fn product(&mut self, factors: &[(usize, BigInt)]) -> Factors {
        let mut product: Factors = Vec::new();
        for (old, exponent) in factors {
            let (word, is_last_use) = (&mut self.words[*old], self.uses[*old] == 1);
            // A chain of appended factors is moved along, as copying it would be quadratic.
            if is_last_use && exponent.is_one() && product.is_empty() {
                product = std::mem::take(word);
                continue;
            }
            let is_unit = exponent.magnitude().is_one();
            if word.len() > 1 && !(is_unit && (is_last_use || word.len() <= SHORT_PRODUCT)) {
                self.base(*old);
            }
            let mut word: Factors = self.words[*old].clone();
            if exponent.is_negative() {
                word.reverse();
            }
            for (base, mut power) in word.into_iter().map(|(base, e)| (base, e * exponent)) {
                power += product.pop_if(|last| last.0 == base).map_or(BigInt::ZERO, |last| last.1);
                product.extend((!power.is_zero()).then_some((base, power)));
            }
        }
        product
    }

    /// The one new step that stands for an old one from now on.
    fn base(&mut self, old: usize) -> usize {
        let word: Factors = std::mem::take(&mut self.words[old]);
        let base = self.name(word);
        self.words[old] = vec![(base, BigInt::one())];
        base
    }

    fn name(&mut self, word: Factors) -> usize {
        if let [(base, exponent)] = &word[..]
            && exponent.is_one()
        {
            return *base;
        }
        self.steps.push(WordStep::Product(word));
        self.steps.len() - 1
    }
}
