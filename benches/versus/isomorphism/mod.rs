//! The share of pairs that `isomorphic` decides and its times, which have no peer, and maps from a
//! group to itself beside GAP's package TwistedConjugacy.

#[path = "../../../tests/isomorphism/pairs.rs"]
mod pairs;
mod twisted;

use std::collections::BTreeMap;
use std::time::Instant;

use fastrand::Rng;
use hallpoly::{Presentation, TGroup};

use self::pairs::{Pair, TYPES, of_type, scramble};
use crate::clock::Time;
use crate::gap::Gap;
use crate::table;

pub const GROUPS: &[&str] = &["reference-pairs", "large-entries", "random-pairs", "twisted"];
/// The number of pairs of each type or length.
const PAIRS: u64 = 40;

pub fn run(gap: &mut Gap, names: &[&'static str]) {
    for &name in names {
        match name {
            "reference-pairs" => {
                report("The pairs of the reference", pairs::reference(), Some(Time(1e9)))
            }
            "large-entries" => {
                report("Entries up to 10^6, and another basis", large(), Some(Time(1e8)))
            }
            "random-pairs" => report("`random:N,SEED`, and another basis", random(), None),
            _ => twisted::run(gap),
        }
    }
}

fn with_scramble(g: &TGroup, rng: &mut Rng) -> Pair {
    let groups = [g, scramble(g, rng, 2, 2).source()].map(|g| g.presentation().clone());
    Pair { name: g.presentation().to_string(), groups, is_isomorphic: true }
}

fn large() -> Vec<Pair> {
    let mut rng = Rng::with_seed(1);
    let pair = |kind| with_scramble(&of_type(kind, &mut rng, 1_000_000), &mut rng);
    TYPES.repeat(PAIRS as usize).into_iter().map(pair).collect()
}

fn random() -> Vec<Pair> {
    let mut rng = Rng::with_seed(2);
    let all = (6..=10).flat_map(|n| (0..PAIRS).map(move |seed| Presentation::random(n, seed)));
    all.map(|p| with_scramble(&TGroup::new(p.unwrap()), &mut rng)).collect()
}

/// What became of one pair.
struct Outcome {
    has_form: bool,
    is_decided: bool,
    time: Time,
}

/// The time includes setting up both groups. It is the best of three, unless it is long.
fn decide(pair: &Pair) -> Outcome {
    let mut is_decided = false;
    let mut time = Time(f64::INFINITY);
    for _ in 0..3 {
        let start = Instant::now();
        let [g, h] = pair.groups.each_ref().map(TGroup::new);
        let answer: Option<bool> = g.isomorphic(&h).is_isomorphic();
        time.0 = time.0.min(Time::since(start).0);
        assert_ne!(answer, Some(!pair.is_isomorphic), "the answer for {} is wrong", pair.name);
        is_decided = answer.is_some();
        if time > Time(1e9) {
            break;
        }
    }
    Outcome { has_form: TGroup::new(&pair.groups[0]).canonical().is_ok(), is_decided, time }
}

fn report(title: &str, pairs: Vec<Pair>, target: Option<Time>) {
    table::header(
        title,
        &[&["pairs", "with a canonical form", "decided", "median", "slowest", "target"]],
    );
    let mut by_length: BTreeMap<usize, Vec<Outcome>> = BTreeMap::new();
    for pair in &pairs {
        by_length.entry(pair.groups[0].hirsch_length()).or_default().push(decide(pair));
    }
    for (n, mut all) in by_length {
        all.sort_by(|a, b| a.time.0.total_cmp(&b.time.0));
        let share = |is: fn(&&Outcome) -> bool| {
            format!("{}%", 100 * all.iter().filter(is).count() / all.len())
        };
        let (median, slowest) = (all[all.len() / 2].time, all[all.len() - 1].time);
        let target =
            target.map_or("–".into(), |most| table::marked(&most.to_string(), slowest < most));
        let shares = [share(|pair| pair.has_form), share(|pair| pair.is_decided)];
        table::row(
            &format!("length {n}"),
            &[&all.len(), &shares[0], &shares[1], &median, &slowest, &target],
        );
    }
}
