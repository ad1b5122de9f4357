//! Matrices and rational vectors as text.

use hallpoly::{Limits, Matrix, MatrixGroup, Presentation, RationalMatrix, RationalVector, TGroup};

fn refusal(text: &str) -> String {
    MatrixGroup::parse(text, &Limits::default()).unwrap_err().to_string()
}

#[test]
fn lists_are_read_as_each_system_writes_them() {
    let integer = [
        "[[[1, 2], [0, 1]], [[1, -3], [0, 1]]]",
        "\u{feff}# two matrices\r\nmats := [ [ [ 1, 2 ], [ 0, 1 ] ], \r\n  [ [ 1, \u{2212}\\\r\n3 ], [ 0, 1 ] ] ];;\r\n",
        "return Group([ [ [ 1, 2 ], [ 0, 1 ] ], [ [ 1, -3 ], [ 0, 1 ] ] ]);",
        "G := Group([[1, 2], [0, 1]], [[1, -3], [0, 1]]);",
        r#"[[["1","2"],["0","1"]],[["1","-3"],["0","1"]]]"#,
        "ms = (((1, 2), (0, 1)), ((1, -3), (0, 1)),)",
        "[array([[1, 2],\n       [0, 1]]), np.array([[ 1, -3],\n       [ 0,  1]], dtype=object)]",
        "[[[ 1  2]\n  [ 0  1]]\n\n [[ 1 -3]\n  [ 0  1]]]",
        "[Matrix([\n[1, 2],\n[0, 1]]), Matrix([\n[1, np.int64(-3)],\n[0, 1]])]",
        "[[[Fraction(1, 1), 4/2], [0/5, 1]], [[1, Fraction(-6, 2)], [0, 7**0]]]",
    ];
    for text in integer {
        assert!(MatrixGroup::is_list(text), "{text}");
        let g = MatrixGroup::parse(text, &Limits::default()).unwrap();
        assert_eq!(g.given(), [[2], [-3]], "{text}");
    }
    for text in ["", "[1, 0, 2, 0]", "[[1, 2, 3, 1]]", "< a, b | [[a, b], a] >", "[[[a, b], a], a]"]
    {
        assert!(!MatrixGroup::is_list(text), "{text}");
    }
}

#[test]
fn an_error_names_its_entry() {
    for (text, cause) in [
        (
            "[[[1, 2], [0, 1]], [[1, 2], [0, 3]]]",
            "in matrix 2, the entry in row 2, column 2 is 3, not 1",
        ),
        ("[[[0, 2], [0, 1]]]", "in matrix 1, the entry in row 1, column 1 is 0, not 1"),
        ("[[[1, 2], [1/2, 1]]]", "in matrix 1, the entry in row 2, column 1 is 1/2, not 0"),
        ("[[[1, 0], [5, 1]], [[1, 2], [0, 1]]]", "in matrix 2, the entry in row 1, column 2 is 2"),
        ("[[[1, 0.5], [0, 1]]]", "in matrix 1, in row 1, entry 2 is \"0.5\""),
        ("[[[1, 2], [0, 1]], [[1, 1/0], [0, 1]]]", "in matrix 2, in row 1, entry 2 has the denom"),
        ("[[[1,, 2], [0, 1]]]", "in row 1, entry 2 is \"\""),
        ("[[[1, 2 -3], [0, 1]]]", "entry 2 is \"2 -3\""),
        ("[[[1, 9^999999999], [0, 1]]]", "too large"),
        ("[[[1, 2], [0]]]", "in matrix 1, row 2 of 2 has length 1"),
        ("[[[1]], [[1, 2], [0, 1]]]", "matrix 2 has dimension 2, but matrix 1 has dimension 1"),
        ("[[[1, 2], [0, 1]]", "not closed"),
        ("a := [[[1, 2], [0, 1]]]; b := [[[1]]];", "expected one list"),
        ("[]", "empty"),
    ] {
        assert!(refusal(text).contains(cause), "{text}: {}", refusal(text));
    }
}

#[test]
fn what_is_printed_reads_back() {
    let power = format!("1{}", "0".repeat(30));
    let m: Matrix = r#"[["1","-10^30"],["0",10**30]]"#.parse().unwrap();
    assert_eq!(m.to_string(), format!("[[1, -{power}], [0, {power}]]"));
    assert_eq!(RationalMatrix::from(&m).to_string(), m.to_string());
    assert_eq!(RationalMatrix::from(&m), m.to_string().parse().unwrap());

    let v: RationalVector = r#"["1/2","-3",1/10^30]"#.parse().unwrap();
    assert_eq!(v.to_string(), format!("[1/2, -3, 1/{power}]"));

    let g = TGroup::new(Presentation::free_nilpotent(2, 4).unwrap());
    let code = g.representation().unwrap().to_gap();
    let back = MatrixGroup::parse(&code, &Limits::default()).unwrap();
    assert!(g.homomorphism(back.group(), &g.generators(), back.given()).unwrap().inverse().is_ok());
}
