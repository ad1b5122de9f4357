//! Words that are kept as straight-line programs.

use std::fmt;

use num_bigint::BigInt;
use num_traits::One;

use super::frame::Frame;
use super::law::GroupLaw;
use super::row::{self, Exponents};
use crate::element::Element;
use crate::group::Group;
use crate::group::kind::Kind;
use crate::meter;
use crate::structure::error::StructureError;

/// A commutator gets a name if its text is longer than this, as that of eight generators is.
const LONG: usize = 40;

/// A word in generators x1, x2, …, as a list of steps of which the last is the word itself.
/// Written out, it may be exponentially longer. [`GeneratingSet`](crate::GeneratingSet) makes them.
///
/// It prints as a plain word, such as `x1^2*[x2, x1]^-3`, and the empty word as `1`. Long commutators
/// are named on lines `w1 = …`, `w2 = …` before it.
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

impl CompressedWord {
    /// A product of powers of generators and commutators, with only the steps that it needs.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn new(count: usize, letters: &[WordStep], powers: Vec<(usize, BigInt)>) -> Self {
        let mut is_needed: Vec<bool> = vec![false; letters.len()];
        powers.iter().for_each(|(u, _)| is_needed[*u] = true);
        for (index, letter) in letters.iter().enumerate().rev() {
            if let (true, &WordStep::Commutator(u, v)) = (is_needed[index], letter) {
                (is_needed[u], is_needed[v]) = (true, true);
            }
        }
        let (mut steps, mut places): (Vec<WordStep>, Vec<usize>) = (Vec::new(), Vec::new());
        for (letter, is_needed) in letters.iter().zip(is_needed) {
            places.push(steps.len());
            steps.extend(is_needed.then(|| match *letter {
                WordStep::Commutator(u, v) => WordStep::Commutator(places[u], places[v]),
                _ => letter.clone(),
            }));
        }
        steps.push(WordStep::Product(powers.into_iter().map(|(u, e)| (places[u], e)).collect()));
        Self { generator_count: count, steps }
    }

    /// The steps: generators, then commutators, and last their product.
    #[must_use]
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
        let (images, one): (Vec<Exponents>, Exponents) =
            (frame.rows(images)?, row::zero(frame.len()));
        let mut values: Vec<Exponents> = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            meter::report("evaluating a word", values.len(), self.steps.len());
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
    #[cfg_attr(on_demand, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut texts, mut names): (Vec<String>, usize) = (Vec::new(), 0);
        for step in &self.steps {
            let power = |(u, e): &(usize, BigInt)| {
                if e.is_one() { texts[*u].clone() } else { format!("{}^{e}", texts[*u]) }
            };
            let mut text: String = match step {
                WordStep::Generator(i) => format!("x{i}"),
                WordStep::Commutator(u, v) => format!("[{}, {}]", texts[*u], texts[*v]),
                WordStep::Product(powers) if powers.is_empty() => "1".into(),
                WordStep::Product(powers) => Vec::from_iter(powers.iter().map(power)).join("*"),
            };
            if text.len() > LONG && matches!(step, WordStep::Commutator(..)) {
                names += 1;
                writeln!(f, "w{names} = {text}")?;
                text = format!("w{names}");
            }
            texts.push(text);
        }
        f.write_str(&texts[texts.len() - 1])
    }
}
