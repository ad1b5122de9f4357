//! Groups with power relations: GAP's results, collection, and the group laws.

use fastrand::Rng;
use hallpoly::{
    BigInt, Collector, Element, Error, InstructionSet, NilpotentGroup, Presentation, TGroup,
};

use crate::common::{
    element, integer, list, named, random_element, random_integer, random_normal_form,
    random_wide_element, records,
};

const SETS: [InstructionSet; 3] =
    [InstructionSet::Portable, InstructionSet::Avx2, InstructionSet::Avx512];

#[test]
fn arithmetic_and_collection_agree_with_gap() {
    let records = records("powers");
    assert_eq!(records.len(), 33);
    for record in records {
        let (name, g) = (&record.name, NilpotentGroup::new(&record.presentation));
        let collector = Collector::new(&record.presentation);
        for case in list(&record.json["cases"]) {
            let [x, y, mul, inv, pow, comm] =
                ["x", "y", "mul", "inv", "pow", "comm"].map(|field| element(&case[field]));
            assert_eq!(g.mul(&x, &y), mul, "{name}: {x} * {y}");
            assert_eq!(g.inv(&x), inv, "{name}: {x}^-1");
            assert_eq!(g.pow(&x, integer(&case["z"])), pow, "{name}: {x}^z");
            assert_eq!(g.comm(&x, &y), comm, "{name}: [{x}, {y}]");
            if x.exponents().chain(y.exponents()).all(|exponent| exponent.bits() < 4) {
                assert_eq!((collector.mul(&x, &y), collector.inv(&x)), (mul, inv), "{name}");
            }
        }
    }
}

#[test]
fn consistency_agrees_with_gap() {
    let records = records("powers-consistency");
    assert_eq!(records.len(), 84);
    for record in records {
        let verdict = NilpotentGroup::try_new(&record.presentation).map(drop);
        assert_eq!(verdict.is_ok(), record.json["consistent"], "{}", record.name);
        assert_eq!(verdict, Collector::new(&record.presentation).check_consistency());
    }
}

#[test]
fn each_kind_of_overlap_is_named() {
    let heisenberg = Presentation::heisenberg(3).unwrap();
    let failure = |p: Result<Presentation, Error>| NilpotentGroup::try_new(p.unwrap()).unwrap_err();
    let power = |generator, other| Error::InconsistentPower { generator, other, coordinate: 3 };
    assert_eq!(failure(heisenberg.clone().with_orders([(2, 2), (3, 4)])), power(2, 1));
    assert_eq!(failure(heisenberg.clone().with_orders([(1, 2), (3, 4)])), power(1, 2));
    assert_eq!(failure(heisenberg.with_powers([(1, 2, [(2, 1)])])), power(1, 1));
    assert!(power(1, 2).to_string().contains("a2 a1^e differ in the exponent of a3"));
}

#[test]
fn malformed_power_relations_are_refused() {
    let refusal = |powers: &[(_, i32, Vec<(_, i32)>)]| {
        Presentation::abelian(3).with_powers(powers.to_vec()).unwrap_err().to_string()
    };
    assert!(refusal(&[(1, -2, vec![])]).contains("must be positive"));
    assert!(refusal(&[(2, 2, vec![(1, 1)])]).contains("only later generators"));
    assert!(refusal(&[(2, 2, vec![]), (2, 3, vec![])]).contains("twice"));
    assert!(refusal(&[(1, 2, vec![(3, 1), (3, 2)])]).contains("two exponents of a3"));
    assert!(refusal(&[(4, 2, vec![])]).contains("out of range"));
}

#[test]
fn a_t_group_converts_both_ways_and_refuses_powers() {
    let general = NilpotentGroup::from(TGroup::new([1]));
    assert_eq!(TGroup::try_from(general).unwrap().mul(&[1, 2, 3], &[4, 5, 6]), [5, 7, 17]);
    let refusal = Error::HasPowerRelation { generator: 3 };
    let p = named("square-commutator");
    assert_eq!(TGroup::try_new(&p).unwrap_err(), refusal);
    let g = NilpotentGroup::new(p);
    assert_eq!((g.generator_count(), g.hirsch_length(), g.order()), (4, 3, None));
    assert_eq!(g.element(&[1]), Err(Error::WrongExponentCount { expected: 4, found: 1 }));
    assert_eq!(TGroup::try_from(g).unwrap_err(), refusal);
}

