//! The methods by which a `Subgroup` says what it is as a group.

use pyo3::prelude::*;

use crate::convert::Object;
use crate::element::Element;
use crate::error::Result;
use crate::subgroup::{Subgroup, Value, invariants};
use crate::work::compute;

impl Subgroup {
    fn series(&self, py: Python<'_>, find: fn(&Value) -> Vec<Value>) -> Result<Vec<Self>> {
        let terms: Vec<Value> = compute(py, || find(&self.value))?;
        Ok(terms.into_iter().map(|term| Self::new(self.group.bind(py), term)).collect())
    }
}

#[pymethods]
impl Subgroup {
    /// The number of factors of its lower central series.
    #[getter]
    fn nilpotency_class(&self, py: Python<'_>) -> Result<usize> {
        compute(py, || self.value.class())
    }

    /// Its elements that commute with all its others.
    fn center(&self, py: Python<'_>) -> Result<Self> {
        Self::find(self.group.bind(py), || Ok(self.value.center()))
    }

    /// Its elements of finite order.
    fn torsion_subgroup(&self, py: Python<'_>) -> Result<Self> {
        Self::find(self.group.bind(py), || Ok(self.value.torsion_subgroup()))
    }

    /// The subgroups H, [H, H], [[H, H], H], ..., down to the trivial one.
    pub fn lower_central_series(&self, py: Python<'_>) -> Result<Vec<Self>> {
        self.series(py, Value::lower_central_series)
    }

    /// The trivial subgroup, the center of H, ..., up to H.
    pub fn upper_central_series(&self, py: Python<'_>) -> Result<Vec<Self>> {
        self.series(py, Value::upper_central_series)
    }

    /// The rank and the invariant factors of H/[H, H].
    fn abelian_invariants<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        invariants(py, &compute(py, || self.value.abelian_invariants())?)
    }

    /// One h of its own with x ** h == y for each x in `xs` and the y at its place in `ys`, or None.
    pub fn simultaneous_conjugator(
        &self,
        xs: &Object<'_>,
        ys: &Object<'_>,
    ) -> Result<Option<Element>> {
        let group = self.group.bind(xs.py());
        let (xs, ys) = (group.get().read_list(xs)?, group.get().read_list(ys)?);
        Element::search(group, || Ok(self.value.simultaneous_conjugator(&xs, &ys)?))
    }
}
