//! The class `SymbolicElement`.

use hallpoly::symbolic::{self, SymbolicError};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use super::decision::Decision;
use super::{names, undeclared};
use crate::convert::{self, Object};
use crate::element::Element;
use crate::error::{Result, invalid};
use crate::group::Group;
use crate::polynomials::{FORMATS, Polynomial, basis};
use crate::work::{attempt, compute};

type Value = symbolic::SymbolicElement;
type Outcome = std::result::Result<Value, SymbolicError>;

/// An element whose exponents are polynomials. `x ** n` for a SymPy symbol n makes one, and so does
/// `Group.expand`.
///
/// It has the operators of an `Element`, and mixes with those. `==` says whether two are equal for
/// all values. Symbols are told apart by their names. With power relations, the exponents are those
/// of a word for the right element, and need not be its normal form.
#[pyclass(frozen, module = "hallpoly")]
pub struct SymbolicElement {
    /// The `Group` or the `GenericGroup` that it belongs to.
    #[pyo3(get)]
    pub(super) group: Py<PyAny>,
    pub(super) value: Value,
    /// The SymPy symbols that it was made with, by their names.
    pub(super) known: Py<PyDict>,
}

/// An element of either kind. For any other operand, Python tries that operand's method.
#[derive(FromPyObject)]
enum Operand<'py> {
    Symbolic(Bound<'py, SymbolicElement>),
    Plain(Bound<'py, Element>),
}

impl<'py> Operand<'py> {
    fn symbolic(self) -> Result<Bound<'py, SymbolicElement>> {
        match self {
            Self::Symbolic(x) => Ok(x),
            Self::Plain(x) => Ok(Bound::new(x.py(), SymbolicElement::of(x.py(), x.get())?)?),
        }
    }
}

impl SymbolicElement {
    pub fn of(py: Python<'_>, x: &Element) -> Result<Self> {
        let owner: &Object<'_> = x.group.bind(py);
        let group = undeclared(owner)?;
        let value = attempt(py, || Ok(group.element(&x.value)?))?;
        Ok(Self { group: owner.clone().unbind(), value, known: PyDict::new(py).unbind() })
    }

    pub fn into_object(self, py: Python<'_>) -> Result<Object<'_>> {
        Ok(Bound::new(py, self)?.into_any())
    }

    /// The element of the same group that some work finds.
    fn find(
        &self,
        known: Bound<'_, PyDict>,
        work: impl FnOnce() -> Outcome + Send,
    ) -> Result<Self> {
        let value = attempt(known.py(), || Ok(work()?))?;
        Ok(Self { group: self.group.clone_ref(known.py()), value, known: known.unbind() })
    }

    fn combine(
        &self,
        other: Operand<'_>,
        operation: fn(&Value, &Value) -> Outcome,
    ) -> Result<Self> {
        let other = other.symbolic()?;
        let (py, other) = (other.py(), other.get());
        self.check_same(py, other)?;
        let known = self.known.bind(py).copy()?;
        known.update(other.known.bind(py).as_mapping())?;
        self.find(known, || operation(&self.value, &other.value))
    }

    fn check_same(&self, py: Python<'_>, other: &Self) -> Result<()> {
        match [self, other].map(|x| x.group.bind(py).cast::<Group>()) {
            [Ok(g), Ok(h)] => g.get().check_same(h.get()),
            [Err(_), Err(_)] if self.count() == other.count() => Ok(()),
            _ => Err(SymbolicError::DifferentGroups.into()),
        }
    }

    fn count(&self) -> usize {
        self.value.group().generator_count()
    }

    /// The user's own symbol for each that occurs, or else its name.
    fn own_symbols<'py>(&self, py: Python<'py>) -> Result<Vec<Object<'py>>> {
        let known = self.known.bind(py);
        let own = |name: &str| Ok(known.call_method1("get", (name, name))?);
        self.value.symbols().iter().map(|symbol| own(symbol.name())).collect()
    }
}

