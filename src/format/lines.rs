//! A stream of elements, one a line.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use super::decode::Encoding;
use super::scan::{Token, is_line_break};
use super::tokens::Tokens;
use crate::presentation::Presentation;

const CHUNK_BYTES: usize = 1 << 16;

/// Splits a stream into the texts of its elements, each with the number of its first line.
///
/// The stream may have any encoding and line ends that a file may have. Blank lines and comments
/// are dropped. An element goes on after a line that ends in `^`, `*`, `/` or a backslash, or within
/// brackets, which is how GAP and Magma wrap them. Nothing is read while a whole element is at hand.
///
/// ```
/// use hallpoly::ElementLines;
///
/// let lines = ElementLines::new(&b"# two words\rg1*g2^\r-3\rg1"[..]);
/// let texts: Vec<(usize, String)> = lines.collect::<Result<_, _>>()?;
/// assert_eq!(texts, [(2, "g1*g2^\n-3".into()), (4, "g1".into())]);
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct ElementLines<R> {
    input: R,
    encoding: Option<Encoding>,
    /// What has been read after the last line end.
    bytes: Vec<u8>,
    lines: VecDeque<String>,
    /// Whether the last line ended in CR, so that an LF may still belong to it.
    follows_return: bool,
    is_finished: bool,
    /// The number of lines taken.
    count: usize,
}

impl<R: Read> ElementLines<R> {
    /// Reads from `input`, which needs no buffer.
    #[must_use]
    pub fn new(input: R) -> Self {
        Self {
            input,
            encoding: None,
            bytes: Vec::new(),
            lines: VecDeque::new(),
            follows_return: false,
            is_finished: false,
            count: 0,
        }
    }

    fn element(&mut self) -> io::Result<Option<(usize, String)>> {
        let (mut text, mut first, mut depth) = (String::new(), 0, 0_usize);
        while let Some(line) = self.line(text.len())? {
            let (mut tokens, mut last) = (Tokens::new(&line), Token::End);
            while !tokens.is_at_end() {
                match tokens.token {
                    Token::Symbol('(' | '[') => depth += 1,
                    Token::Symbol(')' | ']') => depth = depth.saturating_sub(1),
                    _ => {}
                }
                last = tokens.token;
                tokens.advance();
            }
            if text.is_empty() {
                if last == Token::End {
                    continue;
                }
                (text, first) = (line, self.count);
            } else {
                text.extend(["\n", &line]);
            }
            // A blank line ends even an unfinished element, so that a person can start afresh.
            let goes_on = depth > 0 || matches!(last, Token::Symbol('^' | '*' | '/' | '\\'));
            if !goes_on || last == Token::End {
                break;
            }
        }
        Ok((!text.is_empty()).then_some((first, text)))
    }

    /// The next line of an element that has `length` bytes so far.
    fn line(&mut self, length: usize) -> io::Result<Option<String>> {
        while self.lines.is_empty() && !self.is_finished {
            if length + self.bytes.len() > Presentation::MAX_TEXT_BYTES {
                let (line, most) = (self.count + 1, Presentation::MAX_TEXT_BYTES >> 20);
                let cause = format!("line {line} exceeds the limit of {most} MiB");
                return Err(io::Error::new(ErrorKind::InvalidData, cause));
            }
            self.read()?;
        }
        self.count += 1;
        Ok(self.lines.pop_front())
    }

    /// Reads once, and decodes up to the last line end.
    fn read(&mut self) -> io::Result<()> {
        let mut chunk = [0; CHUNK_BYTES];
        let length = match self.input.read(&mut chunk) {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            length => length?,
        };
        let mut searched = self.bytes.len();
        self.bytes.extend(&chunk[..length]);
        self.is_finished = length == 0;
        if self.encoding.is_none() {
            // A first line as short as `1` must be answered without waiting for four bytes.
            let is_short_line = matches!(self.bytes[..], [1..=127, .., b'\n' | b'\r']);
            let is_plain = is_short_line && !self.bytes.contains(&0);
            let is_known = self.bytes.len() >= 4 || is_plain || self.is_finished;
            (self.encoding, searched) = (is_known.then(|| Encoding::of(&self.bytes)), 0);
        }
        let Some(encoding) = self.encoding else { return Ok(()) };
        searched -= searched % encoding.width;
        let units = (1..).zip(encoding.units(&self.bytes[searched..]));
        let end = match units.filter(|(_, unit)| matches!(unit, 0x0a | 0x0d)).last() {
            _ if self.is_finished => self.bytes.len(),
            Some((count, _)) => searched + count * encoding.width,
            None => return Ok(()),
        };
        for line in encoding.decode(&self.bytes[..end]).split_inclusive(is_line_break) {
            if !(self.follows_return && line == "\n") {
                self.lines.push_back(line.trim_end_matches(is_line_break).into());
            }
            self.follows_return = line.ends_with('\r');
        }
        self.bytes.drain(..end);
        Ok(())
    }
}

/// Ends after an error, which is one of the stream, or an element past
/// [`Presentation::MAX_TEXT_BYTES`].
impl<R: Read> Iterator for ElementLines<R> {
    type Item = io::Result<(usize, String)>;

    fn next(&mut self) -> Option<Self::Item> {
        self.element().inspect_err(|_| self.is_finished = true).transpose()
    }
}
