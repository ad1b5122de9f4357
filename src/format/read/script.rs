//! What the scripts of GAP, nq and OSCAR have in common: a collector with numbered generators.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{Reader, Statement, named};
use crate::format::ParseErrorKind::{Syntax, Torsion, UnknownGenerator, Unsupported};
use crate::format::error::{Fault, Parsed, quoted};
use crate::format::tokens::{Token, Tokens};
use crate::format::word::Word;
use crate::presentation::Presentation;

/// Collectors have no names for their generators, so scripts list them in this variable.
pub(in crate::format) const NAMES_VARIABLE: &str = "generator_names";

/// How far a script has come with its collector.
#[derive(Default)]
pub(super) struct Script<'a> {
    /// The variable that holds the collector, and its number of generators.
    collector: Option<(Cow<'a, str>, usize)>,
    /// Whether the group has been made, after which the collector must not change.
    pub is_closed: bool,
    /// The names of the generators, and where they are listed.
    pub names: Option<(usize, Vec<String>)>,
}

impl Script<'_> {
    pub fn length(&self, at: usize) -> Parsed<usize> {
        let length = self.collector.as_ref().map(|collector| collector.1);
        length.ok_or_else(|| Syntax.at(at, "no collector has been made"))
    }

    /// Refuses a statement that assigns to the collector's variable again.
    pub fn check_target(&self, target: Option<&str>, at: usize) -> Parsed<()> {
        match &self.collector {
            Some((variable, _)) if target == Some(variable) => {
                Err(Unsupported.at(at, format!("the collector {} is replaced", quoted(variable))))
            }
            _ => Ok(()),
        }
    }
}

/// The left side that a call sets.
#[derive(Clone, Copy)]
pub(super) enum Setter {
    Conjugate,
    Commutator,
}

impl<'a> Reader<'a> {
    /// Reads the number of generators of a new collector, which is assigned to `target`.
    pub(super) fn open(
        &mut self,
        script: &mut Script<'a>,
        target: Option<Cow<'a, str>>,
    ) -> Parsed<()> {
        let at = self.tokens.at;
        if script.collector.is_some() {
            return Err(Unsupported.at(at, "a second collector: a text holds one group"));
        }
        let variable = target.ok_or_else(|| Syntax.at(at, "the collector is not assigned"))?;
        let n = self.tokens.integer()?;
        script.collector = Some((variable, self.length(n, at)?));
        Ok(())
    }

    /// Reads `(collector,` at the start of a call that changes it. Returns the number of generators.
    pub(super) fn collector_argument(&mut self, script: &Script) -> Parsed<usize> {
        self.tokens.expect('(')?;
        let at = self.tokens.at;
        let n = script.length(at)?;
        if script.is_closed {
            return Err(Unsupported.at(at, "the collector changes after its group is made"));
        }
        if !script.collector.as_ref().is_some_and(|(variable, _)| self.tokens.eat_name(variable)) {
            return Err(self.tokens.unexpected("the collector's variable"));
        }
        self.tokens.expect(',').map(|()| n)
    }

    /// Reads `j, i`, where a negative number stands for an inverse, and returns a_j^a_i or
    /// \[a_j, a_i\].
    pub(super) fn left_side(&mut self, setter: Setter, n: usize) -> Parsed<Word> {
        self.allowance.take(2, self.tokens.at)?;
        let x = signed_generator(&mut self.tokens, n)?;
        self.tokens.expect(',')?;
        let y = signed_generator(&mut self.tokens, n)?;
        Ok(match setter {
            Setter::Conjugate => x.conjugate(y),
            Setter::Commutator => Word::Commutator(vec![x, y]),
        })
    }

    /// Reads generators and exponents up to and with `]`. Between the two of a pair stands `link`.
    pub(super) fn syllable_list(&mut self, n: usize, link: Token) -> Parsed<Word> {
        let mut word = Word::IDENTITY;
        while !self.tokens.eat(']') {
            let at = self.tokens.at;
            let generator = generator(&mut self.tokens, n)?;
            if !self.tokens.eat_token(link) {
                return Err(self.tokens.unexpected("the generator's exponent"));
            }
            let is_wrapped = ["ZZ(", "ZZRingElem(", "big(", "BigInt("]
                .into_iter()
                .any(|wrapper| self.tokens.token == Token::Name && self.tokens.eat_phrase(wrapper));
            let syllable = Word::generator(generator).power(self.tokens.integer()?);
            self.allowance.take(syllable.size(), at)?;
            word = word.times(syllable);
            if is_wrapped {
                self.tokens.expect(')')?;
            }
            if !self.tokens.eat(',') && !self.tokens.is(']') {
                return Err(self.tokens.unexpected("`,` or `]`"));
            }
        }
        Ok(word)
    }

