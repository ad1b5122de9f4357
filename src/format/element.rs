//! Elements as words in the names of the generators.

use std::fmt::{self, Write};

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::ParseError;
use super::allowance::Allowance;
use super::alphabet::Alphabet;
use super::error::{Fault, ParseWarning, Parsed, quoted};
use super::grammar::read_word;
use super::list::Lists;
use super::scan::Token;
use super::tokens::Tokens;
use super::word::{Arithmetic, Syllable, Word, syllables};
use crate::element::{AsElement, Element};
use crate::error::{Error, or_panic};
use crate::group::kind::Kind;
use crate::group::{Group, NilpotentGroup};
use crate::meter;

impl<K: Kind> Group<K> {
    /// The value of a word in the group's generators, such as `a1^2*a3^-1` or `[a2, a1*a2]^a1`.
    /// For many words, an [`ElementParser`] is faster.
    ///
    /// ```
    /// use hallpoly::TGroup;
    ///
    /// let g: TGroup = "< x, y, z | [y, x] = z >".parse()?;
    /// let square = g.parse_word("(x*y)^2")?;
    /// assert_eq!(square, [2, 2, 1]);
    /// assert_eq!(g.format_word(&square), "x^2*y^2*z");
    /// # Ok::<(), hallpoly::ParseError>(())
    /// ```
    ///
    /// # Errors
    /// If the word is malformed, has an unknown generator, or is past a limit on size or nesting.
    pub fn parse_word(&self, text: &str) -> Result<Element, ParseError> {
        ElementParser::new(self).word(Tokens::new(text)).map_err(|fault| fault.locate(text))
    }

    /// The normal word of `x`, such as `a1^2*a3^-1`. The identity is `1`, but `a1^0` in a group with
    /// one generator, where `1` is also an exponent vector.
    ///
    /// # Panics
    /// If `x` has the wrong length, which [`element`](Self::element) checks.
    #[track_caller]
    #[must_use]
    pub fn format_word(&self, x: &impl AsElement) -> String {
        let x: Element = or_panic(self.element(x));
        let syllables = self.presentation().names().zip(x.exponents());
        let mut word = String::new();
        for (name, exponent) in syllables.filter(|(_, e)| !e.is_zero() || x.len() == 1) {
            let separator = if word.is_empty() { "" } else { "*" };
            or_panic(write!(word, "{separator}{}", Power(&name, &exponent)));
        }
        if word.is_empty() { "1".into() } else { word }
    }
}

/// Displays `name^exponent`, or only the name if the exponent is 1.
pub(super) struct Power<'a>(pub &'a str, pub &'a BigInt);

impl fmt::Display for Power<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(name, exponent) = self;
        if exponent.is_one() { f.write_str(name) } else { write!(f, "{name}^{exponent}") }
    }
}

/// Reads elements of one group, each either an exponent vector or a word.
///
/// ```
/// use hallpoly::{ElementParser, TGroup};
///
/// let parser = ElementParser::new(&TGroup::new([1]));
/// assert_eq!(parser.parse("a2*a1")?, [1, 1, 1]);
/// assert_eq!(parser.parse("[1, -2, 3]")?, parser.parse("1,-2,3")?);
/// assert!(parser.parse("[1, -2]").is_err());
/// # Ok::<(), hallpoly::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ElementParser {
    pub(super) group: NilpotentGroup,
    alphabet: Alphabet,
}

impl ElementParser {
    /// A parser for the names of this group's generators.
    #[must_use]
    pub fn new<K: Kind>(group: &Group<K>) -> Self {
        Self { group: group.general(), alphabet: Alphabet::for_elements(group.presentation()) }
    }

    /// Reads `[1, -2, 3]`, `1,-2,3`, `["1", "-2", "3"]`, or a word as [`Group::parse_word`] does.
    /// A lone `1` is the identity, unless there is just one generator.
    ///
    /// # Errors
    /// Those of [`Group::parse_word`], and a vector of the wrong length.
    #[cfg_attr(on_demand, inline)]
    pub fn parse(&self, text: &str) -> Result<Element, ParseError> {
        let tokens = Tokens::new(text);
        let element =
            if self.is_vector(tokens.clone()) { self.vector(tokens) } else { self.word(tokens) };
        element.map_err(|fault| fault.locate(text))
    }

