//! `hallpoly expand`, and `polys` with power relations.

use serde_json::{Value, json};

use crate::process::{run, run_line};

#[track_caller]
fn answer(line: &str) -> String {
    let (status, out, errors) = run_line(line, "");
    assert_eq!(status, 0, "{line}: {errors}");
    out
}

#[track_caller]
fn parsed(line: &str) -> Value {
    serde_json::from_str(&answer(line)).unwrap()
}

#[test]
fn the_hall_petresco_formula_reads_back() {
    let word = answer("expand free:2,3 (a1*a2)^n --symbols n --binomial --word");
    let formula =
        "a1^n*a2^n*a3^binomial(n, 2)*a4^binomial(n, 3)*a5^(binomial(n, 2) + 2*binomial(n, 3))";
    assert_eq!(word.trim_end(), formula);
    let equation = format!("(a1*a2)^n = {word}");
    assert_eq!(run(&["expand", "free:2,3", &equation, "--symbols", "n"], "").1, "true\n");
}

#[test]
fn formats() {
    let line = "expand heisenberg:3 (a1^m*a2)^n --symbols m,n";
    assert_eq!(parsed(&format!("{line} --json")), json!(["m*n", "n", "-1/2*m*n + 1/2*m*n^2"]));
    for (options, part) in [
        ("--binomial", "W3 = m*binomial(n, 2)\n"),
        ("--binomial --to latex", "$W_{3} = m \\binom{n}{2}$"),
        ("--binomial --to latex --word", "a_{1}^{m n} a_{2}^{n} a_{3}^{m \\binom{n}{2}}\n"),
        ("--to gap", "HallW := function(m, n)"),
        ("--to python --variables x --symbols lambda", "def W(x, m, n, lambda_):"),
        ("--to singular", "ring hall = 0, (m, n), dp;"),
    ] {
        let out = answer(&format!("{line} {options}"));
        assert!(out.contains(part), "{out}");
    }
    assert_eq!(
        parsed(&format!("{line} --to json"))["word"][0]["terms"],
        json!([["1", {"m": 1, "n": 1}]])
    );
    assert_eq!(answer("expand --generic 3 [a2^m,a1] --symbols m --word"), "a3^(T123*m)\n");
}

#[test]
fn decisions() {
    let line = "expand heisenberg:3 (a1*x)^n=a1^n*x^n --symbols n --variables x";
    assert_eq!(
        answer(line),
        "false\nn = 2\nx = a2\nleft side: a1^2*a2^2*a3\nright side: a1^2*a2^2\n"
    );
    let values = json!({"n": "2", "x": ["0", "1", "0"]});
    let (left, right) = (json!(["2", "2", "1"]), json!(["2", "2", "0"]));
    let expected = json!({"holds": false, "values": values, "left": left, "right": right});
    assert_eq!(parsed(&format!("{line} --json")), expected);
    assert_eq!(
        parsed("expand heisenberg:3,3 x^3 --variables x --decide --json"),
        json!({"holds": true})
    );
    assert!(answer("expand --generic 3 [a2,a1] --decide").starts_with("false\nin < a1, a2, a3 |"));
}

#[test]
fn power_relations_are_mentioned() {
    let line = "expand heisenberg:3,4 (a1*a2)^n --symbols n";
    for options in ["", "--word", "--to gap", "--to latex"] {
        assert!(answer(&format!("{line} {options}")).contains("power relations"), "{options}");
    }
    assert!(run_line(&format!("{line} --json"), "").2.contains("power relations"));
    let word = answer(&format!("{line} --word"));
    assert_eq!(run(&["expand", "heisenberg:3,4", &word, "--symbols", "n", "--word"], "").1, word);
    assert!(answer("polys heisenberg:3,4").contains("need not be its normal form"));
    assert!(answer("polys heisenberg:3,2").contains("K3 = x3*z + x1*x2*z1\n"));
    assert_eq!(parsed("polys heisenberg:3,5 --to json")["modulus"], "5");
}

#[test]
fn a_quotient_knows_the_given_names() {
    let quotient = run(&["nq", "< u, v | >", "2"], "").1;
    let word = run_line("expand - [v^n,u] --symbols n --word", &quotient).1;
    assert_eq!(word, "a3^n\n");
    assert!(run_line("expand - u --symbols v", &quotient).2.contains("`v` is a generator"));
}

#[test]
fn refusals() {
    for (line, status, cause) in [
        ("expand free:2,3 a1^n", 1, "--symbols"),
        ("expand free:2,3 a1 --symbols a1", 1, "`a1` is a generator"),
        ("expand free:2,3 a1^(n/2) --symbols n", 1, "`(n/2)`"),
        ("expand free:2,4 (x*y)^n --symbols n --variables x,y --max-terms 500", 1, "--max-terms"),
        ("expand free:2,3 a1 --word --to gap", 2, "--word"),
        ("expand free:2,3 a1=a2 --binomial", 2, "decided"),
        ("expand free:2,3", 2, "required"),
    ] {
        let (code, _, errors) = run_line(line, "");
        assert!(code == status && errors.contains(cause), "{line}: {errors}");
    }
}

#[test]
fn the_sessions_of_the_manual_are_true() {
    let pages = [include_str!("../../docs/symbolic.md"), include_str!("../../docs/polynomials.md")];
    let text = pages.concat().replace('\r', "");
    let blocks = text.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let sessions = Vec::from_iter(blocks.flat_map(|block| block.split("$ hallpoly ").skip(1)));
    assert!(sessions.len() >= 10);
    for session in sessions {
        let (line, shown) = session.split_once('\n').unwrap();
        let parts = line.split('\'').enumerate();
        let words = parts.flat_map(|(index, part)| match index % 2 {
            0 => part.split_whitespace().collect(),
            _ => vec![part],
        });
        assert_eq!(run(&Vec::from_iter(words), "").1, shown, "{line}");
    }
}
