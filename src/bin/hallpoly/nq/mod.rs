//! The subcommand for nilpotent quotients, which also stands in for the program nq.

use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use clap::ArgAction;
use hallpoly::{
    FinitePresentation, LowerCentralFactor, NilpotentQuotient, NilpotentQuotients, QuotientError,
    QuotientLimits,
};
use signal_hook::consts::SIGINT;

use self::report::Report;
use crate::arguments::{bound, size};
use crate::failure::{Failure, Outcome, usage, warn};
use crate::group::{LimitsArg, open};
use crate::output::Target;
use crate::progress;

mod report;

const EXAMPLES: &str = "\
Two generators commute only if the relations say so. Names after a ; range over the whole group.
At a limit and on Ctrl-C, the last finished class is printed, marked INCOMPLETE.

Examples:
  hallpoly nq '< p, q | [q, p, p], [q, p, q] >'
  hallpoly nq '< a, b; x | x^4 >' --to gap
  hallpoly nq '< a, b | >' -e 4 --json
  hallpoly nq '< a, b | a^3, b^3 >' 5 | hallpoly center -";

#[derive(clap::Subcommand)]
pub enum Command {
    /// Compute a nilpotent quotient of a finitely presented group
    #[command(after_help = EXAMPLES, args_override_self = true)]
    Nq(Arguments),
}

#[derive(clap::Args)]
pub struct Arguments {
    /// A file, a presentation in quotes, or any GROUP [default: standard input]
    file: Option<PathBuf>,
    /// The class of the quotient [default: that of the largest nilpotent quotient]
    #[arg(value_parser = positive)]
    class: Option<usize>,
    #[command(flatten)]
    laws: Laws,
    #[command(flatten)]
    form: Form,
    /// Show each class as it is finished, also if standard error is not a terminal
    #[arg(short, long)]
    verbose: bool,
    /// Accepted as in nq, like -s, -f, -c and -o, and of no effect
    #[arg(short = 'C', short_aliases = ['s', 'f', 'c', 'o'], action = ArgAction::Count)]
    strategy: u8,
    /// Stop after so many seconds, or with m, h or d, minutes, hours or days
    #[arg(short = 't', long, value_name = "TIME", help_heading = "Limits", value_parser = time)]
    max_time: Option<Duration>,
    /// The highest class that is tried without a CLASS
    #[arg(long, value_name = "N", help_heading = "Limits", value_parser = size)]
    #[arg(default_value_t = QuotientLimits::default().class)]
    max_class: usize,
    /// The most instances of laws in one class
    #[arg(long, value_name = "N", help_heading = "Limits", value_parser = bound)]
    #[arg(default_value_t = QuotientLimits::default().instances)]
    max_instances: u64,
    #[command(flatten)]
    limits: LimitsArg,
}

