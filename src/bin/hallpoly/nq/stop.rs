//! Ctrl-C and the limit on time.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};
use std::{fmt, io, process, thread};

use hallpoly::QuotientError;
use signal_hook::consts::SIGINT;

use crate::{failure, progress};

/// Reading may always take this long, so that `-t 0` has a group to print the trivial quotient of.
const GRACE: Duration = Duration::from_secs(1);

/// Why the quotient that is printed is not the one that was asked for.
#[derive(Debug)]
pub enum Unfinished {
    Interrupted,
    OutOfTime,
    Refused(QuotientError),
}

impl fmt::Display for Unfinished {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Interrupted => f.write_str("the computation was interrupted"),
            Self::OutOfTime => f.write_str("the time that -t allows is over"),
            Self::Refused(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Unfinished {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Refused(error) => Some(error),
            _ => None,
        }
    }
}

/// The time since the command began, and how much of it `-t` allows.
#[derive(Clone, Copy)]
pub struct Clock {
    pub start: Instant,
    pub allowed: Option<Duration>,
}

impl Clock {
    /// Runs work that may wait for input. It has nothing to save, so at the limit the process ends,
    /// as it does on Ctrl-C.
    pub fn read<T>(self, work: impl FnOnce() -> T) -> T {
        let Some(allowed) = self.allowed else { return work() };
        thread::scope(|scope| {
            let (_is_reading, end) = mpsc::channel::<()>();
            scope.spawn(move || {
                if end.recv_timeout(allowed.max(GRACE)) == Err(mpsc::RecvTimeoutError::Timeout) {
                    progress::finish();
                    let cause = Unfinished::OutOfTime;
                    failure::report(&format!("{cause}, and the group is not yet read").into());
                    process::exit(1);
                }
            });
            work()
        })
    }

    /// Runs a search, and says why if it stops early.
    pub fn search(
        self,
        work: impl FnOnce() -> Result<(), QuotientError>,
    ) -> io::Result<Option<Unfinished>> {
        // The first Ctrl-C sets the flag, and a second finds it set and ends the process.
        let is_interrupted = Arc::new(AtomicBool::new(false));
        if !is_ignored(SIGINT) {
            signal_hook::flag::register_conditional_default(SIGINT, Arc::clone(&is_interrupted))?;
            signal_hook::flag::register(SIGINT, Arc::clone(&is_interrupted))?;
        }
        let flag = Arc::clone(&is_interrupted);
        let is_over = move || self.allowed.is_some_and(|time| self.start.elapsed() > time);
        let outcome = progress::watch(move || flag.load(Ordering::Relaxed) || is_over()).run(work);
        // From here on there is nothing to save, so one Ctrl-C is enough.
        let was_interrupted = is_interrupted.swap(true, Ordering::Relaxed);
        Ok(match outcome {
            Ok(outcome) => outcome.err().map(Unfinished::Refused),
            Err(_) if was_interrupted => Some(Unfinished::Interrupted),
            Err(_) => Some(Unfinished::OutOfTime),
        })
    }
}

/// Whether the caller has us ignore a signal, as a shell does for a job in the background. Neither
/// the standard library nor signal-hook can tell. No handler may be installed yet.
#[allow(unsafe_code)]
fn is_ignored(number: c_int) -> bool {
    const SIG_IGN: usize = 1;
    unsafe extern "C" {
        fn signal(number: c_int, handler: usize) -> usize;
    }
    // SAFETY: this is ISO C's function. It is given `SIG_IGN`, and then what it has returned.
    unsafe {
        let before: usize = signal(number, SIG_IGN);
        signal(number, before);
        before == SIG_IGN
    }
}
