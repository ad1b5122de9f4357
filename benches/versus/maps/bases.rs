//! T-bases for the groups of `tests/data/quotients.jsonl`.

use std::time::Instant;

use hallpoly::{FinitePresentation, NilpotentQuotient, TGroup};
use serde_json::Value;

use crate::clock::{self, Time};
use crate::{common, table};

/// What selects this table, in place of a group.
pub const NAME: &str = "t-bases";
/// A line counts if its lower central factors need at most so many generators.
const MAX_GENERATORS: usize = 100;
const SHOWN: usize = 3;
const TARGET: Time = Time(1e9);

pub fn bases() {
    let lines = include_str!("../../../tests/data/quotients.jsonl").lines();
    let cases = lines.map(|line| serde_json::from_str::<Value>(line).unwrap()).filter(is_short);
    let mut rows: Vec<(Value, NilpotentQuotient, Time)> = Vec::new();
    for case in cases {
        let quotient = quotient(&case);
        let time = first_call(&quotient);
        rows.push((case, quotient, time));
    }
    rows.sort_by(|a, b| b.2.0.total_cmp(&a.2.0));
    let title = format!("T-bases: the slowest {SHOWN} of {} nilpotent quotients", rows.len());
    table::header(&title, &[&["generators", "Hirsch length", "hallpoly", "target"]]);
    for (case, quotient, time) in &rows[..SHOWN] {
        let (n, target) =
            (quotient.presentation().generator_count(), table::marked("1 s", *time < TARGET));
        table::row(case["name"].as_str().unwrap(), &[&n, &quotient.hirsch_length(), time, &target]);
    }
}

fn is_short(case: &Value) -> bool {
    let count = |factor: &Value| number(&factor["rank"]) + common::list(&factor["torsion"]).len();
    common::list(&case["factors"]).iter().map(count).sum::<usize>() <= MAX_GENERATORS
}

fn quotient(case: &Value) -> NilpotentQuotient {
    let mut group: FinitePresentation = case["input"].as_str().unwrap().parse().unwrap();
    if let n @ 1.. = number(&case["engel"]) {
        group = group.with_engel_law(n);
    }
    group.nilpotent_quotient(Some(number(&case["class"])).filter(|&class| class > 0)).unwrap()
}

/// The time of `torsion_free` on a group that has just been loaded.
fn first_call(quotient: &NilpotentQuotient) -> Time {
    clock::in_turns(|| {
        let (group, start) = (quotient.group().unwrap(), Instant::now());
        let projection = group.torsion_free();
        let time = Time::since(start);
        let checked = TGroup::try_new(projection.target().presentation()).unwrap();
        assert_eq!(checked.hirsch_length(), quotient.hirsch_length());
        vec![time]
    })[0]
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}