#[pymethods]
impl SymbolicElement {
    /// The exponent of each generator.
    #[getter]
    fn exponents<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.value.exponents().into_iter().map(Polynomial))
    }

    /// The names of the symbols that occur.
    #[getter]
    fn symbols<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.value.symbols().iter().map(|symbol| symbol.name()))
    }

    /// The exponents as SymPy expressions, in the symbols that it was made with.
    fn to_sympy<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        let expression = convert::helper(py, "_sympy", "expression")?;
        let convert = |e| Ok(expression.call1((Polynomial(e).terms(py, false)?, &self.known))?);
        let expressions = self.value.exponents().into_iter().map(convert);
        Ok(PyTuple::new(py, expressions.collect::<Result<Vec<Object<'py>>>>()?)?)
    }

    /// Whether all exponents are zero. In a `Group` that is so just if it is 1 for all values.
    fn is_identity(&self) -> bool {
        self.value.is_identity()
    }

    /// Puts in values: `x.subs(n, 3)`, `x.subs({n: 3, "m": 2 * k})` or `x.subs(n=3)`.
    ///
    /// A value is an integer, a SymPy expression or a `Polynomial`, and all are put in at once. If
    /// no symbol is left, the result is an `Element`.
    #[pyo3(signature = (*arguments, **named))]
    fn subs<'py>(
        &self,
        arguments: &Bound<'py, PyTuple>,
        named: Option<&Bound<'py, PyDict>>,
    ) -> Result<Object<'py>> {
        let (py, given) = (arguments.py(), PyDict::new(arguments.py()));
        match arguments.len() {
            0 => {}
            1 => drop(given.call_method1("update", arguments)?),
            2 => given.set_item(arguments.get_item(0)?, arguments.get_item(1)?)?,
            _ => return Err(PyTypeError::new_err("subs() takes at most 2 arguments").into()),
        }
        named.map(|named| given.update(named.as_mapping())).transpose()?;
        let (owner, known) = (self.group.bind(py), self.known.bind(py).copy()?);
        let mut values: Vec<(String, hallpoly::Polynomial)> = Vec::new();
        for (symbol, value) in given.iter() {
            values.push((names::name(&symbol, &known)?, names::exponent(&value, owner, &known)?));
        }
        let result = self.find(known, || self.value.substitute_polynomials(values))?;
        match (owner.cast::<Group>(), result.value.as_element()) {
            (Ok(group), Some(x)) => Ok(Bound::new(py, Element::new(group, x))?.into_any()),
            _ => result.into_object(py),
        }
    }

    /// The commutator [x, y] = ~x * ~y * x * y.
    pub fn commutator(&self, y: &Object<'_>) -> Result<Self> {
        self.combine(y.extract()?, Value::comm)
    }

    /// Whether the two are equal for all values, with small values at which they are not.
    fn compare(&self, other: Operand<'_>) -> Result<Decision> {
        let other = other.symbolic()?;
        let (py, other) = (other.py(), other.get());
        self.check_same(py, other)?;
        Decision::new(self.group.bind(py), attempt(py, || Ok(self.value.compare(&other.value)?))?)
    }

    /// The word, which `expand` reads back. `binomial` writes binomial coefficients.
    #[pyo3(signature = (*, binomial = false))]
    fn to_word(&self, py: Python<'_>, binomial: bool) -> Result<String> {
        attempt(py, || Ok(self.value.to_word(basis(binomial))?))
    }

    /// The word as a formula in LaTeX.
    #[pyo3(signature = (*, binomial = false))]
    fn to_latex(&self, py: Python<'_>, binomial: bool) -> Result<String> {
        attempt(py, || Ok(self.value.to_latex(basis(binomial))?))
    }

    /// The exponents as a complete file, in a format of `HallPolynomials.to_text`.
    #[pyo3(signature = (format = "text", *, binomial = false))]
    fn to_text(&self, py: Python<'_>, format: &str, binomial: bool) -> Result<String> {
        let format = convert::choice("format", format, &FORMATS)?;
        attempt(py, || Ok(self.value.export(format, basis(binomial))?))
    }

    fn __mul__(&self, other: Operand<'_>) -> Result<Self> {
        self.combine(other, Value::mul)
    }

    fn __rmul__(&self, other: Operand<'_>) -> Result<Self> {
        self.combine(other, |y, x| x.mul(y))
    }

    fn __truediv__(&self, other: Operand<'_>) -> Result<Self> {
        self.combine(other, |x, y| x.mul(&y.inv()?))
    }

    fn __rtruediv__(&self, other: Operand<'_>) -> Result<Self> {
        self.combine(other, |y, x| x.mul(&y.inv()?))
    }

    fn __invert__(&self, py: Python<'_>) -> Result<Self> {
        self.find(self.known.bind(py).clone(), || self.value.inv())
    }

    pub fn __pow__(&self, exponent: &Object<'_>, modulus: Option<&Object<'_>>) -> Result<Self> {
        if modulus.is_some() {
            return Err(invalid("pow() of an element takes no modulus"));
        }
        if exponent.is_instance_of::<Self>() || exponent.is_instance_of::<Element>() {
            return self.combine(exponent.extract()?, Value::conj);
        }
        let known = self.known.bind(exponent.py()).copy()?;
        let e = names::exponent(exponent, self.group.bind(exponent.py()), &known)?;
        self.find(known, || self.value.pow(&e))
    }

    fn __eq__(&self, other: Operand<'_>) -> Result<bool> {
        let other = other.symbolic()?;
        if self.check_same(other.py(), other.get()).is_err() {
            return Ok(false);
        }
        match self.value.group().group() {
            Some(_) => Ok(self.value == other.get().value),
            None => self.compare(Operand::Symbolic(other))?.__bool__(),
        }
    }

    /// Equal elements of a `Group` have the same exponents, and a constant one equals an `Element`.
    fn __hash__(&self, py: Python<'_>) -> Result<u64> {
        compute(py, || match (self.value.group().group(), self.value.as_element()) {
            (None, _) => 0,
            (_, Some(x)) => convert::hash(&x),
            (_, None) => convert::hash(&self.value.to_string()),
        })
    }

    fn __repr__(&self, py: Python<'_>) -> Result<String> {
        compute(py, || self.value.to_string())
    }

    /// The word in LaTeX, for Sage.
    fn _latex_(&self, py: Python<'_>) -> Result<String> {
        self.to_latex(py, false)
    }

    /// The word in LaTeX, for Jupyter.
    fn _repr_latex_(&self, py: Python<'_>) -> Result<String> {
        Ok(format!("${}$", self._latex_(py)?))
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> Result<(Object<'py>, (String, Vec<Object<'py>>))> {
        Ok((self.group.bind(py).getattr("expand")?, (self.__repr__(py)?, self.own_symbols(py)?)))
    }
}
