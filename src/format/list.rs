//! The one reader of lists of numbers, as people, GAP, Python and JSON write them.

use std::str::FromStr;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Zero};

use super::ParseErrorKind::{Syntax, TooLarge};
use super::allowance::Allowance;
use super::error::{Fault, Parsed};
use super::integer::limbs;
use super::scan::Token;
use super::tokens::{Language, Tokens};
use crate::element::Element;
use crate::error::Error;
use crate::meter;
use crate::structure::error::StructureError;
use crate::structure::malcev::RationalVector;

/// The functions that Python's libraries wrap a list in.
const LISTS: &[&str] = &["array", "matrix", "Matrix", "ImmutableMatrix"];
/// Those that take a numerator and perhaps a denominator.
const NUMBERS: &[&str] = &["Fraction", "Rational", "Integer", "mpq", "mpz", "int64", "int32"];

/// Reads the lists of one text.
pub(super) struct Lists<'a> {
    pub tokens: Tokens<'a>,
    pub allowance: Allowance,
    /// The first separator decides, since with commas and spaces mixed `1, 2 -3` would be in doubt.
    has_commas: Option<bool>,
}

impl<'a> Lists<'a> {
    pub fn new(tokens: Tokens<'a>, allowance: Allowance) -> Self {
        Self { tokens, allowance, has_commas: None }
    }

    /// For a text that is one value, in which `//` starts no comment.
    pub fn of(text: &'a str) -> Self {
        Self::new(Tokens::in_language(text, Language::Python), Allowance::for_element())
    }

    /// Reads a list, with its brackets if it has any. `item` is given each position, from 1, and
    /// `malformed` makes the error for an item that something else than a separator follows.
    pub fn list(
        &mut self,
        item: &mut dyn FnMut(&mut Self, usize) -> Parsed<()>,
        malformed: &dyn Fn(&Tokens, usize, usize) -> Fault,
    ) -> Parsed<usize> {
        let start = self.tokens.clone();
        let is_wrapped = eat_call(&mut self.tokens, LISTS);
        let close = [('[', ']'), ('(', ')')].into_iter().find(|pair| self.tokens.eat(pair.0));
        let is_done =
            |tokens: &Tokens| tokens.is_at_end() || tokens.is(close.map_or(';', |pair| pair.1));
        let mut count: usize = 0;
        while !is_done(&self.tokens) {
            meter::pass(1);
            let at = self.tokens.at;
            count += 1;
            item(self, count)?;
            if !is_done(&self.tokens) && !self.eat_separator() {
                return Err(malformed(&self.tokens, count, at));
            }
        }
        if let Some((open, _)) = close.filter(|pair| !self.tokens.eat(pair.1)) {
            return Err(Syntax.at(start.at, format!("`{open}` is not closed")));
        }
        if is_wrapped {
            if self.tokens.eat_phrase(", dtype =") {
                self.tokens.advance();
            }
            self.tokens.expect(')')?;
        }
        Ok(count)
    }

    fn eat_separator(&mut self) -> bool {
        let tokens = &mut self.tokens;
        match *self.has_commas.get_or_insert(tokens.is(',')) {
            true => tokens.eat(',') || tokens.starts_line,
            false => tokens.is_spaced(),
        }
    }

    /// Reads the rest of the text as `[1, -2, 3]`, `(1, -2, 3)`, `1,-2,3`, `1 -2 3` or JSON's
    /// `["1", "-2", "3"]`.
    pub fn integers(mut self) -> Parsed<Vec<BigInt>> {
        let malformed = |tokens: &Tokens, position: usize, at: usize| {
            misspelt(tokens, position, at, "an integer: expected integers between commas")
        };
        let (mut entries, is_typed): (Vec<BigInt>, bool) = (Vec::new(), self.has_commas.is_none());
        let mut entry = |lists: &mut Self, position: usize| {
            let (at, spelling) = (lists.tokens.at, lists.tokens.spelling());
            // Read as two entries, `1,000` or `1 000` would give another element or another group.
            if is_typed && spelling.len() > 1 && spelling.starts_with('0') {
                return Err(Syntax.at(at, "a number starts with 0: write no thousands separators"));
            }
            lists.allowance.take(1, at)?;
            let Some((p, None)) = lists.number(position)? else {
                return Err(malformed(&lists.tokens, position, at));
            };
            entries.push(p);
            Ok(())
        };
        self.list(&mut entry, &malformed)?;
        self.tokens.eat(';');
        self.tokens.expect_end().map(|()| entries)
    }

    /// Reads a list of fractions, and gives each to `take` with its position. Returns their number.
    pub fn fractions(&mut self, take: &mut dyn FnMut(usize, BigRational)) -> Parsed<usize> {
        let malformed = |tokens: &Tokens, position: usize, at: usize| {
            let is_float = tokens.is('.');
            let what = if is_float {
                "a fraction: write it exactly, as in 3 or 1/2"
            } else {
                "a fraction"
            };
            misspelt(tokens, position, at, what)
        };
        let mut entry = |lists: &mut Self, position: usize| {
            let at = lists.tokens.at;
            let fraction: BigRational = match lists.number(position)? {
                Some((_, Some(q))) if q.is_zero() => {
                    return Err(Syntax.at(at, format!("entry {position} has the denominator 0")));
                }
                Some((p, Some(q))) => BigRational::new(p, q),
                Some((p, None)) => p.into(),
                None => return Err(malformed(&lists.tokens, position, at)),
            };
            take(position, fraction);
            Ok(())
        };
        self.list(&mut entry, &malformed)
    }