/// A sparse presentation with relative orders from 1 on. About one in four is consistent.
fn sparse_presentation(rng: &mut Rng) -> Presentation {
    let n = rng.usize(3..=7);
    let mut triples = std::collections::BTreeMap::new();
    for _ in 0..rng.usize(1..5) {
        let mut triple = rng.choose_multiple(1..=n, 3);
        triple.sort_unstable();
        triples.insert(triple, rng.i64(-2..=3));
    }
    let triples = triples.iter().map(|(triple, &t)| (triple[0], triple[1], triple[2], t));
    let mut powers = Vec::new();
    for i in 1..=n {
        let word = Vec::from_iter((i + 1..=n).map(|k| (k, rng.i64(-3..=3) * (rng.i64(0..5) / 4))));
        if rng.usize(..=n) <= i {
            powers.push((i, rng.choice([1, 2, 2, 2, 3, 4, 4, 6]).unwrap(), word));
        }
    }
    Presentation::from_triples(n, triples).unwrap().with_powers(powers).unwrap()
}

#[test]
fn random_presentations_agree_with_collection() {
    let mut rng = Rng::with_seed(1);
    let mut verdicts = [0, 0];
    for _ in 0..3000 {
        let p = sparse_presentation(&mut rng);
        let (group, collector) = (NilpotentGroup::try_new(&p), Collector::new(&p));
        assert_eq!(group.is_ok(), collector.check_consistency().is_ok(), "{p:?}");
        verdicts[usize::from(group.is_ok())] += 1;
        let Ok(g) = group else { continue };
        let [x, y] = [(); 2].map(|()| random_element(&mut rng, g.generator_count(), 7));
        assert_eq!(g.mul(&x, &y), collector.mul(&x, &y), "{p:?}");
        assert_eq!(g.inv(&x), collector.inv(&x), "{p:?}");
        assert_eq!(g.pow(&x, -5), collector.pow(&x, -5), "{p:?}");
        assert_eq!(g.generator(1), collector.normal_form([(1, 1)]).unwrap(), "{p:?}");
        assert_laws(&g, &mut rng, 3);
    }
    assert!(verdicts.iter().all(|&count| count > 400), "{verdicts:?}");
}

/// On any vectors, most of which are no normal forms.
fn assert_laws(g: &NilpotentGroup, rng: &mut Rng, bits: usize) {
    let [x, y, w] = [(); 3].map(|()| random_wide_element(rng, g.generator_count(), bits));
    let [r, s] = [(); 2].map(|()| random_integer(rng, bits.min(70)));
    let (xy, normal) = (g.mul(&x, &y), g.element(&x).unwrap());
    for power in g.presentation().powers() {
        let range = BigInt::ZERO..power.order.clone();
        assert!(
            [&xy, &normal].iter().all(|x| range.contains(&x.exponent(power.generator).unwrap()))
        );
    }
    assert_eq!(g.mul(&xy, &w), g.mul(&x, &g.mul(&y, &w)), "{g:?}");
    assert_eq!(
        [g.mul(&x, &g.identity()), g.mul(&g.identity(), &x)],
        [normal.clone(), g.pow(&x, 1)]
    );
    assert!(g.mul(&g.inv(&x), &x).is_identity());
    assert_eq!(g.left_div(&x, &xy), g.element(&y).unwrap());
    assert_eq!(g.mul(&g.pow(&x, &r), &g.pow(&x, &s)), g.pow(&x, &r + &s), "{g:?}");
    assert_eq!(g.mul(&g.pow(&x, &r), &x), g.pow(&x, &r + 1));
    assert_eq!(g.normal_form((1..).zip(x.exponents())).unwrap(), normal);
}

#[test]
fn laws_hold_at_every_size() {
    let mut rng = Rng::with_seed(2);
    for record in records("powers") {
        let g = NilpotentGroup::new(record.presentation);
        for bits in [1, 2, 3, 5, 8, 13, 21, 31, 32, 62, 63, 64, 65, 130, 800] {
            assert_laws(&g, &mut rng, bits);
        }
    }
}

/// K is too large here, so powers are interpolated from products without carries.
#[test]
fn powers_hold_in_a_long_group() {
    let mut rng = Rng::with_seed(3);
    let free = Presentation::free_nilpotent(2, 8).unwrap();
    let g = NilpotentGroup::new(free.with_orders((42..=71).map(|i| (i, 6))).unwrap());
    [3, 9, 70].into_iter().for_each(|bits| assert_laws(&g, &mut rng, bits));
}

