//! Subgroups of low index, and conjugacy classes.

use std::hint::black_box;

use hallpoly::enumeration::Selection;
use hallpoly::{BigInt, FinitePresentation, NilpotentGroup, Presentation, TGroup};

use crate::clock::{self, Time};
use crate::common;
use crate::gap::Gap;
use crate::table::{self, COMPARISON, comparison};

/// The first two are jobs: all groups of `low-index.jsonl`, and counts in the Heisenberg group.
pub const GROUPS: &[&str] = &["low-index", "zeta", "burnside-2-4", "unitriangular-6-mod-3"];
const LOW_INDEX_TARGET: f64 = 100.0;
const ZETA_TARGET: Time = Time(2e9);
const CLASSES_TARGET: f64 = 10.0;

pub fn run(gap: &mut Gap, names: &[&'static str]) {
    if names != ["zeta"] {
        gap.run(include_str!("enumeration.g"));
    }
    if names.contains(&"low-index") {
        low_index(gap);
    }
    if names.contains(&"zeta") {
        zeta();
    }
    let finite: Vec<&str> =
        names.iter().copied().filter(|name| GROUPS[2..].contains(name)).collect();
    if !finite.is_empty() {
        table::header("Conjugacy classes with their sizes", &[&["classes"], &COMPARISON]);
        finite.into_iter().for_each(|name| classes(gap, name));
    }
}

/// Both sides make one subgroup of each class.
fn low_index(gap: &mut Gap) {
    let columns = ["index up to", "classes", "GAP", "hallpoly", "ratio", "target"];
    table::header("Classes of subgroups of low index", &[&columns]);
    let row = |name: &str, most: &str, count: usize, [theirs, ours]: [Time; 2], target| {
        let (ratio, target) = (table::ratio(theirs / ours), table::target(theirs / ours, target));
        table::row(name, &[&most, &count, &theirs, &ours, &ratio, &target]);
    };
    let (mut all, mut sums): (usize, [Time; 2]) = (0, [Time(0.0); 2]);
    for record in common::records("low-index") {
        let most: usize = common::list(&record.json["classes"]).len();
        let report = gap.report("LowIndex", &record.presentation, &[&most.to_string()]);
        let g = NilpotentGroup::new(record.presentation);
        let subgroups = || g.low_index_subgroups(most as u64, Selection::Classes);
        let mut counts: Vec<usize> = vec![0; most];
        subgroups().for_each(|h| counts[usize::try_from(h.index().unwrap()).unwrap() - 1] += 1);
        report.check(counts.iter().copied());
        let ours: Time = clock::best(|| _ = black_box(subgroups().collect::<Vec<_>>()));
        row(&record.name, &most.to_string(), counts.iter().sum(), [report.time, ours], None);
        all += counts.iter().sum::<usize>();
        sums = [Time(sums[0].0 + report.time.0), Time(sums[1].0 + ours.0)];
    }
    row("all", "–", all, sums, Some(LOW_INDEX_TARGET));
}

/// The tests compare these counts with the Dirichlet series.
fn zeta() {
    let columns = ["subgroups", "their number", "hallpoly", "target"];
    table::header("Counting the subgroups of index up to 1,000", &[&columns]);
    let g = TGroup::new([1]);
    for selection in [Selection::All, Selection::Classes, Selection::Normal] {
        let count = || g.low_index_counts(1000, selection).unwrap();
        let (sum, time): (BigInt, Time) = (count().iter().sum(), clock::best(|| _ = count()));
        let target: String = match selection {
            Selection::All => table::marked(&ZETA_TARGET.to_string(), time <= ZETA_TARGET),
            _ => "–".into(),
        };
        table::row(
            "heisenberg-3",
            &[&format!("{selection:?}").to_lowercase(), &sum, &time, &target],
        );
    }
}

fn classes(gap: &mut Gap, name: &str) {
    let g: NilpotentGroup = if name == "burnside-2-4" {
        let law: FinitePresentation = "< a, b; x | x^4 >".parse().unwrap();
        law.nilpotent_quotient(None).unwrap().group().unwrap()
    } else {
        let orders = (1..=15).map(|i| (i, 3));
        NilpotentGroup::new(Presentation::unitriangular(6).unwrap().with_orders(orders).unwrap())
    };
    let classes = || g.conjugacy_classes().unwrap().collect::<Vec<_>>();
    let ours = || vec![clock::best(|| _ = black_box(classes()))];
    let (report, times) = gap.race("Classes", g.presentation(), &[], ours);
    let mut sizes: Vec<BigInt> = classes().into_iter().map(|class| class.size).collect();
    sizes.sort();
    report.check(sizes.iter().cloned());
    table::row(name, &[&sizes.len(), &comparison(&report, times[0], Some(CLASSES_TARGET))]);
}
