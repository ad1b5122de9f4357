//! GAP's results in `tests/data`, and seeded random operands.

// Each test binary and benchmark uses its own part of this module.
#![allow(dead_code)]

use hallpoly::{BigInt, Element, Presentation};
use serde_json::Value;

/// The reference groups that the benchmarks use.
pub const BENCHMARK_GROUPS: &[&str] = &[
    "heisenberg-3",
    "free-2-3",
    "unitriangular-4",
    "dense-7",
    "free-2-5",
    "unitriangular-6",
    "free-2-7",
    "unitriangular-10",
    "free-2-8",
];

/// One line of a reference file.
pub struct Record {
    pub name: String,
    pub presentation: Presentation,
    pub json: Value,
}

/// The groups of `tests/data/{file}.jsonl`.
pub fn records(file: &str) -> Vec<Record> {
    let path = format!("{}/tests/data/{file}.jsonl", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    text.lines().map(|line| record(serde_json::from_str(line).unwrap())).collect()
}

fn record(json: Value) -> Record {
    let index = |value: &Value| value.as_u64().unwrap() as usize;
    let triples = list(&json["t"]).iter();
    let triples = triples.map(|t| (index(&t[0]), index(&t[1]), index(&t[2]), integer(&t[3])));
    let orders = json.get("orders").map_or(&[][..], list).iter().map(integer);
    let powers = (1..).zip(orders).filter(|(_, order)| *order != BigInt::ZERO).map(|(i, order)| {
        let word = list(&json["powers"]).iter().filter(move |w| index(&w[0]) == i);
        (i, order, word.map(|w| (index(&w[1]), integer(&w[2]))))
    });
    let presentation = Presentation::from_triples(index(&json["n"]), triples).unwrap();
    Record {
        name: json["name"].as_str().unwrap().to_owned(),
        presentation: presentation.with_powers(powers).unwrap(),
        json,
    }
}

/// The groups with arithmetic cases, of every length.
pub fn all_groups() -> Vec<Record> {
    ["small", "large"].into_iter().flat_map(records).collect()
}

/// The reference group with this name.
pub fn named(name: &str) -> Presentation {
    let mut all = ["small", "large", "powers"].into_iter().flat_map(records);
    all.find(|record| record.name == name).unwrap().presentation
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

pub fn integer(value: &Value) -> BigInt {
    value.as_str().unwrap().parse().unwrap()
}

pub fn element(value: &Value) -> Element {
    value.as_str().unwrap().parse().unwrap()
}

/// Exponents uniform in ±`range`.
pub fn random_element(rng: &mut fastrand::Rng, n: usize, range: i64) -> Element {
    (0..n).map(|_| rng.i64(-range..=range)).collect()
}

/// An integer of either sign, with its magnitude uniform below 2^`bits`.
pub fn random_integer(rng: &mut fastrand::Rng, bits: usize) -> BigInt {
    let limbs = bits.div_ceil(64);
    let digits = (0..limbs).fold(BigInt::ZERO, |high, _| (high << 64) + rng.u64(..));
    let magnitude = digits >> (64 * limbs - bits);
    if rng.bool() { -magnitude } else { magnitude }
}

/// Exponents uniform in ±2^`bits`.
pub fn random_wide_element(rng: &mut fastrand::Rng, n: usize, bits: usize) -> Element {
    (0..n).map(|_| random_integer(rng, bits)).collect()
}

/// Finite exponents uniform below their relative orders, and the others in ±`range`.
pub fn random_normal_form(rng: &mut fastrand::Rng, p: &Presentation, range: i64) -> Element {
    let exponent = |i: usize| match p.relative_order(i) {
        Some(order) => {
            BigInt::from(random_integer(rng, order.bits() as usize + 32).magnitude().clone())
                % order
        }
        None => rng.i64(-range..=range).into(),
    };
    (1..=p.generator_count()).map(exponent).collect()
}
