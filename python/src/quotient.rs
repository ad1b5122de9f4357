//! Nilpotent quotients of finitely presented groups.

use hallpoly::{FinitePresentation, Limits, NilpotentGroup, QuotientFormat, QuotientLimits};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyTuple;

use crate::convert::{self, Count, Object};
use crate::element::Element;
use crate::error::{Failure, Result, invalid};
use crate::group::{Group, source};
use crate::work::{attempt, compute};

/// The quotient of a class, or without one the largest nilpotent quotient, of a presented group.
///
/// `presentation` is a text or a path. Generators commute only where it says so, and variables
/// after a semicolon, as in "< a, b; x | x^5 >", range over the group. `engel` adds the Engel law
/// of that length. Past a limit, the `LimitError` holds the last class that was `finished`.
#[pyfunction]
#[pyo3(signature = (
    presentation, nilpotency_class = None, *,
    engel = None, max_class = None, max_generators = None, max_instances = None
))]
pub fn nilpotent_quotient(
    presentation: &Object<'_>,
    nilpotency_class: Option<Count>,
    engel: Option<Count>,
    max_class: Option<Count>,
    max_generators: Option<Count>,
    max_instances: Option<Count>,
) -> Result<NilpotentQuotient> {
    let py = presentation.py();
    let mut limits = QuotientLimits::default();
    limits.class = max_class.map_or(limits.class, |count| count.0);
    limits.generators = max_generators.map_or(limits.generators, |count| count.0);
    limits.instances = max_instances.map_or(limits.instances, |count| count.0 as u64);

    if let Some(Count(0)) = engel {
        return Err(invalid("an Engel law has a length of at least 1; engel=None imposes none"));
    }
    let source: FinitePresentation = read(presentation)?;
    let (quotient, error) = compute(py, || {
        let source = match engel {
            Some(length) => source.with_engel_law(length.0),
            None => source,
        };
        let mut classes = source.nilpotent_quotients(nilpotency_class.map(|c| c.0), &limits);
        let error = classes.find_map(|class| class.err());
        let inner = classes.finished().clone();
        (NilpotentQuotient { source, inner, group: PyOnceLock::new() }, error)
    })?;
    let Some(error) = error.map(Failure::from) else { return Ok(quotient) };
    error.0.value(py).setattr("finished", quotient)?;
    Err(error)
}

fn read(presentation: &Object<'_>) -> Result<FinitePresentation> {
    if let Ok(group) = presentation.cast::<Group>() {
        let relations = group.get().presentation();
        return compute(group.py(), || relations.into());
    }
    let input = source::input(presentation)?;
    let input =
        input.ok_or_else(|| convert::wrong_type("a text, a path or a group", presentation))?;
    attempt(presentation.py(), || Ok(input.finite_presentation(&Limits::default())?))
}

/// The result of `nilpotent_quotient`. Its `str` is a presentation that `Group` reads.
#[pyclass(frozen, module = "hallpoly")]
pub struct NilpotentQuotient {
    source: FinitePresentation,
    inner: hallpoly::NilpotentQuotient,
    group: PyOnceLock<Py<Group>>,
}

#[pymethods]
impl NilpotentQuotient {
    /// The quotient as a `Group`. Its polynomials are derived on first use.
    #[getter]
    fn group(&self, py: Python<'_>) -> Result<&Py<Group>> {
        self.group.get_or_try_init(py, || {
            let group: NilpotentGroup = attempt(py, || Ok(self.inner.group()?))?;
            Group::wrap(py, group, &Limits::default())
        })
    }

    /// The images in `group` of the given generators.
    #[getter]
    fn images<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        Element::tuple(self.group(py)?.bind(py), self.inner.images())
    }

    /// The image in `group` of a word in the given generators.
    fn image(&self, py: Python<'_>, word: &str) -> Result<Element> {
        let group = self.group(py)?.bind(py);
        Element::find(group, || Ok(self.inner.image(&self.source.parse_word(word)?)?))
    }

    /// The rank and the invariant factors of each factor of the lower central series.
    #[getter]
    fn factors<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let invariants = convert::helper(py, "_types", "AbelianInvariants")?;
        let factors = self.inner.factors();
        let factors = factors.map(|f| invariants.call1((f.rank, PyTuple::new(py, &f.torsion)?)));
        PyTuple::new(py, factors.collect::<PyResult<Vec<_>>>()?)
    }

    /// The sum of the ranks of the factors.
    #[getter]
    fn hirsch_length(&self) -> usize {
        self.inner.hirsch_length()
    }

    /// The number of factors.
    #[getter]
    fn nilpotency_class(&self) -> usize {
        self.inner.class()
    }

    /// Whether the next class was computed, and added nothing.
    #[getter]
    fn is_largest(&self) -> bool {
        self.inner.is_largest()
    }

    fn __str__(&self, py: Python<'_>) -> Result<String> {
        compute(py, || self.inner.to_text(&self.source, QuotientFormat::Relations))
    }

    fn __repr__(&self) -> String {
        let (class, length) = (self.inner.class(), self.inner.hirsch_length());
        format!("<NilpotentQuotient of class {class} and Hirsch length {length}>")
    }
}
