//! Nilpotent quotients, beside nq. Each side is a whole process, which reads the presentation and
//! writes that of the quotient. Ours also checks its factors against `tests/data/quotients.jsonl`.

#[path = "../../../tests/nq/cases.rs"]
mod cases;
mod peer;

use std::process::{Command, Stdio};
use std::time::Instant;

use hallpoly::QuotientFormat;

use self::cases::Case;
use self::peer::Nq;
use crate::clock::{self, Time};
use crate::gap::Gap;
use crate::large::{self, Peak};
use crate::table;

/// The lines on which nq needs half a second or more. The last goes on where its line stops.
pub const GROUPS: &[&str] = &[
    "mixed",
    "serre-2-5",
    "orders-3-3",
    "serre-affine",
    "involutions-3",
    "serre-f4",
    "burnside-3-4",
    "burnside-2-5",
    "burnside-2-7",
    "engel-2-5",
    "engel-4-3",
    "engel-3-4",
    "engel-2-6",
    "engel-2-6-whole",
];
pub const JOB: &str = "nq";
/// The targets are for the cases on which nq takes longer than this.
const SLOW: Time = Time(1e9);

pub fn nq(_: &mut Gap, names: &[&'static str]) {
    let columns = ["nq", "hallpoly", "ratio", "target", "peak memory", "on all cores"];
    table::header("Nilpotent quotients, on one core", &[&columns]);
    let nq = Nq::new();
    let (mut logarithms, mut is_bound): (Vec<f64>, bool) = (Vec::new(), false);
    for name in names {
        let case = case(name);
        let (ours, memory) = time(name, Some(1));
        let has_laws = case.group().relators().iter().any(|word| word.is_law());
        let parallel = if has_laws { time(name, None).0.to_string() } else { "–".into() };
        let finished = nq.time(&case);
        let theirs = finished.unwrap_or(Time(nq.patience.as_nanos() as f64));
        let (speedup, over) = (theirs / ours, more_than(finished.is_none()));
        let target = match *name {
            "engel-2-6-whole" => table::marked("60 s", ours < Time(60e9)),
            "engel-3-4" => table::target(speedup, Some(10.0)),
            _ => table::target(speedup, (theirs > SLOW).then_some(5.0)),
        };
        if theirs > SLOW && !name.ends_with("-whole") {
            logarithms.push(speedup.ln());
            is_bound |= finished.is_none();
        }
        let [theirs, ratio] =
            [theirs.to_string(), table::ratio(speedup)].map(|x| format!("{over}{x}"));
        table::row(name, &[&theirs, &ours, &ratio, &target, &memory, &parallel]);
    }
    if logarithms.len() > 1 {
        let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
        let ratio = format!("{}{}", more_than(is_bound), table::ratio(mean));
        let title = format!("geometric mean of the {} with a ratio as target", logarithms.len());
        table::row(&title, &[&"", &"", &ratio, &table::target(mean, Some(10.0)), &"", &""]);
    }
}

fn more_than(is_bound: bool) -> &'static str {
    if is_bound { "more than " } else { "" }
}

fn case(name: &str) -> Case {
    let line = name.trim_end_matches("-whole");
    let case = cases::all().into_iter().find(|case| case.name == line).unwrap();
    Case { class: case.class.filter(|_| line == name), ..case }
}

/// Our best time on so many threads, and the peak memory.
fn time(name: &str, threads: Option<usize>) -> (Time, String) {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args([large::CHILD, JOB, name]).stderr(Stdio::inherit());
    command.envs(threads.map(|threads| ("RAYON_NUM_THREADS", threads.to_string())));
    let mut memory = String::new();
    let times = clock::in_turns(|| {
        let start = Instant::now();
        let output = command.output().unwrap();
        let time = Time::since(start);
        assert!(output.status.success(), "the quotient of {name} failed");
        memory = String::from_utf8(output.stdout).unwrap().lines().last().unwrap().into();
        vec![time]
    });
    (times[0], memory)
}

/// Prints the quotient, and then the peak memory.
pub fn child(name: &str) {
    let case = case(name);
    let group = case.group();
    let quotient = group.nilpotent_quotient(case.class).unwrap();
    let mut factors = cases::factors(&quotient);
    if name.ends_with("-whole") {
        factors.truncate(case.factors.len());
    }
    assert_eq!(factors, case.factors, "nq gives other factors");
    println!("{}\n{}", quotient.to_text(&group, QuotientFormat::Relations), Peak::read());
}