    /// Reads `i, order`, and refuses a finite order.
    pub(super) fn relative_order(&mut self, n: usize) -> Parsed<()> {
        let generator = generator(&mut self.tokens, n)?;
        self.tokens.expect(',')?;
        infinite_order(&mut self.tokens, generator)
    }

    /// Reads a list of relative orders, refuses a finite one, and returns their number.
    pub(super) fn relative_orders(&mut self) -> Parsed<usize> {
        let (at, mut generator) = (self.tokens.at, 0);
        self.tokens.list(|tokens| {
            generator += 1;
            infinite_order(tokens, generator)
        })?;
        self.length(generator, at)
    }

    /// Reads the relative orders of all `n` generators.
    pub(super) fn all_relative_orders(&mut self, n: usize) -> Parsed<()> {
        let (at, found) = (self.tokens.at, self.relative_orders()?);
        if found != n {
            return Err(Syntax.at(at, format!("{found} relative orders for {n} generators")));
        }
        Ok(())
    }

    /// Moves past a statement that cannot change the group: it calls only `harmless` functions, and
    /// assigns and compares nothing. It ends with `;` or, if `ends_with_line`, with its line.
    pub(super) fn skip_harmless(&mut self, harmless: &[&str], ends_with_line: bool) -> Parsed<()> {
        let tokens = &mut self.tokens;
        let (start, mut depth, mut previous) = (tokens.at, 0_usize, Token::End);
        loop {
            let ends_line = ends_with_line && tokens.starts_line && tokens.at > start;
            if tokens.is_at_end() || (depth == 0 && (tokens.is(';') || ends_line)) {
                return Ok(());
            }
            let is_operand = |token| matches!(token, Token::Name | Token::Digits | Token::Quoted);
            let is_harmless = match tokens.token {
                // Two operands in a row are a keyword's doing, as in `for i in` or `if x then`.
                Token::Name if is_operand(previous) || previous == Token::Symbol(')') => false,
                Token::Name => {
                    !tokens.following().is('(') || harmless.contains(&&*tokens.spelling())
                }
                Token::Symbol('(') => !matches!(previous, Token::Symbol(')' | ']')),
                Token::Symbol(symbol) => "[]),*^-".contains(symbol),
                token => is_operand(token),
            };
            if !is_harmless {
                return Err(not_understood(tokens));
            }
            depth += usize::from(tokens.is('(') || tokens.is('['));
            depth = depth.saturating_sub(usize::from(tokens.is(')') || tokens.is(']')));
            previous = tokens.token;
            tokens.advance();
        }
    }

    pub(super) fn finish_script(self, script: Script) -> Parsed<Statement> {
        let n = script.length(self.tokens.at)?;
        self.check_generators(n)?;
        Ok(self.finish(match script.names {
            Some((at, names)) => named(n, names, at)?,
            None => Presentation::abelian(n),
        }))
    }
}

pub(super) fn not_understood(tokens: &Tokens) -> Fault {
    if !matches!(tokens.token, Token::Name) {
        return Fault { kind: Unsupported, ..tokens.unexpected("a call that is known") };
    }
    let name = quoted(&tokens.spelling());
    Unsupported.at(tokens.at, format!("{name} is not understood, and might change the group"))
}

pub(super) fn power_relation(at: usize) -> Fault {
    Torsion.at(at, "torsion: a power relation gives a generator finite relative order")
}

fn generator(tokens: &mut Tokens, n: usize) -> Parsed<usize> {
    let (at, number) = (tokens.at, tokens.literal()?);
    in_range(&number, n, at)
}

fn signed_generator(tokens: &mut Tokens, n: usize) -> Parsed<Word> {
    let (at, number) = (tokens.at, tokens.literal()?);
    Ok(Word::generator(in_range(&number.abs(), n, at)?).power(number.signum()))
}

fn in_range(number: &BigInt, n: usize, at: usize) -> Parsed<usize> {
    usize::try_from(number).ok().filter(|generator| (1..=n).contains(generator)).ok_or_else(|| {
        let number = quoted(&number.to_string());
        UnknownGenerator
            .at(at, format!("unknown generator {number}: there are {n}, numbered from 1"))
    })
}

/// Reads a relative order, where 0 stands for infinity.
fn infinite_order(tokens: &mut Tokens, generator: usize) -> Parsed<()> {
    let (at, order) = (tokens.at, tokens.integer()?);
    if order.is_zero() {
        return Ok(());
    }
    Err(Torsion.at(at, format!("torsion: generator {generator} has finite relative order {order}")))
}
