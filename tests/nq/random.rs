//! Seeded presentations, with words that the tests can evaluate for themselves.

use fastrand::Rng;
use hallpoly::{Element, FinitePresentation, FreeWord, NilpotentGroup};

#[derive(Clone, Debug)]
pub enum Word {
    Generator(usize),
    Variable(usize),
    Power(Box<Word>, i64),
    Product(Box<[Word; 2]>),
    Conjugate(Box<[Word; 2]>),
    Engel(Box<[Word; 2]>, usize),
}

pub const VARIABLES: usize = 3;

impl Word {
    pub fn random(rng: &mut Rng, letters: &[Self], depth: usize) -> Self {
        if depth == 0 {
            return rng.choice(letters).unwrap().clone();
        }
        let (kind, n) = (rng.u8(..8), rng.usize(1..=2));
        let e = rng.choice([-2, -1, 2, 3, 4, 6, 1_000_000_007_000]).unwrap();
        let pair = Box::new([depth - 1, rng.usize(..depth)].map(|d| Self::random(rng, letters, d)));
        match kind {
            0 | 1 => Self::Power(Box::new(pair[0].clone()), e),
            2 | 3 => Self::Product(pair),
            4 => Self::Conjugate(pair),
            _ => Self::Engel(pair, n),
        }
    }

    /// This word for the library, with some words for its variables.
    pub fn free(&self, variables: &[FreeWord]) -> FreeWord {
        let free = |word: &Self| word.free(variables);
        match self {
            Self::Generator(i) => FreeWord::generator(i + 1),
            Self::Variable(i) => variables[*i].clone(),
            Self::Power(x, e) => free(x).pow(*e),
            Self::Product(pair) => free(&pair[0]) * free(&pair[1]),
            Self::Conjugate(pair) => free(&pair[0]).conj(free(&pair[1])),
            Self::Engel(pair, n) => free(&pair[0]).engel(*n, free(&pair[1])),
        }
    }

    /// Its value by the group's polynomials, which share no code with the quotient's collector.
    pub fn value(&self, g: &NilpotentGroup, images: &[Element], variables: &[Element]) -> Element {
        let value = |word: &Self| word.value(g, images, variables);
        match self {
            Self::Generator(i) => images[*i].clone(),
            Self::Variable(i) => variables[*i].clone(),
            Self::Power(x, e) => g.pow(&value(x), *e),
            Self::Product(pair) => g.mul(&value(&pair[0]), &value(&pair[1])),
            Self::Conjugate(pair) => g.conj(&value(&pair[0]), &value(&pair[1])),
            Self::Engel(pair, n) => {
                (0..*n).fold(value(&pair[0]), |x, _| g.comm(&x, &value(&pair[1])))
            }
        }
    }
}

#[derive(Debug)]
pub struct Sample {
    pub generators: Vec<Word>,
    pub relators: Vec<Word>,
    pub law: Option<Word>,
    pub class: usize,
}

impl Sample {
    pub fn random(rng: &mut Rng, has_law: bool) -> Self {
        let (count, class) = rng.choice([(2, 6), (2, 5), (3, 4), (4, 3)]).unwrap();
        let generators: Vec<Word> = (0..count).map(Word::Generator).collect();
        let mut relators: Vec<Word> = Vec::new();
        for generator in &generators {
            let order = rng.choice([0, 0, 0, 0, 0, 2, 3, 4, 9, 12]).unwrap();
            relators.push(Word::Power(Box::new(generator.clone()), order));
        }
        for _ in 0..rng.usize(..=if has_law { 1 } else { 2 }) {
            relators.push(Word::random(rng, &generators, 3));
        }
        let variables = (0..rng.usize(1..=VARIABLES)).map(Word::Variable);
        let letters: Vec<Word> =
            variables.chain(rng.bool().then_some(Word::Generator(0))).collect();
        let law = has_law.then(|| Word::random(rng, &letters, 3));
        Self { generators, relators, law, class }
    }

    /// The group in which the law holds for these values of its variables.
    pub fn with_instances(&self, values: &[[FreeWord; VARIABLES]]) -> FinitePresentation {
        let names = (0..self.generators.len()).map(|i| format!("g{i}"));
        let relators = self.relators.iter().map(|relator| relator.free(&[]));
        let instances = self.law.iter().flat_map(|law| values.iter().map(|x| law.free(x)));
        FinitePresentation::new(names).unwrap().with_relators(relators.chain(instances)).unwrap()
    }

    pub fn group(&self) -> FinitePresentation {
        self.with_instances(&[[7, 2, 4].map(FreeWord::variable)])
    }
}