    /// Reads `-3`, `1/2`, `10^30`, `"1/2"` or `Fraction(1, 2)`, or gives `None` for anything else.
    fn number(&mut self, position: usize) -> Parsed<Option<Parts>> {
        let at = self.tokens.at;
        match parts(&mut self.tokens) {
            Ok((p, q)) => {
                self.allowance.take(limbs(&p) + q.as_ref().map_or(1, limbs) - 2, at)?;
                Ok(Some((p, q)))
            }
            Err(Fault { kind: TooLarge, cause, .. }) => {
                Err(TooLarge.at(at, format!("entry {position} is too large: {cause}")))
            }
            Err(_) => Ok(None),
        }
    }
}

/// A numerator, and the denominator if one is written.
type Parts = (BigInt, Option<BigInt>);

fn parts(tokens: &mut Tokens) -> Parsed<Parts> {
    if tokens.token == Token::Quoted {
        let text: String = tokens.string()?;
        let part = |text: &str| {
            let mut tokens = Tokens::in_language(text, Language::Python);
            let spelt = || tokens.integer().and_then(|n| tokens.expect_end().map(|()| n));
            stored_integer(text).map_or_else(spelt, Ok)
        };
        return match text.split_once('/') {
            Some((p, q)) => Ok((part(p)?, Some(part(q)?))),
            None => Ok((part(&text)?, None)),
        };
    }
    let is_call = eat_call(tokens, NUMBERS);
    let p: BigInt = tokens.integer()?;
    let has_bar = tokens.eat(if is_call { ',' } else { '/' });
    let q: Option<BigInt> = has_bar.then(|| tokens.integer()).transpose()?;
    if is_call {
        tokens.expect(')')?;
    }
    Ok((p, q))
}

/// The integer in a JSON string: digits after an optional minus. These are what we write, and so
/// they may be any number of digits.
pub(super) fn stored_integer(text: &str) -> Option<BigInt> {
    fn by_halves(digits: &str) -> Option<BigInt> {
        if digits.len() <= 20_000 {
            return digits.parse::<u64>().map(BigInt::from).or_else(|_| digits.parse()).ok();
        }
        meter::pass(digits.len() as u64);
        let (high, low) = digits.split_at(digits.len() / 2);
        Some(by_halves(high)? * BigInt::from(10).pow(low.len()) + by_halves(low)?)
    }
    let digits = text.strip_prefix('-').unwrap_or(text);
    let value = digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| by_halves(digits))??;
    Some(if digits.len() < text.len() { -value } else { value })
}

/// The error at the cursor, for the entry that starts at the offset `start`.
fn misspelt(tokens: &Tokens, position: usize, start: usize, wanted: &str) -> Fault {
    let entry = tokens.text()[start..].chars().take(40).take_while(|c| !",]".contains(*c));
    let entry: String = entry.collect();
    Syntax.at(tokens.at, format!("entry {position} is {:?}, which is not {wanted}", entry.trim()))
}

/// Moves past `name(` or `module.name(`, if that comes next for one of the names.
fn eat_call(tokens: &mut Tokens, names: &[&str]) -> bool {
    let is_call = tokens.token == Token::Name
        && tokens.spelling().rsplit('.').next().is_some_and(|name| names.contains(&name))
        && tokens.following().is('(');
    if is_call {
        *tokens = tokens.following().following();
    }
    is_call
}

/// Moves past the lists that open at the cursor, up to `most`, and returns their number.
pub(super) fn open(tokens: &mut Tokens, most: usize) -> usize {
    let opens = |_: &usize| {
        eat_call(tokens, LISTS);
        tokens.eat('[') || tokens.eat('(')
    };
    (0..most).take_while(opens).count()
}

/// A reader for a vector that is the whole text, with commas between its entries.
fn vector(text: &str) -> Result<Lists<'_>, String> {
    let lists = Lists { has_commas: Some(true), ..Lists::of(text) };
    if lists.tokens.is_at_end() { Err("the text is empty".into()) } else { Ok(lists) }
}

/// Reads `[1, -2, 3]`, `1,-2,3` or JSON's `["1", "-2", "3"]`. An integer may be a power, such as
/// `10^30`, and outside quotes it has at most 100,000 digits. A Unicode minus, and GAP's backslash at
/// the end of a line, are understood.
impl FromStr for Element {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let exponents = vector(text).and_then(|lists| lists.integers().map_err(|f| f.cause));
        exponents.map(Self::from).map_err(|cause| Error::InvalidElement { cause })
    }
}

/// Reads `[1/2, -3]`, `1/2,-3`, JSON's `["1/2", "-3"]` and Python's `[Fraction(1, 2), -3]`. An
/// integer is spelt as in an [`Element`].
impl FromStr for RationalVector {
    type Err = StructureError;

    fn from_str(text: &str) -> Result<Self, StructureError> {
        let refuse = |cause: String| StructureError::InvalidVector { cause };
        let (mut lists, mut entries) = (vector(text).map_err(refuse)?, Vec::new());
        let read = lists.fractions(&mut |_, entry: BigRational| entries.push(entry));
        read.and_then(|_| lists.tokens.expect_end()).map_err(|fault| refuse(fault.cause))?;
        Ok(entries.into())
    }
}
