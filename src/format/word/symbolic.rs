//! Words whose exponents are polynomials in symbols.

use super::{Extent, Operator, Scalars};
use crate::element::Element;
use crate::format::ParseErrorKind::{Syntax, TooLarge, UnknownGenerator};
use crate::format::allowance::Allowance;
use crate::format::alphabet::Alphabet;
use crate::format::error::{Fault, ParseError, Parsed, quoted};
use crate::format::integer::Integers;
use crate::format::tokens::Tokens;
use crate::integer::Int;
use crate::meter::Limits;
use crate::poly::{Bounded, Budget, Exceeded, Factor, MAX_EXPONENT, Poly, Var};
use crate::presentation::Presentation;
use crate::word::{Scalar, Word, syllables};

/// A little more than the longest integer that a text can have.
const MAX_DENOMINATOR_BITS: u64 = 400_000;

/// The variable that a name stands for in an exponent.
type Names<'a> = &'a dyn Fn(&str) -> Option<Var>;

impl Scalar for Poly {
    fn from_int(value: Int) -> Self {
        Self::constant(value)
    }

    fn is_one(&self) -> bool {
        self.as_integer().is_some_and(Int::is_one)
    }

    fn negated(&self) -> Self {
        self.negated()
    }

    fn limbs(&self) -> usize {
        self.terms().map(|(_, numerator)| numerator.limbs()).sum::<usize>().max(1)
    }
}

impl Word<Poly> {
    /// Reads a word, or the two sides of an equation. The `variables` are elements, and are
    /// numbered after the generators. The `given` names stand for fixed elements.
    pub(crate) fn parse(
        text: &str,
        generators: &Presentation,
        given: &[(String, Element)],
        variables: &[&str],
        symbols: Names,
    ) -> Result<(Self, Option<Self>), ParseError> {
        let mut alphabet = Alphabet::for_elements(generators);
        for (name, x) in given {
            alphabet.define(name, Some(Word::from_syllables(syllables(x))));
        }
        for (number, name) in (generators.generator_count() + 1..).zip(variables) {
            alphabet.define(name, Some(Word::generator(number)));
        }
        let polynomials = Polynomials::new(symbols);
        let sides = polynomials.sides(Tokens::new(text), &alphabet);
        sides.map_err(|fault| polynomials.locate(fault, text, &alphabet))
    }
}

impl Poly {
    /// Reads what may stand in the brackets of an exponent.
    pub(crate) fn parse_exponent(text: &str, symbols: Names) -> Result<Self, ParseError> {
        let (polynomials, mut tokens) = (Polynomials::new(symbols), Tokens::new(text));
        let exponent = polynomials.integer_valued(&mut tokens, Extent::Expression);
        let exponent = exponent.and_then(|exponent| tokens.expect_end().map(|()| exponent));
        exponent.map_err(|fault| polynomials.locate(fault, text, &Alphabet::default()))
    }
}

struct Polynomials<'a> {
    symbols: Names<'a>,
    limits: Limits,
    budget: Budget,
}

impl<'a> Polynomials<'a> {
    fn new(symbols: Names<'a>) -> Self {
        let limits = Limits::current();
        Self { symbols, budget: limits.budget(), limits }
    }

    fn sides(
        &self,
        mut tokens: Tokens,
        alphabet: &Alphabet,
    ) -> Parsed<(Word<Poly>, Option<Word<Poly>>)> {
        let mut allowance = Allowance::for_element();
        let mut side = |tokens: &mut Tokens| -> Parsed<Word<Poly>> {
            let (at, word) = (tokens.at, super::read(tokens, alphabet, self, &mut allowance)?);
            word.clone().map_exponents(largest_numerator).check_size(at).map(|()| word)
        };
        let left = side(&mut tokens)?;
        let right = if tokens.eat('=') { Some(side(&mut tokens)?) } else { None };
        tokens.eat(';');
        tokens.expect_end().map(|()| (left, right))
    }

    fn integer_valued(&self, tokens: &mut Tokens, extent: Extent) -> Parsed<Poly> {
        let (at, exponent) = (tokens.at, self.evaluate(tokens, extent)?);
        if self.paid(exponent.is_integer_valued(&self.budget), at)? {
            return Ok(exponent);
        }
        let written = quoted(tokens.text()[at..tokens.at].trim_end());
        let cause = format!("the exponent {written} is not integer-valued, as `binomial(n, 2)` is");
        Err(Syntax.at(at, cause))
    }

