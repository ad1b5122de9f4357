//! Nilpotent quotients.

use serde_json::json;

use crate::{json, piped, printed, process, refused};

const FREE: &str = "< a, b | >";

fn ranks(arguments: &[&str]) -> Vec<u64> {
    let report = json(&[&["nq"], arguments].concat());
    report["factors"].as_array().unwrap().iter().map(|f| f["rank"].as_u64().unwrap()).collect()
}

#[test]
fn the_report_has_the_factors() {
    let report = json(&["nq", "< a, b | (b^3)^a = b^1000003 >", "2"]);
    let factors =
        json!([{ "rank": 1, "torsion": ["1000000"] }, { "rank": 0, "torsion": ["1000000"] }]);
    assert_eq!((&report["factors"], &report["hirsch_length"]), (&factors, &json!(1)));
    assert_eq!((&report["complete"], &report["largest"]), (&json!(true), &json!(false)));
    assert_eq!(json(&["nq", "free:2,3"])["largest"], true);
}

#[test]
fn every_form_reads_back() {
    let burnside = "< a, b; x | x^3 >";
    let formats = ["relations", "gap", "magma", "oscar", "json"].map(|format| vec!["--to", format]);
    for form in [vec![], vec!["--json"], vec!["-g"], vec!["-g", "-p"]].into_iter().chain(formats) {
        let text = printed(&[&["nq", burnside], &form[..]].concat());
        assert_eq!(piped(&["order", "-"], &text), "27", "{text}");
        assert_eq!(piped(&["order", "-"], &piped(&["nq", "-"], &text)), "27", "{text}");
    }
    assert!(printed(&["nq", burnside, "-p"]).lines().all(|line| line.starts_with('#')));
    assert_eq!(printed(&["nq", burnside, "-p", "-p"]), printed(&["nq", burnside]));
}

/// The ranks are those of nq 2.5.9.
#[test]
fn engel_flags_mean_what_they_mean_in_nq() {
    let free = "< a, b, c | >";
    assert_eq!(ranks(&[free, "4", "-l", "2"]), [3, 3, 6, 11]);
    assert_eq!(ranks(&[free, "4", "-r", "2"]), [3, 3, 3, 3]);
    assert_eq!(ranks(&[free, "4", "-l", "2", "-n", "2"]), [3, 3, 4, 5]);
    assert_eq!(ranks(&[free, "-e", "2"]), [3, 3, 0]);
    assert_eq!(ranks(&["< a, b, c | [b, c] >", "2", "-l", "1"]), [3]);
    assert_eq!(ranks(&["< a, b, c | [b, c] >", "2", "-l", "1", "-E"]), [3, 1]);
    let (_, _, errors) = process::run(&["nq", "< a, b, c | a >", "2", "-l", "1"], "");
    assert!(errors.starts_with("warning: -l and -r"), "{errors}");
}

#[test]
fn it_takes_the_arguments_that_gap_passes() {
    let text = piped(&["nq", "-g", "-p", "-C", "-s", "3", "-e", "2"], "< x1, x2 |\n\n>\n");
    assert!(text.contains("\nNqNrGenerators := 3;") && text.contains("\nNqRuntime := "), "{text}");
}

