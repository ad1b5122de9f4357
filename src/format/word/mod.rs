//! Reading a word: its products, powers and brackets. What a factor starts with is in `grammar`.
//!
//! The brackets that are open wait on a stack of their own, so deep nesting needs no deep calls.

mod exponent;
mod size;
#[cfg(feature = "symbolic")]
mod symbolic;

pub(super) use self::exponent::{Extent, Operator, Scalars};
use super::ParseErrorKind::{Syntax, TooLarge};
use super::allowance::Allowance;
use super::alphabet::Alphabet;
use super::error::{Fault, Parsed};
use super::grammar::{Bracket, MAX_NESTING, Primary, is_beside, opens_factor, primary};
use super::scan::Token;
use super::tokens::Tokens;
use crate::meter;
use crate::word::Scalar;
pub(super) use crate::word::{Arithmetic, Pair, Syllable, Word, syllables};

const STEPS_PER_FACTOR: u64 = 32;

/// Reads a word whose exponents are expressions in `scalars`.
pub(super) fn read<S: Scalars>(
    tokens: &mut Tokens,
    alphabet: &Alphabet,
    scalars: &S,
    allowance: &mut Allowance,
) -> Parsed<Word<S::Value>> {
    let mut reader = Reader { tokens, alphabet, scalars, allowance };
    let mut outer: Vec<Level<S::Value>> = Vec::new();
    let mut level = Level::new(Bracket::of_word(""), 0);
    'factors: loop {
        let at = reader.tokens.at;
        reader.allowance.take(1, at)?;
        meter::pass(STEPS_PER_FACTOR);
        let index = |tokens: &mut Tokens| scalars.index(tokens);
        let inner = match primary(reader.tokens, alphabet, &index, reader.allowance)? {
            Primary::Opens(bracket) => Level::new(bracket, at),
            Primary::Word(word) => {
                let mut word = word.map_exponents(S::Value::from_int);
                loop {
                    if let Some(call) = reader.methods(&mut word)? {
                        break call;
                    }
                    if reader.extend(&mut level, word)? {
                        continue 'factors;
                    }
                    let Some(around) = outer.pop() else { return Ok(level.product) };
                    word = reader.close(std::mem::replace(&mut level, around))?;
                }
            }
        };
        if outer.len() == MAX_NESTING {
            return Err(too_deep(inner.at));
        }
        outer.push(std::mem::replace(&mut level, inner));
    }
}

/// What has been read within one pair of brackets, or outside all.
struct Level<E> {
    bracket: Bracket,
    at: usize,
    /// The commutator of the entries before the last comma, and their number.
    commutator: Word<E>,
    entries: usize,
    /// The n of nq's `[x, n y]`, for the entry that is being read.
    repetitions: usize,
    /// That entry, up to the factor that is being read.
    product: Word<E>,
    is_divided: bool,
    /// The x of `x^y`, while y is being read.
    conjugated: Option<Word<E>>,
}

impl<E> Level<E> {
    fn new(bracket: Bracket, at: usize) -> Self {
        Self {
            bracket,
            at,
            commutator: Word::IDENTITY,
            entries: 0,
            repetitions: 1,
            product: Word::IDENTITY,
            is_divided: false,
            conjugated: None,
        }
    }
}

struct Reader<'r, 'a, S> {
    tokens: &'r mut Tokens<'a>,
    alphabet: &'r Alphabet,
    scalars: &'r S,
    allowance: &'r mut Allowance,
}

impl<S: Scalars> Reader<'_, '_, S> {
    /// Reads SymPy's `.inverse()` after a word, and the start of `.commutator(y)`, which is a new
    /// level.
    fn methods(&mut self, word: &mut Word<S::Value>) -> Parsed<Option<Level<S::Value>>> {
        while self.tokens.is('.') {
            let at = self.tokens.at;
            if self.tokens.eat_phrase(".commutator(") {
                let call = Level::new(Bracket::of_word(")"), at);
                return Ok(Some(Level { commutator: take(word), entries: 1, ..call }));
            }
            if !self.tokens.eat_phrase(".inverse()") {
                break;
            }
            self.allowance.take(word.size(), at)?;
            *word = take(word).inverse();
        }
        Ok(None)
    }

