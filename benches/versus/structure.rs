//! Subgroups and conjugacy, on operands like those of `tests/data/cases.g`.

use hallpoly::Element;

use crate::clock;
use crate::gap::{Gap, list};
use crate::group::Group;
use crate::table::{self, COMPARISON, comparison};

pub const GROUPS: &[&str] = &["dense-7", "free-2-5", "unitriangular-6"];
const TARGET: Option<f64> = Some(100.0);
/// The number of generators of each subgroup.
const RANKS: [usize; 10] = [1, 2, 2, 3, 4, 1, 2, 2, 3, 4];
const PAIRS: usize = 12;

pub fn structure(gap: &mut Gap, names: &[&'static str]) {
    table::header("Subgroups and conjugacy", &[&["question"], &COMPARISON]);
    for mut group in names.iter().copied().map(Group::new) {
        subgroups(gap, &mut group);
        conjugacy(gap, &mut group);
    }
}

fn subgroups(gap: &mut Gap, group: &mut Group) {
    let inputs = RANKS.map(|rank| (0..rank).map(|_| group.element(3)).collect::<Vec<Element>>());
    let report = gap.report("Subgroups", group.presentation(), &[&list(inputs.iter().map(list))]);
    report.check(inputs.iter().flat_map(|xs| group.g.subgroup(xs).generators().to_vec()));
    let ours = clock::best_each(&inputs, |xs| group.g.subgroup(xs));
    table::row(group.name, &[&"subgroup", &comparison(&report, ours, TARGET)]);
}

fn conjugacy(gap: &mut Gap, group: &mut Group) {
    let inputs: Vec<[Element; 2]> = (0..PAIRS).map(|index| pair(group, index % 4 != 0)).collect();
    let g = &group.g;
    let report = gap.report("Conjugacy", group.presentation(), &[&list(inputs.iter().map(list))]);
    report.check(
        inputs
            .iter()
            .map(|[x, y]| g.conjugator(x, y).inspect(|h| assert_eq!(g.conj(x, h), *y)).is_some()),
    );
    let ours = clock::best_each(&inputs, |[x, y]| g.conjugator(x, y));
    table::row(group.name, &[&"conjugator", &comparison(&report, ours, TARGET)]);
}

/// An element and a conjugate of it, which may be disturbed by one of the last three generators.
fn pair(group: &mut Group, is_disturbed: bool) -> [Element; 2] {
    let (x, h, n) = (group.element(4), group.element(4), group.n());
    let y = group.g.conj(&x, &h);
    let late = group.g.generator(group.rng.usize(n - 2..=n));
    [x, if is_disturbed { group.g.mul(&y, &late) } else { y }]
}
