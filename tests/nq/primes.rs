//! p-quotients.

use std::ops::ControlFlow;

use fastrand::Rng;
use hallpoly::meter::LimitError;
use hallpoly::nq::{PDefinition, PQuotient, PQuotients};
use hallpoly::{
    BigInt, Error, FinitePresentation, Limit, NilpotentGroup, QuotientError, QuotientFormat,
    QuotientLimit, Watch,
};

use crate::common::random_normal_form;
use crate::random::{Sample, VARIABLES, Word};
use crate::symmetry::without_symmetry;
use crate::{group, p_cases};

/// The benchmark checks these to their full class, and the tests to this one.
const SLOW: [(&str, usize); 7] = [
    ("involutions-3", 10),
    ("orders-5-5", 11),
    ("orders-3-3", 13),
    ("burnside-4-4", 6),
    ("burnside-3-5", 7),
    ("exponent-8-involution", 14),
    ("surface-2", 5),
];

fn ranks(quotient: &PQuotient) -> Vec<usize> {
    quotient.factors().map(|factor| factor.generator_count).collect()
}

/// Samples with their quotients. The primes reach both rings, and 31 changes from one to the
/// other on the way.
fn samples(count: u64) -> impl Iterator<Item = (Rng, Sample, u64, PQuotient)> {
    (0..count).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let mut sample = Sample::random(&mut rng, seed % 3 > 0);
        let p = rng.choice([2, 2, 2, 3, 3, 3, 5, 7, 31, 37]).unwrap();
        if seed % 3 == 1 {
            let e = rng.choice([p, p * p, -6 * p, p * p * p]).unwrap();
            sample.law = Some(Word::Power(Box::new(Word::Variable(0)), e));
        }
        let quotient = sample.group().p_quotient(p, sample.class).unwrap();
        (rng, sample, p as u64, quotient)
    })
}

#[test]
fn the_ranks_are_those_of_pq() {
    let all = p_cases::all();
    assert_eq!(all.len(), 36);
    for case in all {
        let short = SLOW.iter().find(|slow| slow.0 == case.name).map(|slow| slow.1);
        let g = case.exponent.into_iter().fold(group(&case.input), |g, n| g.with_exponent(n));
        let quotient = g.p_quotient(case.prime, short.or(case.class)).unwrap();
        assert_eq!(
            ranks(&quotient),
            case.ranks[..short.unwrap_or(case.ranks.len())],
            "{}",
            case.name
        );
        assert_eq!(quotient.is_largest(), short.or(case.class).is_none(), "{}", case.name);
    }
}

#[test]
fn the_result_is_a_consistent_quotient_with_its_definitions() {
    let (mut deep, mut powers) = (0, 0);
    for (mut rng, sample, p, quotient) in samples(120) {
        let g = NilpotentGroup::try_new(quotient.presentation()).expect("it is consistent");
        assert_eq!(g.order(), quotient.order());
        let images = quotient.images();
        for word in sample.relators.iter().chain(sample.law.iter().cycle().take(5)) {
            let values =
                [(); VARIABLES].map(|()| random_normal_form(&mut rng, g.presentation(), 50));
            assert_eq!(word.value(&g, images, &values), g.identity(), "{p} {sample:?}");
        }
        let word = Word::random(&mut rng, &sample.generators, 4);
        let value = word.value(&g, images, &[]);
        assert_eq!(word.free(&[]).value_in(&g, images), value);
        assert_eq!(quotient.image(&word.free(&[])), Ok(value), "{p} {sample:?} {word:?}");
        let weight = |k: usize| quotient.definitions()[k - 1].weight();
        for (k, &definition) in (1..).zip(quotient.definitions()) {
            let (value, w) = match definition {
                PDefinition::Image(given) => (images[given - 1].clone(), 1),
                PDefinition::Commutator { left, right, .. } => {
                    (g.comm(&g.generator(left), &g.generator(right)), weight(left) + weight(right))
                }
                PDefinition::Power { base, .. } => {
                    powers += 1;
                    (g.pow(&g.generator(base), p), weight(base) + 1)
                }
            };
            assert_eq!((value, w), (g.generator(k), weight(k)), "{p} {sample:?}");
        }
        deep += usize::from(quotient.class() >= 4);
    }
    assert!(deep > 25 && powers > 100, "{deep} samples reach class 4, with {powers} powers");
}

