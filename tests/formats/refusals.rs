//! What is refused, and how.

use hallpoly::{Limit, Limits, ParseErrorKind::*, Presentation, TGroup};

use crate::refusal;

#[test]
fn each_cause_is_named() {
    for (relations, kind, cause) in [
        ("c^5", Torsion, "c has finite relative order 5"),
        ("a^2 = b*c", Torsion, "a has finite relative order 2"),
        ("c = a*b", Torsion, "a is redundant"),
        ("[c, b] = a", NotNilpotent, "c^b is not c times later generators"),
        ("[c, a] = b", NotNilpotent, "c^a is not c times"),
        ("[b, a] = b", NotNilpotent, "b^a is not b times"),
        ("c b = a b c", NotNilpotent, "c^b is not c times"),
        ("c central", UnknownGenerator, "`central`"),
        ("[b, a] = x", UnknownGenerator, "`x`: the generators are a, b, c"),
        ("[b, a] = c, [a, b] = c", Contradictory, "line 1, column 13"),
        ("[b, a] = c, [b^2, a] = c", Contradictory, "the others"),
        ("[b^2, a] = c^2", Unsupported, "cannot be solved for [b, a]"),
        // These hold if the pairs without a relation commute, but that is not what they mean.
        ("[b, a, a], [b, a, b]", Unsupported, "[b, a]"),
        ("[b, a], [c, b, a]", Unsupported, "[c, b]"),
        ("b^a^c = b", Syntax, "add parentheses"),
        ("[b, a] = 2", Syntax, "found `2`"),
        ("[b, a = c", Syntax, "expected `]`"),
    ] {
        let error = refusal(&format!("< a, b, c | {relations} >"));
        assert_eq!(error.kind(), kind, "{relations}: {error}");
        assert!(error.cause().contains(cause), "{relations}: {error}");
    }
}

#[test]
fn texts_that_are_no_presentation() {
    for (text, cause) in [
        ("", "no presentation"),
        ("# only a comment", "no presentation"),
        ("[1, 2]", "t has length 2"),
        ("[]", "empty t"),
        ("1,000,0,0", "thousands"),
        ("1, 0, 2 - 1", "between commas"),
        ("1-0-2-1", "between commas"),
        ("< a, b | /* >", "not closed"),
        ("< a, a | >", "names two generators"),
        ("< a, b | > < c | >", "the end of the text"),
        ("< a, b, c | [b, a] = c", "expected `>`"),
        ("b^a = b*c", "unknown format"),
        ("G := Group< a, b | >;", "PolycyclicGroup"),
        ("g2^g1 = g2*h3", "`h3`"),
        ("g2^3 = id", "finite relative order 3"),
    ] {
        assert!(refusal(text).cause().contains(cause), "{text}: {}", refusal(text));
    }
}

#[test]
fn columns_count_characters_and_lines_end_in_any_way() {
    let error = refusal("\u{feff}⟨α, β |\r\n\r[β, α] = γ⟩");
    assert_eq!((error.line(), error.column()), (3, 10));
}

#[test]
fn oversized_input_is_refused() {
    let relation = |word: String| format!("< a, b, c | [b, a] = {word} >");
    for text in [
        relation("(".repeat(100_000)),
        relation("[c, ".repeat(100_000)),
        relation(format!("c^{}", "9".repeat(100_001))),
        relation("c^(10^100000)".into()),
        relation("c^(10^4000000000)".into()),
        relation("((c^(10^90000))^(10^90000))".into()),
        " ".repeat(Presentation::MAX_TEXT_BYTES + 1),
    ] {
        assert_eq!(text.parse::<Presentation>().unwrap_err().kind(), TooLarge, "{text:.60}");
    }
    for text in [
        "g2^g1 = g2*g99999999999",
        "c := FromTheLeftCollector(10^30);",
        "< a1, ..., a18446744073709551615 | >",
    ] {
        assert_eq!(refusal(text).kind(), LimitExceeded(Limit::Length), "{text}");
    }
}

#[test]
fn long_numbers_that_are_short_to_write_count_by_their_length() {
    let mut limits = Limits::default();
    limits.terms = 1000;
    for text in ["< a, b, c | [b, a] = c^(2^70000) >", "[2^70000]"] {
        let error = TGroup::from_bytes(text.as_bytes(), &limits, &mut |_| ()).unwrap_err();
        assert!(error.cause().contains("terms in the text"), "{error}");
    }
}

#[test]
fn nested_brackets_are_not_multiplied_out() {
    let nested = (0..90).fold("a*c".to_owned(), |word, _| format!("[{word}, b*c]"));
    assert!(format!("< a, b, c | [b, a] = c, {nested} >").parse::<Presentation>().is_ok());
    let nested = (0..90).fold("a*c/a".to_owned(), |word, _| format!("({word})^100"));
    assert_eq!(refusal(&format!("< a, b, c | [b, a] = {nested} / b >")).kind(), NotNilpotent);
}

#[test]
fn limits_apply_to_reading() {
    let text = b"< a, b, c, d | [b, a] = d*c, b^(a^-1) = b/c, [c, a] = d >";
    let kind = |change: fn(&mut Limits)| {
        let mut limits = Limits::default();
        change(&mut limits);
        TGroup::from_bytes(text, &limits, &mut |_| ()).err().map(|error| error.kind())
    };
    assert_eq!(kind(|_| ()), None);
    assert_eq!(kind(|limits| limits.length = 3), Some(LimitExceeded(Limit::Length)));
    assert_eq!(kind(|limits| limits.terms = 5), Some(LimitExceeded(Limit::Terms)));
    assert_eq!(kind(|limits| limits.steps = 50), Some(LimitExceeded(Limit::Steps)));
}
