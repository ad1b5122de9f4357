//! The group laws, and agreement with collection, on random consistent presentations.

use fastrand::Rng;
use hallpoly::{BigInt, Collector, Element, Presentation, TGroup};

use crate::common::{named, random_element, random_integer, random_wide_element};

fn assert_laws(g: &TGroup, rng: &mut Rng, bits: usize) {
    let [x, y, w] = [(); 3].map(|()| random_wide_element(rng, g.hirsch_length(), bits));
    let [r, s] = [(); 2].map(|()| random_integer(rng, bits.min(70)));
    let xy = g.mul(&x, &y);
    assert_eq!(g.mul(&xy, &w), g.mul(&x, &g.mul(&y, &w)), "{g:?}");
    assert_eq!(g.mul(&x, &g.identity()), x);
    assert_eq!(g.mul(&g.identity(), &x), x);
    assert!(g.mul(&g.inv(&x), &x).is_identity());
    assert_eq!(g.left_div(&x, &xy), y);
    assert_eq!(g.right_div(&xy, &y), x);
    assert_eq!(g.mul(&y, &g.conj(&x, &y)), xy);
    assert_eq!(g.mul(&x, &g.comm(&x, &y)), g.conj(&x, &y));
    assert_eq!(g.mul(&g.pow(&x, &r), &g.pow(&x, &s)), g.pow(&x, &r + &s));
    assert_eq!(g.mul(&g.pow(&x, &r), &x), g.pow(&x, &r + 1));
    assert_eq!(g.normal_form((1..).zip(x.exponents())).unwrap(), x);
}

#[test]
fn laws_hold_at_every_size() {
    let mut rng = Rng::with_seed(1);
    for n in 0..=10 {
        for seed in 0..8 {
            let g = TGroup::new(Presentation::random(n, seed).unwrap());
            for bits in (1..70).step_by(3).chain([127, 128, 200, 767, 768, 769]) {
                assert_laws(&g, &mut rng, bits);
            }
        }
    }
}

#[test]
fn laws_hold_in_long_groups() {
    let mut rng = Rng::with_seed(2);
    for name in ["free-2-8", "unitriangular-10", "filiform-24", "heisenberg-61"] {
        let g = TGroup::new(named(name));
        for bits in [1, 2, 3, 4, 6, 9, 30, 65] {
            assert_laws(&g, &mut rng, bits);
        }
    }
}

#[test]
fn polynomials_agree_with_collection() {
    let mut rng = Rng::with_seed(3);
    for n in 1..=9 {
        for seed in 100..120 {
            let p = Presentation::random(n, seed).unwrap();
            let (g, collector) = (TGroup::new(&p), Collector::new(&p));
            let range = if n <= 6 { 4 } else { 1 };
            let [x, y] = [(); 2].map(|()| random_element(&mut rng, n, range));
            assert_eq!(g.mul(&x, &y), collector.mul(&x, &y), "{p:?}");
            assert_eq!(g.inv(&x), collector.inv(&x), "{p:?}");
            assert_eq!(g.pow(&x, -3), collector.pow(&x, -3), "{p:?}");
            let word: Vec<_> = (0..5).map(|_| (rng.usize(1..=n), rng.i64(-1..=1))).collect();
            assert_eq!(g.normal_form(word.clone()), collector.normal_form(word));
        }
    }
}

/// The derivation skips most triples of a sparse presentation. Collection skips none.
#[test]
fn consistency_agrees_with_collection_on_sparse_presentations() {
    let mut rng = Rng::with_seed(4);
    let mut verdicts = [0, 0];
    for _ in 0..1500 {
        let n = rng.usize(5..=11);
        let mut triples = std::collections::BTreeMap::new();
        for _ in 0..rng.usize(2..8) {
            let mut triple = rng.choose_multiple(1..=n, 3);
            triple.sort_unstable();
            triples.insert(triple, if rng.bool() { 1 } else { -1 });
        }
        let triples = triples.iter().map(|(triple, &t)| (triple[0], triple[1], triple[2], t));
        let p = Presentation::from_triples(n, triples).unwrap();
        let consistent = Collector::new(&p).check_consistency().is_ok();
        assert_eq!(TGroup::try_new(&p).is_ok(), consistent, "{p:?}");
        verdicts[usize::from(consistent)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 200), "{verdicts:?}");
}

#[test]
fn a_huge_t_is_exact_at_any_length() {
    let t = BigInt::from(3).pow(900);
    for n in [3, 9] {
        let g = TGroup::new(Presentation::from_triples(n, [(1, 2, 3, &t)]).unwrap());
        let commutator = g.comm(&g.generator(2), &g.generator(1));
        assert_eq!(commutator, g.pow(&g.generator(3), &t));
        assert_eq!(g.mul(&g.identity(), &g.identity()), Element::from(vec![0; n]));
    }
}
