//! The class `Decision`.

use hallpoly::symbolic::{self, Counterexample};
use hallpoly::{Limits, NilpotentGroup};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::Object;
use crate::element::Element;
use crate::error::{Result, invalid};
use crate::group::Group;
use crate::work::attempt;

/// Whether an equation holds for all values. As a condition it is true just if it does.
#[pyclass(frozen, get_all, module = "hallpoly")]
#[derive(Default)]
pub struct Decision {
    /// True if that is proved, False if it fails, and None if it is unknown, which it can be only in
    /// a `GenericGroup`.
    holds: Option<bool>,
    /// If it fails, small values at which it does: an integer for each symbol, and an element for
    /// each variable.
    values: Option<Py<PyDict>>,
    /// The left side at these values. For a `GenericGroup`, its `group` is one in which it fails.
    left: Option<Py<Element>>,
    /// The right side there.
    right: Option<Py<Element>>,
}

impl Decision {
    pub fn new(owner: &Object<'_>, verdict: symbolic::Verdict) -> Result<Self> {
        let (py, holds) = (owner.py(), verdict.holds());
        let symbolic::Verdict::Fails(at) = verdict else {
            return Ok(Self { holds, ..Self::default() });
        };
        let Counterexample { symbols, variables, group, left, right, .. } = *at;
        let group: Bound<'_, Group> = match group {
            Some(found) => {
                let group = attempt(py, || Ok(NilpotentGroup::try_new(found)?))?;
                Group::wrap(py, group, &Limits::default())?.into_bound(py)
            }
            None => owner.cast::<Group>().map_err(PyErr::from)?.clone(),
        };
        let (values, element) = (PyDict::new(py), |x| Py::new(py, Element::new(&group, x)));
        symbols.into_iter().try_for_each(|(name, value)| values.set_item(name, value))?;
        variables.into_iter().try_for_each(|(name, x)| values.set_item(name, element(x)?))?;
        let (left, right) = (Some(element(left)?), Some(element(right)?));
        Ok(Self { holds, values: Some(values.unbind()), left, right })
    }
}

#[pymethods]
impl Decision {
    pub fn __bool__(&self) -> Result<bool> {
        let unknown = "it is unknown whether the sides are equal: they have different polynomials, \
                       but agree in each group that was tried";
        self.holds.ok_or_else(|| invalid(unknown))
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(match (&self.values, self.holds) {
            (Some(values), _) => format!("<Decision: fails at {}>", values.bind(py).repr()?),
            (_, Some(_)) => "<Decision: holds>".into(),
            (_, None) => "<Decision: unknown>".into(),
        })
    }
}
