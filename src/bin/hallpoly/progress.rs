//! A line on the terminal that shows how far a long computation has come.
//!
//! A thread of its own draws it, so that the clock runs also while the library has nothing to
//! report. All that the command prints passes through here, and so never meets that line.

use std::fmt::Display;
use std::io::{self, IsTerminal, StdoutLock, Write};
use std::ops::ControlFlow;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use hallpoly::{Progress, Watch};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const INTERVAL: Duration = Duration::from_millis(100);
/// After so long a wait for input or for a reader, the work that follows counts as new.
const PAUSE: Duration = Duration::from_millis(300);
/// A shorter write is an answer, which a pipe may pass on to the terminal.
const BULK: usize = 1 << 12;

/// Unset unless standard error is a terminal.
static STATUS: OnceLock<Mutex<Status>> = OnceLock::new();

struct Status {
    /// What the phases belong to, as in "class 7: ".
    task: String,
    phase: &'static str,
    done: usize,
    /// It is 0 if it is not known.
    total: usize,
    start: Instant,
    waiting_since: Option<Instant>,
    /// Whether a line may be drawn: not after the end, nor over half a line of results.
    may_draw: bool,
    /// The line while it is on the screen. Dropping it erases it.
    bar: Option<ProgressBar>,
}

pub fn start() {
    if !io::stderr().is_terminal() {
        return;
    }
    STATUS.get_or_init(|| Mutex::new(Status::new()));
    // Without this thread there is no line, which is no reason to stop the work.
    let _ = thread::Builder::new().spawn(|| {
        loop {
            thread::sleep(INTERVAL);
            update(Status::draw);
        }
    });
}

pub fn finish() {
    update(|status| (status.may_draw, status.bar) = (false, None));
}

/// A watch that shows the library's progress, and cancels the work once `is_over` says so.
pub fn watch(is_over: impl Fn() -> bool + 'static) -> Watch {
    let mut last: Option<Progress> = None;
    Watch::new().observer(move |progress| {
        // The library repeats its last report, also when we have gone on to a phase of our own.
        if last.replace(progress) != Some(progress) {
            count(progress.phase, progress.done, progress.total);
        }
        if is_over() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })
}

pub fn task(name: impl Display) {
    update(|status| status.task = format!("{name}: "));
}

pub fn phase(phase: &'static str) {
    count(phase, 0, 0);
}

pub fn count(phase: &'static str, done: usize, total: usize) {
    update(|status| (status.phase, status.done, status.total) = (phase, done, total));
}

/// Runs a call that may wait for a person or for another program.
pub fn waiting<T>(call: impl FnOnce() -> T) -> T {
    update(|status| status.waiting_since = Some(Instant::now()));
    let result = call();
    update(|status| {
        if status.waiting_since.take().is_some_and(|since| since.elapsed() > PAUSE) {
            status.start = Instant::now();
        }
    });
    result
}

/// Prints a line on standard error. If that is closed, only the status is left to tell.
pub fn say(line: impl Display) {
    let print = || drop(writeln!(io::stderr(), "{line}"));
    match STATUS.get() {
        None => print(),
        Some(_) => update(|status| {
            status.bar = None;
            print();
        }),
    }
}

fn update(change: impl FnOnce(&mut Status)) {
    if let Some(status) = STATUS.get() {
        change(&mut status.lock().unwrap_or_else(PoisonError::into_inner));
    }
}

impl Status {
    fn new() -> Self {
        Self {
            task: String::new(),
            phase: "computing",
            done: 0,
            total: 0,
            start: Instant::now(),
            waiting_since: None,
            may_draw: true,
            bar: None,
        }
    }

    fn draw(&mut self) {
        match self.waiting_since {
            Some(since) if since.elapsed() > PAUSE => self.bar = None,
            None if self.may_draw && self.start.elapsed() >= DELAY => self.show(),
            _ => {}
        }
    }

    fn show(&mut self) {
        let template = match (self.done, self.total) {
            (0, 0) => "{elapsed_precise} {msg}",
            (_, 0) => "{elapsed_precise} {msg}: {pos}",
            _ => "{elapsed_precise} {msg} [{bar:20}] {pos}/{len}",
        };
        let style = ProgressStyle::with_template(template).expect("the template is well formed");
        let bar = self.bar.get_or_insert_with(|| {
            let bar = ProgressBar::new(0).with_elapsed(self.start.elapsed());
            bar.with_finish(ProgressFinish::AndClear)
        });
        // The `with_` calls do not draw, so no line is shown half updated.
        bar.set_style(style.progress_chars("=> "));
        let message = format!("{}{}", self.task, self.phase);
        bar.clone().with_message(message).update(|state| {
            state.set_len(self.total as u64);
            state.set_pos(self.done as u64);
        });
    }
}

/// Standard output, which takes the line off the screen before it writes there.
pub struct StandardOutput {
    stream: StdoutLock<'static>,
    is_terminal: bool,
}

impl StandardOutput {
    pub fn new() -> Self {
        Self { stream: io::stdout().lock(), is_terminal: io::stdout().is_terminal() }
    }
}

impl Write for StandardOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        waiting(|| {
            if self.is_terminal || bytes.len() < BULK {
                let ends_line = !self.is_terminal || bytes.ends_with(b"\n");
                update(|status| (status.may_draw, status.bar) = (ends_line, None));
            }
            self.stream.write_all(bytes).map(|()| bytes.len())
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
