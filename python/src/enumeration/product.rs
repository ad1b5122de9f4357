//! The class `DirectProduct`.

use hallpoly::NilpotentGroup;
use hallpoly::kind::AnyPowers;
use pyo3::prelude::*;
use pyo3::types::{PyTuple, PyType};

use crate::convert;
use crate::error::{Result, invalid};
use crate::group::Group;
use crate::homomorphism::{Homomorphism, Map};
use crate::work::compute;

/// The direct product of some groups, with its maps. `g * h` is only the `group`.
///
/// The exponents of an element are those in the factors, one after another.
#[pyclass(frozen, get_all, module = "hallpoly")]
pub struct DirectProduct {
    /// The product itself.
    group: Py<Group>,
    /// The groups that it was made from.
    factors: Py<PyTuple>,
    /// The map from each factor into the product.
    embeddings: Py<PyTuple>,
    /// The map from the product onto each factor.
    projections: Py<PyTuple>,
}

#[pymethods]
impl DirectProduct {
    #[new]
    #[pyo3(signature = (*factors))]
    fn new(factors: &Bound<'_, PyTuple>) -> Result<Self> {
        let py = factors.py();
        let group = |factor| match Bound::cast::<Group>(&factor) {
            Ok(group) => Ok(group.clone().unbind()),
            Err(_) => Err(convert::wrong_type("a Group", &factor)),
        };
        let groups: Vec<Py<Group>> = factors.iter().map(group).collect::<Result<_>>()?;
        let first: &Group = groups.first().ok_or_else(|| invalid("there must be a factor"))?.get();
        let inner: Vec<NilpotentGroup> = groups.iter().map(|g| g.get().inner().clone()).collect();
        let product: hallpoly::enumeration::DirectProduct<AnyPowers> =
            compute(py, || hallpoly::enumeration::DirectProduct::new(&inner))?;
        let group: Py<Group> = Group::wrap(py, product.group().clone(), &first.limits)?;
        let into = |(factor, f): (_, &Map)| Homomorphism::new(py, factor, &group, f.clone());
        let onto = |(factor, f): (_, &Map)| Homomorphism::new(py, &group, factor, f.clone());
        let embeddings =
            PyTuple::new(py, groups.iter().zip(product.embeddings()).map(into))?.into();
        let projections =
            PyTuple::new(py, groups.iter().zip(product.projections()).map(onto))?.into();
        Ok(Self { group, factors: factors.clone().unbind(), embeddings, projections })
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("DirectProduct{}", self.factors.bind(py).repr()?))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, Py<PyTuple>) {
        (py.get_type::<Self>(), self.factors.clone_ref(py))
    }
}

#[pymethods]
impl Group {
    fn __mul__(slf: &Bound<'_, Self>, other: &Bound<'_, Self>) -> Result<Py<Self>> {
        Ok(DirectProduct::new(&PyTuple::new(slf.py(), [slf, other])?)?.group)
    }
}
