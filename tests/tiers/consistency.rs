//! The collector's check gives the verdict of the polynomials and of the oracle.

use fastrand::Rng;
use hallpoly::{BigInt, Collector, Error, Limit, Limits, NilpotentGroup, Presentation};

use crate::common::records;
use crate::{quotient, samples};

/// With so many more generators a group is long, and the collector checks it.
fn padded(p: &Presentation) -> Presentation {
    p.direct_product(&Presentation::abelian(100))
}

fn verdict(p: &Presentation) -> Result<(), Error> {
    NilpotentGroup::try_new(p).map(drop)
}

/// The same with one exponent of a commutator or of a power changed.
fn changed(p: &Presentation, rng: &mut Rng) -> Presentation {
    let n = p.generator_count();
    let mut triples: Vec<_> = p.triples().map(|(i, j, k, t)| (i, j, k, t.clone())).collect();
    let mut powers = p.powers().to_vec();
    let mut indices = rng.choose_multiple(1..=n, 3);
    indices.sort_unstable();
    match (rng.usize(..4), rng.choice(&mut powers)) {
        (0, Some(power)) if power.generator < n => {
            let k = rng.usize(power.generator + 1..=n);
            power.word.retain(|letter| letter.0 != k);
            power.word.push((k, rng.i32(-2..3).into()));
        }
        (1, Some(power)) => power.order += 1,
        (2, _) if !triples.is_empty() => rng.choice(&mut triples).unwrap().3 += 1,
        _ => {
            triples.retain(|t| [t.0, t.1, t.2] != indices[..]);
            triples.push((indices[0], indices[1], indices[2], BigInt::from(rng.i32(-2..3))));
        }
    }
    let powers = powers.into_iter().map(|power| (power.generator, power.order, power.word));
    Presentation::from_triples(n, triples).unwrap().with_powers(powers).unwrap()
}

#[test]
fn the_verdicts_are_those_of_gap() {
    for record in ["consistency", "powers-consistency"].into_iter().flat_map(records) {
        let found = verdict(&padded(&record.presentation));
        assert_eq!(found.is_ok(), record.json["consistent"], "{}", record.name);
        assert_eq!(found, verdict(&record.presentation), "{}", record.name);
    }
}

#[test]
fn the_same_overlap_is_named_on_each_tier() {
    let (mut rng, mut counts) = (Rng::with_seed(5), [0, 0]);
    for p in samples().into_iter().filter(|p| p.generator_count() > 3) {
        assert_eq!(verdict(&padded(&p)), Ok(()), "{p}");
        for _ in 0..6 {
            let p = changed(&p, &mut rng);
            let expected = verdict(&p);
            assert_eq!(verdict(&padded(&p)), expected, "{p}");
            if p.generator_count() < 8 {
                assert_eq!(Collector::new(&p).check_consistency().is_ok(), expected.is_ok(), "{p}");
            }
            counts[usize::from(expected.is_ok())] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

/// Most generators of these are defined, so few triples are tried.
#[test]
fn the_short_check_misses_nothing() {
    let mut rng = Rng::with_seed(6);
    let cyclic = "< a, b, c, d, e, f | a^2 = c, c^2 = e, b^2, d^2, e^2, f^2, [b, a] = d, [d, a] = f, \
                  [c, b] = f >";
    let groups =
        [quotient("< a, b | >", 6), quotient("< a, b | a^4, b^2 >", 6), cyclic.parse().unwrap()];
    for p in groups {
        for _ in 0..150 {
            let p = changed(&p, &mut rng);
            assert_eq!(verdict(&padded(&p)), verdict(&p), "{p}");
        }
    }
}

#[test]
fn limits_bound_the_check() {
    let (p, mut limits) = (Presentation::free_nilpotent(2, 9).unwrap(), Limits::default());
    limits.steps = 1000;
    let error = NilpotentGroup::with_limits(p, &limits).unwrap_err();
    assert_eq!(error, Error::LimitExceeded { limit: Limit::Steps, allowed: 1000 });
    assert_eq!(hallpoly::meter::LimitError::behind(&error).unwrap().job, "checking consistency");
}
