//! The subcommands, run as a user runs them.

use crate::process::run;

const H: &str = "< a1, a2, a3 | [a2, a1] = a3 >";

#[track_caller]
fn printed(arguments: &[&str]) -> String {
    let (status, out, errors) = run(arguments, "");
    assert_eq!(status, 0, "{errors}");
    out.trim_end().to_owned()
}

#[test]
fn subgroups() {
    let generators = printed(&["subgroup", H, "2,3,0", "-0,-3,1"]);
    assert_eq!(generators, "[2, 0, 1]\n[0, 3, 5]\n[0, 0, 6]");
    assert_eq!(printed(&["subgroup", H, &generators, "--info"]), "Hirsch length: 3\nindex: 36");
    assert_eq!(
        printed(&["subgroup", H, "--info", "--json"]),
        r#"{"hirsch_length":0,"index":null}"#
    );
    assert_eq!(printed(&["subgroup", H, "a1^2", "--normal-closure", "--word"]), "a1^2\na3^2");
    assert_eq!(printed(&["subgroup", H, "[ 0,\n  0, 2 ]", "--json"]), r#"[["0","0","2"]]"#);

    let own = printed(&["subgroup", H, "a1^2; a2^3; a3", "--to", "relations"]);
    assert_eq!(printed(&["invariants", &own]), "class: 2\nG/[G, G]: Z^2 x Z/6");

    assert_eq!(printed(&["member", H, "4,3,12", "a1^2; a2^3"]), "[2, 1, 2]");
    assert_eq!(printed(&["member", H, "a3", "a1^2; a2^3"]), "not a member");
    assert_eq!(printed(&["compare", H, "a3^6", &generators]), "H < K");
    assert_eq!(printed(&["compare", H, "a1", "a2"]), "neither contains the other");
    assert_eq!(printed(&["intersect", H, "a1*a2; a3^5", "1,1,1"]), "[5, 5, 15]");
    assert_eq!(printed(&["commutator", H, "a1^2", "a2^3", "--word"]), "a3^6");
}

#[test]
fn series() {
    assert_eq!(printed(&["center", "free:2,3", "--word"]), "a4\na5");
    let upper = "Z_0, of Hirsch length 0\nZ_1, of Hirsch length 1\na1";
    assert_eq!(printed(&["series", "abelian:1", "--upper", "--word"]), upper);
    assert_eq!(printed(&["series", "abelian:1", "--json"]), r#"[[["1"]],[]]"#);
    assert_eq!(
        printed(&["invariants", "free:2,5", "--json"]),
        r#"{"class":5,"rank":2,"torsion":[]}"#
    );
}

#[test]
fn equations() {
    assert_eq!(printed(&["centralizer", H, "-2,-4,7"]), "[1, 2, 0]\n[0, 0, 1]");
    let h = printed(&["conjugator", H, "2,4,0", "2,4,6"]);
    assert_eq!(printed(&["conj", H, "2,4,0", &h]), "[2, 4, 6]");
    assert_eq!(printed(&["conjugator", H, "2,4,0", "2,4,7"]), "not conjugate");
    assert_eq!(printed(&["conjugator", H, "a1", "a2", "--json"]), "null");
    assert_eq!(printed(&["root", H, "-7,-7,28", "-7", "--word"]), "a1*a2");
    assert_eq!(printed(&["root", H, "a1", "2"]), "no root");
    assert_eq!(printed(&["discrete-log", H, "1,1,0", "-7,-7,28"]), "-7");
    assert_eq!(printed(&["discrete-log", H, "a1", "a2"]), "not a power");
}

#[test]
fn malcev() {
    assert_eq!(printed(&["malcev", "mul", H, "1/2,1/3,0", "-1/2,0,1"]), "[0, 1/3, 5/6]");
    assert_eq!(printed(&["malcev", "pow", H, "a1*a2", "-1/2"]), "[-1/2, -1/2, 3/8]");
    assert_eq!(printed(&["malcev", "pow", H, "a1*a2", "-7"]), "[-7, -7, 28]");
    assert_eq!(printed(&["malcev", "log", H, "a1*a2", "--json"]), r#"["1","1","-1/2"]"#);
    assert_eq!(printed(&["malcev", "exp", H, "1,1,-1/2"]), "[1, 1, 0]");
    assert_eq!(printed(&["malcev", "bracket", H, "0,1,0", "1/2,0,0"]), "[0, 0, 1/2]");
    let constants = "[e1, e2] = -e3 + 1/2*e4\n[e1, e3] = -e4";
    assert_eq!(printed(&["malcev", "constants", "filiform:4"]), constants);
}

#[test]
fn matrices() {
    let matrix = printed(&["matrix", H, "2,3,-5"]);
    assert_eq!(matrix, "[[1, 3, -5], [0, 1, 2], [0, 0, 1]]");
    assert_eq!(printed(&["matrix", H, "--from", &matrix, "--word"]), "a1^2*a2^3*a3^-5");
    assert_eq!(run(&["matrix", H, "--from", "-"], &matrix).1, "[2, 3, -5]\n");
    assert_eq!(printed(&["matrix", "abelian:1", "--json"]), r#"[["1","1"],["0","1"]]"#);
    assert!(printed(&["matrix", H, "--gap"]).starts_with("matrices := ["));
}

#[test]
fn bad_input_names_its_cause() {
    for (arguments, status, cause) in [
        (&["subgroup", H, "1,2"][..], 1, "length"),
        (&["root", H, "a1", "0"], 1, "zeroth root"),
        (&["malcev", "exp", H, "1/2,0"], 1, "length 2"),
        (&["malcev", "log", H, "1/0,0,0"], 1, "denominator 0"),
        (&["malcev", "pow", H, "a1", "half"], 2, "fraction"),
        (&["matrix", H, "--from", "[[2,0,0],[0,1,0],[0,0,1]]"], 1, "outside the image"),
        (&["matrix", H, "--from", "[[1]]"], 1, "dimension 1"),
        (&["matrix", H, "--max-dimension", "2"], 1, "--max-dimension"),
        (&["matrix", H, "--word"], 2, "--from"),
    ] {
        let (found, _, errors) = run(arguments, "");
        assert_eq!(found, status, "{arguments:?}");
        assert!(errors.contains(cause), "{arguments:?}");
    }
}
