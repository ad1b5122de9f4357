//! Homology beside HAP, a Schur multiplier beside polycyclic, and longer groups against the clock.
//!
//! Both sides start from the presentation. GAP runs once, as it takes seconds.

use std::time::Instant;

use hallpoly::{AbelianInvariants, BigInt, Element, Limits, Presentation, TGroup};

use crate::clock::{self, Time};
use crate::gap::Gap;
use crate::table::{self, COMPARISON, comparison};

/// A name is a family, and then the job unless that is all homology beside HAP. The first group
/// is a quick one without a target.
pub const GROUPS: &[&str] = &[
    "unitriangular:4",
    "heisenberg:9",
    "free:4,2",
    "unitriangular:5",
    "filiform:9",
    "filiform:10",
    "random:7,3",
    "unitriangular:4/multiplier",
    "unitriangular:7/multiplier",
    "free:3,3/alone",
    "free:2,5/alone",
    "unitriangular:6/alone",
    "unitriangular:7/betti",
];
const TARGET: f64 = 100.0;
const MINUTE: Time = Time(60e9);

pub fn run(_: &mut Gap, names: &[&'static str]) {
    let jobs = names.iter().map(|name| name.split_once('/').unwrap_or((name, "all")));
    let (raced, timed): (Vec<_>, Vec<_>) =
        jobs.partition(|job| ["all", "multiplier"].contains(&job.1));
    if !raced.is_empty() {
        table::header("Homology", &[&["job"], &COMPARISON]);
        // HAP installs methods of its own, which other suites should not meet. It needs these
        // libraries without saying so.
        let gap = &mut Gap::default();
        gap.run(r#"LoadPackage("smallgrp", false);; LoadPackage("transgrp", false);;"#);
        gap.run(include_str!("../../../tests/data/homology.g"));
        gap.run(include_str!("report.g"));
        raced.into_iter().for_each(|(name, job)| race(gap, name, job));
    }
    if !timed.is_empty() {
        table::header("Homology of longer groups", &[&["job", "length", "hallpoly", "target"]]);
        timed.into_iter().for_each(|(name, job)| time(name, job));
    }
}

fn race(gap: &mut Gap, name: &str, job: &str) {
    let p: Presentation = Presentation::family(name, &Limits::default()).unwrap();
    let (function, title, ours): (_, _, fn(TGroup) -> Vec<AbelianInvariants>) = match job {
        "all" => ("Homology", "all H_k", |g| g.homology().groups().unwrap().split_off(1)),
        _ => ("Multiplier", "multiplier", |g| vec![g.schur_multiplier().unwrap()]),
    };
    let report = gap.report(function, &p, &[]);
    report.check(ours(TGroup::new(&p)).into_iter().map(|group| -> Element {
        [BigInt::from(group.rank)].into_iter().chain(group.torsion).collect()
    }));
    let time: Time = clock::best_each(&[&p], |p| ours(TGroup::new(*p)));
    let target: Option<f64> = (name != GROUPS[0]).then_some(TARGET);
    table::row(name, &[&title, &comparison(&report, time, target)]);
}

/// No peer finishes these, so they are checked by our other methods, and by Kostant's theorem.
fn time(name: &str, job: &str) {
    let start = Instant::now();
    let g = TGroup::new(Presentation::family(name, &Limits::default()).unwrap());
    let (title, time): (&str, Time);
    if job == "betti" {
        let ranks: Vec<usize> = g.betti_numbers().unwrap();
        (title, time) = ("Betti numbers", Time::since(start));
        assert_eq!(ranks[..11], [1, 6, 20, 49, 98, 169, 259, 359, 455, 531, 573]);
    } else {
        let groups: Vec<AbelianInvariants> = g.homology().groups().unwrap();
        (title, time) = ("all H_k", Time::since(start));
        assert_eq!(groups[2], g.schur_multiplier().unwrap());
        assert!(groups.iter().map(|group| group.rank).eq(g.betti_numbers().unwrap()));
    }
    table::row(name, &[&title, &g.hirsch_length(), &time, &table::marked("60 s", time <= MINUTE)]);
}
