//! Batches: on one core with each instruction set, and on two cores.

use std::hint::black_box;

use hallpoly::{Batch, Element, InstructionSet, TGroup};

use crate::arithmetic::race_products;
use crate::clock::{self, Time};
use crate::gap::Gap;
use crate::group::{Group, Pair};
use crate::table;

pub const PAIRS: usize = 4096;
/// A large batch has about this many exponents in all.
const LARGE: usize = 1 << 20;
const SETS: [InstructionSet; 3] =
    [InstructionSet::Avx2, InstructionSet::Portable, InstructionSet::Avx512];

/// The operands, and an output buffer that is reused.
struct Work {
    xs: Batch,
    ys: Batch,
    out: Batch,
}

impl Work {
    fn new(g: &TGroup, pairs: &[Pair]) -> Self {
        let (xs, ys): (Vec<Element>, Vec<Element>) = pairs.iter().cloned().unzip();
        Self { xs: g.batch(&xs), ys: g.batch(&ys), out: Batch::default() }
    }

    /// The time of one product.
    fn time(&mut self, g: &TGroup, threads: usize) -> Time {
        let call = || g.mul_batch_into(&self.xs, &self.ys, black_box(&mut self.out));
        clock::on_threads(threads, call).per(self.xs.len())
    }

    /// The same on one thread, where each call makes and drops its result.
    fn time_allocating(&self, g: &TGroup) -> Time {
        let call = || drop(black_box(g.mul_batch(&self.xs, &self.ys)));
        clock::on_threads(1, call).per(self.xs.len())
    }
}

/// For AVX2.
fn batch_target(name: &str) -> Option<f64> {
    match name {
        "heisenberg-3" | "free-2-3" => Some(1000.0),
        "free-2-5" | "unitriangular-10" => Some(500.0),
        "dense-7" => Some(400.0),
        "free-2-7" => Some(300.0),
        "free-2-8" => Some(200.0),
        _ => None,
    }
}

/// For the call that allocates its result, with AVX2.
fn allocating_target(name: &str) -> Option<f64> {
    batch_target(name).filter(|_| !["unitriangular-10", "free-2-8"].contains(&name))
}

pub fn batch(gap: &mut Gap, names: &[&'static str]) {
    table::header(
        &format!("A product in a batch of {PAIRS} pairs, one core, exponents ±10"),
        &[
            &["GAP's method", "GAP", "AVX2", "portable", "AVX-512", "target for AVX2"],
            &["AVX2, allocating", "target"],
        ],
    );
    for mut group in names.iter().copied().map(Group::new) {
        let pairs = group.small_pairs(PAIRS);
        let mut work = Work::new(&group.g, &pairs);
        let groups: [Option<TGroup>; 3] = SETS.map(|set| group.g.with_instruction_set(set));
        let ours = || {
            let mut times: Vec<Time> = groups.iter().flatten().map(|g| work.time(g, 1)).collect();
            times.extend(groups[0].iter().map(|avx2| work.time_allocating(avx2)));
            times
        };
        let (report, times) = race_products(gap, &group, &pairs, ours);
        let mut rest = times.into_iter();
        let times: [Option<Time>; 3] = groups.map(|g| {
            report.check(g?.mul_batch(&work.xs, &work.ys).iter());
            rest.next()
        });
        let allocating: Option<Time> = rest.next();
        let cell = |time: Option<Time>| match time {
            Some(time) => format!("{time}, {}", table::ratio(report.time / time)),
            None => "not available".into(),
        };
        let target = |time: Option<Time>, least: Option<f64>| {
            time.map_or(String::new(), |time| table::target(report.time / time, least))
        };
        let cells = [
            times.map(cell).join(" | "),
            target(times[0], batch_target(group.name)),
            cell(allocating),
            target(allocating, allocating_target(group.name)),
        ];
        table::row(group.name, &[&report.method, &report.time, &cells.join(" | ")]);
    }
}

pub fn threads(_: &mut Gap, names: &[&'static str]) {
    table::header(
        "A product in a large batch, exponents ±10",
        &[&["pairs", "one thread", "two threads", "ratio", "target"]],
    );
    for mut group in names.iter().copied().map(Group::new) {
        let pairs = group.small_pairs((LARGE / group.n()).next_power_of_two());
        let mut works = [(); 2].map(|()| Work::new(&group.g, &pairs));
        let times =
            clock::in_turns(|| (1..).zip(&mut works).map(|(n, w)| w.time(&group.g, n)).collect());
        let (one, two) = (times[0], times[1]);
        assert!(works[0].out == works[1].out, "two threads give other products");
        // With fewer relations than generators, a product is little more than its loads and stores.
        let is_bound_by_memory = group.presentation().triples().len() < group.n();
        let target = table::target(one / two, (!is_bound_by_memory).then_some(1.7));
        table::row(group.name, &[&pairs.len(), &one, &two, &table::ratio(one / two), &target]);
    }
}