/// The series is found by subgroup computations, which share no code with the covers.
#[test]
fn it_is_the_quotient_of_the_nilpotent_quotient_by_the_same_series() {
    for (_, sample, p, quotient) in samples(45) {
        let g = sample.group().nilpotent_quotient(sample.class).unwrap().group().unwrap();
        let (mut term, mut index) = (g.generators(), BigInt::from(1));
        for weight in 0..sample.class {
            let mut next = Vec::from_iter(term.iter().map(|x| g.pow(x, p)));
            for y in &g.generators()[..g.generator_count().min(sample.generators.len())] {
                next.extend(term.iter().map(|x| g.comm(x, y)));
            }
            let subgroup = g.subgroup(&next).normal_closure();
            index *= BigInt::from(p).pow(ranks(&quotient).get(weight).map_or(0, |&r| r as u32));
            assert_eq!(subgroup.index().as_ref(), Some(&index), "{p} {sample:?}");
            term = subgroup.generators().to_vec();
        }
    }
}

#[test]
fn the_closure_does_not_change_the_result() {
    let cases = [
        ("< a, b; x | x^5 >", 5, 9),
        ("< a, b; x | x^8 >", 2, 7),
        ("< a, b; x | x^9 >", 3, 8),
        ("< a, b; x | x^37 >", 37, 4),
        ("< a, b, c; x | x^4 >", 2, 8),
        ("< a, b, c; x | x^5 >", 5, 7),
        ("< a, b, c, d; x | x^3 >", 3, 5),
        ("< a, b, c; x, y | [x, 3 y] >", 2, 5),
        ("< a, b, c; x, y | [x, 3 y] >", 5, 5),
        ("< a, b, c; x, y | [x, 2 y]^37 >", 37, 5),
        ("< a, b, c; x, y | [x^2, y^2] >", 2, 5),
        ("< a, b; x, y | (x*y)^3 = x^3*y^3 >", 3, 7),
        ("< a, b, c; x | a^5, b^5, c^5, x^5 >", 5, 6),
        ("< a, b, c; x | a^2, x^4 >", 2, 7),
        ("< a, b, c; x | c = [a, b], x^4 >", 2, 6),
        ("< a, b, c; x | [a, 3 x], x^9 >", 3, 5),
        ("< a, b; x | [a, b]^2, x^8 >", 2, 8),
    ];
    let random = samples(60).map(|(_, sample, p, _)| {
        (Sample { relators: Vec::new(), ..sample }.group(), p, sample.class)
    });
    for (g, p, class) in
        cases.map(|(text, p, class)| (group(text), p, class)).into_iter().chain(random)
    {
        let [with, without] = [&g, &without_symmetry(&g)].map(|g| g.p_quotient(p, class).unwrap());
        assert_eq!(with.presentation(), without.presentation(), "{p} {g:?}");
    }
}

/// x^q has weights of its own. As a product of two powers it is an ordinary law.
#[test]
fn a_power_law_gives_what_the_same_ordinary_law_gives() {
    let cases = [("a, b", 2, 4, 6), ("a, b", 2, 8, 7), ("a, b, c", 3, 9, 5), ("a, b", 5, 5, 8)];
    for ((names, p, q, class), relator) in
        cases.into_iter().flat_map(|c| [(c, "1"), (c, "[b, 2 a]")])
    {
        let [power, product] = [format!("x^{q}"), format!("x*x^{}", q - 1)].map(|law| {
            group(&format!("< {names}; x | {relator}, {law} >")).p_quotient(p, class).unwrap()
        });
        assert_eq!(power.presentation(), product.presentation(), "{names} {q} {relator}");
    }
}

#[test]
fn any_prime_of_a_machine_word_serves() {
    let largest = u64::MAX - 58;
    for p in [31, 251, 65_537, (1 << 61) - 1, largest] {
        let quotient = group("< a, b | >").p_quotient(p, 5).unwrap();
        assert_eq!((ranks(&quotient), quotient.prime()), (vec![2, 3, 5, 8, 14], Some(p)));
        let regular = group("< a, b | >").with_exponent(p).p_quotient(p, 5).unwrap();
        assert_eq!(ranks(&regular), [2, 1, 2, 3, 6]);
    }
    // The last two pass Miller's test to the first four bases, and to the first nine.
    let composite = [-3, 0, 1, 4, 91, 3_215_031_751, 3_825_123_056_546_413_051_i128];
    for number in composite.into_iter().chain([i128::from(u64::MAX) + 14]).map(BigInt::from) {
        let error = group("< a | >").p_quotient(&number, 1).unwrap_err();
        assert_eq!(error, QuotientError::BadPrime { number });
    }
}

