//! The flags and environment variables that set the meter's limits.

use clap::{Arg, ArgGroup, ArgMatches};
use hallpoly::{Limit, Watch};

use crate::arguments::{self, bound};
use crate::failure::{Failure, usage};

/// Some minutes of work.
const MAX_WORK: u64 = 20_000_000_000;

/// The limits that every subcommand with a GROUP has. Others add theirs with [`flag`].
const COMMON: [Limit; 5] = [Limit::Length, Limit::Terms, Limit::Steps, Limit::Work, Limit::Memory];

/// Flatten this into a subcommand for the common flags. [`apply`] reads their values.
pub struct LimitsArg;

impl clap::Args for LimitsArg {
    fn group_id() -> Option<clap::Id> {
        Some("LimitsArg".into())
    }

    fn augment_args(command: clap::Command) -> clap::Command {
        let group = ArgGroup::new("LimitsArg").multiple(true).args(COMMON.map(|l| describe(l).0));
        command.args(COMMON.map(flag)).group(group)
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for LimitsArg {
    fn from_arg_matches(_: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self)
    }

    fn update_from_arg_matches(&mut self, _: &ArgMatches) -> Result<(), clap::Error> {
        Ok(())
    }
}

/// The name of a limit's flag, and its help.
fn describe(limit: Limit) -> (&'static str, &'static str) {
    match limit {
        Limit::Length => ("max-length", "The most generators of a group"),
        Limit::Terms => ("max-terms", "The most terms in relations and polynomials"),
        Limit::Steps => ("max-steps", "The most steps in a check or a derivation"),
        Limit::Work => ("max-work", "The most steps on subgroups, maps and other structure"),
        Limit::Memory => ("max-memory", "The most memory for a search or a list, as in 1.5G, 4GiB"),
        Limit::Class => ("max-class", "The highest class that is tried without a CLASS"),
        Limit::Instances => ("max-instances", "The most instances of laws in one class"),
        _ => ("max-dimension", "The largest dimension of a representation that is constructed"),
    }
}

pub fn flag(limit: Limit) -> Arg {
    let (name, help) = describe(limit);
    let default: u64 = if limit == Limit::Work { MAX_WORK } else { limit.default_value() };
    (Arg::new(name).long(name).help_heading("Limits"))
        .help(format!("{help} [default: {default}]"))
        .value_name(if limit == Limit::Memory { "SIZE" } else { "N" })
        .value_parser(parser(limit))
}

fn parser(limit: Limit) -> fn(&str) -> Result<u64, String> {
    if limit == Limit::Memory { bytes } else { bound }
}

fn variable(limit: Limit) -> String {
    format!("HALLPOLY_MAX_{}", limit.name().to_uppercase())
}

/// How the user raises a limit. GAP, which calls us as `nq`, can pass no flag.
pub fn setting(limit: Limit) -> String {
    match arguments::is_named_nq() {
        true => format!("the environment variable {}", variable(limit)),
        false => format!("--{}", describe(limit).0),
    }
}

/// Sets each limit from its flag, or else from its environment variable.
pub fn apply(matches: &ArgMatches, mut watch: Watch) -> Result<Watch, Failure> {
    if let Some((_, inner)) = matches.subcommand() {
        return apply(inner, watch);
    }
    for &limit in Limit::ADJUSTABLE {
        let given: Option<&u64> = matches.try_get_one(describe(limit).0).ok().flatten();
        let name: String = variable(limit);
        let allowed: u64 = match (given, std::env::var_os(&name).filter(|text| !text.is_empty())) {
            (Some(&allowed), _) => allowed,
            (None, Some(text)) => parser(limit)(&text.to_string_lossy())
                .map_err(|cause| usage(&format!("the environment variable {name}: {cause}")))?,
            // The program nq has no limits.
            (None, None) if arguments::is_named_nq() => u64::MAX,
            (None, None) if limit == Limit::Work => MAX_WORK,
            (None, None) => continue,
        };
        watch = watch.limit(limit, allowed);
    }
    Ok(watch)
}

/// Reads a size. K, M, G and T are powers of 1,000; Ki, Mi, Gi and Ti are powers of 1,024.
fn bytes(text: &str) -> Result<u64, String> {
    if let Ok(bytes) = bound(text) {
        return Ok(bytes);
    }
    let text = text.trim().to_ascii_uppercase();
    let unit = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let number: Option<f64> = text[..text.len() - unit.len()].parse().ok();
    let unit = unit.strip_suffix('B').unwrap_or(unit).trim_start();
    let (prefix, base) = unit.strip_suffix('I').map_or((unit, 1000f64), |prefix| (prefix, 1024.0));
    let power = ["", "K", "M", "G", "T"].into_iter().position(|known| known == prefix);
    let (number, power) = number.zip(power).ok_or("expected a size such as 500M or 2G")?;
    // The cast saturates, and a limit past all memory is as good as any other.
    Ok((number * base.powi(power as i32)) as u64)
}
