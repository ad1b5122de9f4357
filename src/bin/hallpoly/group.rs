//! The GROUP argument.

use std::io;
use std::path::{Path, PathBuf};

use hallpoly::{GivenGroup, Input, InputError, Limits, TGroup};

use crate::failure::{Failure, warn};
pub use crate::limits::LimitsArg;
use crate::progress;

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

impl GroupArg {
    pub fn load(&self) -> Result<GivenGroup, InputError> {
        self.limits.load(&open(&self.group)?)
    }
}

impl LimitsArg {
    pub fn get(&self) -> Limits {
        Limits::current()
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
