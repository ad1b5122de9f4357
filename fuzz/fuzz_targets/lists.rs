//! Any text is refused, or gives a vector, a matrix or a list of elements that reads back.

#![no_main]

use std::fmt::{Debug, Display};
use std::str::FromStr;
use std::sync::LazyLock;

use hallpoly::{Element, GivenGroup, Input, Limits, MatrixGroup, RationalMatrix, RationalVector};

static GROUP: LazyLock<GivenGroup> =
    LazyLock::new(|| Input::new("heisenberg:3").unwrap().group(&Limits::default()).unwrap());

fn reads_back<T: FromStr + Display + Debug + PartialEq>(text: &str) {
    let Ok(value) = text.parse::<T>() else { return };
    let printed = value.to_string();
    assert!(printed.len() > 100_000 || printed.parse().ok() == Some(value), "{printed}");
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    reads_back::<Element>(text);
    reads_back::<RationalVector>(text);
    reads_back::<RationalMatrix>(text);
    let _ = MatrixGroup::is_list(text);
    for x in GROUP.elements(text).unwrap_or_default() {
        reads_back::<Element>(&x.to_string());
    }
});