    /// Takes in a name or a bracket that has been read, and what follows it up to the next one.
    /// Returns whether there is a next one on this level.
    ///
    /// A factor is `x`, `x^k`, `x^y`, `x^k^y`, or `x^y^k` for x^(y^k), which is how GAP prints it.
    /// Factors are joined by `*` or `/`, or stand side by side.
    fn extend(&mut self, level: &mut Level<S::Value>, primary: Word<S::Value>) -> Parsed<bool> {
        let mut factor = self.raise(primary)?;
        if let Some(base) = level.conjugated.take() {
            factor = base.conjugate(factor);
        } else if !self.is_at_exponent() && self.tokens.eat('^') {
            level.conjugated = Some(factor);
            return Ok(true);
        }
        if self.tokens.is('^') {
            return Err(chain(self.tokens.at));
        }
        let factor = if level.is_divided { factor.inverse() } else { factor };
        level.product = take(&mut level.product).times(factor);
        level.is_divided = self.tokens.eat('/');
        if level.is_divided || is_beside(self.tokens, self.alphabet) || self.tokens.eat('*') {
            return Ok(true);
        }
        if !level.bracket.takes_commas || !self.tokens.eat(',') {
            return Ok(false);
        }
        self.end_entry(level)?;
        level.repetitions = self.repetitions()?;
        Ok(true)
    }

    /// Reads an exponent, if one comes next.
    fn raise(&mut self, base: Word<S::Value>) -> Parsed<Word<S::Value>> {
        if self.tokens.token == Token::Superscript {
            return Ok(base.power(S::Value::from_int(self.tokens.superscript()?.into())));
        }
        if !self.is_at_exponent() {
            return Ok(base);
        }
        self.tokens.advance();
        let exponent = self.scalars.exponent(self.tokens)?;
        self.allowance.take(exponent.limbs() - 1, self.tokens.at)?;
        Ok(base.power(exponent))
    }

    fn is_at_exponent(&self) -> bool {
        self.tokens.is('^') && self.scalars.starts(self.tokens.following())
    }

    fn end_entry(&mut self, level: &mut Level<S::Value>) -> Parsed<()> {
        let (left, n, entry) =
            (take(&mut level.commutator), level.repetitions, take(&mut level.product));
        if n > 1 {
            self.allowance.take(n.saturating_mul(1 + entry.size()), level.at)?;
        }
        level.commutator = match level.entries {
            0 => entry,
            1 => left.engel(n, entry),
            _ => left.with_entry(n, entry),
        };
        level.entries += 1;
        Ok(())
    }

    /// How often the next entry of a commutator stands there: nq writes `[x, 3 y]`.
    fn repetitions(&mut self) -> Parsed<usize> {
        let at = self.tokens.at;
        if self.tokens.token != Token::Digits || !opens_factor(&self.tokens.following()) {
            return Ok(1);
        }
        match usize::try_from(self.tokens.literal()?).unwrap_or(usize::MAX) {
            0 => Err(Syntax.at(at, "the n of [x, n y] must be positive")),
            count => Ok(count),
        }
    }

    /// Ends a word in parentheses, or a commutator: `[x, y]`, or Magma's `(x, y)`.
    fn close(&mut self, mut level: Level<S::Value>) -> Parsed<Word<S::Value>> {
        self.end_entry(&mut level)?;
        if level.bracket.closers.starts_with(']') && level.entries == 1 {
            return Err(self.tokens.unexpected("`,` and a second entry of the commutator"));
        }
        level.bracket.closers.chars().try_for_each(|closer| self.tokens.expect(closer))?;
        Ok(if level.bracket.inverts { level.commutator.inverse() } else { level.commutator })
    }
}

fn take<E>(word: &mut Word<E>) -> Word<E> {
    std::mem::replace(word, Word::IDENTITY)
}

fn chain(at: usize) -> Fault {
    Syntax.at(at, "systems disagree on what a chain of `^` means: add parentheses")
}

fn too_deep(at: usize) -> Fault {
    TooLarge.at(at, format!("the nesting of brackets exceeds the limit of {MAX_NESTING}"))
}
