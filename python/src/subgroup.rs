//! The class `Subgroup`.

use hallpoly::kind::AnyPowers;
use hallpoly::{AbelianInvariants, BigInt, NilpotentGroup, StructureError};
use pyo3::basic::CompareOp;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::convert::{self, Object};
use crate::element::Element;
use crate::error::{Result, invalid};
use crate::group::Group;
use crate::latex;
use crate::work::{attempt, compute};

pub type Value = hallpoly::Subgroup<AnyPowers>;

/// A subgroup of a `Group`, from `Group.subgroup`.
///
/// `x in h` tests membership and `h <= k` inclusion. `h & k` is the intersection, `h | k` the
/// subgroup that both generate, and `h ** x` the conjugate by an element. `h / k` is the quotient.
///
/// A subgroup answers what a group answers, with results in its `group`. A question about its place
/// in that group takes `within=` another subgroup.
#[pyclass(frozen, module = "hallpoly")]
pub struct Subgroup {
    /// The group that it lies in.
    #[pyo3(get)]
    pub group: Py<Group>,
    pub value: Value,
}

/// The other side of a comparison, or what a question is asked within.
#[derive(FromPyObject)]
pub enum Ambient<'py> {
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

    /// The whole group.
    pub fn whole(group: &Bound<'_, Group>) -> Result<Self> {
        let g = group.get().inner();
        Self::find(group, || Ok(g.as_subgroup()))
    }

    /// The answer to a question about this subgroup and an ambient one, by default the whole group.
    pub fn ask<T: Send>(
        &self,
        py: Python<'_>,
        within: Option<Ambient<'_>>,
        question: impl FnOnce(&Value, &Value) -> Result<T> + Send,
    ) -> Result<T> {
        let part: Option<&Value> = match &within {
            Some(Ambient::Part(other)) => Some(self.sibling(other.get())?),
            Some(Ambient::Whole(group)) => {
                self.group.get().check_same(group.get()).map(|()| None)?
            }
            None => None,
        };
        attempt(py, || match part {
            Some(part) => question(&self.value, part),
            None => question(&self.value, &self.value.parent().as_subgroup()),
        })
    }

    fn related(
        &self,
        py: Python<'_>,
        within: Option<Ambient<'_>>,
        find: fn(&Value, &Value) -> std::result::Result<Value, StructureError>,
    ) -> Result<Self> {
        Ok(Self::new(self.group.bind(py), self.ask(py, within, |k, h| Ok(find(k, h)?))?))
    }

    fn is_whole(&self) -> bool {
        self.value.index() == Some(1.into())
    }

    /// The value of another subgroup of the same group.
    pub fn sibling<'a>(&self, other: &'a Self) -> Result<&'a Value> {
        self.group.get().check_same(other.group.get())?;
        Ok(&other.value)
    }
}

pub fn invariants<'py>(py: Python<'py>, found: &AbelianInvariants) -> Result<Object<'py>> {
    let fields = (found.rank, PyTuple::new(py, &found.torsion)?);
    Ok(convert::helper(py, "_types", "AbelianInvariants")?.call1(fields)?)
}

