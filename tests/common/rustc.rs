//! Compiles and runs a program that needs no crates.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// The standard output of `source`, built with warnings denied and the given flags.
pub fn run(name: &str, source: &str, flags: &[&str]) -> String {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let file = program.with_extension("rs");
    fs::write(&file, source).unwrap();
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition=2021", "-Dwarnings"]).args(flags).arg(&file).arg("-o").arg(&program);
    output(&mut rustc);
    output(&mut Command::new(program))
}

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
