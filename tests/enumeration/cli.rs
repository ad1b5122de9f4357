//! The subcommands, as they are typed.

use std::io::{BufRead, BufReader};

use crate::process::{run_line, spawn};

#[track_caller]
fn prints(line: &str, expected: &str) {
    assert_eq!(run_line(line, ""), (0, format!("{expected}\n"), String::new()), "{line}");
}

#[track_caller]
fn refuses(line: &str, status: i32, cause: &str) {
    let (found, out, error) = run_line(line, "");
    assert!(found == status && out.is_empty() && error.contains(cause), "{line}: {found} {error}");
}

#[test]
fn questions_within_a_subgroup() {
    let within = |line: &str, expected| prints(&format!("{line} --in a1^2;a2^3"), expected);
    within("center heisenberg:3", "[0, 0, 6]");
    within("invariants heisenberg:3", "class: 2\nG/[G, G]: Z^2");
    within(
        "series heisenberg:3 --upper --json",
        r#"[[],[["0","0","6"]],[["2","0","0"],["0","3","0"],["0","0","6"]]]"#,
    );
    within("index heisenberg:3 a1^4 a2^3", "4");
    within("index heisenberg:3 a1^4 --json", "null");
    within("centralizer heisenberg:3 a1 --word", "a1^2\na3^6");
    within("normalizer heisenberg:3 a1 a3^2 --word", "a1^2\na2^6\na3^6");
    within("subgroup heisenberg:3 a1^2 --normal-closure --word", "a1^2\na3^6");
    within("core heisenberg:3 a1^2 a3^12 --word", "a1^4\na3^12");
    within("isolator heisenberg:3 a1^8 --word", "a1^2");
    within("is-normal heisenberg:3 a1^2 a3^6", "normal");
    within("conjugator heisenberg:3 a1 a1*a3", "not conjugate");
    within("conjugator heisenberg:3 a1 a1*a3^3", "[0, -3, 0]");
    within("quotient heisenberg:3 a3^12 --image a2^3*a3^18", "[0, 1, 1]");
    within("quotient heisenberg:3 a3^12 --kernel", "[0, 0, 12]");
    within("hom heisenberg:3 abelian:1 2;3", "a1^2 -> [4]\na2^3 -> [9]\na3^6 -> [0]");
    within("hom heisenberg:3 abelian:1 2;3 --kernel", "[18, -12, 0]\n[0, 0, 6]");
    within("transversal heisenberg:3 a1^2 a2^6 a3^6 --word", "1\na2^3");
    within("low-index heisenberg:3 2 --count", "1 1\n2 3");
    prints("torsion abelian:[4,0] --in a1^2;a2", "[2, 0]");
    prints("conjugator heisenberg:3 --simultaneous a1;a2 a1*a3^5;a2*a3^7", "[7, -5, 0]");

    refuses("index heisenberg:3 a1 --in a1^2;a2", 1, "it contains [1, 0, 0], which is outside");
    refuses("quotient heisenberg:3 a3 --in a1^2;a2", 1, "it contains [0, 0, 1], which is outside");
    refuses("hom heisenberg:3 abelian:1 2;3 --in a1^2 --image a1", 1, "does not contain [1, 0, 0]");
    refuses("subgroup heisenberg:3 a1 --in a1", 2, "--normal-closure");
}

#[test]
fn direct_products() {
    let (_, product, _) = run_line("direct-product heisenberg:3 abelian:[4] abelian:1", "");
    assert_eq!(run_line("mul - a2*a4^3 a1*a4^2", &product).1, "[1, 1, 1, 1, 0]\n");
    prints("direct-product heisenberg:3 abelian:[4] --embedding 2", "a1 -> [0, 0, 0, 1]");
    prints("direct-product heisenberg:3 abelian:[4] --projection 1 --kernel --word", "a4");
    refuses("direct-product heisenberg:3 abelian:1 --projection 3", 2, "1 to 2");
    refuses("direct-product heisenberg:3 abelian:1 --kernel", 2, "--embedding");
}

#[test]
fn elements_classes_and_words() {
    prints("elements abelian:[2,2] --word", "1\na2\na1\na1*a2");
    prints("elements abelian:[2] --json", r#"[["0"],["1"]]"#);
    prints("classes heisenberg:3,2 --word", "1 1\n1 a3\n2 a2\n2 a1\n2 a1*a2");
    prints("classes abelian:[1] --json", r#"[{"size":"1","representative":["0"]}]"#);
    prints("classes heisenberg:3,5 --count", "29");
    prints("exponent unitriangular:5,2", "8");
    prints("exponent heisenberg:3", "infinite");
    prints("word-length heisenberg:3 a3^25", "20");
    prints("shortest-word heisenberg:3 a3^8 -g a1 a2 a3^4", "x3^2");
    prints("shortest-word heisenberg:3 a1 -g a2", "not a member");
    prints(
        "shortest-word abelian:1 -2 --json",
        r#"{"generators":[["1"]],"length":"2","syllables":[[1,"-2"]]}"#,
    );
    let random =
        |seed: u8| run_line(&format!("random free:2,3 4 --bound 1000 --seed {seed}"), "").1;
    assert!(random(1) == random(1) && random(1) != random(2) && random(1).lines().count() == 4);

    refuses("elements heisenberg:3", 1, "infinite");
    refuses("classes heisenberg:3 --count", 1, "infinite");
    refuses("transversal heisenberg:3 a1", 1, "infinite");
    refuses("word-length heisenberg:3 a3^1000000 --max-memory 200K", 1, "--max-memory");
}

#[test]
fn low_index() {
    prints("low-index heisenberg:3 4 --count --json", r#"["1","3","4","19"]"#);
    prints("low-index heisenberg:3 4 --count --classes --json", r#"["1","3","4","13"]"#);
    prints("low-index heisenberg:3 4 --count --normal", "1 1\n2 3\n3 4\n4 7");
    prints("low-index abelian:2 2 --word", "1 a1; a2\n2 a1^2; a2\n2 a1; a2^2\n2 a1*a2; a2^2");
    prints(
        "low-index abelian:[2] 9 --json",
        r#"[{"index":"1","generators":[["1"]]},{"index":"2","generators":[]}]"#,
    );
    refuses("low-index heisenberg:3 0", 2, "at least 1");
    refuses("low-index heisenberg:3 4 --classes --normal", 2, "cannot be used with");
    refuses("low-index heisenberg:3 10^15 --count", 1, "--max-memory");
}

#[test]
fn endless_listings_stream_and_end_with_their_reader() {
    for arguments in [&["low-index", "free:2,3", "10^18"][..], &["elements", "heisenberg:3,10^30"]]
    {
        let mut child = spawn(arguments);
        assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().take(100).count(), 100);
        assert!(child.wait().unwrap().success());
    }
}
