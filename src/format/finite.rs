//! Finite presentations from text.

use rustc_hash::FxHashSet;
use std::str::FromStr;

use super::allowance::Allowance;
use super::alphabet::Alphabet;
use super::error::{Fault, ParseError, Parsed};
use super::grammar::read_word;
use super::read::{Asked, Convention, Goal, Relation, Statement, Subject, read};
use super::tokens::Tokens;
use super::word::{Pair, Word};
use super::{QuotientRequest, check_length, decode};
use crate::error::or_panic;
use crate::meter::{self, Limits};
use crate::nq::{FinitePresentation, FreeWord};
use crate::presentation::Presentation;

impl FinitePresentation {
    /// Reads the content of a file as [`str::parse`] reads text, with `limits` on the number of
    /// generators and of terms. See [`Presentation::from_bytes`] for the encodings.
    ///
    /// # Errors
    /// If the text is malformed, is a script that would have to be run, or is past a limit.
    #[cfg_attr(on_demand, inline)]
    pub fn from_bytes(bytes: &[u8], limits: &Limits) -> Result<Self, ParseError> {
        check_length(bytes)?;
        read_finite(&decode::decode(bytes), limits)
    }

    /// Reads a word in the generators, for [`NilpotentQuotient::image`](crate::NilpotentQuotient::image).
    ///
    /// # Errors
    /// Those of [`Group::parse_word`](crate::Group::parse_word).
    #[cfg_attr(on_demand, inline)]
    pub fn parse_word(&self, text: &str) -> Result<FreeWord, ParseError> {
        let n = self.names().len();
        let alphabet = Alphabet::of(&or_panic(Presentation::abelian(n).with_names(self.names())));
        let mut tokens = Tokens::new(text);
        let word = read_word(&mut tokens, &alphabet, &mut Allowance::for_element());
        word.and_then(|word| tokens.expect_end().and(word.check_size(0)).map(|()| word.to_free(n)))
            .map_err(|fault| fault.locate(text))
    }
}

/// Reads `< generators; variables | relations >`, or a finitely presented group as GAP,
/// Magma, OSCAR, Sage, SymPy, SnapPy or Regina write it, in which two generators commute only if the relations say so. It also reads the
/// formats of a [`Presentation`], consistent and nilpotent or not, and adds the relations that they
/// leave out. The laws of a script's call for a quotient are part of the result. Its class and its
/// prime are in the [`QuotientRequest`].
///
/// ```
/// use hallpoly::FinitePresentation;
///
/// let burnside: FinitePresentation = "< a, b; x | x^3 >".parse()?;
/// assert_eq!(burnside.nilpotent_quotient(None)?.group()?.order(), Some(27.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl FromStr for FinitePresentation {
    type Err = ParseError;

    #[cfg_attr(on_demand, inline)]
    fn from_str(text: &str) -> Result<Self, ParseError> {
        check_length(text.as_bytes())?;
        read_finite(text, &Limits::current())
    }
}

#[cfg_attr(on_demand, inline)]
fn read_finite(text: &str, limits: &Limits) -> Result<FinitePresentation, ParseError> {
    read_request(text, Goal::Finite, limits).map(|request| request.group)
}

#[cfg_attr(on_demand, inline)]
pub(super) fn read_request(
    text: &str,
    goal: Goal,
    limits: &Limits,
) -> Result<QuotientRequest, ParseError> {
    let request = read(text, goal, limits).and_then(|statement| request(statement, limits));
    request.map_err(|fault| fault.locate(text))
}

#[cfg_attr(on_demand, inline)]
fn request(statement: Statement, limits: &Limits) -> Parsed<QuotientRequest> {
    let Statement { presentation, relations, convention, warnings, asked } = statement;
    let Asked { class, prime, engel, laws, identical } = asked;
    let n = presentation.generator_count();
    let mut silent: Vec<Word> = Vec::new();
    if convention == Convention::Commute {
        Allowance::for_presentation(limits).take(n.saturating_mul(n) / 2, 0)?;
        if presentation.triples().len() > 0 || !presentation.powers().is_empty() {
            return Ok(FinitePresentation::from(&presentation).into());
        }
        let stated: FxHashSet<Pair> = relations.iter().filter_map(stated_pair).collect();
        let pairs = Pair::all(n).filter(|pair| !stated.contains(pair));
        silent.extend(pairs.map(|p| Word::generator(p.j).commutator(Word::generator(p.i))));
    }
    // The identical generators become the first variables.
    let mut is_identical: Vec<bool> = vec![false; n + 1];
    identical.into_iter().for_each(|k| is_identical[k] = true);
    let (variables, generators): (Vec<usize>, Vec<usize>) = (1..=n).partition(|&k| is_identical[k]);
    let mut numbers: Vec<usize> = vec![0; n + 1];
    (1..).zip(generators.iter().chain(&variables)).for_each(|(new, &old)| numbers[old] = new);
    let words = relations.into_iter().map(|relation| relation.relator).chain(silent).chain(laws);
    let relators = words.map(|word| {
        meter::pass(1);
        word.renumbered(|k| numbers.get(k).copied().unwrap_or(k)).to_free(generators.len())
    });
    let names = (1..).zip(presentation.names()).filter(|&(k, _)| !is_identical[k]);
    let free = FinitePresentation::new(names.map(|(_, name)| name));
    let free: FinitePresentation = free.map_err(|error| Fault::from_error(0, &error))?;
    let group: FinitePresentation = or_panic(free.with_relators(relators));
    let group = engel.into_iter().fold(group, FinitePresentation::with_engel_law);
    Ok(QuotientRequest { group, class, prime, warnings })
}

/// The pair whose commutator a relation of a polycyclic presentation gives.
#[cfg_attr(on_demand, inline)]
fn stated_pair(relation: &Relation) -> Option<Pair> {
    match relation.subject {
        Subject::Pair(pair) => Some(pair),
        Subject::Power(_) => None,
        // As in `b a = a b c`, and not in `c = a^2 b`.
        Subject::Other => relation.relator.swapped_pair(),
    }
}
