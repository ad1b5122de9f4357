//! Streams of elements.

use std::io::{self, Read};

use hallpoly::{ElementLines, ElementParser, TGroup};

/// Gives at most so many bytes at a time.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..self.1])
    }
}

#[test]
fn any_encoding_line_end_and_size_of_pieces() {
    let text = "# Gröbner [\na2*a1 # x^\n\ng1^\n-2*\ng3^1\\\n0\n[ 1, 2,\n  3\n]\n1,2,3,\na3⁻¹";
    let expected =
        [(2, [1, 1, 1]), (4, [-2, 0, 10]), (8, [1, 2, 3]), (11, [1, 2, 3]), (12, [0, 0, -1])];
    let parser = ElementParser::new(&TGroup::new([1]));
    for (mark, end) in [("", "\n"), ("\u{feff}", "\r\n"), ("", "\r")] {
        let text = format!("{mark}{}", text.replace('\n', end));
        let encodings: [Vec<u8>; 4] = [
            text.clone().into(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        ];
        for (bytes, size) in encodings.iter().flat_map(|bytes| [1, 3, 1000].map(|n| (bytes, n))) {
            let lines = ElementLines::new(Trickle(bytes, size)).map(Result::unwrap);
            let found =
                Vec::from_iter(lines.map(|(line, text)| (line, parser.parse(&text).unwrap())));
            assert_eq!(found, expected.map(|(line, x)| (line, x.into())), "{bytes:?} by {size}");
        }
    }
}

#[test]
fn a_whole_element_is_given_without_reading_on() {
    struct Closed;
    impl Read for Closed {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::WouldBlock.into())
        }
    }
    for text in ["1\n", "a1\r", "[1,\n2]\r\n", "(a1\n\n"] {
        let mut lines = ElementLines::new(text.as_bytes().chain(Closed));
        assert_eq!(lines.next().unwrap().unwrap().1.trim(), text.trim());
        assert!(lines.next().unwrap().is_err() && lines.next().is_none());
    }
}
