//! Arithmetic in exponents, on integers or on polynomials.

use num_bigint::BigInt;

use super::{chain, too_deep};
use crate::format::ParseErrorKind::UnknownGenerator;
use crate::format::error::{Parsed, quoted};
use crate::format::grammar::MAX_NESTING;
use crate::format::scan::Token;
use crate::format::tokens::Tokens;
use crate::word::Scalar;

const BINOMIAL: [&str; 2] = ["binomial", "Binomial"];

/// An operation on two values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::format) enum Operator {
    Add,
    Multiply,
    Divide,
    Raise,
    Binomial,
}

/// The values that an exponent can take, and the names that stand for some.
pub(in crate::format) trait Scalars: Sized {
    type Value: Scalar;

    fn named(&self, name: &str) -> Option<Self::Value>;

    /// The result of an operation whose sign stands at `at`.
    fn apply(
        &self,
        operator: Operator,
        operands: [Self::Value; 2],
        at: usize,
    ) -> Parsed<Self::Value>;

    /// Reads what follows the `^` of a word: a number, a name or a bracket, after an optional sign.
    fn exponent(&self, tokens: &mut Tokens) -> Parsed<Self::Value> {
        self.evaluate(tokens, Extent::Operand)
    }

    /// Reads the number of a generator, as in `G[i + 1]`.
    fn index(&self, tokens: &mut Tokens) -> Parsed<BigInt> {
        tokens.literal()
    }

    /// Whether an expression starts here, and not a word to conjugate by.
    fn starts(&self, mut tokens: Tokens) -> bool {
        for _ in 0..MAX_NESTING {
            if !tokens.eat('(') && !tokens.eat('{') {
                break;
            }
        }
        let is_named = || self.named(&tokens.spelling()).is_some() || is_at_binomial(&tokens);
        tokens.is_at_integer() || (tokens.token == Token::Name && is_named())
    }

    /// Reads `+ - * / ^`, brackets and `binomial(n, k)`, up to the first token that is none of them.
    fn evaluate(&self, tokens: &mut Tokens, extent: Extent) -> Parsed<Self::Value> {
        let mut stack = Stack { scalars: self, waiting: Vec::new(), depth: 0 };
        loop {
            let mut value = stack.operand(tokens)?;
            loop {
                let is_complete = extent == Extent::Operand && stack.depth == 0;
                if !is_complete && let Some((operator, rank)) = operator(tokens) {
                    stack.push(value, operator, rank, tokens)?;
                    break;
                }
                value = stack.reduce(value, Rank::Sum)?;
                if stack.depth == 0 {
                    return Ok(value);
                }
                let Some(closed) = stack.close(value, tokens)? else { break };
                value = closed;
            }
        }
    }
}

/// How much is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::format) enum Extent {
    Operand,
    Expression,
}

/// How tightly an operator binds. So `-2^2` is −4.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Sum,
    Product,
    Sign,
    Power,
}

/// What waits for the value to its right.
enum Waiting<V> {
    Minus,
    Operation {
        left: V,
        operator: Operator,
        rank: Rank,
        at: usize,
    },
    Bracket {
        close: char,
    },
    /// `binomial(`, and then `binomial(n,`.
    Binomial {
        top: Option<V>,
        at: usize,
    },
}

struct Stack<'s, S: Scalars> {
    scalars: &'s S,
    waiting: Vec<Waiting<S::Value>>,
    /// The number of brackets that are open.
    depth: usize,
}

