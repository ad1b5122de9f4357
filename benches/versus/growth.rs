//! Spheres of the Cayley graph.

use std::time::Instant;

use hallpoly::{Sphere, TGroup};

use crate::clock::{self, Time};
use crate::gap::{Gap, list};
use crate::group::Group;
use crate::large::{self, Peak};
use crate::table::{self, COMPARISON, comparison};

pub const GROUPS: &[&str] = &["heisenberg-3", "free-2-3", "unitriangular-4", "dense-7", "free-2-5"];
/// Beside GAP, the search goes on until the ball has this many elements.
const BALL: u64 = 20_000;
const FAR_RADIUS: usize = 100;

pub fn growth(gap: &mut Gap, names: &[&'static str]) {
    table::header("Spheres of the Cayley graph", &[&["radius", "ball"], &COMPARISON]);
    for group in names.iter().copied().map(Group::new) {
        let g = &group.g;
        let last: Sphere = g.growth().map(Result::unwrap).find(|s| s.ball >= BALL).unwrap();
        let sizes = |g: &TGroup| -> Vec<u64> {
            g.growth().take(last.radius + 1).map(|sphere| sphere.unwrap().size).collect()
        };
        let (generators, radius) = (list(g.growth().generators()), last.radius.to_string());
        let report = gap.report("Growth", group.presentation(), &[&generators, &radius]);
        report.check(sizes(g));
        let ours = clock::best_each(&[g], |g| sizes(g));
        table::row(group.name, &[&radius, &last.ball, &comparison(&report, ours, None)]);
    }
    if names.contains(&"heisenberg-3") {
        let columns = ["radius", "sphere", "ball", "time", "peak memory", "target"];
        table::header("A far sphere", &[&columns]);
        large::in_child("growth", "heisenberg-3");
    }
}

pub fn far(name: &str, g: &TGroup) {
    let start = Instant::now();
    let sphere: Sphere = g.growth().nth(FAR_RADIUS).unwrap().unwrap();
    let (time, memory) = (Time::since(start), Peak::read());
    let target = table::marked("2 GB", memory.is_within_target());
    table::row(name, &[&sphere.radius, &sphere.size, &sphere.ball, &time, &memory, &target]);
}
