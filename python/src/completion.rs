//! The class `Completion`.

use std::collections::BTreeMap;

use hallpoly::{BigRational, Error, RationalVector};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::convert::{self, Object};
use crate::element::Element;
use crate::error::Result;
use crate::group::Group;
use crate::work::{attempt, compute};

type Vector<'py> = Result<Bound<'py, PyTuple>>;

/// The rational completion of a group, and its Lie algebra on the logarithms of the generators.
///
/// Vectors of both are tuples of `Fraction`. Any sequence of rational numbers goes in, and an
/// `Element` stands for its exponents.
#[pyclass(frozen, module = "hallpoly")]
pub struct Completion {
    /// The group that it completes.
    #[pyo3(get)]
    group: Py<Group>,
    inner: hallpoly::Completion,
}

impl Completion {
    pub fn new(group: &Bound<'_, Group>) -> Result<Self> {
        let g = group.get().without_powers()?;
        Ok(Self { inner: compute(group.py(), || g.completion())?, group: group.clone().unbind() })
    }

    fn read(&self, x: &Object<'_>) -> Result<RationalVector> {
        if x.is_instance_of::<Element>() {
            return Ok(self.group.get().read(x)?.into());
        }
        convert::rationals(x)
    }
}

fn vector<'py>(
    py: Python<'py>,
    work: impl FnOnce() -> std::result::Result<RationalVector, Error> + Send,
) -> Vector<'py> {
    Ok(PyTuple::new(py, attempt(py, || Ok(work()?))?.iter())?)
}

#[pymethods]
impl Completion {
    /// The product of x and y.
    fn mul<'py>(&self, x: &Object<'py>, y: &Object<'py>) -> Vector<'py> {
        let (py, x, y) = (x.py(), self.read(x)?, self.read(y)?);
        vector(py, || self.inner.mul(&x, &y))
    }

    /// The inverse of x.
    fn inv<'py>(&self, x: &Object<'py>) -> Vector<'py> {
        let (py, x) = (x.py(), self.read(x)?);
        vector(py, || self.inner.inv(&x))
    }

    /// The power of x with any rational exponent z.
    fn pow<'py>(&self, x: &Object<'py>, z: &Object<'py>) -> Vector<'py> {
        let (py, x, z) = (x.py(), self.read(x)?, convert::rational(z)?);
        vector(py, || self.inner.pow(&x, &z))
    }

    /// The logarithm of x, in the Lie algebra.
    fn log<'py>(&self, x: &Object<'py>) -> Vector<'py> {
        let (py, x) = (x.py(), self.read(x)?);
        vector(py, || self.inner.log(&x))
    }

    /// The exponents of the element whose logarithm is v.
    fn exp<'py>(&self, v: &Object<'py>) -> Vector<'py> {
        let (py, v) = (v.py(), convert::rationals(v)?);
        vector(py, || self.inner.exp(&v))
    }

    /// The Lie bracket of u and v.
    fn bracket<'py>(&self, u: &Object<'py>, v: &Object<'py>) -> Vector<'py> {
        let (py, u, v) = (u.py(), convert::rationals(u)?, convert::rationals(v)?);
        vector(py, || self.inner.bracket(&u, &v))
    }

    /// The group's element with these exponents, or None unless all of them are integers.
    fn element(&self, x: &Object<'_>) -> Result<Option<Element>> {
        let (group, x) = (self.group.bind(x.py()), self.read(x)?);
        let (expected, found) = (self.group.get().hirsch_length(), x.len());
        if found != expected {
            return Err(Error::WrongLength { expected, found }.into());
        }
        Ok(x.to_element().map(|x| Element::new(group, x)))
    }

    /// The nonzero coefficients of e_k in [e_i, e_j], by (i, j, k), for 1 <= i < j < k.
    fn structure_constants(
        &self,
        py: Python<'_>,
    ) -> Result<BTreeMap<(usize, usize, usize), &BigRational>> {
        compute(py, || {
            self.inner.structure_constants().map(|(i, j, k, c)| ((i, j, k), c)).collect()
        })
    }

    fn __repr__(&self) -> String {
        format!("<Completion of {}>", self.group.get().__repr__())
    }
}
