//! Programs from t to the values of polynomials in T.

use crate::poly::{Poly, Var};
use crate::program::horner::{self, Term};
use crate::program::{Builder, Program, Value};

/// A program from values of `variables` to the values of `polys`, which must be integers there.
pub fn lower_polynomials(polys: &[Poly], variables: &[Var]) -> Program {
    let mut builder = Builder::new(variables.len());
    let mut outputs: Vec<Value> = Vec::new();
    for poly in polys {
        let mut terms: Vec<Term> = Vec::new();
        for (monomial, numerator) in poly.terms() {
            let mut atoms: Vec<Value> = Vec::new();
            for factor in monomial {
                let index = variables.binary_search(&factor.var()).expect("a listed variable");
                atoms.extend(std::iter::repeat_n(builder.input(index), factor.exponent() as usize));
            }
            terms.push(Term { atoms, coefficient: builder.constant(numerator) });
        }
        let numerator = horner::emit(&mut builder, terms, Builder::ZERO);
        let denominator = u32::try_from(&*poly.denominator().to_big());
        outputs.push(builder.divide(numerator, denominator.expect("a denominator below 2^32")));
    }
    builder.finish(outputs)
}
