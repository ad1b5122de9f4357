//! A line on the terminal that shows how far a long computation has come.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use hallpoly::Progress;

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const INTERVAL: Duration = Duration::from_millis(100);

/// Writes to standard error if that is a terminal, and erases its line when dropped.
pub struct ProgressLine {
    task: &'static str,
    /// When to draw next, if at all.
    due: Option<Instant>,
    /// The number of characters on the screen.
    width: usize,
}

impl ProgressLine {
    pub fn new(task: &'static str) -> Self {
        Self { task, due: io::stderr().is_terminal().then(|| Instant::now() + DELAY), width: 0 }
    }

    pub fn update(&mut self, progress: Progress) {
        if self.due.is_some_and(|due| due <= Instant::now()) {
            let line = format!("{}: {} of {}", self.task, progress.done, progress.total);
            self.draw(&line);
            self.due = Some(Instant::now() + INTERVAL);
        }
    }

    fn draw(&mut self, line: &str) {
        self.width = self.width.max(line.len());
        // A terminal that has gone away is no reason to stop the work.
        let _ = write!(io::stderr(), "\r{line:width$}\r", width = self.width);
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.width > 0 {
            self.draw("");
        }
    }
}
