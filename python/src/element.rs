//! The class `Element`.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};

use hallpoly::group::Tier;
use hallpoly::{BigInt, NilpotentGroup};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::convert::{self, Object};
use crate::error::{Result, invalid};
use crate::group::Group;
use crate::latex;
use crate::symbolic::{SymbolicElement, is_symbolic};
use crate::work::{attempt, compute};

/// An element of a `Group`, in normal form. Call the group to make one.
///
/// `x * y` is the product, `~x` the inverse, `x / y` is `x * ~y`, and `x ** z` a power. For an
/// element y, `x ** y` is the conjugate `~y * x * y`. An exponent with SymPy symbols gives a
/// `SymbolicElement`.
#[pyclass(frozen, module = "hallpoly")]
pub struct Element {
    /// The group that it belongs to.
    #[pyo3(get)]
    pub group: Py<Group>,
    pub value: hallpoly::Element,
}

impl Element {
    #[inline]
    pub fn new(group: &Bound<'_, Group>, value: hallpoly::Element) -> Self {
        Self { group: group.clone().unbind(), value }
    }

    pub fn tuple<'py>(
        group: &Bound<'py, Group>,
        values: &[hallpoly::Element],
    ) -> Result<Bound<'py, PyTuple>> {
        Ok(PyTuple::new(group.py(), values.iter().map(|x| Self::new(group, x.clone())))?)
    }

    /// The element that some work finds.
    pub fn find(
        group: &Bound<'_, Group>,
        work: impl FnOnce() -> Result<hallpoly::Element> + Send,
    ) -> Result<Self> {
        Ok(Self::new(group, attempt(group.py(), work)?))
    }

    /// The element that some work finds, if there is one.
    pub fn search(
        group: &Bound<'_, Group>,
        work: impl FnOnce() -> Result<Option<hallpoly::Element>> + Send,
    ) -> Result<Option<Self>> {
        Ok(attempt(group.py(), work)?.map(|x| Self::new(group, x)))
    }

    #[inline]
    fn g(&self) -> &NilpotentGroup {
        self.group.get().inner()
    }

    #[inline]
    fn is_small(&self) -> bool {
        self.value.as_i64s().is_some()
    }

    /// Releasing the GIL costs more than a product. So a prepared operation on machine integers,
    /// which is always quick, runs with it held.
    #[inline(always)]
    fn operate<'py>(
        &self,
        py: Python<'py>,
        is_prepared: &AtomicBool,
        is_small: bool,
        operation: impl FnOnce() -> hallpoly::Element + Send,
    ) -> PyResult<Bound<'py, Self>> {
        if is_small && is_prepared.load(Acquire) {
            return Bound::new(py, Self { value: operation(), group: self.group.clone_ref(py) });
        }
        // A group that collects may start to derive its polynomials in any operation.
        let has_polynomials = self.g().tier() == Tier::Polynomials;
        let result = Self::find(self.group.bind(py), || Ok(operation()))?;
        is_prepared.store(has_polynomials, Release);
        Bound::new(py, result)
    }
}

#[pymethods]
impl Element {
    /// The exponent of each generator in the normal form.
    #[getter]
    fn exponents<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        convert::exponent_tuple(py, &self.value)
    }

    /// Whether all exponents are zero.
    fn is_identity(&self) -> bool {
        self.value.is_identity()
    }

    /// The least m > 0 for which x ** m is the identity, or None if there is none.
    fn order(&self, py: Python<'_>) -> Result<Option<BigInt>> {
        compute(py, || self.g().element_order(&self.value))
    }

    /// The commutator [x, y] = ~x * ~y * x * y.
    fn commutator<'py>(&self, y: &Object<'py>) -> Result<Object<'py>> {
        let (py, group) = (y.py(), self.group.bind(y.py()));
        if y.is_instance_of::<SymbolicElement>() {
            return SymbolicElement::of(py, self)?.commutator(y)?.into_object(py);
        }
        let y = group.get().read(y)?;
        Ok(Bound::new(py, Self::find(group, || Ok(self.g().comm(&self.value, &y)))?)?.into_any())
    }

    /// The r with r ** k == x, or None. The group must have no power relations.
    fn root(&self, k: &Object<'_>) -> Result<Option<Self>> {
        let (group, k) = (self.group.bind(k.py()), convert::integer(k)?);
        let g = self.group.get().without_powers()?;
        Self::search(group, || Ok(g.root(&self.value, &k)?))
    }

    /// An integer z with x ** z == y, or None if there is none.
    fn discrete_log(&self, y: &Object<'_>) -> Result<Option<BigInt>> {
        let (py, y) = (y.py(), self.group.get().read(y)?);
        attempt(py, || Ok(self.g().discrete_log(&self.value, &y)?))
    }

    fn __mul__<'py>(&self, other: &Bound<'py, Self>) -> PyResult<Bound<'py, Self>> {
        let (py, group, other) = (other.py(), self.group.get(), other.get());
        group.check_same(other.group.get())?;
        let is_small = self.is_small() && other.is_small();
        self.operate(py, &group.has_product, is_small, || self.g().mul(&self.value, &other.value))
    }

    fn __invert__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Self>> {
        let is_prepared = &self.group.get().has_inverse;
        self.operate(py, is_prepared, self.is_small(), || self.g().inv(&self.value))
    }

    fn __truediv__<'py>(&self, other: &Bound<'py, Self>) -> PyResult<Bound<'py, Self>> {
        self.__mul__(&other.get().__invert__(other.py())?)
    }

    fn __pow__<'py>(
        &self,
        exponent: &Object<'py>,
        modulus: Option<&Object<'_>>,
    ) -> Result<Object<'py>> {
        let (py, group) = (exponent.py(), self.group.bind(exponent.py()));
        if modulus.is_some() {
            return Err(invalid("pow() of an element takes no modulus"));
        }
        let power: Self = if exponent.is_instance_of::<Self>() {
            let y = group.get().read(exponent)?;
            Self::find(group, || Ok(self.g().conj(&self.value, &y)))?
        } else if is_symbolic(exponent)? {
            return SymbolicElement::of(py, self)?.__pow__(exponent, None)?.into_object(py);
        } else {
            let z: BigInt = convert::integer(exponent)?;
            Self::find(group, || Ok(self.g().pow(&self.value, &z)))?
        };
        Ok(Bound::new(py, power)?.into_any())
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.value == other.value && self.group.get() == other.group.get()
    }

    fn __hash__(&self) -> u64 {
        convert::hash(&self.value)
    }

    fn __repr__(&self) -> String {
        self.g().format_word(&self.value)
    }

    /// The word in LaTeX, for Sage.
    fn _latex_(&self) -> String {
        latex::word(self.g().presentation(), &self.value)
    }

    /// The word in LaTeX, for Jupyter.
    fn _repr_latex_(&self) -> String {
        format!("${}$", self._latex_())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Py<Group>, (Bound<'py, PyTuple>,))> {
        Ok((self.group.clone_ref(py), (self.exponents(py)?,)))
    }
}
