//! Any bytes are refused, or give a finite presentation whose abelian quotient reads back.

#![no_main]

use hallpoly::{FinitePresentation, Limits, QuotientFormat};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Low limits keep the time in the parsers and out of the quotient.
    let mut limits = Limits::default();
    (limits.length, limits.terms) = (8, 200);
    let Ok(group) = FinitePresentation::from_bytes(bytes, &limits) else { return };
    let Ok(quotient) = group.nilpotent_quotient(1) else { return };
    let formats = [QuotientFormat::Relations, QuotientFormat::GapVariables];
    let text = quotient.to_text(&group, formats[bytes.len() % formats.len()]);
    assert_eq!(text.parse().as_ref(), Ok(quotient.presentation()), "{text}");
});