impl<S: Scalars> Stack<'_, S> {
    /// Reads a number or a name, after the signs and the opening brackets before it.
    fn operand(&mut self, tokens: &mut Tokens) -> Parsed<S::Value> {
        loop {
            if !tokens.eat('+') && tokens.eat('-') {
                self.waiting.push(Waiting::Minus);
            }
            let at = tokens.at;
            let opened = match tokens.token {
                Token::Symbol('(') => Waiting::Bracket { close: ')' },
                Token::Symbol('{') => Waiting::Bracket { close: '}' },
                Token::Name if is_at_binomial(tokens) => {
                    tokens.advance();
                    Waiting::Binomial { top: None, at }
                }
                Token::Name => {
                    let name = tokens.name()?;
                    let unknown = || format!("{} is not known as an integer", quoted(&name));
                    let value = self.scalars.named(&name);
                    return value.ok_or_else(|| UnknownGenerator.at(at, unknown()));
                }
                _ => return Ok(S::Value::from_int(tokens.digits()?.into())),
            };
            if self.depth == MAX_NESTING {
                return Err(too_deep(at));
            }
            tokens.advance();
            self.depth += 1;
            self.waiting.push(opened);
        }
    }

    /// Lets `left` and the operator that comes next wait.
    fn push(
        &mut self,
        left: S::Value,
        operator: Operator,
        rank: Rank,
        tokens: &mut Tokens,
    ) -> Parsed<()> {
        let at = tokens.at;
        let last = self.waiting.iter().rfind(|waiting| !matches!(waiting, Waiting::Minus));
        if rank == Rank::Power && matches!(last, Some(Waiting::Operation { rank: Rank::Power, .. }))
        {
            return Err(chain(at));
        }
        let left = self.reduce(left, rank)?;
        self.waiting.push(Waiting::Operation { left, operator, rank, at });
        self.waiting.extend(tokens.is('-').then_some(Waiting::Minus));
        tokens.advance();
        Ok(())
    }

    /// Applies to `value` all that waits in the innermost bracket, and has at least this rank.
    fn reduce(&mut self, mut value: S::Value, least: Rank) -> Parsed<S::Value> {
        let is_due = |waiting: &mut Waiting<S::Value>| match waiting {
            Waiting::Minus => Rank::Sign >= least,
            Waiting::Operation { rank, .. } => *rank >= least,
            Waiting::Bracket { .. } | Waiting::Binomial { .. } => false,
        };
        while let Some(waiting) = self.waiting.pop_if(is_due) {
            value = match waiting {
                Waiting::Operation { left, operator, at, .. } => {
                    self.scalars.apply(operator, [left, value], at)?
                }
                _ => value.negated(),
            };
        }
        Ok(value)
    }

    /// Ends the innermost bracket, which holds `value`. `None` if a second argument is to come.
    fn close(&mut self, value: S::Value, tokens: &mut Tokens) -> Parsed<Option<S::Value>> {
        let (end, result) = match self.waiting.pop() {
            Some(Waiting::Bracket { close }) => (close, Some(value)),
            Some(Waiting::Binomial { top: Some(top), at }) => {
                (')', Some(self.scalars.apply(Operator::Binomial, [top, value], at)?))
            }
            Some(Waiting::Binomial { top: None, at }) => {
                self.waiting.push(Waiting::Binomial { top: Some(value), at });
                (',', None)
            }
            _ => unreachable!("all within the bracket has been applied"),
        };
        if !tokens.eat(end) {
            return Err(tokens.unexpected(&format!("an operator such as `*`, or `{end}`")));
        }
        self.depth -= usize::from(result.is_some());
        Ok(result)
    }
}

/// The operator that comes next. x − y is read as x + (−y).
fn operator(tokens: &Tokens) -> Option<(Operator, Rank)> {
    match tokens.token {
        Token::Symbol('+' | '-') => Some((Operator::Add, Rank::Sum)),
        Token::Symbol('*') => Some((Operator::Multiply, Rank::Product)),
        Token::Symbol('/') => Some((Operator::Divide, Rank::Product)),
        Token::Symbol('^') => Some((Operator::Raise, Rank::Power)),
        _ => None,
    }
}

fn is_at_binomial(tokens: &Tokens) -> bool {
    tokens.is_one_of(&BINOMIAL) && tokens.following().is('(')
}
