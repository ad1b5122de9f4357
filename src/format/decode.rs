//! From the bytes of a file to text.

use std::borrow::Cow;

/// Decodes UTF-8, or UTF-16 or UTF-32 of either byte order.
///
/// What cannot be decoded becomes U+FFFD, which is an error anywhere but in a comment. So a comment
/// may be in any legacy code page, and no code page is ever guessed.
pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    // No text holds a NUL, so without a mark the zeros of an ASCII character give the encoding away.
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes).into(),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => utf32(bytes, u32::from_be_bytes).into(),
        [0xff, 0xfe, ..] | [1..=255, 0, ..] | [_, _, 1..=255, 0, ..] => {
            utf16(bytes, u16::from_le_bytes).into()
        }
        [0xfe, 0xff, ..] | [0, 1..=255, ..] | [_, _, 0, 1..=255, ..] => {
            utf16(bytes, u16::from_be_bytes).into()
        }
        _ => String::from_utf8_lossy(bytes),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (units, rest) = bytes.as_chunks();
    collect(char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok), rest)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let (units, rest) = bytes.as_chunks();
    collect(units.iter().copied().map(unit).map(char::from_u32), rest)
}

/// `rest` is an incomplete last unit, the sign of a file that was cut short.
fn collect(chars: impl Iterator<Item = Option<char>>, rest: &[u8]) -> String {
    let cut_short = (!rest.is_empty()).then_some(None);
    chars.chain(cut_short).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
