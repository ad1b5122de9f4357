//! The time of a product against the size of the exponents.

use std::time::Instant;

use hallpoly::Collector;

use crate::arithmetic::{FEW_OPERANDS, products};
use crate::clock::{self, Time};
use crate::gap::Gap;
use crate::group::{Group, Pair, WIDE};
use crate::svg::{self, Panel};
use crate::table;

const FILE: &str = "docs/exponent-size.svg";
const BITS: [usize; 18] =
    [3, 4, 6, 8, 11, 16, 23, 32, 45, 64, 91, 128, 181, 256, 362, 512, 724, 1024];
/// Once a product by collection takes this long, it is not tried on larger exponents.
const COLLECTION_BOUND: Time = Time(2e6);

pub fn plot(gap: &mut Gap, names: &[&'static str]) {
    table::header(
        "One product as the exponents grow",
        &[&["exponents", "collection", "GAP", "hallpoly", "ratio"]],
    );
    let panels: Vec<Panel> = names.iter().map(|name| panel(gap, Group::new(name))).collect();
    if names == WIDE {
        let path = format!("{}/{FILE}", env!("CARGO_MANIFEST_DIR"));
        std::fs::write(path, svg::figure(&panels)).unwrap();
        eprintln!("(wrote {FILE})");
    } else {
        eprintln!("({FILE} is written only when all its groups are run)");
    }
}

fn panel(gap: &mut Gap, mut group: Group) -> Panel {
    let collector = Collector::new(group.presentation());
    let mut panel = Panel { title: group.name, ..Panel::default() };
    for bits in BITS {
        let pairs = group.wide_pairs(FEW_OPERANDS, bits);
        let (report, ours) = products(gap, &group, &pairs);
        let is_feasible = panel.collection.last().is_none_or(|last| last.1 < COLLECTION_BOUND);
        let collection = is_feasible.then(|| collection(&collector, &group, &pairs));
        panel.hallpoly.push((bits, ours));
        panel.gap.push((bits, report.time));
        panel.collection.extend(collection.map(|time| (bits, time)));

        let collection = collection.map_or("–".into(), |time| time.to_string());
        let (size, ratio) = (format!("±2^{bits}"), table::ratio(report.time / ours));
        table::row(group.name, &[&size, &collection, &report.time, &ours, &ratio]);
    }
    panel
}

/// The time of one product by collection. Past the bound, the pass that checks it also times it.
fn collection(collector: &Collector, group: &Group, pairs: &[Pair]) -> Time {
    let start = Instant::now();
    for (x, y) in pairs {
        assert_eq!(collector.mul(x, y), group.g.mul(x, y), "collection gives another answer");
    }
    let first = Time::since(start).per(pairs.len());
    if first > COLLECTION_BOUND {
        return first;
    }
    let best = clock::best_each(pairs, |(x, y)| collector.mul(x, y));
    if best < first { best } else { first }
}
