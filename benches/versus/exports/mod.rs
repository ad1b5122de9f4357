//! What can be done with a nilpotent quotient once it is found: the command reads it and multiplies,
//! and GAP reads its export and multiplies. Both products must agree.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use hallpoly::{Element, Format, NilpotentGroup};
use serde_json::Value;

use crate::clock::Time;
use crate::gap::Gap;
use crate::table;

/// The lines of `tests/data/quotients.jsonl`.
pub const GROUPS: &[&str] = &[
    "trivial",
    "cyclic",
    "heisenberg",
    "centre-first",
    "basis-not-central",
    "path-graph",
    "trefoil",
    "borromean",
    "klein-bottle",
    "surface-2",
    "free-2",
    "free-3",
    "baumslag-solitar",
    "serre-2-5",
    "serre-f4",
    "serre-affine",
    "mixed",
    "orders-3-3",
    "involutions-3",
    "burnside-2-5",
    "burnside-3-4",
    "burnside-2-7",
    "engel-2-3-by-law",
    "right-engel-3",
    "engel-2-4",
    "engel-3-3",
    "engel-2-5",
    "engel-4-3",
    "random-1",
    "random-2",
    "random-3",
    "random-4",
    "random-5",
    "random-6",
    "random-7",
    "random-8",
    "random-9",
    "random-10",
    "random-11",
    "random-12",
    "random-13",
    "random-14",
    "random-15",
    "random-16",
    "random-17",
    "random-18",
    "random-19",
    "random-20",
    "engel-3-4",
    "engel-2-6",
];
/// Reading and a product may take this multiple of the time to find the quotient, and this besides.
const READING: (f64, Time) = (3.0, Time(0.3e9));
const GAP_READING: Time = Time(3e9);

pub fn run(gap: &mut Gap, names: &[&'static str]) {
    let ours = ["generators", "`nq`", "`mul` on its output", "target"];
    let gaps = ["`convert --to gap`", "GAP reads that", "target"];
    table::header("Using a nilpotent quotient, on one core", &[&ours, &gaps]);
    for line in include_str!("../../../tests/data/quotients.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let name: &str = case["name"].as_str().unwrap();
        assert!(GROUPS.contains(&name), "the suite lacks {name}");
        if names.contains(&name) {
            measure(gap, name, &case);
        }
    }
}

fn measure(gap: &mut Gap, name: &str, case: &Value) {
    let given = |field: &str| case[field].as_u64().filter(|&value| value > 0);
    let mut arguments: Vec<String> = vec!["nq".into(), case["input"].as_str().unwrap().into()];
    arguments.extend(given("class").map(|class| class.to_string()));
    arguments.extend(given("engel").map(|n| format!("--engel={n}")));
    let (quotient, finding) = command(&Vec::from_iter(arguments.iter().map(String::as_str)), "");

    let group: NilpotentGroup = quotient.parse().unwrap();
    let n: usize = group.generator_count();
    let [x, y] = operands(&group).map(|x| x.to_string());
    let (product, reading) = command(&["mul", "-", &x, &y], &quotient);
    let allowed = Time(READING.0 * finding.0 + READING.1.0);

    let (script, writing) = command(&["convert", "-", "--to", "gap"], &quotient);
    let again: NilpotentGroup = script.parse().unwrap();
    assert_eq!(again.presentation().to_text(Format::Gap), script, "the export does not read back");
    let (gaps, loading) = multiply_in_gap(gap, &script, &x, &y);
    assert_eq!(gaps, product.parse::<Element>().unwrap(), "GAP gives another product");

    let ours = table::marked(&allowed.to_string(), reading <= allowed);
    let theirs = table::marked("3 s", loading <= GAP_READING);
    table::row(name, &[&n, &finding, &reading, &ours, &writing, &loading, &theirs]);
}

/// Normal forms with exponents in ±1, as GAP's collection stalls on large ones. All four kinds of
/// conjugate come into their product.
fn operands(group: &NilpotentGroup) -> [Element; 2] {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut exponent = |i: usize| match group.presentation().relative_order(i) {
        Some(_) => rng.i64(0..=1),
        None => rng.i64(-1..=1),
    };
    [(); 2].map(|()| (1..=group.generator_count()).map(&mut exponent).collect())
}

/// What the command prints, and its time as a whole process on one thread.
fn command(arguments: &[&str], input: &str) -> (String, Time) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hallpoly"));
    command.args(arguments).env("RAYON_NUM_THREADS", "1");
    let start = Instant::now();
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let (output, time) = (child.wait_with_output().unwrap(), Time::since(start));
    assert!(output.status.success(), "hallpoly {} failed", arguments[0]);
    (String::from_utf8(output.stdout).unwrap(), time)
}

/// GAP's product, and its time to read the script. It has loaded polycyclic before.
fn multiply_in_gap(gap: &mut Gap, script: &str, x: &str, y: &str) -> (Element, Time) {
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("export.g");
    std::fs::write(&file, script).unwrap();
    gap.run("G := fail;; coll := fail;; CollectGarbage(true);");
    let start = Instant::now();
    gap.run(&format!("Read({file:?});"));
    let time = Time::since(start);
    let [x, y] = [x, y].map(|x| format!("PcpElementByExponents(Collector(One(G)), {x})"));
    let lines: Vec<String> = gap.run(&format!("Print(Exponents({x} * {y}), \"\\n\");"));
    (lines.join("\n").parse().unwrap(), time)
}
