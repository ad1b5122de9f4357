//! Integers, and arithmetic on them.

use std::collections::HashMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Pow, Signed, Zero};

use super::ParseErrorKind::{Syntax, TooLarge};
use super::error::{Fault, ParseError, Parsed};
use super::scan::{SUPERSCRIPT_DIGITS, Token};
use super::tokens::Tokens;
use super::word::{Extent, Operator, Scalars};
use crate::integer::{Int, binomials};
use crate::meter;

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

/// The integers that a script has given names to.
#[derive(Clone, Debug, Default)]
pub(super) struct Integers(HashMap<String, BigInt>);

impl Integers {
    /// Gives a name a value, or takes away the one that it has.
    pub fn define(&mut self, name: &str, value: Option<BigInt>) {
        match value {
            Some(value) => self.0.insert(name.into(), value),
            None => self.0.remove(name),
        };
    }

    pub fn get(&self, name: &str) -> Option<&BigInt> {
        self.0.get(name)
    }
}

impl Scalars for Integers {
    type Value = Int;

    fn named(&self, name: &str) -> Option<Int> {
        self.get(name).map(Int::from)
    }

    fn index(&self, tokens: &mut Tokens) -> Parsed<BigInt> {
        tokens.expression(self)
    }

    fn apply(&self, operator: Operator, operands: [Int; 2], at: usize) -> Parsed<Int> {
        let [x, y] = operands.each_ref().map(Int::to_big);
        let (x, y): (&BigInt, &BigInt) = (&x, &y);
        let result: BigInt = match operator {
            Operator::Add => bounded(x + y, at)?,
            Operator::Multiply => bounded(x * y, at)?,
            Operator::Divide if y.is_zero() => return Err(Syntax.at(at, "division by zero")),
            Operator::Divide if x.is_multiple_of(y) => x / y,
            Operator::Divide => return Err(Syntax.at(at, "this quotient is not an integer")),
            Operator::Raise => power(x, y, at)?,
            Operator::Binomial => binomial(x, y, at)?,
        };
        Ok(result.into())
    }
}

impl Tokens<'_> {
    /// Reads `+ - * / ^`, brackets, `binomial(n, k)`, numbers and the names of `integers`, up to the
    /// first token that is none of these. A division must leave no remainder.
    pub fn expression(&mut self, integers: &Integers) -> Parsed<BigInt> {
        Ok(integers.evaluate(self, Extent::Expression)?.to_big().into_owned())
    }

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
                let base = if is_string {
                    inner.quoted_integer()
                } else {
                    inner.signed(Self::julia_power)
                };
                base.and_then(|base| inner.expect(')').map(|()| base))?
            } else if inner.token == Token::Quoted {
                inner.quoted_integer()?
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
        power(&base, &self.digits()?, at)
    }

    /// Reads an exponent such as `⁻¹`.
    #[cfg_attr(on_demand, inline)]
    pub fn superscript(&mut self) -> Parsed<BigInt> {
        let (at, spelling) = (self.at, self.spelling());
        self.advance();
        let lower = |c: char| (b'0'..).zip(SUPERSCRIPT_DIGITS.chars()).find(|pair| pair.1 == c);
        let digits: String = spelling.chars().filter_map(lower).map(|d| char::from(d.0)).collect();
        decimal(&digits, at).map(|value| if spelling.starts_with('⁻') { -value } else { value })
    }

    /// Reads digits in quotes, after an optional minus.
    fn quoted_integer(&mut self) -> Parsed<BigInt> {
        let (at, text) = (self.at, self.string()?);
        match text.strip_prefix('-') {
            Some(digits) => decimal(digits, at).map(|value| -value),
            None => decimal(&text, at),
        }
    }

    fn signed(&mut self, magnitude: impl FnOnce(&mut Self) -> Parsed<BigInt>) -> Parsed<BigInt> {
        let is_negative = !self.eat('+') && self.eat('-');
        magnitude(self).map(|value| if is_negative { -value } else { value })
    }

    pub fn digits(&mut self) -> Parsed<BigInt> {
        if self.token != Token::Digits {
            return Err(self.unexpected("an integer"));
        }
        let value = decimal(&self.spelling(), self.at);
        self.advance();
        value
    }
}

fn power(base: &BigInt, exponent: &BigInt, at: usize) -> Parsed<BigInt> {
    if exponent.is_negative() {
        return Err(Syntax.at(at, "a negative power of an integer is not an integer"));
    }
    let exponent = u32::try_from(exponent).map_err(|_| too_long(at))?;
    // A digit holds less than four bits, so this spares only powers that are too long.
    if base.bits().saturating_sub(1) * u64::from(exponent) > 4 * MAX_DIGITS as u64 {
        return Err(too_long(at));
    }
    bounded(base.pow(exponent), at)
}

fn binomial(n: &BigInt, k: &BigInt, at: usize) -> Parsed<BigInt> {
    if k.is_negative() {
        return Err(Syntax.at(at, "the k of binomial(n, k) is negative"));
    }
    // C(n, k) = C(n, n − k) = ±C(k − n − 1, k). With the lesser k, the numbers on the way rise.
    let top: BigInt = if n.is_negative() { k - n - 1 } else { n.clone() };
    let least: BigInt = (&top - k).min(k.clone());
    if least.is_negative() {
        return Ok(BigInt::ZERO);
    }
    // The value is at least 2^least.
    let least = usize::try_from(least).ok().filter(|&least| least <= 4 * MAX_DIGITS);
    let mut value = BigInt::ZERO;
    for next in binomials(&Int::from(top)).take(1 + least.ok_or_else(|| too_long(at))?) {
        value = bounded(next.to_big().into_owned(), at)?;
    }
    Ok(if n.is_negative() && k.is_odd() { -value } else { value })
}

/// A number that has been computed, unless it has too many digits.
fn bounded(value: BigInt, at: usize) -> Parsed<BigInt> {
    /// A digit holds a little more than 3.3219 bits.
    const SURELY_SHORT: u64 = MAX_DIGITS as u64 * 33_219 / 10_000;
    meter::pass(16 * limbs(&value) as u64);
    if value.bits() > SURELY_SHORT && *value.magnitude() >= BigUint::from(10_u8).pow(MAX_DIGITS) {
        return Err(too_long(at));
    }
    Ok(value)
}

/// The 64-bit words that an integer takes.
pub(super) fn limbs(value: &BigInt) -> usize {
    1 + (value.bits() / 64) as usize
}

pub(super) fn decimal(digits: &str, at: usize) -> Parsed<BigInt> {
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
