//! Nilpotent quotients and p-quotients of finitely presented groups.

use hallpoly::nq::PDefinition;
use hallpoly::{
    BigInt, FinitePresentation, GivenGroup, Limit, Limits, NilpotentGroup, NilpotentQuotients,
    QuotientError, QuotientFormat, QuotientLimits, Watch,
};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyTuple;

use crate::convert::{self, Count, Object};
use crate::element::Element;
use crate::error::{Failure, Result, invalid};
use crate::group::{Group, source};
use crate::limits;
use crate::work::{attempt, compute};

/// The quotient of a class, or without one the largest nilpotent quotient, of a presented group.
///
/// `presentation` is a text or a path. Generators commute only where it says so, and variables
/// after a semicolon, as in "< a, b; x | x^5 >", range over the group. `engel` adds the Engel law
/// of that length, and `exponent` the law x^exponent. With a `prime` p the result is a p-quotient,
/// and the class is that of the lower exponent-p central series. A script's own class and prime
/// hold unless they are given here. Past a limit, the `LimitError` holds the last class that was
/// `finished`.
#[pyfunction]
#[pyo3(signature = (
    presentation, nilpotency_class = None, *, prime = None, engel = None, exponent = None,
    max_class = None, max_generators = None, max_instances = None
))]
#[allow(clippy::too_many_arguments)]
pub fn nilpotent_quotient(
    presentation: &Object<'_>,
    nilpotency_class: Option<Count>,
    prime: Option<&Object<'_>>,
    engel: Option<Count>,
    exponent: Option<&Object<'_>>,
    max_class: Option<Count>,
    max_generators: Option<Count>,
    max_instances: Option<Count>,
) -> Result<NilpotentQuotient> {
    let py = presentation.py();
    let [prime, exponent] =
        [prime, exponent].map(|number| number.map(convert::integer).transpose());
    let (prime, exponent): (Option<BigInt>, Option<BigInt>) = (prime?, exponent?);
    if let Some(Count(0)) = engel {
        return Err(invalid("an Engel law has a length of at least 1; engel=None imposes none"));
    }
    if exponent.as_ref().is_some_and(|exponent| *exponent <= BigInt::ZERO) {
        return Err(invalid("an exponent is at least 1; exponent=None imposes none"));
    }
    let (source, class, prime) = read(presentation, nilpotency_class.map(|class| class.0), prime)?;
    let given = [max_class, max_generators, max_instances];
    let (quotient, error) = attempt(py, || {
        let source = engel.iter().fold(source, |source, length| source.with_engel_law(length.0));
        let source = exponent.into_iter().fold(source, FinitePresentation::with_exponent);
        // An iterator keeps the limits that it was made under.
        let mut watch = Watch::new();
        for (limit, count) in [Limit::Class, Limit::Length, Limit::Instances].into_iter().zip(given)
        {
            if let Some(Count(allowed)) = count {
                watch = watch.limit(limit, allowed as u64);
            }
        }
        match prime {
            Some(prime) => search(&source, watch.run(|| source.p_quotients(prime, class))??),
            None => search(
                &source,
                source.nilpotent_quotients(class, &watch.run(QuotientLimits::current)?),
            ),
        }
    })?;
    let Some(error) = error.map(Failure::from) else { return Ok(quotient) };
    error.0.value(py).setattr("finished", quotient)?;
    Err(error)
}

/// The p-quotient of a class, or without one the largest, of a presented group.
///
/// It is `nilpotent_quotient` with a `prime`, and takes the same keywords.
#[pyfunction]
#[pyo3(signature = (
    presentation, prime, p_class = None, *, engel = None, exponent = None,
    max_class = None, max_generators = None, max_instances = None
))]
#[allow(clippy::too_many_arguments)]
pub fn p_quotient(
    presentation: &Object<'_>,
    prime: &Object<'_>,
    p_class: Option<Count>,
    engel: Option<Count>,
    exponent: Option<&Object<'_>>,
    max_class: Option<Count>,
    max_generators: Option<Count>,
    max_instances: Option<Count>,
) -> Result<NilpotentQuotient> {
    nilpotent_quotient(
        presentation,
        p_class,
        Some(prime),
        engel,
        exponent,
        max_class,
        max_generators,
        max_instances,
    )
}

