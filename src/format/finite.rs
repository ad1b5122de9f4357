//! Finite presentations from text.

use rustc_hash::FxHashSet;
use std::str::FromStr;

use super::allowance::Allowance;
use super::alphabet::Alphabet;
use super::error::{Fault, ParseError, Parsed};
use super::grammar::read_word;
use super::read::{Convention, Goal, Relation, Statement, Subject, read};
use super::tokens::Tokens;
use super::word::Pair;
use super::{QuotientRequest, check_length, decode};
use crate::error::or_panic;
use crate::meter::Limits;
use crate::nq::{FinitePresentation, FreeWord};
use crate::presentation::Presentation;

impl FinitePresentation {
    /// Reads the content of a file as [`str::parse`] reads text, with `limits` on the number of
    /// generators and of terms. See [`Presentation::from_bytes`] for the encodings.
    ///
    /// # Errors
    /// If the text is malformed, is a script that would have to be run, or is past a limit.
    pub fn from_bytes(bytes: &[u8], limits: &Limits) -> Result<Self, ParseError> {
        check_length(bytes)?;
        read_finite(&decode::decode(bytes), limits)
    }

    /// Reads a word in the generators, for [`NilpotentQuotient::image`](crate::NilpotentQuotient::image).
    ///
    /// # Errors
    /// Those of [`Group::parse_word`](crate::Group::parse_word).
    pub fn parse_word(&self, text: &str) -> Result<FreeWord, ParseError> {
        let n = self.names().len();
        let alphabet = Alphabet::of(&or_panic(Presentation::abelian(n).with_names(self.names())));
        let mut tokens = Tokens::new(text);
        let word = read_word(&mut tokens, &alphabet, &mut Allowance::for_element());
        word.and_then(|word| tokens.expect_end().and(word.check_size(0)).map(|()| word.to_free(n)))
            .map_err(|fault| fault.locate(text))
    }
}

/// Reads `< generators; variables | relations >`, GAP's `FreeGroup` with relators, or Magma's
/// `Group< ... >`, in which two generators commute only if the relations say so. It also reads the
/// formats of a [`Presentation`], consistent and nilpotent or not, and adds the relations that they
/// leave out.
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

    fn from_str(text: &str) -> Result<Self, ParseError> {
        check_length(text.as_bytes())?;
        read_finite(text, &Limits::current())
    }
}

fn read_finite(text: &str, limits: &Limits) -> Result<FinitePresentation, ParseError> {
    read_request(text, Goal::Finite, limits).map(|request| request.group)
}

pub(super) fn read_request(
    text: &str,
    goal: Goal,
    limits: &Limits,
) -> Result<QuotientRequest, ParseError> {
    let request = read(text, goal, limits).and_then(|statement| finite(statement, limits));
    request.map(QuotientRequest::from).map_err(|fault| fault.locate(text))
}

fn finite(statement: Statement, limits: &Limits) -> Parsed<FinitePresentation> {
    let Statement { presentation, relations, convention, .. } = statement;
    let n = presentation.generator_count();
    let mut relators: Vec<FreeWord> = relations.iter().map(|r| r.relator.to_free(n)).collect();
    if convention == Convention::Commute {
        Allowance::for_presentation(limits).take(n.saturating_mul(n) / 2, 0)?;
        if relations.is_empty() {
            return Ok((&presentation).into());
        }
        let stated: FxHashSet<Pair> = relations.iter().filter_map(stated_pair).collect();
        let silent = Pair::all(n).filter(|pair| !stated.contains(pair));
        relators.extend(silent.map(|p| FreeWord::generator(p.j).comm(FreeWord::generator(p.i))));
    }
    let group = FinitePresentation::new(presentation.names());
    Ok(or_panic(group.map_err(|error| Fault::from_error(0, &error))?.with_relators(relators)))
}

/// The pair whose commutator a relation of a polycyclic presentation gives.
fn stated_pair(relation: &Relation) -> Option<Pair> {
    match relation.subject {
        Subject::Pair(pair) => Some(pair),
        Subject::Power(_) => None,
        // As in `b a = a b c`, and not in `c = a^2 b`.
        Subject::Other => relation.relator.swapped_pair(),
    }
}
