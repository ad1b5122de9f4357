//! The GROUP argument, and the flags that raise the limits.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use hallpoly::{Error, Limit, Limits, ParseErrorKind, Presentation, TGroup};

use crate::Failure;
use crate::progress::ProgressLine;

/// Flatten this into a subcommand, before its other positional arguments.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct GroupArg {
    /// A file, - for standard input, a presentation in quotes, or a family such as heisenberg:3,
    /// unitriangular:6, free:2,5, filiform:7 or abelian:4
    group: PathBuf,
    /// The largest Hirsch length
    #[arg(long, value_name = "N", help_heading = "Limits", default_value_t = Limits::default().length)]
    max_length: usize,
    /// The most terms in a derivation, which bounds memory
    #[arg(long, value_name = "N", help_heading = "Limits", default_value_t = Limits::default().terms)]
    max_terms: u64,
    /// The most steps in a derivation, which bounds time
    #[arg(long, value_name = "N", help_heading = "Limits", default_value_t = Limits::default().steps)]
    max_steps: u64,
}

impl GroupArg {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        (limits.length, limits.terms, limits.steps) =
            (self.max_length, self.max_terms, self.max_steps);
        limits
    }

    pub fn is_standard_input(&self) -> bool {
        self.group == Path::new("-")
    }

    /// The group, set up with progress on a terminal.
    pub fn group(&self) -> Result<TGroup, Failure> {
        let Some(presentation) = self.family()? else { return self.read() };
        let mut line = ProgressLine::new("deriving polynomials");
        TGroup::with_progress(presentation, &self.limits(), &mut |progress| line.update(progress))
            .map_err(with_advice)
    }

    /// A consistent presentation. For a family this spares the derivation.
    pub fn presentation(&self) -> Result<Presentation, Failure> {
        self.family()?.map_or_else(|| Ok(self.read()?.presentation().clone()), Ok)
    }

    /// The argument as text, unless a file has that name.
    fn literal(&self) -> Option<&str> {
        self.group.to_str().filter(|_| !self.group.exists())
    }

    fn family(&self) -> Result<Option<Presentation>, Failure> {
        // A single letter before the colon is a drive.
        let is_name =
            |name: &str| name.len() > 1 && name.chars().all(|c| c.is_alphabetic() || c == '-');
        let spec = self
            .literal()
            .filter(|spec| spec.split_once(':').is_some_and(|(name, _)| is_name(name)));
        spec.map(|spec| Presentation::family(spec, &self.limits()).map_err(with_advice)).transpose()
    }

    fn read(&self) -> Result<TGroup, Failure> {
        let path = self.group.display().to_string();
        let (source, bytes) = match self.literal() {
            _ if self.is_standard_input() => ("standard input", read_bounded(io::stdin())),
            Some(text) if text.contains(['<', '⟨', '[']) => ("GROUP", Ok(text.into())),
            _ => (&*path, File::open(&self.group).and_then(read_bounded)),
        };
        let bytes = bytes.map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => {
                format!("{source}: no such file, and not a family such as heisenberg:3")
            }
            _ => format!("{source}: {error}"),
        })?;
        let mut line = ProgressLine::new("deriving polynomials");
        TGroup::from_bytes(&bytes, &self.limits(), &mut |progress| line.update(progress)).map_err(
            |error| {
                let advice = match error.kind() {
                    ParseErrorKind::LimitExceeded(limit) => advice(limit),
                    _ => "",
                };
                format!("{source}: {error}{advice}").into()
            },
        )
    }
}

/// Stops one byte past the longest text, which is enough for it to be refused.
fn read_bounded(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes: Vec<u8> = Vec::new();
    source.take(Presentation::MAX_TEXT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The error, with the flag that raises its limit if it has one.
pub fn with_advice(error: Error) -> Failure {
    match error {
        Error::LimitExceeded { limit, .. } => format!("{error}{}", advice(limit)).into(),
        _ => error.into(),
    }
}

fn advice(limit: Limit) -> &'static str {
    match limit {
        Limit::Length => " (raise it with --max-length)",
        Limit::Terms => " (raise it with --max-terms)",
        Limit::Steps => " (raise it with --max-steps)",
        _ => "",
    }
}
