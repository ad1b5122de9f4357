//! The methods of `Group` that enumerate. Each asks the whole group as a `Subgroup`.

use hallpoly::BigInt;
use pyo3::prelude::*;

use super::listing::Listing;
use crate::convert::Object;
use crate::element::Element;
use crate::error::Result;
use crate::group::Group;
use crate::subgroup::Subgroup;

#[pymethods]
impl Group {
    /// The elements of a finite group, as an iterator.
    fn elements(slf: &Bound<'_, Self>) -> Result<Listing> {
        Subgroup::whole(slf)?.elements(slf.py())
    }

    /// An endless iterator of random elements, which are uniform in a finite group.
    ///
    /// An exponent of infinite relative order lies between `-bound` and `bound`, by default 10. Without
    /// a `seed`, one is drawn from the module `random`.
    #[pyo3(signature = (*, seed = None, bound = None))]
    fn random_elements(
        slf: &Bound<'_, Self>,
        seed: Option<u64>,
        bound: Option<&Object<'_>>,
    ) -> Result<Listing> {
        Subgroup::whole(slf)?.random_elements(slf.py(), seed, bound)
    }

    /// The first of `random_elements`.
    #[pyo3(signature = (*, seed = None, bound = None))]
    fn random_element(
        slf: &Bound<'_, Self>,
        seed: Option<u64>,
        bound: Option<&Object<'_>>,
    ) -> Result<Element> {
        Subgroup::whole(slf)?.random_element(slf.py(), seed, bound)
    }

    /// The classes of a finite group, as an iterator of pairs (representative, size).
    fn conjugacy_classes(slf: &Bound<'_, Self>) -> Result<Listing> {
        Subgroup::whole(slf)?.conjugacy_classes(slf.py())
    }

    /// The number of `conjugacy_classes`.
    fn conjugacy_class_count(slf: &Bound<'_, Self>) -> Result<BigInt> {
        Subgroup::whole(slf)?.conjugacy_class_count(slf.py())
    }

    /// The least m > 0 with x ** m trivial for all its elements, or None if it is infinite.
    fn exponent(slf: &Bound<'_, Self>) -> Result<Option<BigInt>> {
        Subgroup::whole(slf)?.exponent(slf.py())
    }

    /// The subgroups of index at most `max_index`, as an iterator, in rising order of the index.
    ///
    /// `which` is "all", "classes" for one of each conjugacy class, or "normal".
    #[pyo3(signature = (max_index, which = "all"))]
    fn low_index_subgroups(
        slf: &Bound<'_, Self>,
        max_index: &Object<'_>,
        which: &str,
    ) -> Result<Listing> {
        Subgroup::whole(slf)?.low_index_subgroups(slf.py(), max_index, which)
    }

    /// The numbers of `low_index_subgroups` of index 1, 2, ..., `max_index`.
    #[pyo3(signature = (max_index, which = "all"))]
    fn low_index_counts(
        slf: &Bound<'_, Self>,
        max_index: &Object<'_>,
        which: &str,
    ) -> Result<Vec<BigInt>> {
        Subgroup::whole(slf)?.low_index_counts(slf.py(), max_index, which)
    }
}
