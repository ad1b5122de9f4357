//! The subcommands about a presentation as a whole.

use std::io::Write;

use hallpoly::{Format, TGroup};

use crate::Outcome;
use crate::group::GroupArg;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Check that a presentation is consistent
    #[command(after_help = "Example:\n  hallpoly check '< a, b, c | [b, a] = c >'")]
    Check(GroupArg),
    /// Describe a group
    #[command(after_help = "Example:\n  hallpoly info free:2,5")]
    Info {
        #[command(flatten)]
        group: GroupArg,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Write a presentation in another format
    #[command(after_help = "Example:\n  hallpoly convert unitriangular:4 --to gap > group.g")]
    Convert {
        #[command(flatten)]
        group: GroupArg,
        /// The format to write
        #[arg(long, value_name = "FORMAT", ignore_case = true)]
        to: Target,
    },
    /// Print a Rust module with the arithmetic of one group
    #[command(after_help = "Example:\n  hallpoly codegen free:2,5 > src/free_2_5.rs")]
    Codegen(GroupArg),
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Target {
    Relations,
    Gap,
    Magma,
    Oscar,
    Json,
}

impl From<Target> for Format {
    fn from(target: Target) -> Self {
        match target {
            Target::Relations => Self::Relations,
            Target::Gap => Self::Gap,
            Target::Magma => Self::Magma,
            Target::Oscar => Self::Oscar,
            Target::Json => Self::Json,
        }
    }
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Check(group) => {
            writeln!(out, "consistent, of Hirsch length {}", group.group()?.hirsch_length())?;
        }
        Command::Info { group, json } => info(&group.group()?, json, out)?,
        Command::Convert { group, to } => {
            out.write_all(group.presentation()?.to_text(to.into()).as_bytes())?;
        }
        Command::Codegen(group) => out.write_all(group.group()?.rust_module().as_bytes())?,
    }
    Ok(())
}

fn info(group: &TGroup, json: bool, out: &mut dyn Write) -> std::io::Result<()> {
    let (presentation, class) = (group.presentation(), group.class());
    let names: Vec<String> = presentation.names().map(String::from).collect();
    let mut pairs: Vec<(usize, usize)> = presentation.triples().map(|(i, j, ..)| (i, j)).collect();
    let entries = pairs.len();
    pairs.dedup();
    if json {
        let info = serde_json::json!({
            "hirsch_length": names.len(),
            "class": class,
            "generators": names,
            "noncommuting_pairs": pairs.len(),
            "nonzero_entries": entries,
        });
        return writeln!(out, "{info}");
    }
    writeln!(out, "Hirsch length: {}", names.len())?;
    writeln!(out, "nilpotency class: {class}")?;
    writeln!(out, "generators: {}", names.join(", "))?;
    writeln!(out, "noncommuting pairs of generators: {}", pairs.len())?;
    writeln!(out, "nonzero entries of t: {entries}")
}
