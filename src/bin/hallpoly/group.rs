//! The GROUP argument, and the flags that raise the limits.

use std::io;
use std::path::{Path, PathBuf};

use clap::ArgMatches;
use hallpoly::{GivenGroup, Input, InputError, Limits, TGroup};

use crate::arguments::{bound, size};
use crate::failure::{Failure, warn};
use crate::progress;

/// Some minutes of work.
const MAX_WORK: u64 = 20_000_000_000;

/// Flatten this into a subcommand, before its other positional arguments.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct GroupArg {
    /// A file, - for standard input, a presentation or a list of matrices in quotes, or a family
    /// such as heisenberg:3, unitriangular:6, free:2,5, filiform:7 or abelian:4
    pub group: PathBuf,
    #[command(flatten)]
    pub limits: LimitsArg,
}

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct LimitsArg {
    /// The most generators of a group
    #[arg(long, value_name = "N", help_heading = "Limits", value_parser = size)]
    #[arg(default_value_t = Limits::default().length)]
    max_length: usize,
    /// The most terms in a derivation, which bounds memory
    #[arg(long, value_name = "N", help_heading = "Limits", value_parser = bound)]
    #[arg(default_value_t = Limits::default().terms)]
    max_terms: u64,
    /// The most steps in a derivation, which bounds time
    #[arg(long, value_name = "N", help_heading = "Limits", value_parser = bound)]
    #[arg(default_value_t = Limits::default().steps)]
    max_steps: u64,
    /// The most steps on subgroups, series and maps, which bounds time
    #[arg(long, value_name = "N", help_heading = "Limits", value_parser = bound)]
    #[arg(default_value_t = MAX_WORK)]
    max_work: u64,
}

/// The value of `--max-work`, which `main` applies to whatever subcommand runs.
pub fn max_work(matches: &ArgMatches) -> u64 {
    match matches.subcommand() {
        Some((_, inner)) => max_work(inner),
        None => matches.try_get_one("max_work").ok().flatten().copied().unwrap_or(MAX_WORK),
    }
}

impl GroupArg {
    pub fn load(&self) -> Result<GivenGroup, InputError> {
        self.limits.load(&open(&self.group)?)
    }
}

impl LimitsArg {
    pub fn get(&self) -> Limits {
        let mut limits = Limits::default();
        (limits.length, limits.terms, limits.steps) =
            (self.max_length, self.max_terms, self.max_steps);
        limits
    }

    pub fn load(&self, input: &Input) -> Result<GivenGroup, InputError> {
        progress::phase("reading the group");
        let given: GivenGroup = input.group(&self.get())?;
        given.warnings().iter().for_each(warn);
        progress::phase("computing");
        Ok(given)
    }
}

pub fn is_standard_input(argument: &Path) -> bool {
    argument == Path::new("-")
}

pub fn open(argument: &Path) -> Result<Input, InputError> {
    // A named pipe can keep us waiting too.
    progress::waiting(|| match is_standard_input(argument) {
        true => Input::read(io::stdin(), "standard input"),
        false => Input::new(argument),
    })
}

/// The same group, for a subcommand that takes no power relations.
pub fn t_group(given: &GivenGroup, subcommand: &str) -> Result<TGroup, Failure> {
    let presentation = given.group().presentation();
    let Some(power) = presentation.powers().first() else {
        return Ok(given.group().clone().try_into()?);
    };
    let name = presentation.names().nth(power.generator - 1).unwrap_or_default();
    Err(format!(
        "{subcommand} needs a T-group, presented without power relations, but {name} has one: \
         `hallpoly torsion-free GROUP` presents the largest torsion-free quotient in that way"
    )
    .into())
}