    fn paid<T>(&self, result: Bounded<T>, at: usize) -> Parsed<T> {
        let refusal = |exceeded| self.limits.refuse("reading an exponent", exceeded).into();
        result.map_err(|exceeded| Fault::from_error(at, &refusal(exceeded)))
    }

    /// x^k, or with `is_binomial` C(x, k).
    fn raise(&self, x: &Poly, k: &Int, is_binomial: bool) -> Bounded<Poly> {
        let k = u32::try_from(&*k.to_big()).ok().filter(|&k| k <= MAX_EXPONENT);
        let power = match k.ok_or(Exceeded::Degree)? {
            0 => return Ok(Poly::constant(Int::ONE)),
            k => Poly::term(&[Factor::new(Var::Z, k)], Int::ONE),
        };
        let power = if is_binomial { power.to_monomial_basis(&self.budget)? } else { power };
        power.substitute(&|_| Some(x), &self.budget)
    }

    /// Says of a name that is out of place what it is.
    fn locate(&self, mut fault: Fault, text: &str, alphabet: &Alphabet) -> ParseError {
        if fault.kind == UnknownGenerator {
            let name = Tokens::new(&text[fault.at..]).spelling();
            let shown = quoted(&name);
            (fault.kind, fault.cause) = if (self.symbols)(&name).is_some() {
                (
                    Syntax,
                    format!("the symbol {shown} is no element: write exponents as in a^(2*{name})"),
                )
            } else if alphabet.knows(&name) {
                (Syntax, format!("{shown} is an element, and this exponent needs an integer"))
            } else {
                (
                    UnknownGenerator,
                    format!("{shown} is undeclared: it is no generator, symbol or variable"),
                )
            };
        }
        fault.locate(text)
    }
}

impl Scalars for Polynomials<'_> {
    type Value = Poly;

    fn named(&self, name: &str) -> Option<Poly> {
        (self.symbols)(name).map(Poly::var)
    }

    fn apply(&self, operator: Operator, [x, y]: [Poly; 2], at: usize) -> Parsed<Poly> {
        if let (Some(x), Some(y), false) =
            (x.as_integer(), y.as_integer(), operator == Operator::Divide)
        {
            let integer = Integers::default().apply(operator, [x.clone(), y.clone()], at);
            return integer.map(Poly::constant);
        }
        let no_polynomial =
            |cause: &str| Syntax.at(at, format!("an exponent must be a polynomial, {cause}"));
        let result = match operator {
            Operator::Add => x.plus(&y, &self.budget),
            Operator::Multiply => x.times(&y, &self.budget),
            Operator::Divide => (x.divided(&y, &self.budget)).ok_or_else(|| {
                no_polynomial("so it can be divided only by a number other than 0")
            })?,
            Operator::Raise | Operator::Binomial => {
                let k = y.as_integer().filter(|k| !k.is_negative());
                let k = k.ok_or_else(|| {
                    no_polynomial("so the k of x^k or binomial(x, k) is one of 0, 1, 2, ...")
                })?;
                check_denominator(
                    x.denominator().to_big().bits().saturating_sub(1) as f64 * k.to_f64(),
                    at,
                )?;
                self.raise(&x, k, operator == Operator::Binomial)
            }
        };
        let result = self.paid(result, at)?;
        check_denominator(result.denominator().to_big().bits() as f64, at).map(|()| result)
    }

    fn exponent(&self, tokens: &mut Tokens) -> Parsed<Poly> {
        self.integer_valued(tokens, Extent::Operand)
    }
}

/// The budget counts numerators only.
fn check_denominator(bits: f64, at: usize) -> Parsed<()> {
    let cause = format!("a denominator exceeds the limit of {MAX_DENOMINATOR_BITS} bits");
    if bits > MAX_DENOMINATOR_BITS as f64 { Err(TooLarge.at(at, cause)) } else { Ok(()) }
}

/// A stand-in for an exponent, which is about as long as its values at small integers.
fn largest_numerator(exponent: Poly) -> Int {
    let numerators = exponent.terms().map(|(_, numerator)| numerator);
    numerators.max_by_key(|numerator| numerator.limbs()).cloned().unwrap_or(Int::ZERO)
}
