//! The syntax of each format. A reader lists the relations as they are stated, and solves nothing.

mod collector;
mod detect;
mod log;
mod magma;
mod nq;
mod printed;
mod relations;
mod script;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use self::detect::{Kind, detect};
use self::script::Script;
use super::ParseErrorKind::{NotNilpotent, Syntax, TooLarge};
use super::allowance::Allowance;
use super::alphabet::Alphabet;
use super::error::{Fault, ParseWarning, Parsed};
use super::grammar::read_word_with;
use super::integer::{Integers, limbs};
use super::list::Lists;
use super::scan::Token;
use super::tokens::{Language, Tokens};
use super::word::Word;
use crate::error::Limit;
use crate::meter::{self, Limits};
use crate::presentation::Presentation;

pub(super) use crate::solve::{Relation, Subject};
pub(super) use script::NAMES_VARIABLE;

pub(super) const USE_NQ: &str = "`hallpoly nq` finds the nilpotent quotients of any presentation";

/// What a text is read as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Nilpotent,
    /// A finite presentation, for a caller who hears no warnings.
    Finite,
    /// The same, for one who does.
    Quotient,
}

/// What a text says.
pub(super) struct Statement {
    /// The generators, and their relations too if the format gives them outright.
    pub presentation: Presentation,
    /// In these, the numbers after those of the generators are the variables of laws.
    pub relations: Vec<Relation>,
    pub convention: Convention,
    pub warnings: Vec<ParseWarning>,
    pub asked: Asked,
}

/// What a script asks for beyond the relations.
#[derive(Default, PartialEq, Eq)]
pub(super) struct Asked {
    pub class: Option<usize>,
    pub prime: Option<BigInt>,
    pub engel: Option<usize>,
    /// More relators, most of them with variables.
    pub laws: Vec<Word>,
    /// The generators that are variables in truth.
    pub identical: Vec<usize>,
}

/// What a format says of two generators whose commutator no relation gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Convention {
    /// They commute.
    Commute,
    /// Nothing. They commute in a nilpotent presentation, and need not in a finite one.
    Unstated,
    /// The same, in nq's output, which is known to be a nilpotent presentation.
    OfNq,
}

/// Works out the format of `text`, and reads it.
#[cfg_attr(on_demand, inline)]
pub(super) fn read(text: &str, goal: Goal, limits: &Limits) -> Parsed<Statement> {
    let (kind, tokens) = detect(text);
    let reader = Reader {
        tokens,
        goal,
        limits,
        allowance: Allowance::for_presentation(limits),
        alphabet: Alphabet::default(),
        integers: Integers::default(),
        script: Script::default(),
        relations: Vec::new(),
        convention: Convention::Commute,
        warnings: Vec::new(),
    };
    let statement = match kind {
        Kind::Empty => {
            let cause = "the text holds no presentation, such as < a, b | [b, a] >";
            Err(Syntax.at(reader.tokens.at, cause))
        }
        Kind::Json => reader.json(text),
        Kind::Flat => reader.flat(),
        Kind::Relations => reader.relations(),
        Kind::Script => reader.script(),
        Kind::GapLog => reader.log(),
        Kind::Printed => reader.printed(),
        Kind::MagmaPrinted => reader.magma_printed(),
        Kind::Nq => reader.nq(),
    }?;
    if statement.presentation.generator_count() > limits.length {
        let mut fault = Fault::past_limit(0, Limit::Length, limits.length as u64);
        if statement.relations.is_empty() && statement.presentation.powers().is_empty() {
            fault.cause =
                format!("the Hirsch length exceeds the limit of {} generators", limits.length);
        }
        return Err(fault);
    }
    Ok(statement)
}

/// The state that the readers of all formats share.
struct Reader<'a> {
    tokens: Tokens<'a>,
    goal: Goal,
    limits: &'a Limits,
    allowance: Allowance,
    /// What the names in words stand for.
    alphabet: Alphabet,
    integers: Integers,
    script: Script<'a>,
    relations: Vec<Relation>,
    convention: Convention,
    warnings: Vec<ParseWarning>,
}

