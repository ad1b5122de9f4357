//! Words with symbolic exponents, beside SymPy on our exported polynomials.
//!
//! `PYTHON` names an interpreter that has SymPy, and is `python3` by default.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use hallpoly::symbolic::{SymbolicElement, SymbolicGroup};
use hallpoly::{
    HallPolynomials, Limits, PolynomialBasis, PolynomialFormat, PolynomialKind, Presentation,
    TGroup,
};

use crate::clock::{self, Time};
use crate::gap::Gap;
use crate::table;

pub const GROUPS: &[&str] = &["free-2-8", "free-2-10", "free-3-5", "free-3-6"];

const LEAST_RATIO: f64 = 100.0;

/// The word for a group, and its name in `peer.py`.
fn word(group: &str) -> (&'static str, &'static str) {
    if group.starts_with("free-2") {
        ("(a1*a2)^n", "power")
    } else {
        ("[a1^m, a2^n]", "commutator")
    }
}

pub fn run(_: &mut Gap, names: &[&'static str]) {
    let columns = ["word", "terms", "time", "target"];
    table::header("Symbolic exponents, with setting up the group and its polynomials", &[&columns]);
    for &name in names {
        let (word, start) = (word(name).0, Instant::now());
        let x: SymbolicElement = symbolic(&group(name)).expand(word).unwrap();
        let cold = Time::since(start);
        let terms: usize = x.exponents().iter().map(|exponent| exponent.term_count()).sum();
        table::row(
            name,
            &[&format!("`{word}`"), &terms, &cold, &table::marked("1 s", cold.0 < 1e9)],
        );
    }

    let columns = ["word", "SymPy's method", "SymPy", "hallpoly", "ratio", "target"];
    table::header("Symbolic exponents beside SymPy, with the polynomials known", &[&columns]);
    for &name in names {
        let (g, (word, key)) = (group(name), word(name));
        let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("hall-{name}.py"));
        export(&g, &file);
        let g = symbolic(&g);
        let peers = sympy(&file, key, &g.expand(word).unwrap());
        let ours = clock::best_each(&[word], |word| g.expand(word).unwrap());
        for (theirs, method) in peers {
            let (ratio, word) = (theirs / ours, format!("`{word}`"));
            let target = table::target(ratio, Some(LEAST_RATIO));
            table::row(name, &[&word, &method, &theirs, &ours, &table::ratio(ratio), &target]);
        }
    }
}

/// `free-2-8` is the family `free:2,8`.
fn group(name: &str) -> TGroup {
    let family = name.replacen('-', ":", 1).replace('-', ",");
    TGroup::new(Presentation::family(&family, &Limits::default()).unwrap())
}

fn symbolic(g: &TGroup) -> SymbolicGroup {
    SymbolicGroup::new(g).with_symbols(["m", "n"]).unwrap()
}

fn export(g: &TGroup, file: &Path) {
    let kinds = [PolynomialKind::Product, PolynomialKind::Power, PolynomialKind::Inverse];
    let set = HallPolynomials::of(g).derive(&kinds, &mut |_| ()).unwrap();
    let mut text: Vec<u8> = Vec::new();
    set.export(PolynomialFormat::Python, PolynomialBasis::Monomial, &mut text).unwrap();
    std::fs::write(file, text).unwrap();
}

/// The time of each of SymPy's methods, which must agree with `ours`.
fn sympy(file: &Path, word: &str, ours: &SymbolicElement) -> Vec<(Time, String)> {
    let exponents =
        ours.format_exponents(PolynomialFormat::Text, PolynomialBasis::Monomial).unwrap();
    let output = Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()))
        .args(["-c", include_str!("peer.py")])
        .arg(file)
        .args([word, &serde_json::to_string(&exponents).unwrap(), &exponents.len().to_string()])
        .output()
        .expect("PYTHON should name an interpreter that has SymPy");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let line = |line: &str| {
        let (time, method) = line.split_once(' ').unwrap();
        (Time(time.parse().unwrap()), method.to_owned())
    };
    String::from_utf8(output.stdout).unwrap().lines().map(line).collect()
}
