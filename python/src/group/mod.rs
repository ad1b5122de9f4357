//! The class `Group`: what it holds, and how it takes and gives elements.

mod batches;
pub mod source;
mod structure;

use std::ffi::CString;
use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;

use hallpoly::group::Tier;
use hallpoly::{
    BigInt, Error, Format, GivenGroup, Limits, NilpotentGroup, Presentation, RationalMatrix, TGroup,
};
use pyo3::exceptions::PyUserWarning;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

use crate::convert::{self, Object};
use crate::element::Element;
use crate::error::{Result, invalid};
use crate::work::{attempt, compute};

/// A finitely generated nilpotent group, with or without torsion.
///
/// `source` is a presentation in any format, a path, a family such as "free:2,5", a flat t as a
/// sequence of integers, or a sequence of unitriangular matrices. `names` renames the generators.
/// Past `max_length` generators, or `max_terms` or `max_steps` in the check of the relations,
/// `LimitError` is raised. A long group collects until its polynomials pay, unless `tier` is
/// "collection" or "polynomials".
///
/// Calling the group makes an element from a word, an exponent vector, or one of its matrices.
/// Groups with the same names, relations and matrices are equal, and share their elements.
#[pyclass(frozen, weakref, module = "hallpoly")]
pub struct Group {
    pub given: GivenGroup,
    /// The matrices that it was made from, if any.
    matrices: Vec<RationalMatrix>,
    pub limits: Limits,
    hash: OnceLock<u64>,
    /// Whether the product, and the inverse, are prepared, so that they may run with the GIL held.
    pub has_product: AtomicBool,
    pub has_inverse: AtomicBool,
}

impl Group {
    pub fn of(given: GivenGroup, limits: Limits) -> Result<Self> {
        let matrices: Vec<RationalMatrix> = match given.matrices() {
            Some(group) => group
                .given()
                .iter()
                .map(|x| group.matrix(x))
                .collect::<std::result::Result<_, Error>>()?,
            None => Vec::new(),
        };
        let (hash, has_product, has_inverse) = Default::default();
        Ok(Self { given, matrices, limits, hash, has_product, has_inverse })
    }

    /// The Python object of a group that the library has made.
    pub fn wrap(py: Python<'_>, group: NilpotentGroup, limits: &Limits) -> Result<Py<Self>> {
        Ok(Py::new(py, Self::of(group.into(), limits.clone())?)?)
    }

    #[inline]
    pub fn inner(&self) -> &NilpotentGroup {
        self.given.group()
    }

    pub fn presentation(&self) -> &Presentation {
        self.inner().presentation()
    }

    pub fn without_powers(&self) -> Result<TGroup> {
        match self.inner().order().filter(|order| *order > 1.into()) {
            Some(order) => Err(invalid(format!(
                "this needs a group without power relations, but the group is finite, of order \
                 {order}, so every presentation has some, and the target of torsion_free() is trivial"
            ))),
            None => Ok(self.inner().clone().try_into()?),
        }
    }

    /// Refuses to mix the members of two groups.
    #[inline]
    pub fn check_same(&self, other: &Self) -> Result<()> {
        if std::ptr::eq(self, other) { Ok(()) } else { self.check_equal(other) }
    }

    #[cold]
    fn check_equal(&self, other: &Self) -> Result<()> {
        if self == other {
            return Ok(());
        }
        Err(invalid(format!(
            "the operands lie in different groups, {} and {}; a homomorphism maps one to the other",
            self.__repr__(),
            other.__repr__()
        )))
    }

    /// The normal form of an element, a word, an exponent vector or a matrix.
    pub fn read(&self, value: &Object<'_>) -> Result<hallpoly::Element> {
        let py = value.py();
        if let Ok(x) = value.cast::<Element>() {
            self.check_same(x.get().group.get())?;
            return Ok(x.get().value.clone());
        }
        if let Ok(text) = value.cast::<PyString>() {
            let text: &str = text.to_str()?;
            return attempt(py, || Ok(self.given.element(text)?));
        }
        let items = convert::sequence(value, "an element, a word or a sequence of exponents")?;
        if items.first().is_some_and(convert::is_collection) {
            let group = self.given.matrices().ok_or(hallpoly::InputError::UnexpectedMatrix)?;
            let matrix = convert::matrix(PyTuple::new(py, items)?.as_any())?;
            return attempt(py, || Ok(group.element(&matrix)?));
        }
        let x = convert::exponents(&items)?;
        match self.presentation().powers() {
            [] => Ok(self.inner().element(&x)?),
            _ => attempt(py, || Ok(self.inner().element(&x)?)),
        }
    }

