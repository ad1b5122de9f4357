//! The JSON form and serde.

use hallpoly::{BigInt, Element, Format, ParseErrorKind, Presentation};

use crate::{data, heisenberg, read, refusal};

#[test]
fn version_1_stays_readable() {
    let saved = include_str!("../data/formats/version-1.json");
    let wide = -(BigInt::from(1) << 128_u32) - 1;
    let p = Presentation::from_triples(4, [(1, 2, 3, wide), (1, 3, 4, BigInt::from(2))]).unwrap();
    let p = p.with_names(["x", "y", "z", "w"]).unwrap();
    assert_eq!(read(saved), p);
    assert_eq!(serde_json::from_str::<Presentation>(saved).unwrap(), p);
    assert_eq!(p.to_text(Format::Json).trim(), saved.trim());
}

#[test]
fn version_2_stays_readable() {
    let (saved, p) = (data("formats/version-2.json"), read(&data("formats/powers.nq.txt")));
    assert_eq!(read(&saved), p);
    assert_eq!(serde_json::from_str::<Presentation>(&saved).unwrap(), p);
    assert_eq!(p.to_text(Format::Json), saved);
    assert_eq!(read(&format!(r#"{{"class": 3, "presentation": {saved}}}"#)), p);
}

/// As binary formats have them.
#[test]
fn fields_are_read_by_their_order() {
    let parse = |json| serde_json::from_str::<Presentation>(json).unwrap();
    assert_eq!(parse(r#"[1, 3, null, [[1, 2, 3, "1"]]]"#), heisenberg());
    assert_eq!(
        parse(r#"[2, 2, ["a", "b"], [], [2, 0], [[1, 2, 3]]]"#),
        read("< a, b | a^2 = b^3 >")
    );
}

#[test]
fn names_are_optional_and_small_entries_need_no_quotes() {
    assert_eq!(read("\u{feff}{\"version\": 1, \"n\": 3, \"t\": [[1, 2, 3, 1]]}"), heisenberg());
}

#[test]
fn reading_validates() {
    for (fields, cause) in [
        (r#""version": 2, "rank": 3"#, "version 2"),
        (r#""version": 3, "rank": 3"#, "has version 3"),
        (r#""version": 1, "n": 3, "n": 4, "t": []"#, "duplicate field `n`"),
        (r#""version": 2, "n": 2, "t": []"#, "missing field `orders`"),
        (r#""version": 2, "n": 2, "t": [], "orders": [2]"#, "1 relative orders for 2"),
        (r#""version": 2, "n": 2, "t": [], "orders": [-2, 0]"#, "must be positive"),
        (r#""version": 2, "n": 2, "t": [], "orders": [0, 2], "powers": [[2, 1, 1]]"#, "only later"),
        (
            r#""version": 2, "n": 2, "t": [], "orders": [0, 2], "powers": [[1, 2, 1]]"#,
            "no relative",
        ),
        (r#""n": 3, "t": []"#, "missing field `version`"),
        (r#""version": 1, "n": 3, "t": [], "orders": [2]"#, "unknown field `orders`"),
        (r#""version": 1, "n": 3, "t": [[2, 1, 3, "1"]]"#, "out of order"),
        (r#""version": 1, "n": 3, "t": [[1, 2, 4, "1"]]"#, "out of range"),
        (r#""version": 1, "n": 3, "t": [[1, 2, 3, "1_0"]]"#, "integer"),
        (r#""version": 1, "n": 3, "t": [[1, 2, 3, 100000000000000000000]]"#, "in quotes"),
        (r#""version": 1, "n": 1, "names": ["a\"); Exec("], "t": []"#, "bad generator names"),
        (r#""version": 1, "n": 99999999999999, "t": []"#, "Hirsch length exceeds"),
    ] {
        let error = refusal(&format!("{{{fields}}}"));
        assert!(error.cause().contains(cause), "{error}");
    }
    let inconsistent = r#"{"version": 1, "n": 5, "t": [[1, 2, 3, "1"], [3, 4, 5, "1"]]}"#;
    assert_eq!(refusal(inconsistent).kind(), ParseErrorKind::Inconsistent);
    assert_eq!(refusal("\n{\"version\": 1,\n\"n\": x}").line(), 3);
}

#[test]
fn elements_keep_big_integers() {
    let x = Element::from([BigInt::from(-5), BigInt::from(10).pow(30)]);
    let json = serde_json::to_string(&x).unwrap();
    assert_eq!(json, r#"["-5","1000000000000000000000000000000"]"#);
    assert_eq!(serde_json::from_str::<Element>(&json).unwrap(), x);
    assert!(serde_json::from_str::<Element>("[1.5]").is_err());
}
