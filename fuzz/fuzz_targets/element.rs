//! Any text is refused, or gives an element that reads back as a word and as a vector.

#![no_main]

use std::sync::LazyLock;

use hallpoly::{ElementLines, ElementParser, TGroup};

static GROUP: LazyLock<TGroup> =
    LazyLock::new(|| "< a, b, c, d1 | [b, a] = c, [c, a] = d1^2 >".parse().unwrap());

libfuzzer_sys::fuzz_target!(|text: &str| {
    assert!(ElementLines::new(text.as_bytes()).all(|line| line.is_ok()));
    let parser = ElementParser::new(&GROUP);
    let Ok(x) = parser.parse(text) else { return };
    if x.exponents().all(|exponent| exponent.bits() <= 10_000) {
        assert_eq!(parser.parse(&GROUP.format_word(&x)).as_ref(), Ok(&x));
        assert_eq!(parser.parse(&x.to_string()).as_ref(), Ok(&x));
    }
});
