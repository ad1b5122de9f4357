//! The subcommand for nilpotent quotients, which also stands in for the program nq.

use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use clap::ArgAction;
use hallpoly::{Limit, NilpotentQuotient, NilpotentQuotients, QuotientError, QuotientLimits};
use signal_hook::consts::SIGINT;

use self::report::Report;
use self::request::{Request, RequestArg};
use crate::arguments::bound;
use crate::failure::{self, Failure, Outcome};
use crate::limits::{LimitsArg, flag};
use crate::output::Target;
use crate::progress;

mod report;
mod request;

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
#[command(arg = flag(Limit::Class), arg = flag(Limit::Instances))]
pub struct Arguments {
    #[command(flatten)]
    request: RequestArg,
    #[command(flatten)]
    form: Form,
    /// Show each class as it is finished, also if standard error is not a terminal
    #[arg(short, long)]
    verbose: bool,
    /// Stop after so many seconds, or with m, h or d, minutes, hours or days
    #[arg(short = 't', long, value_name = "TIME", help_heading = "Limits", value_parser = time)]
    max_time: Option<Duration>,
    #[command(flatten)]
    _limits: LimitsArg,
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

impl std::error::Error for Unfinished {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Refused(error) => Some(error),
            _ => None,
        }
    }
}

pub fn run(Command::Nq(arguments): Command, out: &mut dyn Write) -> Outcome {
    let Request { group, class, prime: _ } = arguments.request.read()?;
    let start = Instant::now();
    let mut quotients: NilpotentQuotients =
        group.nilpotent_quotients(class, &QuotientLimits::current());
    let unfinished: Option<Unfinished> = arguments.search(&mut quotients, start)?;
    progress::phase("writing the presentation");
    let quotient = quotients.finished();
    arguments.request.check_numbering(&group, quotient);
    let report = Report { group: &group, quotient, unfinished: unfinished.as_ref(), start };
    let printed = report.print(out, &arguments.form);
    let search: Outcome = unfinished.map_or(Ok(()), |cause| Err(cause.into()));
    failure::both(search, printed.map_err(Failure::from))
}

impl Arguments {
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

fn time(text: &str) -> Result<Duration, String> {
    let units = [('s', 1), ('m', 60), ('h', 3_600), ('d', 86_400)];
    let with_unit = units.into_iter().find_map(|(unit, s)| Some((text.strip_suffix(unit)?, s)));
    let (number, seconds): (&str, u64) = with_unit.unwrap_or((text, 1));
    Ok(Duration::from_secs(bound(number)?.saturating_mul(seconds)))
}