impl Reader<'_> {
    #[cfg(feature = "serde")]
    fn json(self, text: &str) -> Parsed<Statement> {
        super::json::read(text, self.tokens.at).map(|presentation| self.finish(presentation))
    }

    #[cfg(not(feature = "serde"))]
    fn json(self, _: &str) -> Parsed<Statement> {
        let cause = "reading JSON needs the feature `serde`";
        Err(super::ParseErrorKind::Unsupported.at(self.tokens.at, cause))
    }

    /// A flat t, alone or after `t =`.
    #[cfg_attr(on_demand, inline)]
    fn flat(mut self) -> Parsed<Statement> {
        self.tokens.skip_target();
        let lists = Lists::new(self.tokens.clone(), Allowance::for_presentation(self.limits));
        let presentation = Presentation::from_flat(lists.integers()?);
        let at = self.tokens.at;
        Ok(self.finish(presentation.map_err(|error| Fault::from_error(at, &error))?))
    }

    #[cfg_attr(on_demand, inline)]
    fn word(&mut self) -> Parsed<Word> {
        read_word_with(&mut self.tokens, &self.alphabet, &self.integers, &mut self.allowance)
    }

    /// Reads in another alphabet, and then goes back to the present one.
    fn with_alphabet<T>(
        &mut self,
        alphabet: Alphabet,
        read: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let outer: Alphabet = std::mem::replace(&mut self.alphabet, alphabet);
        let outcome = read(self);
        self.alphabet = outer;
        outcome
    }

    /// Reads arithmetic on numbers and variables. Julia's is in 64 bits, unless it converts them.
    fn integer(&mut self) -> Parsed<BigInt> {
        let at = self.tokens.at;
        let value: BigInt = match self.tokens.language {
            Language::Julia => self.julia_integer()?,
            _ => self.tokens.expression(&self.integers)?,
        };
        self.allowance.take(limbs(&value) - 1, at).map(|()| value)
    }

    fn julia_integer(&mut self) -> Parsed<BigInt> {
        let (at, mut ahead) = (self.tokens.at, self.tokens.clone());
        let value: BigInt = match ahead.julia_integer() {
            Ok(value) if !"+-*/^".chars().any(|sign| ahead.is(sign)) => value,
            Err(fault) if fault.kind == TooLarge => return Err(fault),
            _ => {
                ahead = self.tokens.clone();
                let is_converted = ahead.eat_phrase("ZZ(");
                let value = ahead.expression(&self.integers)?;
                if is_converted {
                    ahead.expect(')')?;
                }
                let cause = "in Julia this may overflow an Int64: write the number out";
                i64::try_from(&value).map_err(|_| TooLarge.at(at, cause))?;
                value
            }
        };
        self.tokens = ahead;
        Ok(value)
    }

    /// Reads `u`, `u = v`, or a chain `u = v = w`, in which each word equals the last. As in nq,
    /// `:=` and `=:` mean the same.
    #[cfg_attr(on_demand, inline)]
    fn relation(&mut self) -> Parsed<()> {
        let mut sides = vec![(self.tokens.at, self.word()?)];
        while matches!(self.tokens.token, Token::Symbol('=') | Token::Assign) {
            if self.convention == Convention::Unstated && self.tokens.spelling() == "=:" {
                self.convention = Convention::OfNq;
            }
            self.tokens.advance();
            sides.push((self.tokens.at, self.word()?));
        }
        self.equate_all(sides)
    }

    /// States that each word, with its offset, equals the last, or that a single one is 1.
    fn equate_all(&mut self, mut sides: Vec<(usize, Word)>) -> Parsed<()> {
        let right = if sides.len() > 1 { sides.remove(sides.len() - 1).1 } else { Word::IDENTITY };
        let last: Option<(usize, Word)> = sides.pop();
        for (at, left) in sides {
            self.allowance.take(right.size(), at)?;
            self.equate(left, right.clone(), at)?;
        }
        last.map_or(Ok(()), |(at, left)| self.equate(left, right, at))
    }

    fn equate(&mut self, left: Word, right: Word, at: usize) -> Parsed<()> {
        let base = left.as_syllable().filter(|(_, e)| e.abs() > BigInt::one()).map(|s| s.0);
        let subject = match (left.as_pair().or_else(|| right.as_pair()), base) {
            // `a^2 = [c, b]` is about a, but `c^2 = [b, a]` is about the pair.
            (Some(pair), _) if base.is_none_or(|base| base >= pair.i) => Subject::Pair(pair),
            (_, base) => base.map_or(Subject::Other, Subject::Power),
        };
        self.state(left.times(right.inverse()), subject, at)
    }

    fn state(&mut self, relator: Word, subject: Subject, at: usize) -> Parsed<()> {
        meter::pass(1);
        relator.check_size(at)?;
        self.relations.push(Relation { relator, subject, at });
        Ok(())
    }

    /// A number of generators, if it is within the limit.
    fn length(&self, n: impl Into<BigInt>, at: usize) -> Parsed<usize> {
        let n: BigInt = n.into();
        if n < BigInt::ZERO {
            return Err(Syntax.at(at, "the number of generators is negative"));
        }
        let within = usize::try_from(n).ok().filter(|&n| n <= self.limits.length);
        within.ok_or_else(|| Fault::past_limit(at, Limit::Length, self.limits.length as u64))
    }

    /// The names `g1`, `g2`, ... for the stem `g` and the first index 1.
    #[cfg_attr(on_demand, inline)]
    fn numbered(&mut self, stem: &str, first: usize, n: usize, at: usize) -> Parsed<Presentation> {
        self.allowance.take(n.saturating_mul(stem.len()), at)?;
        named(n, (first..first + n).map(|index| format!("{stem}{index}")).collect(), at)
    }

    fn finish(self, presentation: Presentation) -> Statement {
        let Self { relations, convention, warnings, .. } = self;
        Statement { presentation, relations, convention, warnings, asked: Asked::default() }
    }
}

/// `n` generators with these names, which were listed at `at`.
#[cfg_attr(on_demand, inline)]
fn named(n: usize, names: Vec<String>, at: usize) -> Parsed<Presentation> {
    Presentation::abelian(n).with_names(names).map_err(|error| Fault::from_error(at, &error))
}

/// For a power of `base` that is given as a word with `other`, which does not come after it.
pub(super) fn not_later(base: &str, other: &str, at: usize) -> Fault {
    let cause = format!(
        "the power relation of {base} involves {other}, but may involve only later generators"
    );
    NotNilpotent.at(at, cause).advise(USE_NQ)
}
