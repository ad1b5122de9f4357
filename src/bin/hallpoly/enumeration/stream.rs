//! Long lists, printed as their items are found.

use std::io::Write;
use std::time::{Duration, Instant};

use crate::failure::Outcome;
use crate::output::write_json_list;

/// Items that come quickly share a write. Slow ones are shown at once.
const PATIENCE: Duration = Duration::from_millis(20);

/// Prints items one a line, or as one JSON list.
pub fn stream<T>(
    out: &mut dyn Write,
    json: bool,
    mut items: impl Iterator<Item = T>,
    mut write: impl FnMut(&mut dyn Write, T) -> Outcome,
) -> Outcome {
    let mut flushed = Instant::now();
    let mut print = |out: &mut dyn Write, item: T| {
        write(out, item)?;
        if !json {
            writeln!(out)?;
        }
        if flushed.elapsed() > PATIENCE {
            out.flush()?;
            flushed = Instant::now();
        }
        Ok(())
    };
    if !json {
        return items.try_for_each(|item| print(out, item));
    }
    write_json_list(out, items, print)?;
    Ok(writeln!(out)?)
}
