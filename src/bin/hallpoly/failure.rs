//! Errors and warnings as the user sees them, and the exit status.

use std::error::Error as AnyError;
use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use clap::error::ErrorKind;
use hallpoly::InputError;
use hallpoly::meter::LimitError;

use crate::nq::Unfinished;
use crate::{limits, progress};

pub type Failure = Box<dyn AnyError>;
pub type Outcome = Result<(), Failure>;

/// The status that shells give a process that Ctrl-C has ended.
const INTERRUPTED: u8 = 130;

/// Bad usage that clap cannot see. It ends with status 2.
pub fn usage(cause: &str) -> Failure {
    clap::Error::raw(ErrorKind::ArgumentConflict, format!("{cause}\n")).into()
}

pub fn warn(doubt: impl Display) {
    progress::say(format_args!("warning: {doubt}"));
}

pub fn report(failure: &Failure) {
    let text: String = match LimitError::behind(&**failure) {
        Some(refusal) => refusal.explain(failure, &limits::setting(refusal.limit)),
        None if matches!(failure.downcast_ref(), Some(InputError::UnexpectedMatrix)) => format!(
            "{failure}; `hallpoly matrix GROUP --from MATRIX` converts one, with --natural for a \
             family"
        ),
        None => failure.to_string(),
    };
    progress::say(format_args!("error: {text}"));
}

/// The outcome of some work and of writing its results. If both failed, both are reported, and the
/// work decides the status. Ctrl-C ends the reader of a pipe too, so a closed pipe is no news.
pub fn both(work: Outcome, writing: Outcome) -> Outcome {
    if let (Err(first), Err(second)) = (&work, &writing)
        && !is_closed_pipe(&**second)
        && first.to_string() != second.to_string()
    {
        report(second);
    }
    work.and(writing)
}

pub fn exit(failure: Failure) -> ExitCode {
    if let Some(usage) = failure.downcast_ref::<clap::Error>() {
        usage.exit();
    }
    if is_closed_pipe(&*failure) {
        return ExitCode::SUCCESS;
    }
    report(&failure);
    match failure.downcast_ref() {
        Some(Unfinished::Interrupted) => INTERRUPTED.into(),
        _ => ExitCode::FAILURE,
    }
}

fn is_closed_pipe(failure: &(dyn AnyError + 'static)) -> bool {
    let kind = failure.downcast_ref().map(io::Error::kind);
    let json_kind = failure.downcast_ref().and_then(serde_json::Error::io_error_kind);
    kind.or(json_kind) == Some(io::ErrorKind::BrokenPipe)
}