/// Here an operand is needed to no precision at all, but must still have its weight.
#[test]
fn a_commutator_past_the_class_is_trivial() {
    let g = group("< a, b | >");
    let word = g.parse_word("[[b, a], 2 [a, 2 b]]").unwrap();
    assert!(g.p_quotient(2, 5).unwrap().image(&word).unwrap().is_identity());
}

#[test]
fn a_long_thin_group_outgrows_its_lanes() {
    let quotient = group("< a, b | [a, b]*b^3 >").p_quotient(3, 30).unwrap();
    assert_eq!(ranks(&quotient), [2; 30]);
    NilpotentGroup::try_new(quotient.presentation()).unwrap();
}

#[test]
fn the_group_computes_at_once_past_the_default_length() {
    let g = group("< a, b, c | >");
    let quotient = g.p_quotient(3, 8).unwrap();
    let ([a, b, _], h) = (quotient.images(), quotient.group().unwrap()) else { unreachable!() };
    assert_eq!(h.generator_count(), 2157);
    assert_eq!(Ok(h.mul(&h.pow(b, 5), a)), quotient.image(&g.parse_word("b^5*a").unwrap()));
}

#[test]
fn each_limit_keeps_the_last_class() {
    let refusal = |limit, allowed, text: &str| {
        let watch = Watch::new().limit(limit, allowed);
        let mut classes = watch.run(|| group(text).p_quotients(2, None)).unwrap().unwrap();
        let error = classes.find_map(Result::err).unwrap();
        let behind = LimitError::behind(&error).unwrap();
        assert_eq!((behind.limit, behind.allowed), (limit, allowed));
        assert!(classes.next().is_none());
        classes.finished().class()
    };
    assert_eq!(refusal(Limit::Length, 10, "< a, b | >"), 3);
    assert_eq!(refusal(Limit::Class, 4, "< a, b | >"), 4);
    assert!((4..10).contains(&refusal(Limit::Memory, 100_000, "< a, b | >")));
    assert!((2..8).contains(&refusal(Limit::Instances, 10, "< a, b; x | a^2, x^8 >")));
    let wide = FinitePresentation::new((0..250).map(|i| format!("g{i}"))).unwrap();
    let limit = QuotientLimit::Generators;
    let expected = QuotientError::LimitExceeded { limit, allowed: 30_000, class: 2 };
    assert_eq!(wide.p_quotient(2, 2).unwrap_err(), expected);
}

#[test]
fn cancelled_work_can_go_on() {
    let g = group("< a, b, c; x | x^4 >");
    let whole = g.p_quotient(2, None).unwrap();
    for phase in ["checking consistency", "finding automorphisms", "closing the relations"] {
        let mut classes: PQuotients = g.p_quotients(2, None).unwrap();
        classes.nth(3).unwrap().unwrap();
        let watch = Watch::new().observer(move |progress| {
            if progress.phase == phase { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert_eq!(watch.run(|| classes.next()).err(), Some(Error::Cancelled), "{phase}");
        assert_eq!(classes.last().unwrap().unwrap().presentation(), whole.presentation());
    }
}

#[test]
fn the_text_names_the_series_and_reads_back() {
    fn is_shared<T: Send + Sync + std::fmt::Debug>(_: &T) {}
    let g = group("< u, v | u^4, v^2 >");
    is_shared(&g.p_quotients(2, 2));
    let quotient = g.p_quotient(2, 2).unwrap();
    let text = quotient.to_text(&g, QuotientFormat::Relations);
    assert!(text.starts_with("# The 2-quotient, of exponent-2 class 2: 4 generators, order 2^4\n"));
    assert!(text.contains("#   a3 = a1^2, of weight 2\n"), "{text}");
    assert_eq!(text.parse::<NilpotentGroup>().unwrap().presentation(), quotient.presentation());
}