#[test]
fn moduli_at_the_edge_of_each_width_agree_with_integers() {
    let mut rng = Rng::with_seed(4);
    for bits in [1, 2, 7, 15, 16, 25, 26, 30, 31, 32, 50, 52, 61, 62, 63, 64, 127, 128, 200] {
        for m in [-1, 0, 1].map(|offset| (BigInt::from(1) << bits) + offset) {
            let g = NilpotentGroup::new(Presentation::heisenberg(3).unwrap().modulo(&m).unwrap());
            for size in [2, 14, 24, 30, bits, bits + 1, 62] {
                let [x, y] = [(); 2].map(|()| {
                    Vec::from_iter((0..33).map(|_| random_wide_element(&mut rng, 3, size)))
                });
                let expected = Vec::from_iter(x.iter().zip(&y).map(|(x, y)| {
                    let exact = TGroup::new([1]).mul(x, y);
                    Element::from_iter(exact.exponents().map(|a| (a % &m + &m) % &m))
                }));
                for g in SETS.into_iter().filter_map(|set| g.with_instruction_set(set)) {
                    let products = g.mul_batch(&g.batch(&x), &g.batch(&y));
                    assert_eq!(Vec::from_iter(products.iter()), expected, "modulo {m}");
                }
                assert_eq!(g.mul(&x[0], &y[0]), expected[0], "modulo {m}");
            }
        }
    }
}

#[test]
fn batches_agree_with_single_elements() {
    let mut rng = Rng::with_seed(5);
    for record in records("powers") {
        let g = NilpotentGroup::new(&record.presentation);
        for range in [1, 10, 3000] {
            // The first block has normal forms only, which run in vectors.
            let [x, y] = [(); 2].map(|()| {
                Vec::from_iter((0..40).map(|index| match index {
                    ..36 => random_normal_form(&mut rng, &record.presentation, range),
                    _ => random_element(&mut rng, g.generator_count(), range),
                }))
            });
            let products = Vec::from_iter(x.iter().zip(&y).map(|(x, y)| g.mul(x, y)));
            let inverses = Vec::from_iter(x.iter().map(|x| g.inv(x)));
            for g in SETS.into_iter().filter_map(|set| g.with_instruction_set(set)) {
                let (xs, ys) = (g.batch(&x), g.batch(&y));
                assert_eq!(Vec::from_iter(g.mul_batch(&xs, &ys).iter()), products);
                assert_eq!(Vec::from_iter(g.inv_batch(&xs).iter()), inverses);
            }
            for z in [1, -3] {
                assert!(g.pow_batch(&g.batch(&x), z).iter().eq(x.iter().map(|x| g.pow(x, z))));
            }
            assert_eq!(g.product(&g.batch(&x)), x.iter().fold(g.identity(), |p, x| g.mul(&p, x)));
        }
    }
}

#[test]
fn orders_agree_with_repeated_products() {
    let mut rng = Rng::with_seed(6);
    assert_eq!(NilpotentGroup::new(named("burnside-2-4")).order(), Some(4096.into()));
    for name in ["quaternion-8", "dihedral-32", "quotient-3", "quotient-14", "square-commutator"] {
        let g = NilpotentGroup::new(named(name));
        for _ in 0..40 {
            let x = random_element(&mut rng, g.generator_count(), 1);
            let powers = std::iter::successors(g.element(&x).ok(), |power| Some(g.mul(power, &x)));
            let order = powers.take(600).position(|power| power.is_identity());
            assert_eq!(g.element_order(&x), order.map(|index| (index + 1).into()), "{name}: {x}");
        }
    }
}

#[test]
fn families_take_a_modulus_just_where_it_gives_a_group() {
    let family = |spec: &str| Presentation::family(spec, &Default::default());
    assert_eq!(family("unitriangular:6,101").unwrap(), named("unitriangular-6-mod-101"));
    let large = format!("unitriangular-6-mod-1{}", "0".repeat(30));
    assert_eq!(family("unitriangular:6,10^30").unwrap(), named(&large));
    assert_eq!(family("heisenberg:5,0"), family("heisenberg:5"));
    assert_eq!(family("abelian:[4, 0]"), Presentation::abelian(2).with_orders([(1, 4)]));
    assert!(family("abelian:3,5").unwrap_err().to_string().contains("abelian:[3,5]"));
    for spec in ["heisenberg:5", "free:2,2", "free:2,4", "free:3,3", "free:1,5", "filiform:7"] {
        for m in 1..=15 {
            let verdict = NilpotentGroup::try_new(family(spec).unwrap().modulo(m).unwrap());
            assert_eq!(family(&format!("{spec},{m}")).is_ok(), verdict.is_ok(), "{spec},{m}");
        }
    }
    let product = named("quaternion-8").direct_product(&named("dihedral-32"));
    assert_eq!(NilpotentGroup::new(product).order(), Some(256.into()));
}
