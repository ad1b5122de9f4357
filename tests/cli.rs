//! The `hallpoly` command, run as a user runs it.

#![cfg(feature = "cli")]

#[path = "common/process.rs"]
mod process;

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::time::Duration;

use process::{run_line, spawn};

#[track_caller]
fn answer(line: &str, input: &str) -> String {
    let (status, out, errors) = run_line(line, input);
    assert_eq!((status, &*errors), (0, ""), "{line}");
    out
}

#[test]
fn arithmetic() {
    for (line, expected) in [
        ("mul [1] 1,2,3 [4,5,6]", "[5, 7, 17]"),
        ("mul [1] -1,2,3 -4,5,6 a3 --json", r#"["-5","7","2"]"#),
        ("mul --word [1] -1,0,0 1", "a1^-1"),
        ("mul abelian:1 -5 1", "[-4]"),
        ("pow [1] a1*a2 -7 --word", "a1^-7*a2^-7*a3^28"),
        ("pow abelian:2 -1,0 -100000000000000000000", "[100000000000000000000, 0]"),
        ("pow abelian:2 1,0 −3", "[-3, 0]"),
        ("inv [1] -1,2,3", "[1, -2, -5]"),
        ("comm heisenberg-3.reversed.txt x^2 y^3 --word", "z^6"),
        ("conj free-2-4.nq.txt B A^-1 --word", "B*C^-1*D*F^-1"),
        ("check unitriangular:6", "consistent, of Hirsch length 15"),
    ] {
        assert_eq!(answer(line, "").trim_end(), expected, "{line}");
    }
}

#[test]
fn conversions_read_back_from_standard_input() {
    let relations = answer("convert free-2-4.nq.txt --to relations", "");
    assert!(relations.starts_with("< A, B, C, D, E, F, G, H |\n  [B, A] = C,"), "{relations}");
    for format in ["gap", "magma", "oscar", "json"] {
        let text = answer(&format!("convert - --to {format}"), &relations);
        assert_eq!(answer("convert - --to relations", &text), relations);
    }
}

#[test]
fn info_describes_the_group() {
    assert!(answer("info free:2,5", "").starts_with("Hirsch length: 14\nnilpotency class: 5\n"));
    let json = answer("info free-2-3.magma.txt --json", "");
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["generators"][4], "e");
}

#[test]
fn codegen_prints_the_module_of_the_library() {
    assert_eq!(answer("codegen [1]", ""), hallpoly::TGroup::new([1]).rust_module());
}

#[test]
fn errors_have_status_1_and_usage_errors_2() {
    for (line, status, cause) in [
        ("check missing.g", 1, "missing.g: no such file"),
        ("check heisenberg:4", 1, "no such group"),
        ("check abelian:2001", 1, "--max-length"),
        ("check free-2-4.nq.txt --max-length 7", 1, "--max-length"),
        ("mul heisenberg:3 1,2", 1, "length 2"),
        ("mul heisenberg:3 a1*b", 1, "column 4: unknown generator `b`"),
        ("mul heisenberg:3", 2, "<X>"),
        ("mul heisenberg:3 a1 --wrod", 2, "--word"),
        ("pow heisenberg:3 a1 1.5", 2, "not an integer"),
        ("convert heisenberg:3 --to maple", 2, "magma"),
        ("eval -", 2, "standard input"),
    ] {
        let (found, out, errors) = run_line(line, "");
        assert_eq!((found, &*out), (status, ""), "{line}: {errors}");
        assert!(errors.contains(cause), "{line}: {errors}");
    }
    assert!(answer("check abelian:2001 --max-length 2001", "").contains("2001"));
}

#[test]
fn the_examples_of_the_help_run() {
    let help = answer("--help", "");
    let examples = help.lines().filter_map(|line| line.strip_prefix("  hallpoly "));
    let examples: Vec<_> = examples.filter(|example| !example.contains(['<', '.'])).collect();
    assert!(examples.len() >= 2, "{help}");
    for example in examples {
        assert!(!answer(&example.replace('\'', ""), "").is_empty());
    }
}

#[test]
fn eval_answers_up_to_the_line_that_fails() {
    let input = "\u{feff}a2*a1\r\n\n# a comment\n-1,0,1\\\n0\na1*a9\na1\n";
    let (status, out, errors) = run_line("eval [1]", input);
    assert_eq!((status, &*out), (1, "[1, 1, 1]\n[-1, 0, 10]\n"));
    assert!(errors.contains("line 6, column 4: unknown generator `a9`"), "{errors}");
    assert_eq!(answer("eval [1] --word", "a2 a1"), "a1*a2*a3\n");
}

#[test]
fn eval_answers_each_line_before_the_next_is_complete() {
    let mut child = spawn(&["eval", "[1]"]);
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, answers) = mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(output).lines().try_for_each(|line| sender.send(line))
    });
    for (typed, expected) in [("a2*a1\na3", "[1, 1, 1]"), ("^2\n", "[0, 0, 2]")] {
        input.write_all(typed.as_bytes()).unwrap();
        assert_eq!(answers.recv_timeout(Duration::from_secs(60)).unwrap().unwrap(), expected);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut child = spawn(&["eval", "[1]", "--json"]);
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"a1\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
}
