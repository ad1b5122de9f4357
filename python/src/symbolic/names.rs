//! Names and exponents, as Python gives them. SymPy is known by its attributes, and not imported.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyString};

use super::{SymbolicElement, undeclared};
use crate::convert::{self, Object};
use crate::error::Result;
use crate::polynomials::Polynomial;
use crate::work::attempt;

/// Whether a power with this exponent is a `SymbolicElement`.
pub fn is_symbolic(exponent: &Object<'_>) -> Result<bool> {
    Ok(!exponent.is_instance_of::<PyInt>()
        && (exponent.is_instance_of::<SymbolicElement>()
            || exponent.is_instance_of::<Polynomial>()
            || is_expression(exponent)?))
}

/// Whether it is an expression of SymPy's, other than an integer.
fn is_expression(value: &Object<'_>) -> Result<bool> {
    Ok(value.hasattr("free_symbols")? && !value.hasattr("__index__")?)
}

/// A string, or the name of a SymPy symbol, which is added to `known`.
pub fn name(value: &Object<'_>, known: &Bound<'_, PyDict>) -> Result<String> {
    if let Ok(name) = value.cast::<PyString>() {
        return Ok(name.to_str()?.into());
    }
    if !value.getattr_opt("is_Symbol")?.map_or(Ok(false), |flag| flag.is_truthy())? {
        let cause = format!("expected a name or a SymPy symbol, not {}", value.repr()?);
        return Err(PyTypeError::new_err(cause).into());
    }
    let name: String = value.str()?.to_str()?.into();
    known.set_item(&name, value)?;
    Ok(name)
}

/// The names in "m, n" or "m n", in one symbol, or in a sequence.
pub fn list(names: Option<&Object<'_>>, known: &Bound<'_, PyDict>) -> Result<Vec<String>> {
    let Some(names) = names else { return Ok(Vec::new()) };
    if let Ok(text) = names.cast::<PyString>() {
        let names = text.to_str()?.split([',', ' ']).filter(|name| !name.is_empty());
        return Ok(names.map(String::from).collect());
    }
    if is_expression(names)? {
        return Ok(vec![name(names, known)?]);
    }
    convert::sequence(names, "names or SymPy symbols")?.iter().map(|x| name(x, known)).collect()
}

/// An integer, a `Polynomial` or a SymPy expression, as an exponent in the group `owner`.
pub fn exponent(
    value: &Object<'_>,
    owner: &Object<'_>,
    known: &Bound<'_, PyDict>,
) -> Result<hallpoly::Polynomial> {
    if let Ok(polynomial) = value.cast::<Polynomial>() {
        return Ok(polynomial.get().0.clone());
    }
    if !is_expression(value)? {
        return Ok(convert::integer(value)?.into());
    }
    let mut symbols: Vec<String> = Vec::new();
    for symbol in value.getattr("free_symbols")?.try_iter()? {
        symbols.push(name(&symbol?, known)?);
    }
    let (group, text) = (undeclared(owner)?.with_symbols(symbols)?, value.str()?.to_string());
    attempt(value.py(), || Ok(group.exponent(&text)?))
}
