//! The program nq, with its fastest options.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use super::cases::Case;
use crate::clock::Time;

const STUB: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/getrusage.so");

pub struct Nq {
    /// A run is ended after this long. The variable `NQ_SECONDS` sets it.
    pub patience: Duration,
}

impl Nq {
    pub fn new() -> Self {
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/versus/nq/getrusage.c");
        let status =
            Command::new("cc").args(["-O", "-shared", "-fPIC", "-o", STUB, source]).status();
        assert!(status.is_ok_and(|status| status.success()), "cc did not compile {source}");
        let seconds = std::env::var("NQ_SECONDS").map_or(Ok(70), |seconds| seconds.parse());
        Self { patience: Duration::from_secs(seconds.expect("NQ_SECONDS is a whole number")) }
    }

    /// The time of one run, if it ends.
    pub fn time(&self, case: &Case) -> Option<Time> {
        let mut command = Command::new("anu-nq");
        command.args(["-C", "-s"]).env("LD_PRELOAD", STUB);
        command.args(case.engel.iter().flat_map(|n| ["-e".into(), n.to_string()]));
        command.args(case.class.map(|class| class.to_string()));
        let start = Instant::now();
        let Ok(mut nq) = command.stdin(Stdio::piped()).stdout(Stdio::null()).spawn() else {
            crate::fail("anu-nq did not start: it comes with GAP's package nq")
        };
        writeln!(nq.stdin.take().unwrap(), "{}", case.input).unwrap();
        while start.elapsed() < self.patience {
            if let Some(status) = nq.try_wait().unwrap() {
                assert!(status.success(), "nq failed on {}", case.name);
                return Some(Time::since(start));
            }
            std::thread::sleep(Duration::from_millis(1).max(start.elapsed() / 1000));
        }
        nq.kill().and_then(|()| nq.wait()).unwrap();
        None
    }
}
