//! Lists of rational numbers, as GAP, Python and JSON write them. An `Err` holds the cause.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Zero};

/// The functions that Python's libraries wrap a list in.
const LISTS: [&str; 4] = ["array", "matrix", "Matrix", "ImmutableMatrix"];
/// Those that take a numerator and perhaps a denominator.
const NUMBERS: [&str; 7] = ["Fraction", "Rational", "Integer", "mpq", "mpz", "int64", "int32"];

/// A few bytes can spell a huge power, so each is bounded, at about 100,000 digits, and so is their
/// sum in one text.
const MAX_POWER_BITS: u64 = 340_000;
const MAX_TOTAL_BITS: u64 = 1 << 28;

/// Undoes a byte-order mark, GAP's line breaks and Unicode minus signs, and trims.
pub fn tidy(text: &str) -> String {
    let text = text.trim_start_matches('\u{feff}').trim();
    text.replace("\\\r\n", "").replace("\\\n", "").replace('\u{2212}', "-")
}

/// The name of a call `module.name(…`, and the text from its parenthesis on.
pub fn call(text: &str) -> Option<(&str, &str)> {
    let end = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '.' && c != '_')?;
    let (name, rest) = (text[..end].rsplit('.').next()?, text[end..].trim_start());
    (end > 0 && rest.starts_with('(')).then_some((name, rest))
}

/// The text from the parenthesis on, if it starts with a call that wraps a list.
fn wrapped(text: &str) -> Option<&str> {
    call(text).filter(|(name, _)| LISTS.contains(name)).map(|(_, rest)| rest)
}

/// How many lists open at the start of the text, up to `most`.
pub fn nesting(text: &str, most: usize) -> usize {
    open(text, most).0
}

/// The [`nesting`], and the text after those brackets.
pub fn open(mut text: &str, most: usize) -> (usize, &str) {
    for depth in 0..most {
        text = text.trim_start();
        let list = wrapped(text).map_or(text, |rest| rest[1..].trim_start());
        match list.strip_prefix(['[', '(']) {
            Some(rest) => text = rest,
            None => return (depth, text),
        }
    }
    (most, text.trim_start())
}

/// What stands between the brackets, or `None` if the text is not one list.
pub fn inside(text: &str) -> Result<Option<&str>, String> {
    let Some(rest) = wrapped(text) else { return between_brackets(text) };
    let arguments: Vec<&str> = split(between_brackets(rest)?.unwrap_or(""), false);
    match arguments.split_first() {
        Some((list, more)) if more.iter().all(|more| more.starts_with("dtype")) => {
            between_brackets(list)
        }
        _ => Ok(None),
    }
}

fn between_brackets(text: &str) -> Result<Option<&str>, String> {
    let close = match text.bytes().next() {
        Some(b'[') => b']',
        Some(b'(') => b')',
        _ => return Ok(None),
    };
    match depths(text).find(|&(_, _, depth)| depth == 0) {
        Some((at, byte, _)) if byte == close => Ok((at + 1 == text.len()).then(|| &text[1..at])),
        _ => Err(format!("`{}` is not closed", &text[..1])),
    }
}

/// Each byte after its place, with the number of brackets that are open after it.
fn depths(text: &str) -> impl Iterator<Item = (usize, u8, isize)> {
    text.bytes().enumerate().scan(0, |depth: &mut isize, (at, byte)| {
        *depth +=
            isize::from(matches!(byte, b'[' | b'(')) - isize::from(matches!(byte, b']' | b')'));
        Some((at, byte, *depth))
    })
}

/// The trimmed items between the outermost commas, or spaces. A last comma is allowed.
pub fn split(list: &str, at_spaces: bool) -> Vec<&str> {
    let separates = |byte: u8| if at_spaces { byte.is_ascii_whitespace() } else { byte == b',' };
    let ends = depths(list).filter(|&(_, byte, depth)| depth == 0 && separates(byte));
    let mut start = 0;
    let item = |end: usize| list[std::mem::replace(&mut start, end + 1)..end].trim();
    let mut items: Vec<&str> = ends.map(|(at, ..)| at).chain([list.len()]).map(item).collect();
    if at_spaces {
        items.retain(|item| !item.is_empty());
    }
    items.pop_if(|last| last.is_empty());
    items
}

/// Reads the numbers of one text.
#[derive(Default)]
pub struct Numbers {
    power_bits: u64,
}

enum Fault {
    Misspelt,
    TooLarge,
}

impl Numbers {
    /// Reads `-3`, `1/2`, `10^30`, `"1/2"` or `Fraction(1, 2)`, the entry at a position from 1.
    pub fn fraction(&mut self, position: usize, entry: &str) -> Result<BigRational, String> {
        let shown = || entry.chars().take(40).collect::<String>();
        match self.parts(entry) {
            Ok((_, Some(q))) if q.is_zero() => {
                Err(format!("entry {position} has the denominator 0"))
            }
            Ok((p, Some(q))) => Ok(BigRational::new(p, q)),
            Ok((p, None)) => Ok(p.into()),
            Err(Fault::TooLarge) => Err(format!("entry {position}, {}, is too large", shown())),
            Err(Fault::Misspelt) => {
                let is_float = entry.contains('.') && entry.parse::<f64>().is_ok();
                let advice = if is_float { ": write it exactly, as in 3 or 1/2" } else { "" };
                Err(format!("entry {position} is {:?}, which is not a fraction{advice}", shown()))
            }
        }
    }

    fn parts(&mut self, entry: &str) -> Result<(BigInt, Option<BigInt>), Fault> {
        let unquoted = ['"', '\''].iter().find_map(|&q| entry.strip_prefix(q)?.strip_suffix(q));
        let arguments = call(entry).filter(|(name, _)| NUMBERS.contains(name));
        let (text, bar) = match arguments.and_then(|(_, rest)| rest[1..].strip_suffix(')')) {
            Some(arguments) => (arguments, ','),
            None => (unquoted.unwrap_or(entry), '/'),
        };
        Ok(match text.split_once(bar) {
            Some((p, q)) => (self.integer(p)?, Some(self.integer(q)?)),
            None => (self.integer(text)?, None),
        })
    }

    fn integer(&mut self, text: &str) -> Result<BigInt, Fault> {
        let text = text.trim();
        let magnitude = text.strip_prefix(['-', '+']).unwrap_or(text);
        let value = match magnitude.split_once('^').or_else(|| magnitude.split_once("**")) {
            Some((base, exponent)) => self.power(digits(base)?, &digits(exponent)?)?,
            None => digits(magnitude)?,
        };
        Ok(if text.starts_with('-') { -value } else { value })
    }

    fn power(&mut self, base: BigInt, exponent: &BigInt) -> Result<BigInt, Fault> {
        let exponent = u32::try_from(exponent).map_err(|_| Fault::TooLarge)?;
        let least_bits = base.bits().saturating_sub(1).saturating_mul(exponent.into());
        self.power_bits = self.power_bits.saturating_add(least_bits);
        if least_bits > MAX_POWER_BITS || self.power_bits > MAX_TOTAL_BITS {
            return Err(Fault::TooLarge);
        }
        Ok(base.pow(exponent))
    }
}

fn digits(text: &str) -> Result<BigInt, Fault> {
    let text = text.trim();
    let are_digits = text.bytes().all(|byte| byte.is_ascii_digit());
    are_digits.then(|| text.parse().ok()).flatten().ok_or(Fault::Misspelt)
}
