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

pub const GROUPS: &[&str] = &["free-2-7", "free-2-8", "free-3-5", "free-2-10", "free-3-6"];

/// Each with its name in `peer.py`.
const POWER: (&str, &str) = ("(a1*a2)^n", "power");
const COMMUTATOR: (&str, &str) = ("[a1^m, a2^n]", "commutator");
/// These must take under a second from nothing.
const LARGE: [(&str, &str); 2] = [("free-2-10", POWER.0), ("free-3-6", COMMUTATOR.0)];
const LEAST_RATIO: f64 = 100.0;

pub fn run(_: &mut Gap, names: &[&'static str]) {
    let columns = ["word", "terms", "from nothing", "with the stages known", "target"];
    table::header("Symbolic exponents", &[&columns]);
    for (name, word) in LARGE.into_iter().filter(|(name, _)| names.contains(name)) {
        let start = Instant::now();
        let g = symbolic(&group(name));
        let x: SymbolicElement = g.expand(word).unwrap();
        let cold = Time::since(start);
        let terms: usize = x.exponents().iter().map(|exponent| exponent.term_count()).sum();
        let (warm, target) = (time(&g, word), table::marked("1 s", cold.0 < 1e9));
        table::row(name, &[&format!("`{word}`"), &terms, &cold, &warm, &target]);
    }

    let columns = ["word", "SymPy's method", "SymPy", "hallpoly", "ratio", "target"];
    table::header("Symbolic exponents beside SymPy, with the polynomials known", &[&columns]);
    for &name in names.iter().filter(|&&name| LARGE.iter().all(|large| large.0 != name)) {
        let g = group(name);
        let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("hall-{name}.py"));
        export(&g, &file);
        for (word, key) in [POWER, COMMUTATOR] {
            let g = symbolic(&g);
            let peers = sympy(&file, key, &g.expand(word).unwrap());
            let ours = time(&g, word);
            for (theirs, method) in peers {
                let (ratio, word) = (theirs / ours, format!("`{word}`"));
                let target = table::target(ratio, Some(LEAST_RATIO));
                table::row(name, &[&word, &method, &theirs, &ours, &table::ratio(ratio), &target]);
            }
        }
    }
}

/// `free-2-7` is the family `free:2,7`.
fn group(name: &str) -> TGroup {
    let family = name.replacen('-', ":", 1).replace('-', ",");
    TGroup::new(Presentation::family(&family, &Limits::default()).unwrap())
}

fn symbolic(g: &TGroup) -> SymbolicGroup {
    SymbolicGroup::new(g).with_symbols(["m", "n"]).unwrap()
}

fn time(g: &SymbolicGroup, word: &str) -> Time {
    clock::best_each(&[word], |word| g.expand(word).unwrap())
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
