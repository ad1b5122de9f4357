//! Collection against GAP's results and the group laws.

mod common;

use common::{all_groups, element, integer, list, named, random_element, records};
use hallpoly::{BigInt, Collector, Element, Error, Presentation};

fn bits(x: &Element) -> u64 {
    x.exponents().map(|x| x.bits()).max().unwrap_or(0)
}

#[test]
fn agrees_with_gap() {
    let mut checked = 0;
    for record in all_groups() {
        let c = Collector::new(&record.presentation);
        assert_eq!(c.check_consistency(), Ok(()), "{}", record.name);
        let max_bits = if c.hirsch_length() <= 7 { 10 } else { 4 };
        for case in list(&record.json["cases"]) {
            let (x, y) = (element(&case["x"]), element(&case["y"]));
            if bits(&x).max(bits(&y)) > max_bits {
                continue;
            }
            let name = format!("{} at {x}, {y}", record.name);
            assert_eq!(c.mul(&x, &y), element(&case["mul"]), "{name}");
            assert_eq!(c.inv(&x), element(&case["inv"]), "{name}");
            assert_eq!(c.pow(&x, integer(&case["z"])), element(&case["pow"]), "{name}");
            assert_eq!(c.mul(&c.mul(&y, &x), &element(&case["comm"])), c.mul(&x, &y), "{name}");
            checked += 1;
        }
    }
    assert!(checked >= 4 * 73 + 2 * 24, "{checked}");
}

#[test]
fn agrees_with_gap_on_wide_exponents() {
    let names = ["abelian-2", "heisenberg-7", "free-2-3", "unitriangular-4", "filiform-7"];
    let groups: Vec<_> =
        records("small").into_iter().filter(|r| names.contains(&&*r.name)).collect();
    assert_eq!(groups.len(), names.len());
    for record in groups {
        let c = Collector::new(&record.presentation);
        for case in list(&record.json["cases"]) {
            let (x, y) = (element(&case["x"]), element(&case["y"]));
            assert_eq!(c.mul(&x, &y), element(&case["mul"]), "{}", record.name);
            assert_eq!(c.inv(&x), element(&case["inv"]), "{}", record.name);
        }
    }
}

#[test]
fn decides_consistency_as_gap_does() {
    for record in records("consistency") {
        let verdict = Collector::new(&record.presentation).check_consistency();
        assert_eq!(verdict.is_ok(), record.json["consistent"], "{}", record.name);
    }
}

#[test]
fn an_inconsistency_names_its_triple_and_coordinate() {
    let p = Presentation::from_triples(5, [(1, 2, 3, 1), (3, 4, 5, 1)]).unwrap();
    let expected = Error::Inconsistent { triple: [1, 2, 4], coordinate: 5 };
    assert_eq!(Collector::new(&p).check_consistency(), Err(expected));
}

#[test]
fn is_exact_across_the_ends_of_i64_and_far_beyond() {
    let c = Collector::new(&named("heisenberg-3"));
    let [min, max] = [i64::MIN, i64::MAX].map(BigInt::from);
    let huge = BigInt::from(3).pow(400);
    let values = [&min - 1, min, &max + 1, max, -&huge, huge, 1.into(), (-1).into(), 0.into()];
    for a in &values {
        for b in &values {
            let x = [a, b, a];
            assert_eq!(c.mul(&x, &x), [2 * a, 2 * b, 2 * a + a * b] as [BigInt; 3]);
            assert_eq!(c.inv(&x), [-a, -b, a * b - a]);
            assert_eq!(c.pow(&[1, 1, 0], a), [a.clone(), a.clone(), a * (a - 1) / 2]);
        }
    }
}

#[test]
fn obeys_the_group_laws() {
    let mut rng = fastrand::Rng::with_seed(1);
    for seed in 0..200 {
        let n = rng.usize(0..=8);
        let c = Collector::new(&Presentation::random(n, seed).unwrap());
        let [x, y, z] = [(); 3].map(|()| random_element(&mut rng, n, 4));
        assert_eq!(c.mul(&c.mul(&x, &y), &z), c.mul(&x, &c.mul(&y, &z)));
        assert!(c.mul(&x, &c.inv(&x)).is_identity());
        let (a, b) = (rng.i64(-9..=9), rng.i64(-9..=9));
        assert_eq!(c.mul(&c.pow(&x, a), &c.pow(&x, b)), c.pow(&x, a + b));
        let word = (1..).zip(x.exponents()).chain((1..).zip(y.exponents()));
        assert_eq!(c.normal_form(word), Ok(c.mul(&x, &y)));
    }
}

#[test]
fn refuses_a_generator_out_of_range() {
    let c = Collector::new(&Presentation::abelian(2));
    for generator in [0, 3] {
        let expected = Error::NoSuchGenerator { generator, hirsch_length: 2 };
        assert_eq!(c.normal_form([(generator, 1)]), Err(expected));
    }
}

#[test]
#[should_panic(expected = "the element has length 3, but the group has Hirsch length 2")]
fn panics_on_a_wrong_length() {
    _ = Collector::new(&Presentation::abelian(2)).mul(&[1, 2], &[1, 2, 3]);
}