    /// Lets `name` stand for `x` in later words, in place of any generator with that name.
    ///
    /// # Panics
    /// If `x` has the wrong length.
    #[track_caller]
    pub fn define(&mut self, name: &str, x: &(impl AsElement + ?Sized)) {
        let x: Element = or_panic(self.group.element(x));
        self.alphabet.define(name, Some(Word::from_syllables(syllables(&x))));
    }

    /// For a text that stands where a list of elements is expected: a warning if it looks like
    /// GAP's list `[ x, y ]`, which [`parse`](Self::parse) reads as one commutator.
    #[must_use]
    #[cfg_attr(on_demand, inline)]
    pub fn list_warning(&self, text: &str) -> Option<ParseWarning> {
        let mut tokens = Tokens::new(text);
        let is_bracketed = tokens.is('[') && !self.is_vector(tokens.clone());
        let word = read_word(&mut tokens, &self.alphabet, &mut Allowance::for_element()).ok()?;
        (is_bracketed && word.is_commutator()).then(|| {
            ParseWarning(format!(
                "{} is one commutator, not a list: for its entries write 'x; y', \
                 and for the commutator write Comm(x, y)",
                quoted(text.trim())
            ))
        })
    }

    fn is_vector(&self, mut tokens: Tokens) -> bool {
        if tokens.spelling() == "1" && tokens.following().is_at_end() {
            return self.group.generator_count() == 1;
        }
        // The only number that a word can start with is 1.
        let mut is_vector = !tokens.is_at_end();
        while is_vector && !tokens.is_at_end() {
            if tokens.token == Token::Digits && tokens.spelling() != "1" {
                return true;
            }
            is_vector = !matches!(tokens.token, Token::Name | Token::Symbol('*' | '^'));
            tokens.advance();
        }
        is_vector
    }

    fn vector(&self, tokens: Tokens) -> Parsed<Element> {
        let (at, exponents) = (tokens.at, Lists::new(tokens, Allowance::for_element()).integers()?);
        self.group.element(&exponents).map_err(|error| Fault::from_error(at, &error))
    }

    #[cfg_attr(on_demand, inline)]
    fn word(&self, mut tokens: Tokens) -> Parsed<Element> {
        let at = tokens.at;
        if tokens.eat_identity() {
            return tokens.expect_end().map(|()| self.group.identity());
        }
        let word = read_word(&mut tokens, &self.alphabet, &mut Allowance::for_element())?;
        tokens.eat(';');
        tokens.expect_end()?;
        word.check_size(at)?;
        value(&self.group, &word, at)
    }
}

#[cfg_attr(on_demand, inline)]
pub(super) fn value(mut group: &NilpotentGroup, word: &Word, at: usize) -> Parsed<Element> {
    Arithmetic::evaluate(&mut group, word).map_err(|error| Fault::from_error(at, &error))
}

impl Arithmetic for &NilpotentGroup {
    type Value = Element;
    type Error = Error;

    #[cfg_attr(on_demand, inline)]
    fn syllables(&mut self, syllables: &[Syllable]) -> Result<Element, Error> {
        // A run of rising generators is one exponent vector, and costs one product.
        let mut runs = syllables.chunk_by(|x, y| x.0 < y.0).map(|run| {
            meter::pass(self.generator_count() as u64);
            let mut exponents: Vec<BigInt> = vec![BigInt::ZERO; self.generator_count()];
            run.iter().for_each(|(generator, e)| exponents[generator - 1].clone_from(e));
            Element::from(exponents)
        });
        let first = runs.next().map_or_else(|| Ok(self.identity()), |x| self.element(&x))?;
        Ok(runs.fold(first, |x, y| Group::mul(self, &x, &y)))
    }

    fn mul(&mut self, x: Element, y: &Element) -> Result<Element, Error> {
        Ok(Group::mul(self, &x, y))
    }

    fn inv(&mut self, x: &Element) -> Result<Element, Error> {
        Ok(Group::inv(self, x))
    }

    #[cfg_attr(on_demand, inline)]
    fn pow(&mut self, x: &Element, z: &BigInt) -> Result<Element, Error> {
        Ok(Group::pow(self, x, z))
    }
}
