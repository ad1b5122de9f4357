//! The class `Verdict`, and the methods on isomorphisms, automorphisms and endomorphisms.

use hallpoly::BigInt;
use hallpoly::isomorphism::IsomorphismError;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::convert::{self, Object};
use crate::element::Element;
use crate::error::{Failure, Result, invalid};
use crate::group::Group;
use crate::homomorphism::{Homomorphism, Map};
use crate::subgroup::Subgroup;
use crate::work::{attempt, compute};

pub fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<Verdict>()
}

impl From<IsomorphismError> for Failure {
    fn from(error: IsomorphismError) -> Self {
        Self::of(error)
    }
}

/// The answer of `Group.isomorphic`: yes, no or undecided.
///
/// It is true for yes and false for no. To take the truth of undecided raises `ValueError`.
#[pyclass(frozen, get_all, module = "hallpoly")]
pub struct Verdict {
    /// True, False, or None if it is undecided.
    isomorphic: Option<bool>,
    /// An isomorphism from the first group to the second, if the answer is yes.
    map: Option<Py<Homomorphism>>,
    /// Why the answer is no, or what was tried if it is undecided.
    reason: Option<String>,
}

#[pymethods]
impl Verdict {
    #[new]
    #[pyo3(signature = (isomorphic, map, reason, /))]
    fn new(
        isomorphic: Option<bool>,
        map: Option<Py<Homomorphism>>,
        reason: Option<String>,
    ) -> Self {
        Self { isomorphic, map, reason }
    }

    fn __bool__(&self) -> Result<bool> {
        self.isomorphic.ok_or_else(|| {
            invalid(format!(
                "it is undecided whether the groups are isomorphic, so read the attribute \
                 `isomorphic`, which is None: {}",
                self.reason.as_deref().unwrap_or_default()
            ))
        })
    }

    fn __repr__(&self) -> String {
        let reason: &str = self.reason.as_deref().unwrap_or_default();
        match self.isomorphic {
            Some(true) => "<Verdict yes>".into(),
            Some(false) => format!("<Verdict no: {reason}>"),
            None => format!("<Verdict undecided: {reason}>"),
        }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        let fields = (self.isomorphic, &self.map, &self.reason);
        Ok((py.get_type::<Self>(), fields).into_bound_py_any(py)?)
    }
}

fn endomorphism(group: &Bound<'_, Group>, map: Map) -> Homomorphism {
    Homomorphism::new(group.py(), group.as_unbound(), group.as_unbound(), map)
}

#[pymethods]
impl Group {
    /// Whether it is isomorphic to `other`: yes with a map, no with a reason, or undecided.
    fn isomorphic(slf: &Bound<'_, Self>, other: &Bound<'_, Self>) -> Result<Verdict> {
        let (py, g, h) = (slf.py(), slf.get().inner(), other.get().inner());
        let verdict = compute(py, || g.isomorphic(h))?;
        let (isomorphic, reason) = (verdict.is_isomorphic(), verdict.reason());
        let map = match verdict {
            hallpoly::isomorphism::Verdict::Isomorphic(f) => {
                Some(Py::new(py, Homomorphism::new(py, slf.as_unbound(), other.as_unbound(), f))?)
            }
            _ => None,
        };
        Ok(Verdict { isomorphic, map, reason })
    }

    /// The isomorphism onto the canonical presentation, which is its `target`.
    ///
    /// Two groups that have one are isomorphic just if these targets are equal. For any other group
    /// it raises `ValueError`, and says why.
    fn canonical(slf: &Bound<'_, Self>) -> Result<Homomorphism> {
        let g = slf.get().inner();
        Homomorphism::onto(slf, attempt(slf.py(), || Ok(g.canonical()?.into_general()))?)
    }

    /// Generators of the automorphism group, for a group that has a canonical form.
    fn automorphisms(slf: &Bound<'_, Self>) -> Result<Vec<Homomorphism>> {
        let g = slf.get().inner();
        let all: Vec<Map> = attempt(slf.py(), || Ok(g.automorphisms()?))?;
        Ok(all.into_iter().map(|map| endomorphism(slf, map)).collect())
    }

    /// The automorphism that takes each x to x ** g.
    fn inner_automorphism(slf: &Bound<'_, Self>, g: &Object<'_>) -> Result<Homomorphism> {
        let (group, g) = (slf.get().inner(), slf.get().read(g)?);
        Ok(endomorphism(slf, attempt(slf.py(), || Ok(group.inner_automorphism(&g)?))?))
    }
}

impl Homomorphism {
    /// The group of an endomorphism. Python's groups differ if their names do.
    fn own_group<'py>(&self, py: Python<'py>) -> Result<&Bound<'py, Group>> {
        if self.source.get() != self.target.get() {
            return Err(invalid(
                "this needs a map from a group to itself, but its target is another group",
            ));
        }
        Ok(self.source.bind(py))
    }
}

#[pymethods]
impl Homomorphism {
    fn __pow__(&self, exponent: &Object<'_>, modulus: Option<&Object<'_>>) -> Result<Self> {
        if modulus.is_some() {
            return Err(invalid("pow() of a homomorphism takes no modulus"));
        }
        let (group, k) = (self.own_group(exponent.py())?, convert::integer(exponent)?);
        Ok(endomorphism(group, attempt(group.py(), || Ok(self.map.pow(&k)?))?))
    }

    /// A g with f(x) == x ** g for all x, or None if this map f is not inner.
    fn conjugating_element(&self, py: Python<'_>) -> Result<Option<Element>> {
        Element::search(self.own_group(py)?, || Ok(self.map.conjugating_element()?))
    }

    /// The subgroup of the elements that it maps to themselves.
    fn fixed_subgroup(&self, py: Python<'_>) -> Result<Subgroup> {
        Subgroup::find(self.own_group(py)?, || Ok(self.map.fixed_subgroup()?))
    }

    /// An h with ~h * x * f(h) == y, or None if x and y are not twisted conjugate by this map f.
    fn twisted_conjugator(&self, x: &Object<'_>, y: &Object<'_>) -> Result<Option<Element>> {
        let group = self.own_group(x.py())?;
        let (x, y) = (group.get().read(x)?, group.get().read(y)?);
        Element::search(group, || Ok(self.map.twisted_conjugator(&x, &y)?))
    }

    /// The number of classes of twisted conjugacy, or None if it is infinite.
    fn reidemeister_number(&self, py: Python<'_>) -> Result<Option<BigInt>> {
        self.own_group(py)?;
        attempt(py, || Ok(self.map.reidemeister_number()?))
    }
}
