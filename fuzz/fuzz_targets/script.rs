//! Any script or log is refused, or asks for a quotient. The readers that give no warnings then
//! refuse it, or agree on its group.

#![no_main]

use hallpoly::{Input, Limits};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut limits = Limits::default();
    (limits.length, limits.terms, limits.steps) = (12, 2_000, 200_000);
    let input = Input::read(bytes, "bytes").unwrap();
    let request = input.quotient_request(&limits).ok();
    if let Ok(group) = input.finite_presentation(&limits) {
        assert_eq!(request.as_ref().map(|request| &request.group), Some(&group));
    }
    // With a printed quotient, the two goals may read different statements.
    let _ = input.group(&limits);
});
