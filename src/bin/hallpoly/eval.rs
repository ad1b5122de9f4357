//! Evaluates the lines of standard input as they arrive.

use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};

use hallpoly::{ElementParser, Presentation};

use crate::group::GroupArg;
use crate::output::OutputArg;
use crate::{Failure, Outcome, report};

pub fn run(group: &GroupArg, output: &OutputArg, out: &mut dyn Write) -> Outcome {
    if group.is_standard_input() {
        let cause = "eval reads its words from standard input, so GROUP cannot be -\n";
        return Err(clap::Error::raw(clap::error::ErrorKind::ArgumentConflict, cause).into());
    }
    let group = group.group()?;
    let parser = ElementParser::new(&group);
    let is_interactive = io::stdin().is_terminal();
    let mut lines = Lines { input: BufReader::with_capacity(1 << 16, io::stdin()), count: 0 };
    let mut line: Vec<u8> = Vec::new();
    while let Some(number) = lines.read(&mut line, out)? {
        let text = String::from_utf8_lossy(&line);
        let content = text.trim_start_matches('\u{feff}').trim_start();
        if content.is_empty() || content.starts_with('#') {
            continue;
        }
        match parser.parse(text.trim_end()) {
            Ok(x) => output.print(out, &group, &x)?,
            Err(error) => {
                let (number, column) = (number + error.line() - 1, error.column());
                let failure = format!("line {number}, column {column}: {}", error.cause()).into();
                // A person can try again. In a pipe, later answers would be out of step.
                if !is_interactive {
                    return Err(failure);
                }
                out.flush()?;
                report(&failure);
            }
        }
    }
    Ok(())
}

struct Lines {
    input: BufReader<io::Stdin>,
    /// The number of lines read.
    count: usize,
}

impl Lines {
    /// Reads a line, with those that a final backslash joins to it, and returns its number.
    /// Flushes `out` only before it might wait, so that answers are prompt and pipes stay fast.
    fn read(&mut self, line: &mut Vec<u8>, out: &mut dyn Write) -> Result<Option<usize>, Failure> {
        let number = self.count + 1;
        line.clear();
        loop {
            if !self.input.buffer().contains(&b'\n') {
                out.flush()?;
            }
            let room = (Presentation::MAX_TEXT_BYTES + 1 - line.len()) as u64;
            let length = self.input.by_ref().take(room).read_until(b'\n', line)?;
            self.count += 1;
            if line.len() > Presentation::MAX_TEXT_BYTES {
                let most = Presentation::MAX_TEXT_BYTES >> 20;
                return Err(format!("line {number} exceeds the limit of {most} MiB").into());
            }
            let piece = &line[line.len() - length..];
            if self.count == 1 && piece.contains(&0) {
                return Err("line 1 is not UTF-8: convert the input from UTF-16".into());
            }
            if !piece.trim_ascii_end().ends_with(b"\\") || piece.contains(&b'#') {
                return Ok((!line.is_empty()).then_some(number));
            }
        }
    }
}
