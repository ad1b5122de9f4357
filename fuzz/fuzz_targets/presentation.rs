//! Any bytes are refused, or give a presentation that reads back from every format.

#![no_main]

use hallpoly::{Format, Limits, NilpotentGroup, Presentation};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Low limits keep the time in the parsers and out of the derivation.
    let mut limits = Limits::default();
    (limits.length, limits.terms, limits.steps) = (12, 10_000, 200_000);
    let Ok(group) = NilpotentGroup::from_bytes(bytes, &limits, &mut |_| ()) else { return };
    let presentation = group.presentation();
    let orders = presentation.powers().iter().map(|power| &power.order);
    if presentation.triples().map(|(.., t)| t).chain(orders).any(|x| x.bits() > 10_000) {
        return;
    }
    // JSON is taken as it is, and the other formats give normal forms.
    let normal: Presentation = presentation.to_string().parse().unwrap();
    assert!(normal == *presentation || bytes.contains(&b'{'));
    let formats = [Format::Relations, Format::Gap, Format::Magma, Format::Oscar, Format::Json];
    let text = normal.to_text(formats[bytes.len() % formats.len()]);
    assert_eq!(text.parse(), Ok(normal), "{text}");
});
