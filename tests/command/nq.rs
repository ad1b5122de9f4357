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
