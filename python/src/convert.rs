//! Numbers, vectors and matrices, from Python and back. Nothing here rounds.

use hallpoly::{BigInt, BigRational, Limits, RationalMatrix, RationalVector};
use pyo3::exceptions::{PyOverflowError, PyTypeError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyDict, PyFrozenSet, PyList, PySet, PyString, PyTuple};
use pyo3::{IntoPyObjectExt, intern};

use crate::error::{Failure, Result, invalid};

pub type Object<'py> = Bound<'py, PyAny>;

/// So many items are taken between two looks for a signal.
const ITEMS_PER_LOOK: usize = 64;

/// A `TypeError` that says what was wanted in place of `found`.
pub fn wrong_type(wanted: &str, found: &Object<'_>) -> Failure {
    let name = found.get_type().name().map_or_else(|_| "?".into(), |name| name.to_string());
    Failure(PyTypeError::new_err(format!("expected {wanted}, not {name}")))
}

/// Anything with `__index__`.
pub fn integer(value: &Object<'_>) -> Result<BigInt> {
    match value.extract::<i64>() {
        Ok(small) => Ok(small.into()),
        Err(error) if error.is_instance_of::<PyOverflowError>(value.py()) => Ok(value.extract()?),
        Err(error) => Err(error.into()),
    }
}

/// An argument that counts something. One beyond the machine's range is as good as the largest.
#[derive(Clone, Copy)]
pub struct Count(pub usize);

impl FromPyObject<'_, '_> for Count {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let value: BigInt = integer(&value)?;
        if value < BigInt::ZERO {
            return Err(invalid(format!("expected a count of at least 0, not {value}")).into());
        }
        Ok(Self(usize::try_from(value).unwrap_or(usize::MAX)))
    }
}

/// The default limits, but for those that are given.
pub fn limits(length: Option<Count>, terms: Option<Count>, steps: Option<Count>) -> Limits {
    let mut limits: Limits = crate::limits::over(&Limits::default());
    limits.length = length.map_or(limits.length, |count| count.0);
    limits.terms = terms.map_or(limits.terms, |count| count.0 as u64);
    limits.steps = steps.map_or(limits.steps, |count| count.0 as u64);
    limits
}

pub fn items<'py>(value: &Object<'py>, wanted: &str) -> Result<Vec<Object<'py>>> {
    if !is_collection(value) {
        return Err(wrong_type(wanted, value));
    }
    let mut items: Vec<Object<'py>> = Vec::new();
    for item in value.try_iter()? {
        // An iterator that is written in C runs no signal handler, and may have no end.
        if items.len() % ITEMS_PER_LOOK == ITEMS_PER_LOOK - 1 {
            value.py().check_signals()?;
        }
        items.push(item?);
    }
    Ok(items)
}

/// The items of an iterable whose order matters.
pub fn sequence<'py>(value: &Object<'py>, wanted: &str) -> Result<Vec<Object<'py>>> {
    if is_plain(value) {
        return items(value, wanted);
    }
    let is_set = value.is_instance_of::<PySet>() || value.is_instance_of::<PyFrozenSet>();
    if is_set || value.is_instance_of::<PyDict>() {
        return Err(wrong_type(wanted, value));
    }
    // A SymPy matrix iterates over its entries, and a `numpy.matrix` over matrices.
    match value.getattr_opt(intern!(value.py(), "tolist"))? {
        Some(tolist) => items(&tolist.call0()?, wanted),
        None => items(value, wanted),
    }
}

/// Whether a value has items. Text does not count, nor an integer of gmpy2, which yields its bits.
pub fn is_collection(value: &Object<'_>) -> bool {
    let is_text = || value.is_instance_of::<PyString>() || value.is_instance_of::<PyBytes>();
    is_plain(value) || (!is_text() && integer(value).is_err() && value.try_iter().is_ok())
}

/// Lists and tuples are the common case, and need none of the slower tests.
fn is_plain(value: &Object<'_>) -> bool {
    value.is_exact_instance_of::<PyList>() || value.is_exact_instance_of::<PyTuple>()
}

pub fn exponents(items: &[Object<'_>]) -> Result<hallpoly::Element> {
    if let Ok(small) = items.iter().map(|item| item.extract()).collect::<PyResult<Vec<i64>>>() {
        return Ok(small.into());
    }
    items.iter().map(integer).collect()
}

/// An integer, or any `numbers.Rational`.
pub fn rational(value: &Object<'_>) -> Result<BigRational> {
    static RATIONAL: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    if !value.is_instance(RATIONAL.import(value.py(), "numbers", "Rational")?)? {
        let whole = integer(value).map_err(|_| wrong_type("an integer or a Fraction", value))?;
        return Ok(whole.into());
    }
    // Sage has methods where the others have attributes.
    let part = |name: &str| match value.getattr(name)? {
        method if method.is_callable() => integer(&method.call0()?),
        attribute => integer(&attribute),
    };
    match (part("numerator")?, part("denominator")?) {
        (_, denominator) if denominator == BigInt::ZERO => Err(invalid("a denominator is zero")),
        (numerator, denominator) => Ok(BigRational::new(numerator, denominator)),
    }
}

pub fn rationals(value: &Object<'_>) -> Result<RationalVector> {
    sequence(value, "a sequence of rational numbers")?.iter().map(rational).collect()
}

pub fn matrix(value: &Object<'_>) -> Result<RationalMatrix> {
    let rows = sequence(value, "a matrix, as a sequence of rows")?;
    Ok(RationalMatrix::from_rows(rows.iter().map(rationals).collect::<Result<Vec<_>>>()?)?)
}

/// The choice that `name` stands for.
pub fn choice<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> Result<T> {
    let found = choices.iter().find(|choice| choice.0 == name);
    found.map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
        invalid(format!("unknown {what} {name:?}: choose from {}", names.join(", ")))
    })
}

pub fn exponent_tuple<'py>(
    py: Python<'py>,
    x: &hallpoly::Element,
) -> PyResult<Bound<'py, PyTuple>> {
    match x.as_i64s() {
        Some(small) => PyTuple::new(py, small),
        None => PyTuple::new(py, x.exponents()),
    }
}

/// Lists of `int`, with a `Fraction` for each entry that is not whole.
pub fn matrix_rows<'py>(py: Python<'py>, matrix: &RationalMatrix) -> PyResult<Bound<'py, PyList>> {
    let entry = |entry: &BigRational| match i64::try_from(entry.numer()) {
        _ if !entry.is_integer() => entry.into_bound_py_any(py),
        Ok(small) => small.into_bound_py_any(py),
        Err(_) => entry.numer().into_bound_py_any(py),
    };
    let rows = matrix.rows().map(|row| row.iter().map(entry).collect::<PyResult<Vec<_>>>());
    PyList::new(py, rows.collect::<PyResult<Vec<_>>>()?)
}

/// A function or class of the package's Python modules.
pub fn helper<'py>(py: Python<'py>, module: &str, name: &str) -> PyResult<Object<'py>> {
    py.import(format!("hallpoly.{module}"))?.getattr(name)
}

/// A hash that is the same in every process.
pub fn hash(value: &impl std::hash::Hash) -> u64 {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}
