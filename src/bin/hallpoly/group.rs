//! The GROUP argument.

mod t_group;

use std::io;
use std::path::{Path, PathBuf};

use hallpoly::group::Tier;
use hallpoly::{GivenGroup, Input, InputError, Limits};

pub use self::t_group::t_group;
use crate::failure::warn;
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
    /// Multiply in one way only [default: collect until the polynomials pay]
    #[arg(long, value_name = "TIER", help_heading = "Limits", ignore_case = true)]
    pub tier: Option<TierArg>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum TierArg {
    Collection,
    Polynomials,
}

impl GroupArg {
    pub fn load(&self) -> Result<GivenGroup, InputError> {
        let given: GivenGroup = self.limits.load(&open(&self.group)?)?;
        Ok(match self.tier {
            None => given,
            Some(TierArg::Collection) => given.with_tier(Tier::Collection)?,
            Some(TierArg::Polynomials) => given.with_tier(Tier::Polynomials)?,
        })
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
