//! How results are printed.

use std::io::{self, Write};

use hallpoly::{Element, TGroup};

/// Flatten this into a subcommand that prints elements.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct OutputArg {
    /// Print elements as words, such as a1^2*a3^-1
    #[arg(long, conflicts_with = "json")]
    word: bool,
    /// Print JSON, with exponents as strings
    #[arg(long)]
    pub json: bool,
}

impl OutputArg {
    /// Prints an element on a line of its own.
    pub fn print(&self, out: &mut dyn Write, group: &TGroup, x: &Element) -> io::Result<()> {
        if self.json {
            serde_json::to_writer(&mut *out, x)?;
            writeln!(out)
        } else if self.word {
            writeln!(out, "{}", group.format_word(x))
        } else {
            writeln!(out, "{x}")
        }
    }
}
