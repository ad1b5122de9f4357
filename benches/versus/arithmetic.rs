//! One operation at a time.

use hallpoly::{Element, TGroup};

use crate::clock::{self, Time};
use crate::gap::{Gap, Report, list};
use crate::group::{Group, Pair};
use crate::table::{self, COMPARISON, comparison};

const OPERANDS: usize = 256;
/// For operands that take long to make, or to multiply.
const FEW_OPERANDS: usize = 16;
const Z: i64 = 1000;

/// The number of operands with exponents of so many bits.
pub fn few_operands(bits: usize) -> usize {
    FEW_OPERANDS.min(1 + (1 << 14) / bits)
}

/// GAP's report on some products, and our times.
pub fn race_products(
    gap: &mut Gap,
    group: &Group,
    pairs: &[Pair],
    ours: impl FnMut() -> Vec<Time>,
) -> (Report, Vec<Time>) {
    let (xs, ys) = (list(pairs.iter().map(|p| &p.0)), list(pairs.iter().map(|p| &p.1)));
    gap.race("Arithmetic", group.presentation(), &["\\*", &xs, &ys], ours)
}

/// GAP's report on some products, checked, and our time for one.
pub fn products(gap: &mut Gap, group: &Group, pairs: &[Pair]) -> (Report, Time) {
    let ours = || vec![clock::best_each(pairs, |(x, y)| group.g.mul(x, y))];
    let (report, times) = race_products(gap, group, pairs, ours);
    report.check(pairs.iter().map(|(x, y)| group.g.mul(x, y)));
    (report, times[0])
}

pub fn mul(gap: &mut Gap, names: &[&'static str]) {
    let code = if cfg!(feature = "jit") { "with" } else { "without" };
    table::header(&format!("One product, exponents ±10, {code} the JIT"), &[&["n"], &COMPARISON]);
    for mut group in names.iter().copied().map(Group::new) {
        let pairs = group.small_pairs(OPERANDS);
        let (report, ours) = products(gap, &group, &pairs);
        let target = jit_target(group.name).or(group.by_length(100.0, 40.0));
        table::row(group.name, &[&group.n(), &comparison(&report, ours, target)]);
    }
}

fn jit_target(name: &str) -> Option<f64> {
    match name {
        _ if !cfg!(feature = "jit") => None,
        "unitriangular-10" => Some(200.0),
        "free-2-3" | "unitriangular-4" | "free-2-5" | "unitriangular-6" => Some(150.0),
        "dense-7" => Some(120.0),
        _ => Some(100.0),
    }
}

pub fn setup(gap: &mut Gap, names: &[&'static str]) {
    table::header(
        "Set-up, with the consistency check",
        &[&["n"], &COMPARISON, &["with a first product"]],
    );
    for group in names.iter().copied().map(Group::new) {
        let presentation = group.presentation();
        let x = Element::from(vec![1; group.n()]);
        let (report, times) = gap.race("SetUp", presentation, &[], || {
            vec![
                clock::best_each(&[presentation], |&p| TGroup::new(p)),
                // This shows the work that is only put off.
                clock::best_each(&[presentation], |&p| TGroup::new(p).mul(&x, &x)),
            ]
        });
        report.check([TGroup::try_new(presentation).is_ok()]);
        let (ours, in_use) =
            (times[0], format!("{}, {}", times[1], table::ratio(report.time / times[1])));
        let target = group.by_length(20.0, 1.0);
        table::row(group.name, &[&group.n(), &comparison(&report, ours, target), &in_use]);
    }
}

pub fn pow(gap: &mut Gap, names: &[&'static str]) {
    table::header(&format!("One power, z = {Z}, exponents ±10"), &[&["n"], &COMPARISON]);
    for mut group in names.iter().copied().map(Group::new) {
        let xs: Vec<Element> = (0..OPERANDS / 4).map(|_| group.element(10)).collect();
        let zs = list(xs.iter().map(|_| Z));
        let (report, times) =
            gap.race("Arithmetic", group.presentation(), &["\\^", &list(&xs), &zs], || {
                vec![clock::best_each(&xs, |x| group.g.pow(x, std::hint::black_box(Z)))]
            });
        report.check(xs.iter().map(|x| group.g.pow(x, Z)));
        let ours = times[0];
        let target = group.by_length(100.0, 25.0);
        table::row(group.name, &[&group.n(), &comparison(&report, ours, target)]);
    }
}

pub fn words(gap: &mut Gap, names: &[&'static str]) {
    table::header("One product of random words", &[&["length", "bits of result"], &COMPARISON]);
    for mut group in names.iter().copied().map(Group::new) {
        for length in [1_000, 100_000] {
            // Each word is a factor of two pairs, because long words are slow to make.
            let words: Vec<Element> = (0..FEW_OPERANDS).map(|_| group.word(length)).collect();
            let pairs: Vec<Pair> =
                words.iter().cloned().zip(words.iter().cycle().skip(1).cloned()).collect();
            let (report, ours) = products(gap, &group, &pairs);
            let bits =
                pairs.iter().map(|(x, y)| largest_bits(&group.g.mul(x, y))).fold(0, u64::max);
            table::row(group.name, &[&length, &bits, &comparison(&report, ours, None)]);
        }
    }
}

fn largest_bits(x: &Element) -> u64 {
    x.exponents().map(|exponent| exponent.bits()).fold(0, u64::max)
}

pub fn wide(gap: &mut Gap, names: &[&'static str]) {
    table::header("One product, wide exponents", &[&["exponents"], &COMPARISON]);
    for mut group in names.iter().copied().map(Group::new) {
        for (bits, target) in [(64, 3.0), (1024, 1.0), (4096, 1.0), (32_768, 1.0)] {
            let pairs = group.wide_pairs(few_operands(bits), bits);
            let (report, ours) = products(gap, &group, &pairs);
            let size = format!("±2^{bits}");
            table::row(group.name, &[&size, &comparison(&report, ours, Some(target))]);
        }
    }
}
