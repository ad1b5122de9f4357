//! The subcommands about a presentation as a whole.

use std::io::Write;

use hallpoly::Presentation;

use crate::group::{GroupArg, open};
use crate::output::Target;
use crate::{Outcome, info};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Check that a presentation is consistent
    #[command(after_help = "Example:\n  hallpoly check '< a, b, c | [b, a] = c >'")]
    Check(GroupArg),
    /// Describe a group
    #[command(after_help = "Examples:\n  hallpoly info free:2,5\n  hallpoly info heisenberg:3,5")]
    Info(info::Arguments),
    /// Write a presentation in another format
    #[command(after_help = "Example:\n  hallpoly convert unitriangular:4 --to gap > group.g")]
    Convert {
        #[command(flatten)]
        group: GroupArg,
        /// The format to write
        #[arg(long, value_name = "FORMAT", ignore_case = true)]
        to: Target,
    },
}

pub fn run(command: Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Check(group) => {
            let given = group.load()?;
            let (length, order) = (given.group().hirsch_length(), given.group().order());
            let order = order.map(|order| format!(" and order {order}")).unwrap_or_default();
            writeln!(out, "consistent, of Hirsch length {length}{order}")?;
        }
        Command::Info(arguments) => info::run(&arguments, out)?,
        Command::Convert { group: GroupArg { group, limits, .. }, to } => {
            let input = open(&group)?;
            let presentation: Presentation = match input.family() {
                Some(_) => input.presentation(&limits.get())?,
                None => limits.load(&input)?.group().presentation().clone(),
            };
            out.write_all(to.text(&presentation).as_bytes())?;
        }
    }
    Ok(())
}