fn refuse_both(within: Option<Ambient<'_>>) -> Result<()> {
    let both = "a question about elements is asked within this subgroup, and takes no `within`";
    within.map_or(Ok(()), |_| Err(invalid(both)))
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

    /// The index in the whole group or `within`, or None if it is infinite.
    #[pyo3(signature = (*, within = None))]
    fn index(&self, py: Python<'_>, within: Option<Ambient<'_>>) -> Result<Option<BigInt>> {
        match within {
            None => compute(py, || self.value.index()),
            _ => self.ask(py, within, |k, h| Ok(k.index_in(h)?)),
        }
    }

    /// Whether it is normal in the whole group, or in `within`.
    #[pyo3(signature = (*, within = None))]
    fn is_normal(&self, py: Python<'_>, within: Option<Ambient<'_>>) -> Result<bool> {
        self.ask(py, within, |k, h| Ok(k.is_normal_in(h)?))
    }

    /// The least normal subgroup that contains it.
    #[pyo3(signature = (*, within = None))]
    fn normal_closure(&self, py: Python<'_>, within: Option<Ambient<'_>>) -> Result<Self> {
        self.related(py, within, Value::normal_closure_in)
    }

    /// The largest normal subgroup that it contains.
    #[pyo3(signature = (*, within = None))]
    fn core(&self, py: Python<'_>, within: Option<Ambient<'_>>) -> Result<Self> {
        self.related(py, within, Value::core_in)
    }

    /// The elements of the whole group, or of `within`, that normalize it.
    #[pyo3(signature = (*, within = None))]
    fn normalizer(&self, py: Python<'_>, within: Option<Ambient<'_>>) -> Result<Self> {
        self.related(py, within, Value::normalizer_in)
    }

    /// The elements of the whole group, or of `within`, that commute with all of it.
    ///
    /// With x it answers as a group does: its own elements that commute with x.
    #[pyo3(signature = (x = None, *, within = None))]
    fn centralizer(
        &self,
        py: Python<'_>,
        x: Option<&Object<'_>>,
        within: Option<Ambient<'_>>,
    ) -> Result<Self> {
        let Some(x) = x else { return self.related(py, within, Value::centralizer_in) };
        refuse_both(within)?;
        let x = self.group.get().read(x)?;
        Self::find(self.group.bind(py), || Ok(self.value.element_centralizer(&x)?))
    }

    /// The elements that have a positive power in it.
    #[pyo3(signature = (*, within = None))]
    fn isolator(&self, py: Python<'_>, within: Option<Ambient<'_>>) -> Result<Self> {
        self.related(py, within, |k, h| k.isolator().intersection(h))
    }

    /// The subgroup [H, K] that the commutators with another subgroup generate.
    fn commutator(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        let other: &Value = self.sibling(other)?;
        Self::find(self.group.bind(py), || Ok(self.value.commutator(other)?))
    }

    /// An x with self ** x == other, in the whole group or `within`, or None if there is none.
    ///
    /// With two elements it answers as a group does: an h of its own with other ** h == y.
    #[pyo3(signature = (other, y = None, *, within = None))]
    fn conjugator(
        &self,
        other: &Object<'_>,
        y: Option<&Object<'_>>,
        within: Option<Ambient<'_>>,
    ) -> Result<Option<Element>> {
        let (py, group) = (other.py(), self.group.bind(other.py()));
        if let Some(y) = y {
            refuse_both(within)?;
            let (x, y) = (group.get().read(other)?, group.get().read(y)?);
            return Element::search(group, || Ok(self.value.element_conjugator(&x, &y)?));
        }
        let other = other
            .cast::<Self>()
            .map_err(|_| convert::wrong_type("a Subgroup, or two elements", other))?;
        let other: &Value = self.sibling(other.get())?;
        let x = self.ask(py, within, |k, h| Ok(k.conjugator_in(other, h)?))?;
        Ok(x.map(|x| Element::new(group, x)))
    }

    /// The subgroup as a group of its own, on its canonical generators.
    ///
    /// That group does not know its parent. If the two have the same presentation they are equal,
    /// and an element of one passes for the element of the other with the same exponents, which is
    /// not its image. `embedding()` is the map from it to the parent: use that to carry elements.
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

    fn __richcmp__(&self, py: Python<'_>, other: Ambient<'_>, op: CompareOp) -> Result<bool> {
        if let CompareOp::Eq | CompareOp::Ne = op {
            let is_equal: bool = match &other {
                Ambient::Part(k) => {
                    self.group.get() == k.get().group.get() && self.value == k.get().value
                }
                Ambient::Whole(group) => self.group.get() == group.get() && self.is_whole(),
            };
            return Ok(is_equal == matches!(op, CompareOp::Eq));
        }
        self.ask(py, Some(other), |h, k| {
            Ok(match op {
                CompareOp::Le => h.is_subgroup_of(k)?,
                CompareOp::Lt => h != k && h.is_subgroup_of(k)?,
                CompareOp::Ge => k.is_subgroup_of(h)?,
                _ => h != k && k.is_subgroup_of(h)?,
            })
        })
    }

    fn __hash__(&self) -> u64 {
        // The whole group equals its `Group`.
        if self.is_whole() {
            self.group.get().__hash__()
        } else {
            convert::hash(&self.value.generators())
        }
    }

    fn __repr__(&self) -> String {
        let words = self.value.generators().iter().map(|x| self.group.get().inner().format_word(x));
        let order = self.value.order().filter(|order| *order > 1.into());
        let order: String = order.map_or_else(String::new, |n| format!(" of order {n}"));
        format!("<{}>{order}", words.collect::<Vec<String>>().join(", "))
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