/// The group, the class and the prime. Those that are given win over a script's.
fn read(
    presentation: &Object<'_>,
    class: Option<usize>,
    prime: Option<BigInt>,
) -> Result<(FinitePresentation, Option<usize>, Option<BigInt>)> {
    let py = presentation.py();
    if let Ok(group) = presentation.cast::<Group>() {
        let relations = group.get().presentation();
        return Ok((compute(py, || relations.into())?, class, prime));
    }
    let input = source::input(presentation)?;
    let input =
        input.ok_or_else(|| convert::wrong_type("a text, a path or a group", presentation))?;
    let request = source::request(&input, &limits::over(&Limits::default()), py, class, prime)?;
    Ok((request.group, request.class, request.prime))
}

/// The last class that is finished, and the error that ended the search.
fn search<D: Copy + Into<PDefinition> + Send + Sync + 'static>(
    source: &FinitePresentation,
    mut classes: NilpotentQuotients<D>,
) -> Result<(NilpotentQuotient, Option<QuotientError>)> {
    let error: Option<QuotientError> = classes.find_map(|class| class.err());
    let found = classes.finished().clone();
    let definition = |&definition: &D| match definition.into() {
        PDefinition::Image(given) => ("image".into(), vec![given]),
        PDefinition::Commutator { left, right, .. } => ("commutator".into(), vec![left, right]),
        PDefinition::Power { base, .. } => ("power".into(), vec![base]),
    };
    let facts = Facts {
        prime: found.prime(),
        is_largest: found.is_largest(),
        factors: found.factors().map(|factor| (factor.rank, factor.torsion.clone())).collect(),
        definitions: found.definitions().iter().map(definition).collect(),
        names: source.names().to_vec(),
        comments: found.to_text(source, QuotientFormat::Comments),
    };
    let (images, make) = (found.images().to_vec(), Box::new(move || found.group()));
    Ok((NilpotentQuotient { facts, images, make: Some(make), group: PyOnceLock::new() }, error))
}

/// The result of `nilpotent_quotient` or `p_quotient`. Its `str` is a presentation that `Group`
/// reads. It pickles.
#[pyclass(frozen, module = "hallpoly")]
pub struct NilpotentQuotient {
    facts: Facts,
    images: Vec<hallpoly::Element>,
    /// What makes the group, unless that came from a pickle.
    make:
        Option<Box<dyn Fn() -> std::result::Result<NilpotentGroup, hallpoly::Error> + Send + Sync>>,
    group: PyOnceLock<Py<Group>>,
}

/// A pickle has these as a dictionary, so their names must stay.
#[derive(Clone, FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
struct Facts {
    prime: Option<u64>,
    is_largest: bool,
    factors: Vec<(usize, Vec<BigInt>)>,
    definitions: Vec<(String, Vec<usize>)>,
    /// Those of the given generators.
    names: Vec<String>,
    comments: String,
}

#[pymethods]
impl NilpotentQuotient {
    /// The quotient as a `Group`, whose words may have the names of the given generators.
    #[getter]
    fn group(&self, py: Python<'_>) -> Result<&Py<Group>> {
        // Threads that ask at once each make it, as a signal handler may ask while one does.
        if let (None, Some(make)) = (self.group.get(py), &self.make) {
            let (given, mut limits) = attempt(py, || {
                let given =
                    GivenGroup::from(make()?).with_given_names(&self.facts.names, &self.images);
                Ok((given, Limits::current()))
            })?;
            limits.length = limits.length.max(self.facts.definitions.len());
            _ = self.group.set(py, Py::new(py, Group::of(given, limits)?)?);
        }
        Ok(self.group.get(py).expect("it was made or restored"))
    }

