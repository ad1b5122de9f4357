//! Elements as words.

use hallpoly::{BigInt, ElementParser, ParseErrorKind::*, Presentation, TGroup};

use crate::{common, free_2_3};

#[test]
fn words_agree_with_gap() {
    for record in common::records("small") {
        let g = TGroup::new(&record.presentation);
        for case in common::list(&record.json["cases"]) {
            let [x, y] = ["x", "y"].map(|key| g.format_word(&common::element(&case[key])));
            let z = common::integer(&case["z"]);
            for (word, key) in [
                (format!("{x}*{y}"), "mul"),
                (format!("1/({x})"), "inv"),
                (format!("({x})^{z}"), "pow"),
                (format!("[{x}, {y}]"), "comm"),
                (format!("({x})^-1 ({x})^({y})"), "comm"),
            ] {
                assert_eq!(g.parse_word(&word), Ok(common::element(&case[key])), "{word}");
            }
        }
    }
}

#[test]
fn powers_bind_as_gap_prints_them() {
    let g = TGroup::new(free_2_3());
    for (word, meaning) in [
        ("a2^a1^-1", "a1*a2*a1^-1"),
        ("a2^-1^a1", "a1^-1*a2^-1*a1"),
        ("a2a1^2", "a2*a1*a1"),
        ("a2²a1⁻¹⁰", "a2^2*a1^-10"),
        ("a2/a1*a3", "a2*a1^-1*a3"),
        ("[a2, a1, a2]", "a5"),
        ("a1^(-2^3)", "a1^-8"),
    ] {
        assert_eq!(g.parse_word(word).unwrap(), g.parse_word(meaning).unwrap(), "{word}");
    }
    assert_eq!(g.parse_word("a1^2^3").unwrap_err().kind(), Syntax);
    assert_eq!(g.parse_word("a6").unwrap_err().kind(), UnknownGenerator);
    assert_eq!(g.parse_word("").unwrap_err().kind(), Syntax);
}

#[test]
fn a_huge_power_is_exact() {
    let z = BigInt::from(10).pow(1000);
    let x = TGroup::new([1]).parse_word("(a1*a2)^(10^1000)").unwrap();
    assert_eq!(x, [z.clone(), z.clone(), &z * (&z - 1) / 2]);
}

#[test]
fn every_printed_form_of_an_element_reads_back() {
    let mut rng = fastrand::Rng::with_seed(4);
    for n in 0..5 {
        let g = TGroup::new(Presentation::abelian(n));
        let parser = ElementParser::new(&g);
        for _ in 0..50 {
            let x = common::random_element(&mut rng, n, 1);
            assert_eq!(parser.parse(&g.format_word(&x)).as_ref(), Ok(&x));
            assert_eq!(parser.parse(&x.to_string()).as_ref(), Ok(&x));
        }
    }
}

#[test]
fn a_bad_vector_is_reported_as_a_vector() {
    let parser = ElementParser::new(&TGroup::new([1]));
    assert!(parser.parse("1,2").unwrap_err().cause().contains("length 2"));
    assert_eq!(parser.parse("[1, 2, x]").unwrap_err().column(), 8);
    assert_eq!(parser.parse("1,2.5,3").unwrap_err().column(), 4);
}