    /// The elements of an iterable, in any order.
    pub fn read_all(&self, values: &Object<'_>) -> Result<Vec<hallpoly::Element>> {
        convert::items(values, "a list of elements")?.iter().map(|x| self.read(x)).collect()
    }

    /// The elements of an iterable whose order matters.
    pub fn read_list(&self, values: &Object<'_>) -> Result<Vec<hallpoly::Element>> {
        convert::sequence(values, "a list of elements")?.iter().map(|x| self.read(x)).collect()
    }
}

impl PartialEq for Group {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (self.presentation() == other.presentation() && self.matrices == other.matrices)
    }
}

#[pymethods]
impl Group {
    /// The generators of the polycyclic presentation, in the order of the exponents.
    #[getter]
    fn generators<'py>(slf: &Bound<'py, Self>) -> Result<Bound<'py, PyTuple>> {
        let group = slf.get().inner();
        Element::tuple(slf, &compute(slf.py(), || group.generators())?)
    }

    /// The names of the generators.
    #[getter]
    fn names<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.presentation().names())
    }

    /// The relative order of each generator, or None where it is infinite.
    #[getter]
    fn relative_orders<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let presentation = self.presentation();
        let indices = 0..presentation.generator_count();
        PyTuple::new(py, indices.map(|index| presentation.relative_order(index + 1)))
    }

    /// The element whose exponents are all zero.
    #[getter]
    fn identity(slf: &Bound<'_, Self>) -> Element {
        Element::new(slf, slf.get().inner().identity())
    }

    /// The number of generators of infinite relative order.
    #[getter]
    pub fn hirsch_length(&self) -> usize {
        self.inner().hirsch_length()
    }

    /// The number of factors of the lower central series.
    #[getter]
    fn nilpotency_class(&self, py: Python<'_>) -> Result<usize> {
        compute(py, || self.inner().class())
    }

    /// How the group computes now: by "collection", or by its "polynomials".
    #[getter]
    fn tier(&self) -> &'static str {
        if self.inner().tier() == Tier::Polynomials { "polynomials" } else { "collection" }
    }

    /// The number of elements, or None if it is infinite.
    fn order(&self, py: Python<'_>) -> Result<Option<BigInt>> {
        compute(py, || self.inner().order())
    }

    /// The presentation as "relations", or for "gap", "magma" or "oscar", or as "json".
    #[pyo3(signature = (format = "relations"))]
    fn to_text(&self, py: Python<'_>, format: &str) -> Result<String> {
        let formats = [
            ("relations", Format::Relations),
            ("gap", Format::Gap),
            ("magma", Format::Magma),
            ("oscar", Format::Oscar),
            ("json", Format::Json),
        ];
        let format: Format = convert::choice("format", format, &formats)?;
        if let Some(caveat) = format.caveat(self.presentation()) {
            let message = CString::new(caveat).map_err(invalid)?;
            PyErr::warn(py, &py.get_type::<PyUserWarning>(), &message, 1)?;
        }
        compute(py, || self.presentation().to_text(format))
    }

    #[pyo3(signature = (x, /))]
    fn __call__(slf: &Bound<'_, Self>, x: &Object<'_>) -> Result<Element> {
        Ok(Element::new(slf, slf.get().read(x)?))
    }

    fn __contains__(&self, x: &Object<'_>) -> Result<bool> {
        match (x.cast::<Element>(), self.given.matrices()) {
            (Ok(x), _) => Ok(self == x.get().group.get()),
            (_, None) => Err(convert::wrong_type("an element", x)),
            (_, Some(group)) => {
                let matrix: RationalMatrix = convert::matrix(x)?;
                compute(x.py(), || group.contains(&matrix))
            }
        }
    }

    fn __eq__(&self, other: &Self) -> bool {
        self == other
    }

    pub fn __hash__(&self) -> u64 {
        *self.hash.get_or_init(|| convert::hash(self.presentation()))
    }

    fn __str__(&self) -> String {
        self.presentation().to_string()
    }

    pub fn __repr__(&self) -> String {
        let mut names: Vec<_> = self.presentation().names().collect();
        if names.len() > 8 {
            names.splice(3..names.len() - 1, ["...".into()]);
        }
        let names: String =
            if names.is_empty() { "no generators".into() } else { names.join(", ") };
        match self.inner().order() {
            Some(order) => format!("<Group on {names} of order {order}>"),
            None => format!("<Group on {names} of Hirsch length {}>", self.hirsch_length()),
        }
    }
}
