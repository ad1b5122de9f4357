//! What the scripts for other systems spare them, and what they must not.

use hallpoly::{BigInt, Collector, Element, Format, Presentation};

use crate::common::records;

/// The j, i and exponents of each `SetConjugate`.
fn conjugates(script: &str, n: usize) -> Vec<(i64, i64, Element)> {
    let calls = script.lines().filter_map(|line| line.strip_prefix("SetConjugate(coll, "));
    let conjugate = |call: &str| {
        let call = call.replace(['[', ']', ')', ';'], "");
        let numbers = Vec::from_iter(call.split(", ").map(|x| x.parse::<BigInt>().unwrap()));
        let small = |x: &BigInt| i64::try_from(x).unwrap();
        let mut exponents = vec![BigInt::ZERO; n];
        for letter in numbers[2..].chunks(2) {
            exponents[small(&letter[0]) as usize - 1] = letter[1].clone();
        }
        (small(&numbers[0]), small(&numbers[1]), exponents.into())
    };
    calls.map(conjugate).collect()
}

#[test]
fn gap_gets_every_conjugate_that_it_would_work_out() {
    let groups = ["small", "powers"].into_iter().flat_map(records);
    for record in groups.filter(|record| record.presentation.generator_count() <= 15) {
        let p = &record.presentation;
        let (script, collector) = (p.to_text(Format::Gap), Collector::new(p));
        assert!(script.contains("G := PcpGroupByCollectorNC(coll);;"), "{}", record.name);
        let signs = |k: usize| if p.relative_order(k).is_none() { &[1, -1][..] } else { &[1] };
        let n = p.generator_count();
        let mut expected = Vec::new();
        for (i, j) in (1..=n).flat_map(|i| (i + 1..=n).map(move |j| (i, j))) {
            for (&s, &t) in signs(i).iter().flat_map(|s| signs(j).iter().map(move |t| (s, t))) {
                let value = collector.normal_form([(i, -s), (j, t), (i, s)]).unwrap();
                if value != collector.normal_form([(j, t)]).unwrap() {
                    expected.push((t * j as i64, s * i as i64, value));
                }
            }
        }
        assert_eq!(conjugates(&script, n), expected, "{}", record.name);
    }
}

#[test]
fn gap_trusts_only_what_is_consistent() {
    for record in ["consistency", "powers-consistency"].into_iter().flat_map(records) {
        let script = record.presentation.to_text(Format::Gap);
        let maker = match record.json["consistent"].as_bool().unwrap() {
            true => "G := PcpGroupByCollectorNC(coll)",
            false => "G := PcpGroupByCollector(coll)",
        };
        assert!(script.contains(maker), "{}", record.name);
    }
}

#[test]
fn a_group_past_the_limit_on_generators_is_checked_too() {
    let script = Presentation::from_triples(2500, [(1, 2, 2500, 1)]).unwrap().to_text(Format::Gap);
    assert!(script.contains("SetConjugate(coll, -2, -1, [2, -1, 2500, 1])"), "{script}");
}

#[test]
fn the_script_for_oscar_warns_of_composite_orders() {
    let group = |orders: &[u64]| Presentation::abelian_with_invariants(orders).unwrap();
    for (orders, culprit) in [
        (&[2, 2, 4][..], "generator 3 is 4."),
        (&[3, 1], "generator 2 is 1."),
        (&[65_537 * 65_539], "generator 1 is 4295229443."),
    ] {
        let script = group(orders).to_text(Format::Oscar);
        assert!(script.starts_with("# OSCAR may refuse") && script.contains(culprit), "{script}");
        assert_eq!(script.parse::<Presentation>().unwrap(), group(orders));
        assert_eq!(Format::Gap.caveat(&group(orders)), None);
    }
    for orders in [&[2, 3, 65_537][..], &[4, 0], &[]] {
        assert!(group(orders).to_text(Format::Oscar).starts_with("using Oscar"));
    }
}
