//! Which quotient of which group the arguments and the text ask for.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::ArgAction;
use hallpoly::format::QuotientRequest;
use hallpoly::{
    BigInt, FinitePresentation, FreeWord, Limits, LowerCentralFactor, NilpotentQuotient,
};

use crate::arguments::{integer, size};
use crate::failure::{Failure, usage, warn};
use crate::group::open;

pub struct Request {
    pub group: FinitePresentation,
    pub class: Option<usize>,
    pub prime: Option<BigInt>,
}

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct RequestArg {
    /// A file, a presentation in quotes, or any GROUP [default: standard input]
    file: Option<PathBuf>,
    /// The class of the quotient [default: the script's, or that of the largest quotient]
    #[arg(value_parser = positive)]
    class: Option<usize>,
    #[command(flatten)]
    laws: Laws,
    /// Compute the quotient for the lower exponent-P central series
    #[arg(long, value_name = "P", value_parser = integer)]
    prime: Option<BigInt>,
    #[command(flatten)]
    flags: FlagsOfNq,
}

/// The flags of nq that steer its algorithm, or show its insides.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
struct FlagsOfNq {
    /// Accepted as in nq, like -s, -f, -c, -o, -y and -d, and of no effect
    #[arg(short = 'C', short_aliases = ['s', 'f', 'c', 'o', 'y', 'd'], action = ArgAction::Count)]
    strategy: u8,
    #[arg(short = 'a', hide = true)]
    invariant_files: bool,
    #[arg(short = 'M', hide = true)]
    multiplier_files: bool,
    #[arg(short = 'm', hide = true)]
    matrix_files: bool,
}

impl FlagsOfNq {
    /// Refuses those with which nq writes files, as a caller would go on to look for them.
    fn check(&self) -> Result<(), Failure> {
        let factors = "--json has the invariants of each factor";
        let flags = [
            (self.invariant_files, "-a", "the relations of each factor", factors),
            (self.matrix_files, "-m", "its raw relation matrices", factors),
            (
                self.multiplier_files,
                "-M",
                "the relations of each multiplier",
                "`hallpoly homology GROUP 2` gives the multiplier of a quotient",
            ),
        ];
        match flags.into_iter().find(|flag| flag.0) {
            Some((_, flag, what, advice)) => Err(usage(&format!(
                "with {flag} nq writes {what} to files, in terms of its own tails, and we write no \
                 files: leave it out; {advice}"
            ))),
            None => Ok(()),
        }
    }
}

#[derive(clap::Args)]
struct Laws {
    /// Impose the N-Engel law [x, N y] = 1
    #[arg(short, long, value_name = "N", value_parser = positive)]
    engel: Option<usize>,
    /// Impose the law x^N = 1
    #[arg(long, value_name = "N", value_parser = positive)]
    exponent: Option<usize>,
    /// Make the first K given generators left N-Engel elements: [x, N a] = 1
    #[arg(short, long, value_name = "N", value_parser = positive)]
    left_engel: Option<usize>,
    /// Make the first K given generators right N-Engel elements: [a, N x] = 1
    #[arg(short, long, value_name = "N", value_parser = positive)]
    right_engel: Option<usize>,
    /// The number of generators for -l and -r
    #[arg(short = 'n', long, value_name = "K", value_parser = positive, default_value_t = 1)]
    engel_generators: usize,
    /// Take the last K generators for -l and -r
    #[arg(short = 'E', long)]
    last_generators: bool,
}

impl RequestArg {
    pub fn read(&self) -> Result<Request, Failure> {
        let (file, class) = self.file_and_class()?;
        self.flags.check()?;
        let request: QuotientRequest = open(&file)?
            .quotient_request(&Limits::current())?
            .overridden(class, self.prime.clone());
        request.warnings.iter().for_each(warn);
        let QuotientRequest { group, class, prime, .. } = request;
        Ok(Request { group: self.laws.impose(group)?, class, prime })
    }

    pub fn check_numbering(&self, group: &FinitePresentation, quotient: &NilpotentQuotient) {
        self.laws.check_numbering(group, quotient);
    }

    /// As in nq, a number alone is the class, and the presentation is then on standard input.
    fn file_and_class(&self) -> Result<(PathBuf, Option<usize>), Failure> {
        let is_number = |text: &&str| text.bytes().all(|byte| byte.is_ascii_digit());
        let lone_number = self.file.as_ref().and_then(|file| file.to_str()).filter(is_number);
        let class: Option<usize> = match (&self.file, lone_number, self.class) {
            (_, Some(text), None) => {
                Some(positive(text).map_err(|e| usage(&format!("CLASS: {e}")))?)
            }
            (Some(file), _, class) => return Ok((file.clone(), class)),
            (None, ..) => None,
        };
        if io::stdin().is_terminal() {
            return Err(usage("nq needs a FILE, or - to type the presentation here"));
        }
        Ok(("-".into(), class))
    }
}

impl Laws {
    fn impose(&self, mut group: FinitePresentation) -> Result<FinitePresentation, Failure> {
        if let Some(n) = self.engel {
            group = group.with_engel_law(n);
        }
        if let Some(n) = self.exponent {
            group = group.with_relators([FreeWord::variable(1).pow(n)])?;
        }
        if self.left_engel.or(self.right_engel).is_none() {
            return Ok(group);
        }
        let (count, all) = (self.engel_generators, group.names().len());
        let others = all.checked_sub(count).ok_or_else(|| {
            format!("-n asks for {count} Engel generators, but the group has {all} generators")
        })?;
        let skipped = if self.last_generators { others } else { 0 };
        for generator in skipped + 1..=skipped + count {
            if let Some(n) = self.left_engel {
                group = group.with_left_engel(generator, n)?;
            }
            if let Some(n) = self.right_engel {
                group = group.with_right_engel(generator, n)?;
            }
        }
        Ok(group)
    }

    /// For -l and -r, nq counts the generators that it chooses for the quotient. Those are the given
    /// ones only if none is redundant.
    fn check_numbering(&self, group: &FinitePresentation, quotient: &NilpotentQuotient) {
        let is_redundant = |first: &LowerCentralFactor| first.generator_count < group.names().len();
        if self.left_engel.or(self.right_engel).is_some()
            && quotient.factors().next().is_some_and(is_redundant)
        {
            warn(
                "-l and -r count the given generators, where nq would skip a redundant one; \
                 to be explicit, write the law, as in < a, b; x | [x, 3 a] >",
            );
        }
    }
}

fn positive(text: &str) -> Result<usize, String> {
    size(text)
        .and_then(|n| if n > 0 { Ok(n) } else { Err("it must be positive, or left out".into()) })
}
