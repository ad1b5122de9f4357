//! The subcommand for nilpotent quotients and p-quotients, which also stands in for the program nq.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use clap::ArgAction;
use hallpoly::nq::PDefinition;
use hallpoly::{FinitePresentation, Limit, NilpotentQuotient, NilpotentQuotients, QuotientLimits};

use self::report::Report;
use self::request::{Request, RequestArg};
use self::stop::Clock;
pub use self::stop::Unfinished;
use crate::arguments::bound;
use crate::failure::{self, Failure, Outcome};
use crate::limits::{LimitsArg, flag};
use crate::output::Target;
use crate::progress;

mod report;
mod request;
mod stop;

const EXAMPLES: &str = "\
Two generators commute only if the relations say so. Names after a ; range over the whole group.
At a limit and on Ctrl-C, the last finished class is printed, marked INCOMPLETE.
With --prime, the default of --max-length is 30000.

Examples:
  hallpoly nq '< p, q | [q, p, p], [q, p, q] >'
  hallpoly nq '< a, b; x | x^4 >' --to gap
  hallpoly nq '< a, b | >' -e 4 --json
  hallpoly nq '< a, b | >' --prime 5 --exponent 5
  hallpoly nq '< a, b | a^3, b^3 >' 5 | hallpoly center -";

#[derive(clap::Subcommand)]
pub enum Command {
    /// Compute a nilpotent quotient or a p-quotient of a finitely presented group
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

pub fn run(Command::Nq(arguments): Command, out: &mut dyn Write) -> Outcome {
    let clock = Clock { start: Instant::now(), allowed: arguments.max_time };
    let Request { group, class, prime } = clock.read(|| arguments.request.read())?;
    if let Some(prime) = prime {
        return arguments.answer(&group, &mut group.p_quotients(prime, class)?, clock, out);
    }
    let mut quotients = group.nilpotent_quotients(class, &QuotientLimits::current());
    let outcome: Outcome = arguments.answer(&group, &mut quotients, clock, out);
    arguments.request.check_numbering(&group, quotients.finished());
    outcome
}

impl Arguments {
    /// Goes from class to class, and prints the last that is finished.
    fn answer<D: Copy + Into<PDefinition>>(
        &self,
        group: &FinitePresentation,
        quotients: &mut NilpotentQuotients<D>,
        clock: Clock,
        out: &mut dyn Write,
    ) -> Outcome {
        let start: Instant = clock.start;
        progress::task("class 1");
        let unfinished: Option<Unfinished> =
            clock.search(|| quotients.try_for_each(|next| next.map(|q| self.show(&q, start))))?;
        progress::phase("writing the presentation");
        let quotient = quotients.finished();
        let report = Report { group, quotient, unfinished: unfinished.as_ref(), start };
        let printed = report.print(out, &self.form);
        let search: Outcome = unfinished.map_or(Ok(()), |cause| Err(cause.into()));
        failure::both(search, printed.map_err(Failure::from))
    }

    fn show<D>(&self, quotient: &NilpotentQuotient<D>, start: Instant) {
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
