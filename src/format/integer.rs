//! Integers, and lists of them.

use num_bigint::{BigInt, BigUint};
use num_traits::Pow;

use super::ParseErrorKind::{Syntax, TooLarge};
use super::allowance::Allowance;
use super::error::{Fault, ParseError, Parsed};
use super::scan::{SUPERSCRIPT_DIGITS, Token};
use super::tokens::Tokens;

/// Decimal conversion takes quadratic time, so the length of a number is bounded.
const MAX_DIGITS: usize = 100_000;

/// Reads an integer as it may stand in a vector: `-12`, or a power such as `10^30`.
///
/// ```
/// assert_eq!(hallpoly::parse_integer("-2^10")?, (-1024).into());
/// # Ok::<(), hallpoly::ParseError>(())
/// ```
///
/// # Errors
/// If the text is anything else, or the integer has more than 100,000 digits.
pub fn parse_integer(text: &str) -> Result<BigInt, ParseError> {
    let mut tokens = Tokens::new(text);
    let integer = tokens.integer().and_then(|integer| tokens.expect_end().map(|()| integer));
    integer.map_err(|fault| fault.locate(text))
}

impl Tokens<'_> {
    pub fn is_at_integer(&self) -> bool {
        self.token == Token::Digits || self.is('-') || self.is('+')
    }

    /// Reads digits after an optional sign.
    pub fn literal(&mut self) -> Parsed<BigInt> {
        self.signed(Self::digits)
    }

    /// Reads a literal, or a power such as `-10^30`.
    pub fn integer(&mut self) -> Parsed<BigInt> {
        self.signed(|tokens| {
            let (at, base) = (tokens.at, tokens.digits()?);
            tokens.raise(base, at)
        })
    }

    /// Reads an integer as Julia does, where a power has the type of its base and may overflow.
    pub fn julia_integer(&mut self) -> Parsed<BigInt> {
        self.signed(|tokens| {
            let (at, mut inner) = (tokens.at, tokens.following());
            if !tokens.is_one_of(&["ZZ", "ZZRingElem", "big", "BigInt"]) {
                return tokens.julia_power();
            }
            let base = if inner.eat('(') {
                let is_string = inner.token == Token::Quoted;
                let base = if is_string { inner.entry() } else { inner.signed(Self::julia_power) };
                base.and_then(|base| inner.expect(')').map(|()| base))?
            } else if inner.token == Token::Quoted {
                inner.entry()?
            } else {
                return Err(inner.unexpected("`(`"));
            };
            *tokens = inner;
            tokens.raise(base, at)
        })
    }

    /// A literal is an `Int64` if it fits, else an `Int128` if it fits, and else a `BigInt`.
    fn julia_power(&mut self) -> Parsed<BigInt> {
        let (at, base) = (self.at, self.digits()?);
        let width = [64, 128].into_iter().find(|&width| base.bits() < width);
        let power = self.raise(base, at)?;
        match width.filter(|&width| power.bits() >= width) {
            Some(width) => Err(TooLarge.at(
                at,
                format!(
                    "in Julia this power overflows an Int{width}: \
                     convert the base, as in ZZ(10)^19 or big(10)^19"
                ),
            )),
            None => Ok(power),
        }
    }

    /// Reads `^exponent` if that comes next, and applies it.
    fn raise(&mut self, base: BigInt, at: usize) -> Parsed<BigInt> {
        if !self.eat('^') {
            return Ok(base);
        }
        let exponent = u32::try_from(self.digits()?).map_err(|_| too_long(at))?;
        // A digit holds less than four bits, so this spares only powers that are too long.
        if base.bits().saturating_sub(1) * u64::from(exponent) > 4 * MAX_DIGITS as u64 {
            return Err(too_long(at));
        }
        let power: BigInt = base.pow(exponent);
        let may_be_long = power.bits() > 3 * MAX_DIGITS as u64;
        if may_be_long && *power.magnitude() >= BigUint::from(10_u8).pow(MAX_DIGITS) {
            return Err(too_long(at));
        }
        Ok(power)
    }

    /// Reads an exponent such as `⁻¹`.
    pub fn superscript(&mut self) -> Parsed<BigInt> {
        let (at, spelling) = (self.at, self.spelling());
        self.advance();
        let lower = |c: char| (b'0'..).zip(SUPERSCRIPT_DIGITS.chars()).find(|pair| pair.1 == c);
        let digits: String = spelling.chars().filter_map(lower).map(|d| char::from(d.0)).collect();
        decimal(&digits, at).map(|value| if spelling.starts_with('⁻') { -value } else { value })
    }

    /// Reads the whole text as `[1, -2, 3]`, `(1, -2, 3)`, `1,-2,3`, `1 -2 3` or JSON's
    /// `["1", "-2", "3"]`.
    pub fn vector(&mut self, allowance: &mut Allowance) -> Parsed<Vec<BigInt>> {
        let close = [('[', ']'), ('(', ')')].into_iter().find(|pair| self.eat(pair.0));
        let mut entries: Vec<BigInt> = Vec::new();
        let mut has_commas: Option<bool> = None;
        while self.is_at_integer() || self.token == Token::Quoted {
            let (at, entry) = (self.at, self.entry()?);
            allowance.take(limbs(&entry), at)?;
            entries.push(entry);
            // With commas and spaces mixed, `1, 2 - 3` would be three entries.
            let has_commas = *has_commas.get_or_insert(self.is(','));
            let is_separated = if has_commas { self.eat(',') } else { self.is_spaced() };
            if !is_separated && !self.starts_line {
                break;
            }
        }
        let is_closed = close.is_none_or(|pair| self.eat(pair.1));
        self.eat(';');
        if !is_closed || !self.is_at_end() {
            return Err(self.unexpected("integers between commas, up to the end of the list"));
        }
        Ok(entries)
    }

    fn entry(&mut self) -> Parsed<BigInt> {
        let (at, spelling) = (self.at, self.spelling());
        if self.eat_token(Token::Quoted) {
            return from_decimal(spelling.trim_matches('"')).map_err(|fault| Fault { at, ..fault });
        }
        // Read as two entries, `1,000` or `1 000` would give another element or another group.
        if spelling.len() > 1 && spelling.starts_with('0') {
            return Err(Syntax.at(at, "a number starts with 0: write no thousands separators"));
        }
        self.integer()
    }

    fn signed(&mut self, magnitude: impl FnOnce(&mut Self) -> Parsed<BigInt>) -> Parsed<BigInt> {
        let is_negative = !self.eat('+') && self.eat('-');
        magnitude(self).map(|value| if is_negative { -value } else { value })
    }

    fn digits(&mut self) -> Parsed<BigInt> {
        if self.token != Token::Digits {
            return Err(self.unexpected("an integer"));
        }
        let value = decimal(&self.spelling(), self.at);
        self.advance();
        value
    }
}

/// The 64-bit words that an integer takes.
pub(super) fn limbs(value: &BigInt) -> usize {
    1 + (value.bits() / 64) as usize
}

/// The integer that a JSON string holds: digits after an optional minus, and nothing else.
pub(super) fn from_decimal(text: &str) -> Parsed<BigInt> {
    match text.strip_prefix('-') {
        Some(digits) => decimal(digits, 0).map(|value| -value),
        None => decimal(text, 0),
    }
}

fn decimal(digits: &str, at: usize) -> Parsed<BigInt> {
    if digits.len() > MAX_DIGITS {
        return Err(too_long(at));
    }
    let are_digits = digits.bytes().all(|byte| byte.is_ascii_digit());
    let small = digits.parse::<u64>().map(BigInt::from);
    let value = small.or_else(|_| digits.parse()).ok().filter(|_| are_digits);
    value.ok_or_else(|| Syntax.at(at, "a string that should hold an integer does not"))
}

fn too_long(at: usize) -> Fault {
    TooLarge.at(at, format!("a number exceeds the limit of {MAX_DIGITS} digits"))
}
