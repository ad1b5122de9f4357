//! Gröbner bases, by Singular.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::Outcome;
use crate::poly::{Poly, Var, triples};

const LAST_LINE: &str = "finished\n";

/// The reduced basis of an ideal in the T_ijk of length `n`, one integer polynomial a line.
///
/// A partial basis depends on the generators and on their order.
pub fn groebner(n: usize, generators: &[Poly], degree_bound: Option<u32>) -> Outcome<String> {
    let variables: Vec<String> = triples(n).map(|triple| Var::t(triple).to_string()).collect();
    let generators: Vec<String> = generators.iter().map(Poly::to_string).collect();
    let (variables, generators) = (variables.join(","), generators.join(","));
    let bound = degree_bound.unwrap_or(0);
    let script = format!(
        "ring r = 0, ({variables}), dp; short = 0;
         option(redSB); option(redTail); degBound = {bound};
         ideal I = {generators};
         ideal G = std(I);
         for (int i = 1; i <= ncols(G); i++) {{ print(string(cleardenom(G[i]))); }}
         print(\"{}\"); quit;",
        LAST_LINE.trim_end()
    );
    let output = run(&script)?;
    // Singular goes on after an error, so its exit status says little.
    let elements = output.strip_suffix(LAST_LINE).ok_or("Singular stopped early")?;
    let mut table = String::new();
    for line in elements.lines().filter(|line| !line.starts_with("//")) {
        Poly::parse_parameters(line).ok_or_else(|| format!("Singular says: {line}"))?;
        table.extend([line, "\n"]);
    }
    Ok(table)
}

fn run(script: &str) -> Outcome<String> {
    let mut singular = Command::new("Singular")
        .args(["--quiet", "--no-rc", "--no-tty"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .map_err(|error| format!("cannot run Singular (Debian's package `singular`): {error}"))?;
    singular.stdin.take().expect("the input is a pipe").write_all(script.as_bytes())?;
    Ok(String::from_utf8(singular.wait_with_output()?.stdout)?)
}
