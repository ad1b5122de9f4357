//! From bytes to text.
//!
//! What cannot be decoded becomes U+FFFD, which is an error anywhere but in a comment. So a comment
//! may be in any legacy code page, and no code page is ever guessed.

use std::borrow::Cow;

/// Decodes UTF-8, or UTF-16 or UTF-32 of either byte order.
pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    Encoding::of(bytes).decode(bytes)
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Encoding {
    /// The bytes in a code unit: 1, 2 or 4.
    pub width: usize,
    is_big_endian: bool,
}

impl Encoding {
    /// The encoding of a text that starts with these bytes, of which four count.
    pub fn of(bytes: &[u8]) -> Self {
        // No text holds a NUL, so without a mark the zeros of an ASCII character give it away.
        let (width, is_big_endian) = match bytes {
            [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => (4, false),
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => (4, true),
            [0xff, 0xfe, ..] | [1..=255, 0, ..] | [_, _, 1..=255, 0, ..] => (2, false),
            [0xfe, 0xff, ..] | [0, 1..=255, ..] | [_, _, 0, 1..=255, ..] => (2, true),
            _ => (1, false),
        };
        Self { width, is_big_endian }
    }

    /// The whole code units in `bytes`.
    pub fn units(self, bytes: &[u8]) -> impl Iterator<Item = u32> {
        let shift = |high: u32, byte: &u8| high << 8 | u32::from(*byte);
        bytes.chunks_exact(self.width).map(move |unit| match self.is_big_endian {
            true => unit.iter().fold(0, shift),
            false => unit.iter().rev().fold(0, shift),
        })
    }

    pub fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        let units = self.units(bytes);
        let known = |c: Option<char>| c.unwrap_or(char::REPLACEMENT_CHARACTER);
        let mut text: String = match self.width {
            1 => return String::from_utf8_lossy(bytes),
            2 => char::decode_utf16(units.map(|unit| unit as u16)).map(|c| known(c.ok())).collect(),
            _ => units.map(|unit| known(char::from_u32(unit))).collect(),
        };
        // An incomplete last unit is the sign of a file that was cut short.
        if !bytes.len().is_multiple_of(self.width) {
            text.push(char::REPLACEMENT_CHARACTER);
        }
        text.into()
    }
}
