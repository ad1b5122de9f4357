//! p-quotients, beside the ANU p-Quotient program, whose path is in the variable `PQ`.
//!
//! Each side is a whole process on one thread, which reads the presentation and prints the size of
//! each class. Both must find the ranks of `tests/data/p-quotients.jsonl`. GNU time gives the memory.

#[path = "../../../tests/nq/p_cases.rs"]
mod cases;

use std::ffi::OsString;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use self::cases::Case;
use crate::clock::{self, Time};
use crate::gap::Gap;
use crate::table;

/// The lines on which pq needs a twentieth of a second or more. The first shows what a process
/// costs with nothing to do.
pub const GROUPS: &[&str] = &[
    "quaternion",
    "large-prime",
    "free-2",
    "free-3",
    "surface-2",
    "orders-5-5",
    "orders-3-3",
    "involutions-3",
    "exponent-8-involution",
    "burnside-2-8",
    "burnside-3-5",
    "burnside-2-7",
    "burnside-4-4",
];
/// Without laws, the target is for the cases on which pq takes longer than this.
const SLOW: Time = Time(2e8);

/// What one process did.
struct Run {
    time: Time,
    megabytes: f64,
    printed: String,
}

pub fn run(_: &mut Gap, names: &[&'static str]) {
    let Some(pq) = std::env::var_os("PQ") else {
        return eprintln!("the suite pq is left out: set PQ to the path of the program pq");
    };
    let columns = ["pq", "hallpoly", "ratio", "target", "pq's memory", "ours", "target"];
    table::header("p-quotients, on one core", &[&columns]);
    for name in names {
        let case: Case = cases::all().into_iter().find(|case| case.name == *name).unwrap();
        let mut memory: [f64; 2] = [0.0; 2];
        let times: Vec<Time> = clock::in_turns(|| {
            let runs: [Run; 2] = [theirs(&pq, &case), ours(&case)];
            memory = runs.each_ref().map(|run| run.megabytes);
            runs.map(|run| run.time).into()
        });
        let speedup = times[0] / times[1];
        let least: Option<f64> = match *name {
            "burnside-4-4" | "burnside-2-7" | "burnside-3-5" => Some(10.0),
            _ => (case.exponent.is_none() && times[0] > SLOW).then_some(2.0),
        };
        let room =
            least.map_or("–".into(), |_| table::marked("twice", memory[1] <= 2.0 * memory[0]));
        let [theirs, ours] = memory.map(|megabytes| format!("{megabytes:.1} MB"));
        let (ratio, target) = (table::ratio(speedup), table::target(speedup, least));
        table::row(name, &[&times[0], &times[1], &ratio, &target, &theirs, &ours, &room]);
    }
}

fn theirs(pq: &OsString, case: &Case) -> Run {
    let (generators, relators) = case.input.trim_matches(['<', '>']).split_once('|').unwrap();
    let relations: String = match relators.trim() {
        "" => String::new(),
        relators => format!("relations {{{relators}}}\n"),
    };
    let (prime, class, exponent) =
        (case.prime, case.class.unwrap_or(60), case.exponent.unwrap_or(0));
    let dialogue = format!(
        "1\nprime {prime}\nclass {class}\nexponent {exponent}\ngenerators {{{}}}\n{relations}output 1;\n0\n",
        generators.trim()
    );
    let run: Run = measure(pq, &["-k", "-s", "200000000"].map(String::from), &dialogue);
    let orders = run.printed.lines().filter(|line| line.contains("central class"));
    let lengths = orders.map(|line| line.rsplit_once('^').unwrap().1.trim().parse().unwrap());
    let lengths: Vec<usize> = [0].into_iter().chain(lengths).collect();
    let ranks = lengths.windows(2).map(|pair| pair[1] - pair[0]).filter(|&rank| rank > 0);
    assert_eq!(Vec::from_iter(ranks), case.ranks, "pq gives other ranks for {}", case.name);
    run
}

fn ours(case: &Case) -> Run {
    let mut arguments: Vec<String> = ["nq", "-p", "-"].map(String::from).into();
    arguments.extend(case.class.map(|class| class.to_string()));
    arguments.push(format!("--prime={}", case.prime));
    arguments.extend(case.exponent.map(|exponent| format!("--exponent={exponent}")));
    let run: Run = measure(&env!("CARGO_BIN_EXE_hallpoly").into(), &arguments, &case.input);
    let factors = run.printed.lines().skip(2).take_while(|line| line.starts_with("#   "));
    let rank = |line: &str| match line.rsplit_once('^') {
        Some((_, rank)) => rank.parse().unwrap(),
        None => line.matches("Z/").count(),
    };
    assert_eq!(
        Vec::from_iter(factors.map(rank)),
        case.ranks,
        "we give other ranks for {}",
        case.name
    );
    run
}

fn measure(program: &OsString, arguments: &[String], input: &str) -> Run {
    let mut command = Command::new("time");
    command.args(["-f", "%M"]).arg(program).args(arguments).env("RAYON_NUM_THREADS", "1");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let start = Instant::now();
    let Ok(mut child) = command.spawn() else { crate::fail("GNU time did not start") };
    // A program that does not start is reported below.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let (time, errors) = (Time::since(start), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success(), "{} failed: {errors}", program.display());
    let kibibytes: f64 = errors.lines().last().unwrap().parse().unwrap();
    Run { time, megabytes: kibibytes * 1024e-6, printed: String::from_utf8(output.stdout).unwrap() }
}
