//! Runs the `hallpoly` command, in the folder of the sample files.

// Each test binary uses its own part of this module.
#![allow(dead_code)]

use std::io::Write;
use std::process::{Child, Command, Stdio};

pub fn spawn(arguments: &[&str]) -> Child {
    Command::new(env!("CARGO_BIN_EXE_hallpoly"))
        .args(arguments)
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/formats"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// The status, standard output and standard error.
pub fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut child = spawn(arguments);
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// The same for a command line without quotes.
pub fn run_line(line: &str, input: &str) -> (i32, String, String) {
    run(&line.split_whitespace().collect::<Vec<_>>(), input)
}
