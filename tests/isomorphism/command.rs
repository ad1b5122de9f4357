//! The subcommands.

use serde_json::{Value, json};

use crate::process::run;

fn output(arguments: &[&str]) -> String {
    let (status, out, err) = run(arguments, "");
    assert_eq!((status, &*err), (0, ""), "{arguments:?}");
    out
}

fn json(arguments: &[&str]) -> Value {
    serde_json::from_str(&output(&[arguments, &["--json"]].concat())).unwrap()
}

#[test]
fn each_answer_is_a_success_with_a_word_of_its_own() {
    let (g, h) = ("[5, 1, 5, 0]", "[5, 4, 5, 0]");
    let yes = output(&["isomorphic", g, h, "--word"]);
    let map = yes.strip_prefix("yes\n").unwrap();
    assert_eq!(output(&["hom", g, h, map, "--properties"]), "injective: yes\nsurjective: yes\n");
    assert_eq!(
        json(&["isomorphic", g, h]),
        json!({ "isomorphic": true, "images": json(&["hom", g, h, map]) })
    );
    for (pair, word, value) in [
        ([g, "[5, 2, 5, 0]"], "no", json!(false)),
        (["abelian:[6]", "abelian:[2,3]"], "undecided", json!(null)),
    ] {
        let arguments = ["isomorphic", pair[0], pair[1]];
        let text = output(&arguments);
        let (first, reason) = text.trim_end().split_once('\n').unwrap();
        assert_eq!(
            (first, json(&arguments)),
            (word, json!({ "isomorphic": value, "reason": reason }))
        );
    }
    assert_eq!(run(&["isomorphic", "-", "-"], "").0, 2);
}

#[test]
fn canonical_prints_a_presentation_or_a_map() {
    let g = "[-5, 9, 5, 10]";
    for format in ["relations", "gap", "json"] {
        assert_eq!(
            output(&["canonical", g, "--to", format]),
            output(&["convert", "[5, 1, 5, 0]", "--to", format])
        );
    }
    let map = output(&["canonical", g, "--images"]);
    assert_eq!(
        output(&["hom", g, "[5, 1, 5, 0]", &map, "--properties"]),
        "injective: yes\nsurjective: yes\n"
    );
    let (status, _, error) = run(&["canonical", "unitriangular:4"], "");
    assert!(status == 1 && error.contains("no full flag"), "{error}");
}

#[test]
fn automorphisms_are_maps_that_endomorphism_reads() {
    let (lines, all) = (
        output(&["automorphisms", "filiform:4", "--word"]),
        json(&["automorphisms", "filiform:4"]),
    );
    let read: Vec<_> =
        lines.lines().map(|map| json(&["endomorphism", "filiform:4", map])).collect();
    assert!(read.len() > 3 && json!(read) == all);
    let (status, _, error) =
        run(&["automorphisms", "< a, b, c, d, e | [b, a] = d, [c, a] = e^9999999 >"], "");
    assert!(status == 1 && error.contains("--max-memory"), "{error}");
}

#[test]
fn endomorphism_answers_each_question() {
    for (map, question, expected) in [
        (
            "a1*a2; a2",
            "--power -10^20 --word",
            "a1 -> a1*a2^-100000000000000000000\na2 -> a2\na3 -> a3\n",
        ),
        ("a1*a3; a2", "--inner --word", "a2^-1\n"),
        ("a2; a1", "--inner", "not inner\n"),
        ("a1*a2; a2", "--fixed --word", "a2\na3\n"),
        ("a1^2; a2^2", "--twisted a1 a1^2 --word", "a1\n"),
        ("a1^3; a2^2", "--twisted a1 a1^2", "not twisted conjugate\n"),
        ("a2; a1*a2^3", "--reidemeister", "6\n"),
        ("a2; a1*a2^3", "--reidemeister --power 2", "infinite\n"),
        ("a2; a1*a2^3", "--reidemeister --power 2 --json", "null\n"),
    ] {
        let arguments: Vec<_> =
            ["endomorphism", "heisenberg:3", map].into_iter().chain(question.split(' ')).collect();
        assert_eq!(output(&arguments), expected);
    }
}
