//! The names of symbolic exponents.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// The name of a symbolic exponent. Symbols are ordered by their names, with `x2` before `x10`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol {
    /// Held in place, as a [`Variable`](crate::Variable) is `Copy`.
    bytes: [u8; Self::MAX_BYTES],
    len: u8,
}

/// The symbols of some polynomials, in rising order. The k-th stands for the variable w_k.
pub(crate) type Symbols = Arc<[Symbol]>;

impl Symbol {
    /// The length of the longest name, in UTF-8.
    pub const MAX_BYTES: usize = 30;

    /// The symbol of a name, which is a letter and then letters, digits or `_`. `None` for any other
    /// text, and past [`MAX_BYTES`](Self::MAX_BYTES).
    #[must_use]
    pub fn new(name: &str) -> Option<Self> {
        let is_inner = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
        let is_name = name.starts_with(char::is_alphabetic) && name.chars().all(is_inner);
        let mut bytes = [0; Self::MAX_BYTES];
        bytes.get_mut(..name.len())?.copy_from_slice(name.as_bytes());
        is_name.then_some(Self { bytes, len: name.len() as u8 })
    }

    /// Its name.
    #[must_use]
    pub fn name(&self) -> &str {
        str::from_utf8(&self.bytes[..self.len.into()]).expect("it was copied from a string")
    }

    fn key(&self) -> (&[u8], usize, &[u8]) {
        let name = &self.bytes[..self.len.into()];
        let digits = name.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
        let (stem, index) = name.split_at(name.len() - digits);
        (stem, digits, index)
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.name(), f)
    }
}

/// The name of a generator or of a symbol in LaTeX. The digits at its end become a subscript.
#[must_use]
pub fn latex_name(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &name[stem.len()..];
    let stem = match stem.strip_suffix(['_', '.']) {
        Some(shorter) if !digits.is_empty() && !shorter.is_empty() => shorter,
        _ => stem,
    };
    let stem: String = match stem.chars().count() {
        1 if stem != "_" => stem.into(),
        _ => format!("\\mathit{{{}}}", stem.replace('_', "\\_")),
    };
    if digits.is_empty() { stem } else { format!("{stem}_{{{digits}}}") }
}
