//! A GAP process that runs beside the benchmark, and answers one request at a time.

use std::fmt::{Debug, Display};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::str::FromStr;

use hallpoly::Presentation;

use crate::clock::{self, Time};

const SCRIPTS: [&str; 5] = [
    include_str!("../../tests/data/groups.g"),
    include_str!("../../tests/data/cases.g"),
    include_str!("../../tests/data/powers.g"),
    include_str!("harness.g"),
    include_str!("powers.g"),
];
/// Printed after each request, to mark the end of its output.
const END: &str = "@end";

/// What one of the `Report` functions of `harness.g` printed.
pub struct Report {
    pub time: Time,
    pub method: String,
    answers: Vec<String>,
}

impl Report {
    /// Ends the run unless GAP's answers are ours.
    #[track_caller]
    pub fn check<T>(&self, ours: impl IntoIterator<Item = T>)
    where
        T: FromStr<Err: Debug> + PartialEq + Debug,
    {
        self.check_by(ours, |answer| answer);
    }

    /// The same, once `normalise` has been applied to GAP's answers.
    #[track_caller]
    pub fn check_by<T>(&self, ours: impl IntoIterator<Item = T>, normalise: impl Fn(T) -> T)
    where
        T: FromStr<Err: Debug> + PartialEq + Debug,
    {
        let ours: Vec<T> = ours.into_iter().collect();
        assert_eq!(ours.len(), self.answers.len(), "GAP gives another number of answers");
        for (ours, gaps) in ours.iter().zip(&self.answers) {
            assert_eq!(*ours, normalise(gaps.parse().unwrap()), "GAP gives another answer");
        }
    }
}

/// Starts on first use, so that the suites without GAP run where it is not installed.
#[derive(Default)]
pub struct Gap {
    process: Option<Process>,
    /// The presentation that GAP's variable `g` holds.
    group: Option<Presentation>,
}

impl Gap {
    /// GAP's fastest [`Gap::report`], and the best of each of our times, measured in turns.
    pub fn race(
        &mut self,
        name: &str,
        group: &Presentation,
        arguments: &[&str],
        mut ours: impl FnMut() -> Vec<Time>,
    ) -> (Report, Vec<Time>) {
        let mut reports: Vec<Report> = Vec::new();
        let times = clock::in_turns(|| {
            reports.push(self.report(name, group, arguments));
            ours()
        });
        (reports.into_iter().min_by(|a, b| a.time.0.total_cmp(&b.time.0)).unwrap(), times)
    }

    /// The lines that some statements print.
    pub fn run(&mut self, statements: &str) -> Vec<String> {
        self.process.get_or_insert_with(Process::start).run(statements)
    }

    /// Calls `Report{name}(g, arguments…)` of `harness.g`.
    pub fn report(&mut self, name: &str, group: &Presentation, arguments: &[&str]) -> Report {
        let process = self.process.get_or_insert_with(Process::start);
        if self.group.as_ref() != Some(group) {
            process.run(&format!("g := {};;", record(group)));
            self.group = Some(group.clone());
        }
        let arguments: String = [&["g"], arguments].concat().join(", ");
        let mut lines = process.run(&format!("Report{name}({arguments});")).into_iter();
        let mut line = || lines.next().expect("GAP's report is incomplete");
        let (time, method) = (Time(line().parse().unwrap()), line());
        Report { time, method, answers: lines.collect() }
    }
}

/// The call that makes a group's record in `harness.g`.
pub fn record(group: &Presentation) -> String {
    let n = group.generator_count();
    let t = list(group.triples().map(|(i, j, k, t)| format!("[{i}, {j}, {k}, {t}]")));
    let orders = list((1..=n).map(|i| group.relative_order(i).cloned().unwrap_or_default()));
    let letters = group.powers().iter().flat_map(|power| {
        power.word.iter().map(|(k, exponent)| format!("[{}, {k}, {exponent}]", power.generator))
    });
    format!("GroupRecord({n}, {t}, {orders}, {})", list(letters))
}

/// A list in GAP's syntax.
pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join(",\n"))
}

struct Process {
    child: Child,
    output: BufReader<ChildStdout>,
}

impl Process {
    fn start() -> Self {
        let mut command = Command::new("gap");
        command.args(["-q", "-A", "-m", "512m", "--quitonbreak"]);
        let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = spawned.unwrap_or_else(|error| {
            crate::fail(&format!(
                "cannot start gap: {error}\nOn Debian: apt-get install gap-core gap-polycyclic"
            ))
        });
        let output = BufReader::new(child.stdout.take().unwrap());
        let mut process = Self { child, output };
        process.run(&SCRIPTS.concat());
        let versions = process.run(
            r#"Print("GAP ", GAPInfo.Version, ", polycyclic ",
                     InstalledPackageVersion("polycyclic"), "\n");"#,
        );
        eprintln!("({})", versions.concat());
        process
    }

    /// The lines that some statements print.
    fn run(&mut self, statements: &str) -> Vec<String> {
        let input = self.child.stdin.as_mut().unwrap();
        let request = format!("{statements}\nPrint(\"{END}\\n\");\n");
        if input.write_all(request.as_bytes()).is_ok() {
            let mut lines: Vec<String> = Vec::new();
            for line in self.output.by_ref().lines().map_while(Result::ok) {
                if line == END {
                    return lines;
                }
                lines.push(line);
            }
        }
        crate::fail("GAP stopped before it answered")
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Waiting closes GAP's input, and it quits at the end of that.
        let _ = self.child.wait();
    }
}
