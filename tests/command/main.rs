//! The `hallpoly` command on power relations, maps, matrices and finite presentations.

#![cfg(feature = "cli")]

mod help;
mod inputs;
mod maps;
mod matrices;
mod nq;
mod powers;
#[path = "../common/process.rs"]
mod process;

/// What a command prints that succeeds in silence, given some standard input.
#[track_caller]
fn piped(arguments: &[&str], input: &str) -> String {
    let (status, out, errors) = process::run(arguments, input);
    assert_eq!((status, &*errors), (0, ""), "{arguments:?}");
    out.trim_end().to_owned()
}

#[track_caller]
fn printed(arguments: &[&str]) -> String {
    piped(arguments, "")
}

#[track_caller]
fn json(arguments: &[&str]) -> serde_json::Value {
    serde_json::from_str(&printed(&[arguments, &["--json"]].concat())).unwrap()
}

/// Checks that a command prints nothing but an error with this cause.
#[track_caller]
fn refused(arguments: &[&str], status: i32, cause: &str) {
    let (found, out, errors) = process::run(arguments, "");
    assert_eq!((found, &*out), (status, ""), "{arguments:?}: {errors}");
    assert!(errors.contains(cause), "{arguments:?}: {errors}");
}
