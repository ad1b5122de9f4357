//! The class `Listing`, through which Python sees each of the library's iterators.

use std::sync::{Mutex, MutexGuard, PoisonError};

use hallpoly::enumeration::{
    ConjugacyClass, ConjugacyClasses, Elements, LowIndexSubgroups, RandomElements,
};
use hallpoly::kind::AnyPowers;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::convert::Object;
use crate::element::Element;
use crate::error::{Failure, Result, invalid};
use crate::group::Group;
use crate::subgroup::{Subgroup, Value};
use crate::work::attempt;

/// An iterator that finds its items only as they are asked for.
///
/// `list()` of one that would exceed the limit on memory raises `LimitError` with its size. A loop
/// over it is not limited. Once a call has been interrupted, it cannot go on.
#[pyclass(frozen, module = "hallpoly")]
pub struct Listing {
    group: Py<Group>,
    /// A call takes it out, so that no thread waits for another.
    source: Mutex<Option<Source>>,
}

pub enum Source {
    Elements(Elements),
    Random(RandomElements),
    Classes(ConjugacyClasses),
    Subgroups(LowIndexSubgroups<AnyPowers>),
}

enum Item {
    Element(hallpoly::Element),
    Class(ConjugacyClass),
    Subgroup(Value),
}

impl Listing {
    /// The listing that some work starts.
    pub fn find(
        group: &Bound<'_, Group>,
        work: impl FnOnce() -> Result<Source> + Send,
    ) -> Result<Self> {
        let source = Mutex::new(Some(attempt(group.py(), work)?));
        Ok(Self { group: group.clone().unbind(), source })
    }

    fn slot(&self) -> MutexGuard<'_, Option<Source>> {
        self.source.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take(&self) -> Result<Source> {
        let busy = "the listing was interrupted, or another thread is using it";
        self.slot().take().ok_or_else(|| Failure(PyRuntimeError::new_err(busy)))
    }
}

#[pymethods]
impl Listing {
    fn __iter__(slf: Py<Self>) -> Py<Self> {
        slf
    }

    fn __next__<'py>(&self, py: Python<'py>) -> Result<Option<Object<'py>>> {
        // `sum` and `list` do not look for Ctrl-C, and one item is too quick for the watch to.
        py.check_signals()?;
        let mut source: Source = self.take()?;
        let item: Option<Item> = attempt(py, || {
            Ok(match &mut source {
                Source::Elements(elements) => elements.next().map(Item::Element),
                Source::Random(elements) => elements.next().map(Item::Element),
                Source::Classes(classes) => classes.next().map(Item::Class),
                Source::Subgroups(subgroups) => subgroups.next().map(Item::Subgroup),
            })
        })?;
        *self.slot() = Some(source);
        let group = self.group.bind(py);
        let object = |item: Item| match item {
            Item::Element(x) => Element::new(group, x).into_bound_py_any(py),
            Item::Class(class) => {
                (Element::new(group, class.representative), class.size).into_bound_py_any(py)
            }
            Item::Subgroup(h) => Subgroup::new(group, h).into_bound_py_any(py),
        };
        Ok(item.map(object).transpose()?)
    }

    /// `list`, `tuple` and `sorted` ask this before they start.
    fn __length_hint__(&self, py: Python<'_>) -> Result<usize> {
        let source: Source = self.take()?;
        let length: Result<usize> = attempt(py, || match &source {
            Source::Elements(elements) => Ok(elements.list_length()?),
            Source::Random(_) => Err(invalid(
                "random elements never end, so they cannot be listed; itertools.islice takes some",
            )),
            Source::Classes(classes) => Ok(classes.list_length()?),
            Source::Subgroups(subgroups) => Ok(subgroups.list_length()?),
        });
        *self.slot() = Some(source);
        length
    }
}
