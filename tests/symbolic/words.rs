//! Integer arithmetic in exponents, and the depth of nesting.

use std::ops::ControlFlow;

use hallpoly::ParseErrorKind::{Syntax, TooLarge, UnknownGenerator};
use hallpoly::{FinitePresentation, Presentation, TGroup, Watch};

#[test]
fn exponents_hold_arithmetic() {
    let g = TGroup::new([1]);
    for (exponent, value) in [
        ("(2 + 3*4)", 14),
        ("(2 - 3 - 4)", -5),
        ("(-2^2 + (-2)^2*3)", 8),
        ("(1 - 2^3*2)", -15),
        ("(36/6/2)", 3),
        ("(5*(5 - 1)/2)", 10),
        ("-(1 + 1)", -2),
        ("{2*-3}", -6),
        ("(2^(1 + 2))", 8),
        ("binomial(5, 3)", 10),
        ("(1 + Binomial(-3, 3))", -9),
        ("binomial(2, 3)", 0),
    ] {
        let x = g.parse_word(&format!("a1^{exponent}*a2"));
        assert_eq!(x, Ok([value, 1, 0].into()), "{exponent}");
    }
}

#[test]
fn bad_arithmetic_is_refused() {
    let g = TGroup::new([1]);
    for (exponent, kind, cause) in [
        ("(3/2)", Syntax, "not an integer"),
        ("(3/0)", Syntax, "zero"),
        ("(2^-1)", Syntax, "negative power"),
        ("(2^2^3)", Syntax, "chain"),
        ("(2 a2)", Syntax, "operator"),
        ("(2*n)", UnknownGenerator, "`n`"),
        ("binomial(3, -1)", Syntax, "negative"),
        ("(10^60000*10^60000)", TooLarge, "digits"),
        ("binomial(10^9, 10^8)", TooLarge, "digits"),
        (&format!("{}2", "(".repeat(100_000)), TooLarge, "nesting"),
    ] {
        let error = g.parse_word(&format!("a1^{exponent}")).unwrap_err();
        assert!(error.kind() == kind && error.cause().contains(cause), "{exponent:.30}: {error}");
    }
}

#[test]
fn deep_brackets_need_no_deep_stack() {
    let nest = |open: &str, core: &str, close: &str| open.repeat(99) + core + &close.repeat(99);
    let work = move || {
        let g = TGroup::new([1]);
        assert_eq!(g.parse_word(&nest("(a3*", "a1", ")^1")), Ok([1, 0, 99].into()));
        assert_eq!(g.parse_word(&nest("[a2, ", "a1", "]")), Ok(g.identity()));
        assert_eq!(g.parse_word(&format!("a1^{}", nest("(1+", "1", ")"))), Ok([100, 0, 0].into()));
        let text = format!(
            "< a, b, c | [b, a] = {}, {} >",
            nest("(", "c", ")^1"),
            nest("[", "a", ", b*c]")
        );
        assert_eq!(text.parse::<Presentation>().unwrap().triples().count(), 1);
        assert_eq!(text.parse::<FinitePresentation>().unwrap().relators().len(), 2);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn the_evaluation_of_a_word_can_be_cancelled() {
    let g = TGroup::new([1]);
    let watch = || Watch::new().observer(|_| ControlFlow::Break(()));
    assert!(watch().run(|| g.parse_word("[a1, 20000 a2]")).is_err());
}
