//! The class `Word`.

use hallpoly::CompressedWord;
use pyo3::prelude::*;

use crate::convert::Object;
use crate::element::Element;
use crate::error::Result;
use crate::group::Group;

/// A word in x1, x2, ..., from `Group.express`.
///
/// A long one prints as several lines, which name its parts.
#[pyclass(frozen, module = "hallpoly")]
pub struct Word(pub CompressedWord);

#[pymethods]
impl Word {
    /// The value of the word, with elements of any group in place of x1, x2, ....
    fn evaluate(&self, group: &Bound<'_, Group>, images: &Object<'_>) -> Result<Element> {
        let (g, images) = (group.get().inner(), group.get().read_list(images)?);
        Element::find(group, || Ok(self.0.evaluate(g, &images)?))
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }
}