    /// The images in `group` of the given generators.
    #[getter]
    fn images<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        Element::tuple(self.group(py)?.bind(py), &self.images)
    }

    /// The image in `group` of a word in the given generators.
    fn image(&self, py: Python<'_>, word: &str) -> Result<Element> {
        let group = self.group(py)?.bind(py);
        let inner: &NilpotentGroup = group.get().inner();
        Element::find(group, || {
            let word = FinitePresentation::new(&self.facts.names)?.parse_word(word)?;
            Ok(word.value_in(inner, &self.images))
        })
    }

    /// The rank and the invariant factors of each factor of the lower central series, or for a
    /// p-quotient of the lower exponent-p central series.
    #[getter]
    fn factors<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let invariants = convert::helper(py, "_types", "AbelianInvariants")?;
        let factors = self.facts.factors.iter();
        let factors =
            factors.map(|(rank, torsion)| invariants.call1((rank, PyTuple::new(py, torsion)?)));
        PyTuple::new(py, factors.collect::<PyResult<Vec<_>>>()?)
    }

    /// What each generator of `group` is, with numbers from 1: `("image", (g,))` of the given
    /// generator g, `("commutator", (j, i))`, or `("power", (i,))` for a p-th power.
    #[getter]
    fn definitions<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let all = self.facts.definitions.iter();
        let all = all.map(|(kind, numbers)| Ok((kind, PyTuple::new(py, numbers)?)));
        PyTuple::new(py, all.collect::<PyResult<Vec<_>>>()?)
    }

    /// The sum of the ranks of the factors.
    #[getter]
    fn hirsch_length(&self) -> usize {
        self.facts.factors.iter().map(|(rank, _)| rank).sum()
    }

    /// The number of elements, or `None` if it is infinite.
    #[getter]
    fn order(&self) -> Option<BigInt> {
        let torsion = self.facts.factors.iter().flat_map(|(_, torsion)| torsion);
        (self.hirsch_length() == 0).then(|| torsion.product())
    }

    /// The nilpotency class. It is the number of factors, except in a p-quotient.
    #[getter]
    fn nilpotency_class(&self, py: Python<'_>) -> Result<usize> {
        if self.facts.prime.is_none() {
            return Ok(self.facts.factors.len());
        }
        let group: &NilpotentGroup = self.group(py)?.get().inner();
        compute(py, || group.class())
    }

    /// The p of a p-quotient, or else `None`.
    #[getter]
    fn prime(&self) -> Option<u64> {
        self.facts.prime
    }

    /// The number of factors of a p-quotient, or else `None`.
    #[getter]
    fn p_class(&self) -> Option<usize> {
        self.facts.prime.map(|_| self.facts.factors.len())
    }

    /// Whether the next class was computed, and added nothing.
    #[getter]
    fn is_largest(&self) -> bool {
        self.facts.is_largest
    }

    fn __str__(&self, py: Python<'_>) -> Result<String> {
        let presentation = self.group(py)?.get().presentation();
        compute(py, || format!("{}PolycyclicGroup{presentation}\n", self.facts.comments))
    }

    fn __repr__(&self) -> String {
        let (class, n) = (self.facts.factors.len(), self.facts.definitions.len());
        let description: String = match (self.facts.prime, self.order()) {
            (Some(p), _) => format!("exponent-{p} class {class} and order {p}^{n}"),
            (None, Some(order)) => format!("class {class} and order {order}"),
            (None, None) => format!("class {class} and Hirsch length {}", self.hirsch_length()),
        };
        format!("<NilpotentQuotient of {description}>")
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<(Object<'py>, Bound<'py, PyTuple>)> {
        let images = self.images.iter().map(|x| convert::exponent_tuple(py, x));
        let state = (self.facts.clone(), self.group(py)?, images.collect::<PyResult<Vec<_>>>()?);
        Ok((py.get_type::<Self>().getattr("_restore")?, state.into_pyobject(py)?))
    }

    /// Stored pickles name this.
    #[staticmethod]
    fn _restore(
        facts: Facts,
        group: &Bound<'_, Group>,
        images: Vec<Vec<Object<'_>>>,
    ) -> Result<Self> {
        let images = images.iter().map(|x| convert::exponents(x)).collect::<Result<Vec<_>>>()?;
        let (py, group) = (group.py(), group.get());
        let given = attempt(py, || {
            let inner: NilpotentGroup = group.inner().clone();
            images.iter().try_for_each(|x| inner.element(x).map(drop))?;
            Ok(GivenGroup::from(inner).with_given_names(&facts.names, &images))
        })?;
        let restored = Self { facts, images, make: None, group: PyOnceLock::new() };
        _ = restored.group.set(py, Py::new(py, Group::of(given, group.limits.clone())?)?);
        Ok(restored)
    }
}
