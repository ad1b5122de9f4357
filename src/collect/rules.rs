//! The rewriting rules: how each generator conjugates the later ones. Indices start at 0.

use super::{Integer, Product};
use crate::meter::{self, Lazy};
use crate::presentation::Presentation;

/// A generator to a nonzero power.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Letter {
    pub(crate) generator: usize,
    pub(crate) exponent: Integer,
}

impl Letter {
    pub(crate) fn new(generator: usize, exponent: Integer) -> Self {
        Self { generator, exponent }
    }
}

/// Letters with rising generators.
pub(crate) type Word = Vec<Letter>;

/// The image a_j ⋯ of a generator a_j that an [`Action`] moves.
#[derive(Clone, Debug)]
pub(super) struct Image {
    pub(super) generator: usize,
    pub(super) word: Word,
    /// Whether the letters commute with one another, so that a power only scales their exponents.
    pub(super) is_abelian: bool,
}

/// The relation a_i^order = word.
#[derive(Clone, Debug)]
pub(super) struct Power {
    pub(super) order: Integer,
    pub(super) word: Word,
    pub(super) is_abelian: bool,
}

/// Conjugation of the generators after a_i by a_i^(±2^k).
#[derive(Clone, Debug, Default)]
pub(super) struct Action {
    /// In the order of their generators. The generators without one are fixed.
    pub(super) images: Vec<Image>,
    square: Lazy<Box<Action>>,
}

impl Action {
    fn new(images: impl Iterator<Item = Image>) -> Self {
        Self { images: images.collect(), square: Lazy::new() }
    }

    pub(super) fn image(&self, generator: usize) -> Option<&Image> {
        let position =
            self.images.binary_search_by_key(&generator, |image| image.generator).ok()?;
        Some(&self.images[position])
    }

    pub(super) fn moves(&self, generator: usize) -> bool {
        self.image(generator).is_some()
    }
}

/// The rules for one generator a_i.
#[derive(Clone, Debug, Default)]
struct Generator {
    forward: Action,
    backward: Lazy<Action>,
    /// The generators from this index on commute with a_i and with all that follow a_i.
    central_from: usize,
}

/// All rules of a presentation. Those for inverses and powers are worked out on first use, by
/// collection in the subgroup of the later generators.
#[derive(Clone, Debug)]
pub(crate) struct Rules {
    length: usize,
    /// The generators past the end of this list commute with all later ones.
    generators: Vec<Generator>,
    /// Those past the end of this one have no power relation.
    powers: Vec<Option<Power>>,
}

impl Rules {
    /// The rules of the free abelian group.
    pub(crate) fn abelian(length: usize) -> Self {
        Self { length, generators: Vec::new(), powers: Vec::new() }
    }

    pub(crate) fn new(presentation: &Presentation) -> Self {
        let entries: Vec<(usize, usize, Letter)> = presentation
            .triples()
            .map(|(i, j, k, t)| (i - 1, j - 1, Letter::new(k - 1, Integer::new(t))))
            .collect();
        let mut rules = Self::abelian(presentation.generator_count());
        for row in entries.chunk_by(|x, y| x.0 == y.0).rev() {
            let conjugates = row.chunk_by(|x, y| x.1 == y.1).map(|relation| {
                let commutator = relation.iter().map(|entry| entry.2.clone());
                [Letter::new(relation[0].1, Integer::ONE)].into_iter().chain(commutator).collect()
            });
            rules.prepend(row[0].0, conjugates.collect());
        }
        for power in presentation.powers() {
            let word: Word =
                power.word.iter().map(|(k, w)| Letter::new(k - 1, Integer::new(w))).collect();
            let (order, is_abelian) = (Integer::new(&power.order), rules.is_abelian(&word));
            rules.powers.resize(power.generator - 1, None);
            rules.powers.push(Some(Power { order, word, is_abelian }));
        }
        rules
    }

    /// Gives a_i its conjugates a_j^(a_i) = a_j ⋯ that differ from a_j, in the order of j.
    /// All later generators must have theirs already.
    pub(crate) fn prepend(&mut self, i: usize, conjugates: Vec<Word>) {
        let forward =
            Action::new(conjugates.into_iter().map(|word| self.image(word[0].generator, word)));
        let own = forward.images.last().map_or(0, |image| image.generator + 1);
        let later = self.generators.get(i + 1..).unwrap_or_default().iter();
        let inherited = later.map(|next| next.central_from).find(|&from| from > 0);
        if self.generators.len() <= i {
            self.generators.resize_with(i + 1, Generator::default);
        }
        let central_from = own.max(inherited.unwrap_or(0));
        self.generators[i] = Generator { forward, backward: Lazy::new(), central_from };
    }

    pub(super) fn length(&self) -> usize {
        self.length
    }

    pub(super) fn has_powers(&self) -> bool {
        !self.powers.is_empty()
    }

    pub(super) fn power(&self, i: usize) -> Option<&Power> {
        self.powers.get(i)?.as_ref()
    }

    /// Conjugation by a_i, unless it moves no later generator.
    pub(super) fn forward(&self, i: usize) -> Option<&Action> {
        let action = &self.generators.get(i)?.forward;
        (!action.images.is_empty()).then_some(action)
    }

    /// Conjugation by the inverse of an a_i that has a [`forward`](Self::forward) action.
    pub(super) fn backward(&self, i: usize) -> &Action {
        let generator = &self.generators[i];
        generator.backward.get_or_init(|| self.invert(i, &generator.forward))
    }

    pub(super) fn central_from(&self, i: usize) -> usize {
        self.generators[i].central_from
    }

    /// The square of an action, kept for later calls.
    pub(super) fn kept_square<'a>(&self, i: usize, action: &'a Action) -> &'a Action {
        action.square.get_or_init(|| Box::new(self.square(i, action)))
    }

    /// The square of the action of a power of a_i.
    pub(super) fn square(&self, i: usize, action: &Action) -> Action {
        let mut product = Product::new(self);
        let twice = action.images.iter().map(|image| {
            product.times(&image.word).apply(i, action);
            self.image(image.generator, product.take())
        });
        Action::new(twice)
    }

    /// If φ(a_j) = a_j w, then φ⁻¹(a_j) = a_j φ⁻¹(w)⁻¹, and w has only later generators.
    fn invert(&self, i: usize, action: &Action) -> Action {
        let mut product = Product::new(self);
        let mut inverse = Action::default();
        for image in action.images.iter().rev() {
            let (head, commutator) = image.word.split_at(1);
            product.over(commutator).apply(i, &inverse);
            inverse.images.insert(0, self.image(image.generator, [head, &product.take()].concat()));
        }
        inverse
    }

    fn image(&self, generator: usize, word: Word) -> Image {
        Image { generator, is_abelian: self.is_abelian(&word), word }
    }

    /// Whether the letters of a word commute with one another.
    pub(super) fn is_abelian(&self, word: &[Letter]) -> bool {
        word.iter().enumerate().all(|(position, letter)| {
            meter::pass((word.len() - position) as u64);
            self.forward(letter.generator).is_none_or(|action| {
                !word[position + 1..].iter().any(|later| action.moves(later.generator))
            })
        })
    }
}
