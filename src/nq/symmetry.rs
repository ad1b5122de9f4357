//! The automorphisms that a presentation is known to have, and their action on the tails.
//!
//! The relations among the tails are closed under them, so one instance of a law serves for its
//! whole orbit.

use std::ops::Range;

use super::FreeWord;
use super::cover::Cover;
use super::evaluate::evaluate;
use super::instances::Identity;
use super::ring::{Collect, Presented, Source, Span};
use crate::integer::Int;
use crate::meter;
use crate::word::Step;

/// Automorphisms of the free group on some of the given generators, which fix the others.
pub struct Symmetry<Word> {
    /// The letters that those generators are. There are at least two.
    pub block: Vec<usize>,
    /// For each automorphism, the images of all given generators. The first two induce SL(Z) on
    /// the block. With a third they generate all automorphisms of its free group.
    pub maps: Vec<Vec<Word>>,
}

impl<Word: Clone + Default> Symmetry<Word> {
    /// Tries the generators that no law names, and then those that no relator names either. The
    /// cover is reduced, and the relators hold in it.
    pub fn find<G: Presented<Word = Word>>(
        cover: &mut Cover<G>,
        relators: &[&FreeWord],
        laws: &[Identity],
    ) -> Option<Self> {
        let mut is_named: Vec<bool> = vec![false; cover.group.images().len()];
        let laws_alone: Vec<&FreeWord> = laws.iter().map(|law| &law.word).collect();
        for words in [&laws_alone[..], relators] {
            for step in words.iter().flat_map(|word| word.steps.iter()) {
                if let Step::Generator(number) = step {
                    is_named[number - 1] = true;
                }
            }
            let (mut block, mut given): (Vec<usize>, Vec<usize>) = Default::default();
            for (letter, definition) in cover.definitions.iter().enumerate() {
                if let &Source::Image(number) = definition
                    && !is_named[number]
                {
                    block.push(letter);
                    given.push(number);
                }
            }
            if block.len() < 2 {
                return None;
            }
            let group = &cover.group;
            let [mut transvection, mut cycle] = [(); 2].map(|()| group.images().to_vec());
            transvection[given[0]] = group.word(&[(block[0], Int::ONE), (block[1], Int::ONE)]);
            for (place, &number) in given.iter().enumerate() {
                cycle[number] = group.letter(block[(place + 1) % block.len()]);
            }
            let maps: Vec<Vec<Word>> = vec![transvection, cycle];
            if maps.iter().all(|map| keeps_relators(cover, map, relators, laws)) {
                return Some(Self { block, maps });
            }
        }
        None
    }

    /// The image of each letter under each automorphism, one list after the other. Only those of
    /// the tails are kept.
    pub fn action<G: Presented<Word = Word>>(
        &self,
        cover: &mut Cover<G>,
        laws: &[Identity],
    ) -> Vec<Word> {
        let (group, tails) = (&cover.group, cover.tails());
        let mut collector = group.collector();
        let mut action: Vec<Word> = Vec::new();
        for (done, map) in self.maps.iter().enumerate() {
            meter::report("finding automorphisms", done, self.maps.len());
            let mut images: Vec<Word> = Vec::with_capacity(tails.end);
            for &definition in cover.definitions {
                images.push(image_of(group, &mut collector, definition, map, &images));
            }
            // The cover was divided by the powers of the letters, so their images are relations.
            // For heavy letters that follows from the weights.
            for law in laws {
                let Some((q, _)) = &law.exponent else { continue };
                let letters = images.iter().zip(group.weights());
                for (x, _) in letters.filter(|(_, w)| law.least_weight(**w) <= group.class()) {
                    let power = collector.pow(x, q);
                    cover.span.insert(collector.difference(&power, &Word::default()));
                }
            }
            // A right side has no tail but its own, which counts as 1 here.
            images.resize(tails.end, Word::default());
            action.resize(action.len() + tails.start, Word::default());
            for &source in &cover.sources {
                let left = image_of(group, &mut collector, source, map, &images);
                let right = collector.substitute(group.right_side(source), &images);
                action.push(collector.difference(&left, &right));
            }
        }
        action
    }
}

/// Whether a map of the given generators keeps the relators. A power that a law makes trivial is
/// always kept, and its image becomes a relation.
pub fn keeps_relators<G: Presented>(
    cover: &mut Cover<G>,
    map: &[G::Word],
    relators: &[&FreeWord],
    laws: &[Identity],
) -> bool {
    let group = &cover.group;
    let mut collector = group.collector();
    relators.iter().all(|relator| {
        let value = evaluate(group, &mut collector, relator, map, &[]);
        if let Some(Step::Power(e)) = relator.steps.iter().last()
            && let mut exponents = laws.iter().filter_map(|law| law.exponent.as_ref())
            && exponents.any(|(q, _)| e.div_mod_floor(q).1.is_zero())
        {
            cover.span.insert(value);
            return true;
        }
        group.weight(&value) > group.class()
    })
}

/// The image of the left side of a relation, from those of the given generators and the letters.
pub fn image_of<'a, G: Presented>(
    group: &'a G,
    collector: &mut G::Collector<'a>,
    source: Source,
    given: &[G::Word],
    letters: &[G::Word],
) -> G::Word {
    let image: G::Word = match source {
        Source::Image(number) => collector.copy(&given[number]),
        Source::Power(i) => collector.pow(&letters[i], group.order(i).expect("it has a relation")),
        Source::Commutator(j, i) => collector.comm(&letters[j], &letters[i]),
    };
    collector.difference(&image, &G::Word::default())
}

/// Adds the images of the relations under an [action](Symmetry::action), until nothing is new.
pub fn close<G: Presented>(cover: &mut Cover<G>, action: &[G::Word]) {
    let (tails, mut collector): (Range<usize>, _) = (cover.tails(), cover.group.collector());
    while !action.is_empty()
        && !cover.adds_nothing()
        && let fresh @ [_, ..] = &cover.span.fresh()[..]
    {
        let known = tails.len() - cover.span.generator_count();
        meter::report("closing the relations", known, 0);
        for images in action.chunks(tails.end) {
            for relation in fresh.iter().rev() {
                cover.span.insert(collector.substitute(relation, images));
            }
        }
    }
}
