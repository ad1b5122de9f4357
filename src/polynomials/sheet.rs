//! What an export holds, whatever its format and whose polynomials they are.

use num_bigint::BigInt;

use super::{Polynomial, Variable};

/// The content of one file.
pub struct Sheet<'a> {
    pub title: String,
    /// What the reader must know before using the polynomials, in lines of plain ASCII.
    pub notes: Vec<String>,
    /// The number of generators.
    pub n: usize,
    /// Whose polynomials they are, in one word.
    pub scope: &'static str,
    /// Their values count modulo this.
    pub modulus: Option<&'a BigInt>,
    /// Whether their values are exponents of a word that need not be a normal form.
    pub needs_carries: bool,
    /// All that may occur.
    pub variables: Vec<Variable>,
    pub sections: Vec<Section<'a>>,
}

/// One list of polynomials, which is one function in a program.
pub struct Section<'a> {
    /// As in `F3`.
    pub symbol: &'static str,
    /// Its key in JSON.
    pub name: &'static str,
    /// What it holds, in ASCII that is also valid in a LaTeX comment.
    pub meaning: &'static str,
    /// Whether the indices are tuples, with the zero polynomials left out.
    pub is_sparse: bool,
    pub signature: Signature,
    /// With their subscripts, which count from 1.
    pub list: &'a [(Vec<usize>, Polynomial)],
}

/// The arguments of a function.
#[derive(Default)]
pub struct Signature {
    /// The flat t, for the generic group.
    pub parameters: Option<Vec<Variable>>,
    /// The elements, each with its name and its coordinates.
    pub vectors: Vec<(Variable, Vec<Variable>)>,
    pub scalars: Vec<Variable>,
    /// The digits of z after the last one, in the base of the modulus.
    pub digits: Vec<Variable>,
}
