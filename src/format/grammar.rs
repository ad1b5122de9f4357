//! What the factors of a word start with, in all formats. `word` reads what joins them.

use num_bigint::BigInt;
use num_traits::One;

use super::allowance::Allowance;
use super::alphabet::Alphabet;
use super::error::Parsed;
use super::integer::Integers;
use super::scan::Token;
use super::tokens::{Language, Tokens};
use super::word::{self, Word};

/// Each level of brackets copies what is within it, so their depth is bounded.
pub(super) const MAX_NESTING: usize = 100;

#[cfg_attr(on_demand, inline)]
pub(super) fn read_word(
    tokens: &mut Tokens,
    alphabet: &Alphabet,
    allowance: &mut Allowance,
) -> Parsed<Word> {
    read_word_with(tokens, alphabet, &Integers::default(), allowance)
}

/// Reads a word whose exponents may name these integers.
#[cfg_attr(on_demand, inline)]
pub(super) fn read_word_with(
    tokens: &mut Tokens,
    alphabet: &Alphabet,
    integers: &Integers,
    allowance: &mut Allowance,
) -> Parsed<Word> {
    word::read(tokens, alphabet, integers, allowance)
}

/// What a factor starts with.
pub(super) enum Primary {
    Word(Word),
    Opens(Bracket),
}

/// A pair of brackets, or the call of a function.
#[derive(Clone, Copy)]
pub(super) struct Bracket {
    /// The signs that close it.
    pub closers: &'static str,
    /// Whether it may hold several words, and then stands for their left-normed commutator.
    pub takes_commas: bool,
    pub inverts: bool,
}

impl Bracket {
    pub const fn of_word(closers: &'static str) -> Self {
        Self { closers, takes_commas: false, inverts: false }
    }

    const fn of_commutator(closers: &'static str) -> Self {
        Self { closers, takes_commas: true, inverts: false }
    }
}

/// Reads a name, a `1` or an opening bracket. `index` reads the i of `G[i]`.
#[cfg_attr(on_demand, inline)]
pub(super) fn primary(
    tokens: &mut Tokens,
    alphabet: &Alphabet,
    index: &dyn Fn(&mut Tokens) -> Parsed<BigInt>,
    allowance: &mut Allowance,
) -> Parsed<Primary> {
    let bracket: Bracket = match tokens.token {
        Token::Name => {
            return match function(tokens, alphabet) {
                Some(bracket) => Ok(Primary::Opens(bracket)),
                None => alphabet.read(tokens, index, allowance).map(Primary::Word),
            };
        }
        // There `(x, y)` is a tuple, and in Magma a commutator.
        Token::Symbol('(') if matches!(tokens.language, Language::Julia | Language::Python) => {
            Bracket::of_word(")")
        }
        Token::Symbol('(') => Bracket::of_commutator(")"),
        Token::Symbol('[') => Bracket::of_commutator("]"),
        Token::Symbol('{') => Bracket::of_word("}"),
        _ => {
            let refusal = tokens.unexpected("a generator, `1` or a bracket");
            let one = tokens.literal().ok().filter(One::is_one);
            return one.map(|_| Primary::Word(Word::IDENTITY)).ok_or(refusal);
        }
    };
    tokens.advance();
    Ok(Primary::Opens(bracket))
}

/// Moves past the name and the opening brackets of a function of words, if they come next.
fn function(tokens: &mut Tokens, alphabet: &Alphabet) -> Option<Bracket> {
    let name = tokens.spelling();
    let (openers, bracket) = match &*name {
        "Comm" | "comm" => ("(", Bracket::of_commutator(")")),
        "LeftNormedComm" | "PqLeftNormComm" | "left_normed_comm" => {
            ("([", Bracket::of_commutator("])"))
        }
        "inv" | "Inverse" => ("(", Bracket { inverts: true, ..Bracket::of_word(")") }),
        _ => return None,
    };
    let mut next = tokens.following();
    (!alphabet.knows(&name) && next.eat_phrase(openers)).then(|| {
        *tokens = next;
        bracket
    })
}

/// Whether a factor starts here that stands beside the last one, with no `*` between them. It must
/// be on the same line, as a line break may end a relation.
pub(super) fn is_beside(tokens: &Tokens, alphabet: &Alphabet) -> bool {
    let joins_lists = tokens.is_name("cat") && !alphabet.knows("cat");
    opens_factor(tokens) && !tokens.starts_line && !joins_lists
}

pub(super) fn opens_factor(tokens: &Tokens) -> bool {
    matches!(tokens.token, Token::Name | Token::Symbol('(' | '['))
}
