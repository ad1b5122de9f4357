//! Any bytes are refused, or give a presentation that reads back from every format.

#![no_main]

use hallpoly::{Format, Limits, TGroup};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Low limits keep the time in the parsers and out of the derivation.
    let mut limits = Limits::default();
    (limits.length, limits.terms, limits.steps) = (12, 10_000, 200_000);
    let Ok(group) = TGroup::from_bytes(bytes, &limits, &mut |_| ()) else { return };
    let presentation = group.presentation();
    if presentation.triples().any(|(.., t)| t.bits() > 10_000) {
        return;
    }
    let formats = [Format::Relations, Format::Gap, Format::Magma, Format::Oscar, Format::Json];
    let text = presentation.to_text(formats[bytes.len() % formats.len()]);
    assert_eq!(text.parse().as_ref(), Ok(presentation), "{text}");
});
