//! Few values of a variable that meet every orbit of a p-group, if all its generators are symmetric.
//!
//! An element outside the Frattini subgroup P_2 is moved into a_1·P_2, and then layer by layer by
//! automorphisms that change a_1 only from that layer on. docs/mathematics.md has the proof.

use fastrand::Rng;

use crate::integer::Int;
use crate::nq::FreeWord;
use crate::nq::cover::Cover;
use crate::nq::instances::{Family, Identity};
use crate::nq::ring::{Collect, Presented, Source, Span};
use crate::nq::symmetry::{Symmetry, image_of, keeps_relators};
use crate::word::Step;

/// The instances that suffice, if the method applies. It may add an automorphism to the symmetry.
pub fn families<'a, G: Presented>(
    cover: &mut Cover<G>,
    symmetry: &mut Symmetry<G::Word>,
    relators: &[&FreeWord],
    laws: &'a [Identity],
) -> Option<Vec<Family<'a>>> {
    let (prime, rank) = (cover.series.prime.as_ref()?, cover.group.ends()[1]);
    let mut steps = laws.iter().flat_map(|law| law.word.steps.iter());
    if symmetry.block.len() < rank || steps.any(|step| matches!(step, Step::Generator(_))) {
        return None;
    }
    // With two generators, inversion would add next to nothing to the inner automorphisms.
    if let Source::Image(first) = cover.definitions[0]
        && rank > 2
    {
        let mut inversion: Vec<G::Word> = cover.group.images().to_vec();
        inversion[first] = cover.group.collector().pow(&inversion[first], &Int::MINUS_ONE);
        if keeps_relators(cover, &inversion, relators, laws) {
            symmetry.maps.push(inversion);
        }
    }
    let (class, least) = (cover.group.class(), laws.iter().map(|law| law.least_weight(1)).min()?);
    let heaviest: usize = (class + 1).saturating_sub(least).min(class - 1);
    let letters: Vec<usize> = transversal(cover, symmetry.maps.len() > 2, heaviest);
    // What vanishes outside P_2 is a multiple of each x_i^(p−1) − 1.
    let surplus: usize = match *prime {
        Int::Small(p) => usize::try_from(p - 1).map_or(usize::MAX, |e| e.saturating_mul(rank)),
        Int::Big(_) => usize::MAX,
    };
    let frattini: Vec<usize> = (rank..cover.tails().start).collect();
    let both = |law: &'a Identity| {
        [
            Family { law, letters: letters.clone(), base: Some(0), surplus: 0 },
            Family { law, letters: frattini.clone(), base: None, surplus },
        ]
    };
    Some(laws.iter().flat_map(both).collect())
}

/// The letters up to some weight that span each layer, together with the changes that automorphisms
/// make to a_1 there. Those are the inner ones, and with `has_all` the free group's too.
fn transversal<G: Presented>(cover: &Cover<G>, has_all: bool, heaviest: usize) -> Vec<usize> {
    let (group, prime) = (&cover.group, cover.series.prime.as_ref());
    let (identity, a_1) = (G::Word::default(), group.letter(0));
    let mut maps: Vec<Vec<G::Word>> = Vec::new();
    let (mut letters, mut changes): (Vec<usize>, Vec<G::Word>) = Default::default();
    let mut collector = group.collector();
    for weight in 2..=heaviest {
        let mut span = group.span(group.layer(weight), prime);
        collector.at(weight, |collector| {
            for v in group.layer(weight - 1) {
                let change = collector.comm(&group.letter(v), &a_1);
                span.insert(collector.difference(&change, &identity));
            }
            if weight == 2 && has_all {
                for &change in &nielsen_changes(group, 0) {
                    span.insert(collector.difference(group.right_side(change), &identity));
                }
                maps = stabilizers(group, collector);
                return;
            }
            // If ε fixes a_1, and α changes it by u, then their commutator changes it by u⁻¹ε(u).
            for images in &mut maps {
                for &definition in &cover.definitions[group.layer(weight - 1)] {
                    images.push(image_of(group, collector, definition, &[], images));
                }
                for change in &changes {
                    if span.generator_count() > 0 {
                        let moved = collector.substitute(change, images);
                        span.insert(collector.difference(&moved, change));
                    }
                }
            }
        });
        letters.extend(group.layer(weight).filter(|&letter| !span.eliminates(letter)));
        changes = span.fresh();
    }
    letters
}

/// An automorphism of the free group multiplies a_i by any of these, and fixes the other
/// generators, modulo P_3.
fn nielsen_changes<G: Presented>(group: &G, i: usize) -> Vec<Source> {
    let is_even = group.order(i) == Some(&Int::Small(2));
    let pairs = group.layer(1).flat_map(|j| (0..j).map(move |k| Source::Commutator(j, k)));
    pairs.chain(group.layer(1).filter(|&j| j != i || is_even).map(Source::Power)).collect()
}

/// The images modulo P_3 of the generators, under some automorphisms that fix a_1 and G/P_2. Any
/// choice gives a right result, and mixed ones give the fewest instances.
fn stabilizers<'a, G: Presented>(
    group: &'a G,
    collector: &mut G::Collector<'a>,
) -> Vec<Vec<G::Word>> {
    let (rank, mut rng) = (group.ends()[1], Rng::with_seed(1));
    let mut maps: Vec<Vec<G::Word>> = vec![vec![group.letter(0)]; rank + 2];
    for i in 1..rank {
        let changes: Vec<Source> = nielsen_changes(group, i);
        for images in &mut maps {
            let factors = (0..rank).map(|_| group.right_side(changes[rng.usize(..changes.len())]));
            images.push(factors.fold(group.letter(i), |x, factor| collector.mul(&x, factor)));
        }
    }
    maps
}
