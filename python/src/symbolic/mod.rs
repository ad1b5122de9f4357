//! Symbolic exponents: `Group.expand`, `Group.decide`, and the same for `GenericGroup`.

mod decision;
mod element;
mod names;

use hallpoly::symbolic::{SymbolicError, SymbolicGroup};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use self::decision::Decision;
pub use self::element::SymbolicElement;
pub use self::names::is_symbolic;
use crate::convert::{Count, Object};
use crate::error::{Failure, Result};
use crate::group::Group;
use crate::work::attempt;

pub fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<GenericGroup>()?;
    module.add_class::<SymbolicElement>()?;
    module.add_class::<Decision>()
}

impl From<SymbolicError> for Failure {
    fn from(error: SymbolicError) -> Self {
        match error {
            SymbolicError::BeyondReach(error) => error.into(),
            _ => Self::of(error),
        }
    }
}

/// All torsion-free nilpotent groups of one Hirsch length, at most 8, on generators a1, a2, ....
///
/// Results have the parameters T123, ..., and hold for every consistent t.
#[pyclass(frozen, module = "hallpoly")]
pub struct GenericGroup(SymbolicGroup);

#[pymethods]
impl GenericGroup {
    #[new]
    fn new(hirsch_length: Count) -> Result<Self> {
        Ok(Self(SymbolicGroup::generic(hirsch_length.0)?))
    }

    /// As `Group.expand`.
    #[pyo3(signature = (word, symbols = None, variables = None))]
    fn expand(
        this: &Bound<'_, Self>,
        word: &str,
        symbols: Option<&Object<'_>>,
        variables: Option<&Object<'_>>,
    ) -> Result<SymbolicElement> {
        expand(this, word, [symbols, variables])
    }

    /// As `Group.decide`. The answer may be unknown.
    #[pyo3(signature = (equation, symbols = None, variables = None))]
    fn decide(
        this: &Bound<'_, Self>,
        equation: &str,
        symbols: Option<&Object<'_>>,
        variables: Option<&Object<'_>>,
    ) -> Result<Decision> {
        decide(this, equation, [symbols, variables])
    }

    fn __repr__(&self) -> String {
        format!("GenericGroup({})", self.0.generator_count())
    }

    fn __getnewargs__(&self) -> (usize,) {
        (self.0.generator_count(),)
    }
}

#[pymethods]
impl Group {
    /// The value of a word with symbolic exponents, such as "[a1^m, x]^binomial(n, 2)".
    ///
    /// `symbols` name integers, and `variables` name elements, whose coordinates are x1, x2, ....
    /// Each is a string such as "m,n", or a sequence of names or of SymPy symbols.
    #[pyo3(signature = (word, symbols = None, variables = None))]
    fn expand(
        this: &Bound<'_, Self>,
        word: &str,
        symbols: Option<&Object<'_>>,
        variables: Option<&Object<'_>>,
    ) -> Result<SymbolicElement> {
        expand(this, word, [symbols, variables])
    }

    /// Whether an equation "u = v", or for a word "w = 1", holds for all values.
    ///
    /// The names are those of `expand`. With variables this tells whether the group satisfies a law.
    #[pyo3(signature = (equation, symbols = None, variables = None))]
    fn decide(
        this: &Bound<'_, Self>,
        equation: &str,
        symbols: Option<&Object<'_>>,
        variables: Option<&Object<'_>>,
    ) -> Result<Decision> {
        decide(this, equation, [symbols, variables])
    }
}

/// The symbols and the variables, as they were passed.
type Declarations<'a, 'py> = [Option<&'a Object<'py>>; 2];

/// The library's view of a `Group` or a `GenericGroup`, with no names.
fn undeclared(owner: &Object<'_>) -> Result<SymbolicGroup> {
    match owner.cast::<Group>() {
        Ok(group) => Ok(SymbolicGroup::from(&group.get().given)),
        Err(_) => Ok(owner.cast::<GenericGroup>().map_err(PyErr::from)?.get().0.clone()),
    }
}

/// Adds the SymPy symbols among the declarations to `known`.
fn declared(
    owner: &Object<'_>,
    [symbols, variables]: Declarations,
    known: &Bound<'_, PyDict>,
) -> Result<SymbolicGroup> {
    let (symbols, variables) = (names::list(symbols, known)?, names::list(variables, known)?);
    Ok(undeclared(owner)?.with_symbols(symbols)?.with_variables(variables)?)
}

fn expand(owner: &Object<'_>, word: &str, names: Declarations) -> Result<SymbolicElement> {
    let known = PyDict::new(owner.py());
    let group = declared(owner, names, &known)?;
    let value = attempt(owner.py(), || Ok(group.expand(word)?))?;
    Ok(SymbolicElement { group: owner.clone().unbind(), value, known: known.unbind() })
}

fn decide(owner: &Object<'_>, equation: &str, names: Declarations) -> Result<Decision> {
    let group = declared(owner, names, &PyDict::new(owner.py()))?;
    Decision::new(owner, attempt(owner.py(), || Ok(group.decide(equation)?))?)
}
