//! Elements as words.

use hallpoly::{BigInt, ElementParser, ParseErrorKind::*, Presentation, TGroup, parse_integer};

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

#[test]
fn elements_as_other_systems_print_them() {
    let g = TGroup::new([1]);
    for word in [
        "g2*g1^-2",
        "G.2 * G.1^-2",
        "$.2 * $.1^-2 * Id($)",
        "G[2]*G[1]^-2*one(G)",
        "f2*f1^-2",
        "a_{2}a_{1}^{-2}",
        "a_2 a_1^-2",
        "a2*a1**-2",
        "g2*g1^\n-2",
    ] {
        assert_eq!(ElementParser::new(&g).parse(word), Ok([-2, 1, -2].into()), "{word}");
    }
    for word in ["g4", "G[4]", "G.0", "H.1", "b1"] {
        assert_eq!(g.parse_word(word).unwrap_err().kind(), UnknownGenerator, "{word}");
    }
    let named: TGroup = "< g2, g1, x_{1} | >".parse().unwrap();
    assert_eq!(named.parse_word("g1*x_1^2"), Ok([0, 1, 2].into()));
    assert_eq!(named.parse_word("G.1").unwrap_err().kind(), UnknownGenerator);
}

#[test]
fn a_defined_name_hides_a_generator() {
    let mut parser = ElementParser::new(&TGroup::new([1]));
    parser.define("w", &[1, 1, 0]);
    parser.define("a1", &[0, 0, 5]);
    assert_eq!(parser.parse("w^2*a1"), Ok([2, 2, 6].into()));
}

#[test]
fn a_list_of_gap_draws_a_warning() {
    let parser = ElementParser::new(&TGroup::new([1]));
    assert!(parser.list_warning("[ a1^2, a2^3 ]").unwrap().to_string().contains("Comm("));
    for text in ["[1, 1, 1]", "Comm(a1, a2)", "[a1, a2]^2", "[a1, a2]*a1", "a1"] {
        assert_eq!(parser.list_warning(text), None, "{text}");
    }
}

#[test]
fn integers_may_be_powers() {
    assert_eq!(parse_integer(" -10**30 "), Ok(-BigInt::from(10).pow(30)));
    for text in ["", "1e3", "1 000", "2^-1", "10^100000"] {
        assert!(parse_integer(text).is_err(), "{text}");
    }
}
