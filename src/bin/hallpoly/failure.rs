//! Errors and warnings as the user sees them, and the exit status.

use std::error::Error as AnyError;
use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use clap::error::ErrorKind;
use hallpoly::{
    Error, GrowthError, InputError, Limit, QuotientError, QuotientLimit, StructureError,
};

use crate::nq::Unfinished;
use crate::progress;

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
    match flag(&**failure) {
        Some(flag) => progress::say(format_args!("error: {failure} (raise it with {flag})")),
        None => progress::say(format_args!("error: {failure}")),
    }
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

/// The flag that raises the limit, if one is the cause.
fn flag(failure: &(dyn AnyError + 'static)) -> Option<&'static str> {
    if let Some(Error::LimitExceeded { limit, .. }) = failure.downcast_ref() {
        return limit_flag(*limit);
    }
    if let Some(error) = failure.downcast_ref::<InputError>() {
        return error.limit().and_then(limit_flag);
    }
    if let Some(GrowthError::MemoryLimit { .. }) = failure.downcast_ref() {
        return Some("--max-memory");
    }
    match (failure.downcast_ref(), failure.downcast_ref()) {
        (Some(StructureError::Group(error)), _) => flag(error),
        (Some(StructureError::DimensionExceeded { .. }), _) => Some("--max-dimension"),
        (_, Some(Unfinished::Refused(QuotientError::LimitExceeded { limit, .. }))) => match limit {
            QuotientLimit::Class => Some("--max-class, or give a CLASS"),
            QuotientLimit::Generators => Some("--max-length"),
            QuotientLimit::Instances => Some("--max-instances"),
            _ => None,
        },
        _ => None,
    }
}

fn limit_flag(limit: Limit) -> Option<&'static str> {
    match limit {
        Limit::Length => Some("--max-length"),
        Limit::Terms => Some("--max-terms"),
        Limit::Steps => Some("--max-steps"),
        Limit::Work => Some("--max-work"),
        _ => None,
    }
}
