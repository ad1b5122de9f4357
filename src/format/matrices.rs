//! Matrices, and lists of them, from text.

use std::str::FromStr;

use num_rational::BigRational;
use num_traits::Zero;

use super::ParseErrorKind::Syntax;
use super::error::{Fault, Parsed};
use super::list::{self, Lists};
use super::scan::Token;
use super::tokens::Tokens;
use crate::meter::Limits;
use crate::structure::error::StructureError;
use crate::structure::matrices::{Matrix, MatrixGroup, RationalMatrix, check_square};

const ROWS: &str = "expected a list of rows, as in [[1, 5], [0, 1]]";
const MATRICES: &str = "expected one list, as in [[[1, 5], [0, 1]], ...], and no more";

impl MatrixGroup {
    /// The group of a list of matrices, as GAP, Python or JSON writes it. It may be assigned to a
    /// name or stand in GAP's `Group(…)`, and each matrix is spelt as a [`RationalMatrix`].
    ///
    /// # Errors
    /// If the text is no such list, and those of [`new`](Self::new).
    #[cfg_attr(on_demand, inline)]
    pub fn parse(text: &str, limits: &Limits) -> Result<Self, StructureError> {
        let matrices = whole(text, MATRICES, matrices);
        Self::with_limits(
            &matrices.map_err(|cause| StructureError::InvalidMatrixList { cause })?,
            limits,
        )
    }

    /// Whether a text opens as a list of matrices, which no presentation does. This looks only at its
    /// start, and [`parse`](Self::parse) may still find fault with the rest.
    #[must_use]
    pub fn is_list(text: &str) -> bool {
        let mut tokens: Tokens = at_value(text).tokens;
        tokens.eat_name("Group");
        // Brackets around a name are commutators.
        list::open(&mut tokens, 4) >= 3
            && (tokens.token != Token::Name || tokens.following().is('('))
    }
}

/// Reads a list of rows, such as `[[1, 1/2], [0, 1]]`, as GAP, Python, NumPy, SymPy or JSON
/// writes it. An entry is spelt as in a [`RationalVector`](crate::RationalVector).
impl FromStr for RationalMatrix {
    type Err = StructureError;

    fn from_str(text: &str) -> Result<Self, StructureError> {
        whole(text, ROWS, matrix).map_err(|cause| StructureError::InvalidRationalMatrix { cause })
    }
}

/// Reads `[[1, 5], [0, 1]]`, in each spelling that a [`RationalMatrix`] may have.
impl FromStr for Matrix {
    type Err = StructureError;

    fn from_str(text: &str) -> Result<Self, StructureError> {
        let matrix = whole(text, ROWS, matrix);
        Self::try_from(&matrix.map_err(|cause| StructureError::InvalidMatrix { cause })?)
    }
}

/// A reader on the value in a statement such as `name := value;` or `return value;`.
fn at_value(text: &str) -> Lists<'_> {
    let mut lists = Lists::of(text);
    let _ = lists.tokens.skip_target() || lists.tokens.eat_name("return");
    lists
}

/// Reads the value that is the whole text. An `Err` holds the cause.
fn whole<T>(text: &str, otherwise: &str, read: fn(&mut Lists) -> Parsed<T>) -> Result<T, String> {
    let mut lists = at_value(text);
    let value: T = read(&mut lists).map_err(|fault| fault.cause)?;
    while lists.tokens.eat(';') {}
    if lists.tokens.is_at_end() { Ok(value) } else { Err(otherwise.into()) }
}

fn check_opens(tokens: &Tokens, otherwise: &str) -> Parsed<()> {
    if list::open(&mut tokens.clone(), 1) == 1 { Ok(()) } else { Err(Syntax.at(0, otherwise)) }
}

fn within(place: &str, number: usize, fault: Fault) -> Fault {
    Fault { cause: format!("in {place} {number}, {}", fault.cause), ..fault }
}

fn matrices(lists: &mut Lists) -> Parsed<Vec<RationalMatrix>> {
    // Both `Group(x, y)` and `Group([x, y])` are GAP.
    let is_wrapped = lists.tokens.eat_name("Group")
        && list::open(&mut lists.tokens.clone(), 4) == 4
        && lists.tokens.eat('(');
    check_opens(&lists.tokens, MATRICES)?;
    let mut all: Vec<RationalMatrix> = Vec::new();
    let mut item = |lists: &mut Lists, number: usize| {
        matrix(lists).map(|matrix| all.push(matrix)).map_err(|f| within("matrix", number, f))
    };
    lists.list(&mut item, &|_, _, at| Syntax.at(at, MATRICES))?;
    if is_wrapped {
        lists.tokens.expect(')')?;
    }
    Ok(all)
}

fn matrix(lists: &mut Lists) -> Parsed<RationalMatrix> {
    check_opens(&lists.tokens, ROWS)?;
    let mut entries: Vec<((usize, usize), BigRational)> = Vec::new();
    let mut lengths: Vec<usize> = Vec::new();
    let mut row = |lists: &mut Lists, r: usize| {
        check_opens(&lists.tokens, ROWS)?;
        let length = lists.fractions(&mut |c: usize, entry: BigRational| {
            entries.extend((!entry.is_zero()).then_some(((r - 1, c - 1), entry)));
        });
        length.map(|length| lengths.push(length)).map_err(|fault| within("row", r, fault))
    };
    let dimension = lists.list(&mut row, &|_, _, at| Syntax.at(at, ROWS))?;
    for (r, length) in lengths.into_iter().enumerate() {
        check_square(r, length, dimension).map_err(|cause| Syntax.at(0, cause))?;
    }
    let mut matrix = RationalMatrix::zero(dimension);
    entries.into_iter().for_each(|(position, entry)| matrix.set(position, entry));
    Ok(matrix)
}
