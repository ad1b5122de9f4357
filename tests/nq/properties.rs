//! What holds for the quotient of any presentation.

use fastrand::Rng;
use hallpoly::{Definition, Element, FreeWord, NilpotentGroup, NilpotentQuotient};

use crate::cases::factors;
use crate::common::random_normal_form;
use crate::random::{Sample, VARIABLES, Word};

/// Samples with their quotients. Two in three have a law.
fn samples(count: u64) -> impl Iterator<Item = (Rng, Sample, NilpotentQuotient)> {
    (0..count).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let sample = Sample::random(&mut rng, seed % 3 > 0);
        let quotient = sample.group().nilpotent_quotient(sample.class).unwrap();
        (rng, sample, quotient)
    })
}

#[test]
fn the_result_is_a_consistent_quotient_of_the_group() {
    let mut deep = 0;
    for (mut rng, sample, quotient) in samples(150) {
        let g = NilpotentGroup::try_new(quotient.presentation()).expect("it is consistent");
        let images = quotient.images();
        assert_eq!(g.subgroup(images).index(), Some(1.into()), "{sample:?}");
        for word in sample.relators.iter().chain(sample.law.iter().cycle().take(5)) {
            let values =
                [(); VARIABLES].map(|()| random_normal_form(&mut rng, g.presentation(), 50));
            assert_eq!(word.value(&g, images, &values), g.identity(), "{sample:?}");
        }
        let word = Word::random(&mut rng, &sample.generators, 4);
        assert_eq!(quotient.image(&word.free(&[])), Ok(word.value(&g, images, &[])), "{sample:?}");
        deep += usize::from(quotient.class() >= 4);
    }
    assert!(deep > 40, "only {deep} samples reach class 4");
}

#[test]
fn weights_and_definitions_describe_the_generators() {
    for (_, sample, quotient) in samples(60) {
        let g = quotient.group().unwrap();
        let define = |definition: &Definition| match *definition {
            Definition::Image(given) => quotient.images()[given - 1].clone(),
            Definition::Commutator { left, right, .. } => {
                g.comm(&g.generator(left), &g.generator(right))
            }
        };
        let definitions = quotient.definitions();
        assert_eq!(Vec::from_iter(definitions.iter().map(define)), g.generators(), "{sample:?}");
        let series = g.lower_central_series();
        assert_eq!((g.class(), g.hirsch_length()), (quotient.class(), quotient.hirsch_length()));
        for (w, factor) in (1..).zip(quotient.factors()) {
            let start = definitions.partition_point(|definition| definition.weight() < w);
            let deep: &[Element] = &g.generators()[start..];
            assert_eq!(series[w - 1], g.subgroup(deep), "{sample:?}");
            let count = definitions.iter().filter(|definition| definition.weight() == w).count();
            assert_eq!(factor.generator_count, count);
        }
    }
}

/// The quotient is thus not too small either: random instances give no more than the law.
#[test]
fn a_law_gives_what_many_of_its_instances_give() {
    for (mut rng, sample, quotient) in samples(60).filter(|(_, sample, _)| sample.law.is_some()) {
        let count = sample.generators.len();
        let mut letter = || FreeWord::generator(rng.usize(1..=count)).pow(rng.i64(-3..=3));
        let mut value = || std::iter::repeat_with(&mut letter).take(12).product();
        let values = Vec::from_iter((0..120).map(|_| [(); VARIABLES].map(|()| value())));
        let sampled = sample.with_instances(&values).nilpotent_quotient(sample.class).unwrap();
        assert_eq!(sampled.presentation(), quotient.presentation(), "{sample:?}");
    }
}

#[test]
fn each_class_extends_the_one_before() {
    for (_, sample, last) in samples(30) {
        let classes = sample.group().nilpotent_quotients(sample.class, &Default::default());
        let all: Vec<NilpotentQuotient> = classes.map(Result::unwrap).collect();
        assert_eq!(all.len(), last.class());
        for (class, quotient) in (1..).zip(all) {
            assert_eq!(factors(&quotient), factors(&last)[..class]);
            assert!(last.definitions().starts_with(quotient.definitions()));
        }
    }
}

#[cfg(feature = "parallel")]
#[test]
fn threads_do_not_change_the_result() {
    let [one, four] = [1, 4].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| crate::quotient("< a, b; x, y | [x, 5 y] >", None))
    });
    assert_eq!(one.presentation(), four.presentation());
}
