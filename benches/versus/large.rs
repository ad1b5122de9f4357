//! Jobs whose peak memory is measured, so that each needs a process of its own.

use std::process::{Command, Stdio};
use std::time::Instant;

use hallpoly::{Collector, Element, Limits, Presentation, TGroup};

use crate::clock::Time;
use crate::gap::Gap;
use crate::table;

pub const GROUPS: &[&str] = &["unitriangular-20", "free-2-10", "heisenberg-601"];
/// The first argument of a child process. The job and the group follow.
pub const CHILD: &str = "--child";
const MAX_TIME: Time = Time(60e9);
const MAX_MEGABYTES: u64 = 2000;

pub fn large(_: &mut Gap, names: &[&'static str]) {
    table::header("Set-up of long groups", &[&["n", "time", "peak memory", "target"]]);
    for name in names {
        in_child("setup", name);
    }
}

/// Runs a job in a child process, which prints its row of the table.
pub fn in_child(job: &str, name: &str) {
    let mut command = Command::new(std::env::current_exe().unwrap());
    let status = command.args([CHILD, job, name]).stdin(Stdio::null()).status().unwrap();
    assert!(status.success(), "{job} of {name} failed");
}

pub fn child(job: &str, name: &str) {
    let spec = name.replacen('-', ":", 1).replace('-', ",");
    let start = Instant::now();
    let g = TGroup::new(Presentation::family(&spec, &Limits::default()).unwrap());
    match job {
        "setup" => first_product(name, &g, start),
        _ => crate::growth::far(name, &g),
    }
}

/// A group counts as ready when it has given a product.
fn first_product(name: &str, g: &TGroup, start: Instant) {
    let n = g.hirsch_length();
    let x = Element::from(vec![1; n]);
    let square = g.mul(&x, &x);
    let (time, memory) = (Time::since(start), Peak::read());
    assert_eq!(square, Collector::new(g.presentation()).mul(&x, &x));
    let target = table::marked("60 s, 2 GB", time < MAX_TIME && memory.is_within_target());
    table::row(name, &[&n, &time, &memory, &target]);
}

/// The most resident memory that this process has had, in megabytes, where Linux tells it.
pub struct Peak(Option<u64>);

impl Peak {
    pub fn read() -> Self {
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
        let kibibytes = line.and_then(|line| line.split_whitespace().next()?.parse::<u64>().ok());
        Self(kibibytes.map(|size| (size * 1024).div_ceil(1_000_000)))
    }

    pub fn is_within_target(&self) -> bool {
        self.0.is_none_or(|megabytes| megabytes < MAX_MEGABYTES)
    }
}

impl std::fmt::Display for Peak {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.0 {
            Some(megabytes) => write!(f, "{megabytes} MB"),
            None => f.write_str("not available"),
        }
    }
}