#[test]
fn a_limit_leaves_the_last_class_marked() {
    for (limit, flag, length) in [("3", "--max-class", 5), ("10", "--max-length", 8)] {
        let (status, out, errors) = process::run(&["nq", FREE, flag, limit], "");
        assert!(
            status == 1 && errors.contains(flag) && out.starts_with("# INCOMPLETE"),
            "{errors}"
        );
        assert_eq!(piped(&["check", "-"], &out), format!("consistent, of Hirsch length {length}"));
    }
    let (status, out, _) = process::run(&["nq", FREE, "--max-class", "2", "--to", "json"], "");
    assert!(status == 1 && out.contains("\"complete\":false"), "{out}");
    // GAP does not look at the status, so it must not find a result.
    let (_, out, _) = process::run(&["nq", FREE, "--max-class", "2", "-g", "-p"], "");
    assert!(out.contains("\nNqLowerCentralFactors") && !out.contains("\nNqNrGenerators"), "{out}");
    let (status, out, errors) = process::run(&["nq", FREE, "-t", "0"], "");
    assert!(status == 1 && errors.contains("-t") && out.starts_with("# INCOMPLETE"), "{errors}");
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_the_last_class_marked() {
    use std::io::{BufRead, BufReader};

    let mut child = process::spawn(&["nq", FREE, "-e", "8", "-v"]);
    let mut classes = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(classes.nth(1).unwrap().unwrap().starts_with("class 2"));
    let mut kill = std::process::Command::new("sh");
    assert!(kill.args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    let out = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert!(out.starts_with("# INCOMPLETE") && out.trim_end().ends_with('>'), "{out}");
}

#[test]
fn bad_input_names_its_cause() {
    refused(&["nq", "< a, b |\n [a, c] >"], 1, "line 2, column 6");
    refused(&["nq", FREE, "0"], 2, "positive");
    refused(&["nq", FREE, "2", "-l", "2", "-n", "3"], 1, "2 generators");
    refused(&["nq", FREE, "2", "-g", "--json"], 2, "--json");
}

#[test]
fn a_p_quotient_has_all_that_a_nilpotent_quotient_has() {
    let quotient = ["nq", "< u, v | v^2 >", "--prime", "2", "--exponent", "4"];
    let report = json(&quotient);
    assert_eq!(report["factors"][1], json!({ "rank": 0, "torsion": ["2", "2"] }));
    assert_eq!(report["definitions"][2], json!({ "weight": 2, "power_of": 1 }));
    assert_eq!((&report["prime"], &report["order"]), (&json!("2"), &json!("64")));
    let formats = ["relations", "gap", "magma", "oscar", "json"].map(|format| vec!["--to", format]);
    for form in [vec![], vec!["--json"], vec!["-g"]].into_iter().chain(formats) {
        assert_eq!(piped(&["order", "-"], &printed(&[&quotient, &form[..]].concat())), "64");
    }
    assert_eq!(piped(&["order", "-", "u"], &printed(&quotient)), "4");
    refused(&["nq", FREE, "2", "--prime", "6"], 1, "6 is not one");
    for (flag, limit) in [("--max-length", "10"), ("--max-memory", "100K")] {
        let (status, out, errors) = process::run(&["nq", FREE, "--prime", "2", flag, limit], "");
        assert!(
            status == 1 && errors.contains(flag) && out.starts_with("# INCOMPLETE"),
            "{errors}"
        );
    }
}

#[test]
fn a_finite_quotient_prints_its_order() {
    let text = printed(&["nq", "< a, b; x | x^3 >", "-p"]);
    assert!(text.lines().next().unwrap().ends_with("3 generators, order 27"), "{text}");
}

#[test]
fn the_time_limit_ends_a_wait_for_input() {
    let mut child = process::spawn(&["nq", "-", "-t", "0"]);
    let _open = child.stdin.take();
    let output = child.wait_with_output().unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.code() == Some(1) && errors.contains("not yet read"), "{errors}");
}

#[cfg(unix)]
#[test]
fn an_ignored_ctrl_c_stays_ignored() {
    let script = r#"trap '' INT; "$0" nq '< a, b | >' -e 9 -t 1 -p -v 2>&1 &
        sleep 0.5; kill -INT $!; wait $!"#;
    let mut shell = std::process::Command::new("sh");
    let output = shell.args(["-c", script, env!("CARGO_BIN_EXE_hallpoly")]).output().unwrap();
    let out = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.code() == Some(1) && out.contains("-t allows"), "{out}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_is_reported_beside_a_limit() {
    let full = std::fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_hallpoly"));
    let output = command.args(["nq", FREE, "--max-class", "2"]).stdout(full).output().unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert!(errors.contains("--max-class") && errors.contains("os error 28"), "{errors}");
}
