//! The class `ShortestWord`.

use hallpoly::enumeration::ShortestWord as Value;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::convert::Object;
use crate::element::Element;
use crate::error::Result;
use crate::group::Group;
use crate::work::attempt;

/// A word of the least length for its value, from `Group.shortest_word`. `len()` is that length.
///
/// It prints with the group's names for the default generators, and x1, x2, ... for given ones.
#[pyclass(frozen, module = "hallpoly")]
pub struct ShortestWord {
    group: Py<Group>,
    value: Value,
}

#[pymethods]
impl ShortestWord {
    /// The elements that it is a word in.
    #[getter]
    fn generators<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        Element::tuple(self.group.bind(py), self.value.generators())
    }

    /// Its powers in order, as pairs of an index into `generators` and an exponent.
    #[getter]
    fn syllables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.value.syllables().iter().map(|&(number, e)| (number - 1, e)))
    }

    fn __len__(&self) -> usize {
        self.value.length()
    }

    fn __repr__(&self) -> String {
        self.value.to_string()
    }
}

#[pymethods]
impl Group {
    /// A shortest word for x in `generators` and their inverses, or None if x is not in their subgroup.
    ///
    /// The default generators are those of `growth`.
    #[pyo3(signature = (x, generators = None))]
    fn shortest_word(
        slf: &Bound<'_, Self>,
        x: &Object<'_>,
        generators: Option<&Object<'_>>,
    ) -> Result<Option<ShortestWord>> {
        let (g, x) = (slf.get().inner(), slf.get().read(x)?);
        let generators =
            generators.map(|generators| slf.get().read_list(generators)).transpose()?;
        let word: Option<Value> = attempt(slf.py(), || match generators {
            Some(generators) => Ok(g.shortest_word_with(&generators, &x)?),
            None => Ok(Some(g.shortest_word(&x)?)),
        })?;
        Ok(word.map(|value| ShortestWord { group: slf.clone().unbind(), value }))
    }

    /// The length of `shortest_word`, or None.
    #[pyo3(signature = (x, generators = None))]
    fn word_length(
        slf: &Bound<'_, Self>,
        x: &Object<'_>,
        generators: Option<&Object<'_>>,
    ) -> Result<Option<usize>> {
        Ok(Self::shortest_word(slf, x, generators)?.map(|word| word.value.length()))
    }
}
