//! Products in finite p-groups, beside the faster of GAP's two collectors for pc groups.

use std::time::{Duration, Instant};

use fastrand::Rng;
use hallpoly::group::Tier;
use hallpoly::{Element, FinitePresentation, NilpotentGroup, Presentation};

use crate::clock::{self, Time};
use crate::common;
use crate::gap::{Gap, list};
use crate::table::{self, COMPARISON, comparison};

pub const GROUPS: &[&str] =
    &["involutions-3-class-5", "involutions-3", "orders-3-3", "burnside-2-5", "burnside-2-7"];
/// In the order of the groups.
const TARGETS: [f64; 5] = [6.0, 20.0, 30.0, 50.0, 100.0];
/// Our pairs are many, so that they meet a good part of the tables. GAP multiplies the first ones.
const PAIRS: usize = 1024;
const GAP_PAIRS: usize = 128;
/// For so long the group multiplies other operands first.
const WARM_UP: Duration = Duration::from_secs(1);

pub fn run(gap: &mut Gap, names: &[&'static str]) {
    table::header(
        "One product in a finite group, uniform operands",
        &[&["n"], &COMPARISON, &["tier", "first product"]],
    );
    gap.run(include_str!("finite.g"));
    for (&name, target) in GROUPS.iter().zip(TARGETS).filter(|(name, _)| names.contains(name)) {
        let (p, mut rng) = (presentation(name), Rng::with_seed(1));
        let orders = p.powers().iter().map(|power| i64::try_from(&power.order).unwrap());
        let orders: Vec<i64> = orders.collect();
        let mut element = || -> Element { orders.iter().map(|&order| rng.i64(0..order)).collect() };
        let pairs: Vec<(Element, Element)> = (0..PAIRS).map(|_| (element(), element())).collect();

        let (g, x, y) = (NilpotentGroup::new(&p), element(), element());
        let start = Instant::now();
        let mut walk: Element = g.mul(&x, &y);
        let first = Time::since(start);
        while start.elapsed() < WARM_UP {
            walk = g.mul(&element(), &walk);
        }

        let few = &pairs[..GAP_PAIRS];
        let operands = [list(few.iter().map(|p| &p.0)), list(few.iter().map(|p| &p.1))];
        let (report, times) = gap.race("Finite", &p, &[&operands[0], &operands[1]], || {
            vec![clock::best_each(&pairs, |(x, y)| g.mul(x, y))]
        });
        report.check(few.iter().map(|(x, y)| g.mul(x, y)));
        let tier = if g.tier() == Tier::Collection { "collection" } else { "polynomials" };
        let row = comparison(&report, times[0], Some(target));
        table::row(name, &[&p.generator_count(), &row, &tier, &first]);
    }
}

/// A group of `powers.jsonl`, or our quotient for a line of `quotients.jsonl`.
fn presentation(name: &str) -> Presentation {
    let mut lines = include_str!("../../../tests/data/quotients.jsonl").lines();
    let Some(line) = lines.find(|line| line.contains(&format!("\"name\":\"{name}\""))) else {
        return common::named(name);
    };
    let case: serde_json::Value = serde_json::from_str(line).unwrap();
    let group: FinitePresentation = case["input"].as_str().unwrap().parse().unwrap();
    let class = case["class"].as_u64().filter(|&class| class > 0).map(|class| class as usize);
    group.nilpotent_quotient(class).unwrap().presentation().clone()
}
