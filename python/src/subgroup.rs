//! The class `Subgroup`.

use hallpoly::kind::AnyPowers;
use hallpoly::{BigInt, NilpotentGroup};
use pyo3::basic::CompareOp;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::convert::{self, Object};
use crate::element::Element;
use crate::error::Result;
use crate::group::Group;
use crate::latex;
use crate::work::{attempt, compute};

type Value = hallpoly::Subgroup<AnyPowers>;

/// A subgroup of a `Group`, from `Group.subgroup`.
///
/// `x in h` tests membership and `h <= k` inclusion. `h & k` is the intersection, `h | k` the
/// subgroup that both generate, and `h ** x` the conjugate by an element.
#[pyclass(frozen, module = "hallpoly")]
pub struct Subgroup {
    /// The group that it lies in.
    #[pyo3(get)]
    pub group: Py<Group>,
    pub value: Value,
}

/// The other side of a comparison.
#[derive(FromPyObject)]
enum Comparable<'py> {
    Part(Bound<'py, Subgroup>),
    Whole(Bound<'py, Group>),
}

impl Subgroup {
    pub fn new(group: &Bound<'_, Group>, value: Value) -> Self {
        Self { group: group.clone().unbind(), value }
    }

    /// The subgroup that some work finds.
    pub fn find(
        group: &Bound<'_, Group>,
        work: impl FnOnce() -> Result<Value> + Send,
    ) -> Result<Self> {
        Ok(Self::new(group, attempt(group.py(), work)?))
    }

    fn related(&self, py: Python<'_>, find: fn(&Value) -> Value) -> Result<Self> {
        Self::find(self.group.bind(py), || Ok(find(&self.value)))
    }

    /// The value of another subgroup of the same group.
    fn sibling<'a>(&self, other: &'a Self) -> Result<&'a Value> {
        self.group.get().check_same(other.group.get())?;
        Ok(&other.value)
    }
}