#[derive(clap::Args)]
struct Laws {
    /// Impose the N-Engel law [x, N y] = 1
    #[arg(short, long, value_name = "N", value_parser = positive)]
    engel: Option<usize>,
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

#[derive(clap::Args)]
struct Form {
    /// The format of the presentation
    #[arg(long, value_name = "FORMAT", ignore_case = true, conflicts_with_all = ["json", "gap_variables"])]
    to: Option<Target>,
    /// Print JSON: the factors, the images, the definitions and the presentation
    #[arg(long, conflicts_with = "gap_variables")]
    json: bool,
    /// Print the variables that GAP's package nq reads
    #[arg(short, long)]
    gap_variables: bool,
    /// Leave out the presentation; a second -p undoes that
    #[arg(short = 'p', action = ArgAction::Count, conflicts_with = "to")]
    toggles: u8,
}

/// Why the quotient that is printed is not the one that was asked for.
#[derive(Debug)]
pub enum Unfinished {
    Interrupted,
    OutOfTime,
    Refused(QuotientError),
}

impl fmt::Display for Unfinished {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Interrupted => f.write_str("the computation was interrupted"),
            Self::OutOfTime => f.write_str("the time that -t allows is over"),
            Self::Refused(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Unfinished {}

pub fn run(Command::Nq(arguments): Command, out: &mut dyn Write) -> Outcome {
    let (file, class) = arguments.file_and_class()?;
    let limits = arguments.limits.get();
    let group: FinitePresentation =
        arguments.laws.impose(open(&file)?.finite_presentation(&limits)?)?;
    let mut bounds = QuotientLimits::default();
    (bounds.class, bounds.generators, bounds.instances) =
        (arguments.max_class, limits.length, arguments.max_instances);

    let start = Instant::now();
    let mut quotients: NilpotentQuotients = group.nilpotent_quotients(class, &bounds);
    let unfinished: Option<Unfinished> = arguments.search(&mut quotients, start)?;
    progress::phase("writing the presentation");
    let quotient = quotients.finished();
    arguments.laws.check_numbering(&group, quotient);
    let report = Report { group: &group, quotient, unfinished: unfinished.as_ref(), start };
    let printed = report.print(out, &arguments.form);
    // Ctrl-C ends the reader of a pipe too, and a closed pipe alone would count as a success.
    match unfinished {
        Some(cause) => Err(cause.into()),
        None => Ok(printed?),
    }
}

impl Arguments {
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

    /// Goes from class to class, and says why if it stops early.
    fn search(
        &self,
        quotients: &mut NilpotentQuotients,
        start: Instant,
    ) -> io::Result<Option<Unfinished>> {
        // The first Ctrl-C sets the flag, and a second finds it set and ends the process.
        let is_interrupted = Arc::new(AtomicBool::new(false));
        signal_hook::flag::register_conditional_default(SIGINT, Arc::clone(&is_interrupted))?;
        signal_hook::flag::register(SIGINT, Arc::clone(&is_interrupted))?;
        let (flag, max_time) = (Arc::clone(&is_interrupted), self.max_time);
        let watch = progress::watch(move || {
            flag.load(Ordering::Relaxed) || max_time.is_some_and(|time| start.elapsed() > time)
        });
        progress::task("class 1");
        let outcome =
            watch.run(|| quotients.try_for_each(|next| next.map(|q| self.show(&q, start))));
        // From here on there is nothing to save, so one Ctrl-C is enough.
        let was_interrupted = is_interrupted.swap(true, Ordering::Relaxed);
        Ok(match outcome {
            Ok(outcome) => outcome.err().map(Unfinished::Refused),
            Err(_) if was_interrupted => Some(Unfinished::Interrupted),
            Err(_) => Some(Unfinished::OutOfTime),
        })
    }

    fn show(&self, quotient: &NilpotentQuotient, start: Instant) {
        let (class, seconds) = (quotient.class(), start.elapsed().as_secs_f64());
        progress::task(format_args!("class {}", class + 1));
        // GAP shows our standard error in its own session, where nq is silent.
        let is_seen = self.verbose || io::stderr().is_terminal() && !self.form.gap_variables;
        if let Some(factor) = quotient.factors().next_back().filter(|_| is_seen) {
            progress::say(format_args!("class {class} after {seconds:.2} s: {factor}"));
        }
    }
}

impl Laws {
    fn impose(&self, mut group: FinitePresentation) -> Result<FinitePresentation, Failure> {
        if let Some(n) = self.engel {
            group = group.with_engel_law(n);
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

fn time(text: &str) -> Result<Duration, String> {
    let units = [('s', 1), ('m', 60), ('h', 3_600), ('d', 86_400)];
    let with_unit = units.into_iter().find_map(|(unit, s)| Some((text.strip_suffix(unit)?, s)));
    let (number, seconds): (&str, u64) = with_unit.unwrap_or((text, 1));
    Ok(Duration::from_secs(bound(number)?.saturating_mul(seconds)))
}
