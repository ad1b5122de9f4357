use crate::process::run_line;

#[track_caller]
fn output(line: &str) -> String {
    let (status, output, errors) = run_line(line, "");
    assert_eq!((status, &*errors), (0, ""));
    output.trim_end().into()
}

#[test]
fn prints_groups_and_ranks_as_text_and_as_json() {
    assert_eq!(output("homology [6]"), "H_0: Z\nH_1: Z^2 x Z/6\nH_2: Z^2\nH_3: Z");
    assert_eq!(output("homology [6] --cohomology"), "H^0: Z\nH^1: Z^2\nH^2: Z^2 x Z/6\nH^3: Z");
    assert_eq!(output("homology [6] 2 --prime 3"), "(Z/3)^3");
    assert_eq!(output("homology [6] 4"), "0");
    assert_eq!(output("homology [6] 1 --json"), r#"{"rank":2,"torsion":["6"]}"#);
    let circle = r#"[{"rank":1,"torsion":[]},{"rank":1,"torsion":[]}]"#;
    assert_eq!(output("homology abelian:1 --json"), circle);
    assert_eq!(output("homology [6] --betti"), "b_0: 1\nb_1: 2\nb_2: 2\nb_3: 1");
    assert_eq!(output("homology [6] --betti --json"), "[1,2,2,1]");
    assert_eq!(output("homology unitriangular:5 4 --betti"), "20");
}

#[test]
fn a_cover_can_be_read_back_and_asked_about() {
    let cover = output("schur-cover abelian:[2,2]");
    assert_eq!(run_line("order -", &cover).1, "8\n");
    assert_eq!(output("schur-cover abelian:[2,2] --kernel --word"), "a3");
    assert_eq!(output("schur-cover abelian:[2,2] --image 1,0,1"), "[1, 0]");
}

#[test]
fn refusals_say_what_to_do() {
    for (line, status, advice) in [
        ("homology heisenberg:3,4 3", 1, "torsion subgroup of order 64: give a degree K"),
        ("homology heisenberg:3,4", 1, "--betti"),
        ("homology unitriangular:9", 1, "rank 9075135300 in the degree 18"),
        ("homology unitriangular:9 --betti", 1, "--max-memory"),
        ("homology [1] --prime 1", 1, "at least 2"),
        ("homology [1] --prime 2 --betti", 2, "cannot be used with"),
    ] {
        let (found, output, errors) = run_line(line, "");
        assert_eq!((found, &*output), (status, ""));
        assert!(errors.contains(advice), "{errors}");
    }
}