#[pymethods]
impl Subgroup {
    /// The canonical generators, which depend only on the subgroup.
    #[getter]
    fn generators<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        Element::tuple(self.group.bind(py), self.value.generators())
    }

    /// The number of canonical generators of infinite relative order.
    #[getter]
    fn hirsch_length(&self) -> usize {
        self.value.hirsch_length()
    }

    /// The number of elements, or None if it is infinite.
    fn order(&self, py: Python<'_>) -> Result<Option<BigInt>> {
        compute(py, || self.value.order())
    }

    /// The index in the whole group, or None if it is infinite.
    fn index(&self, py: Python<'_>) -> Result<Option<BigInt>> {
        compute(py, || self.value.index())
    }

    /// Whether it is normal in the whole group.
    fn is_normal(&self, py: Python<'_>) -> Result<bool> {
        compute(py, || self.value.is_normal())
    }

    /// The least normal subgroup that contains it.
    fn normal_closure(&self, py: Python<'_>) -> Result<Self> {
        self.related(py, Value::normal_closure)
    }

    /// The largest normal subgroup that it contains.
    fn core(&self, py: Python<'_>) -> Result<Self> {
        self.related(py, Value::core)
    }

    /// The largest subgroup in which it is normal.
    fn normalizer(&self, py: Python<'_>) -> Result<Self> {
        self.related(py, Value::normalizer)
    }

    /// The elements of the whole group that commute with all of it.
    fn centralizer(&self, py: Python<'_>) -> Result<Self> {
        self.related(py, Value::centralizer)
    }

    /// The elements that have a positive power in it.
    fn isolator(&self, py: Python<'_>) -> Result<Self> {
        self.related(py, Value::isolator)
    }

    /// The subgroup [H, K] that the commutators with another subgroup generate.
    fn commutator(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        let other: &Value = self.sibling(other)?;
        Self::find(self.group.bind(py), || Ok(self.value.commutator(other)?))
    }

    /// An x with self ** x == other, or None if the two are not conjugate.
    fn conjugator(&self, py: Python<'_>, other: &Self) -> Result<Option<Element>> {
        let other: &Value = self.sibling(other)?;
        Element::search(self.group.bind(py), || Ok(self.value.conjugator(other)?))
    }

    /// The subgroup as a group of its own, on its canonical generators.
    fn to_group(&self, py: Python<'_>) -> Result<Py<Group>> {
        let limits = &self.group.get().limits;
        let make = || Ok(NilpotentGroup::with_limits(self.value.presentation(), limits)?);
        Group::wrap(py, attempt(py, make)?, limits)
    }

    /// The exponents of x on the canonical generators, or None if x is not in the subgroup.
    fn exponents<'py>(&self, x: &Object<'py>) -> Result<Option<Bound<'py, PyTuple>>> {
        let (py, x) = (x.py(), self.group.get().read(x)?);
        let exponents = attempt(py, || Ok(self.value.exponents(&x)?))?;
        Ok(exponents.map(|e| convert::exponent_tuple(py, &e)).transpose()?)
    }

    /// The element of the whole group with these exponents on the canonical generators.
    fn embed(&self, exponents: &Object<'_>) -> Result<Element> {
        let group = self.group.bind(exponents.py());
        let e = convert::exponents(&convert::sequence(exponents, "a sequence of exponents")?)?;
        Element::find(group, || Ok(self.value.embed(&e)?))
    }

    fn __contains__(&self, x: &Object<'_>) -> Result<bool> {
        let (py, x) = (x.py(), self.group.get().read(x)?);
        compute(py, || self.value.contains(&x))
    }

    fn __and__(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        let other: &Value = self.sibling(other)?;
        Self::find(self.group.bind(py), || Ok(self.value.intersection(other)?))
    }

    fn __or__(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        let both = [self.value.generators(), self.sibling(other)?.generators()].concat();
        Self::find(self.group.bind(py), || Ok(self.value.parent().try_subgroup(&both)?))
    }

    fn __pow__(&self, x: &Bound<'_, Element>, modulus: Option<&Object<'_>>) -> Result<Self> {
        if let Some(modulus) = modulus {
            return Err(convert::wrong_type("no modulus", modulus));
        }
        let (group, x) = (self.group.bind(x.py()), self.group.get().read(x)?);
        Self::find(group, || Ok(self.value.conjugate(&x)?))
    }

    fn __richcmp__(&self, py: Python<'_>, other: Comparable<'_>, op: CompareOp) -> Result<bool> {
        let (group, part): (&Group, Option<&Value>) = match &other {
            Comparable::Part(other) => (other.get().group.get(), Some(&other.get().value)),
            Comparable::Whole(group) => (group.get(), None),
        };
        if let CompareOp::Eq | CompareOp::Ne = op {
            let is_equal = self.group.get() == group && part == Some(&self.value);
            return Ok(is_equal == matches!(op, CompareOp::Eq));
        }
        self.group.get().check_same(group)?;
        attempt(py, || {
            let (h, g) = (&self.value, group.inner());
            let k: &Value = match part {
                Some(part) => part,
                None => &g.subgroup(&g.generators()),
            };
            Ok(match op {
                CompareOp::Le => h.is_subgroup_of(k)?,
                CompareOp::Lt => h != k && h.is_subgroup_of(k)?,
                CompareOp::Ge => k.is_subgroup_of(h)?,
                _ => h != k && k.is_subgroup_of(h)?,
            })
        })
    }

    fn __hash__(&self) -> u64 {
        convert::hash(&self.value.generators())
    }

    fn __repr__(&self) -> String {
        let words = self.value.generators().iter().map(|x| self.group.get().inner().format_word(x));
        format!("<{}>", words.collect::<Vec<String>>().join(", "))
    }

    /// The generators in LaTeX, for Sage.
    fn _latex_(&self) -> String {
        let presentation = self.group.get().presentation();
        let words = self.value.generators().iter().map(|x| latex::word(presentation, x));
        format!("\\langle {} \\rangle", words.collect::<Vec<String>>().join(", "))
    }

    /// The generators in LaTeX, for Jupyter.
    fn _repr_latex_(&self) -> String {
        format!("${}$", self._latex_())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<(Object<'py>, (Bound<'py, PyTuple>,))> {
        Ok((self.group.bind(py).getattr("subgroup")?, (self.generators(py)?,)))
    }
}
