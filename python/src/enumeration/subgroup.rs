//! The methods of `Subgroup` that enumerate.

use hallpoly::BigInt;
use hallpoly::enumeration::Selection;
use pyo3::prelude::*;

use super::listing::{Listing, Source};
use crate::convert::{self, Object};
use crate::element::Element;
use crate::error::{Result, invalid};
use crate::subgroup::{Ambient, Subgroup};
use crate::work::{attempt, compute};

const DEFAULT_BOUND: u8 = 10;

#[pymethods]
impl Subgroup {
    /// The elements of a finite subgroup, as an iterator.
    pub fn elements(&self, py: Python<'_>) -> Result<Listing> {
        Listing::find(self.group.bind(py), || Ok(Source::Elements(self.value.elements()?)))
    }

    /// As `Group.random_elements`, for the exponents of the canonical generators.
    #[pyo3(signature = (*, seed = None, bound = None))]
    pub fn random_elements(
        &self,
        py: Python<'_>,
        seed: Option<u64>,
        bound: Option<&Object<'_>>,
    ) -> Result<Listing> {
        let (seed, bound) = draw(py, seed, bound)?;
        Listing::find(self.group.bind(py), || {
            Ok(Source::Random(self.value.random_elements(seed, bound)))
        })
    }

    /// The first of `random_elements`.
    #[pyo3(signature = (*, seed = None, bound = None))]
    pub fn random_element(
        &self,
        py: Python<'_>,
        seed: Option<u64>,
        bound: Option<&Object<'_>>,
    ) -> Result<Element> {
        let (seed, bound) = draw(py, seed, bound)?;
        let first = || self.value.random_elements(seed, bound).next().expect("they never end");
        Element::find(self.group.bind(py), || Ok(first()))
    }

    /// The classes of a finite subgroup, as an iterator of pairs (representative, size).
    pub fn conjugacy_classes(&self, py: Python<'_>) -> Result<Listing> {
        Listing::find(self.group.bind(py), || Ok(Source::Classes(self.value.conjugacy_classes()?)))
    }

    /// The number of `conjugacy_classes`.
    pub fn conjugacy_class_count(&self, py: Python<'_>) -> Result<BigInt> {
        attempt(py, || Ok(self.value.conjugacy_classes()?.remaining()))
    }

    /// The least m > 0 with x ** m trivial for all its elements, or None if it is infinite.
    pub fn exponent(&self, py: Python<'_>) -> Result<Option<BigInt>> {
        compute(py, || self.value.exponent())
    }

    /// As `Group.low_index_subgroups`. Index, conjugacy and normality are those in this subgroup.
    #[pyo3(signature = (max_index, which = "all"))]
    pub fn low_index_subgroups(
        &self,
        py: Python<'_>,
        max_index: &Object<'_>,
        which: &str,
    ) -> Result<Listing> {
        let (most, selection) = selected(max_index, which)?;
        Listing::find(self.group.bind(py), || {
            Ok(Source::Subgroups(self.value.low_index_subgroups(most, selection)))
        })
    }

    /// The numbers of `low_index_subgroups` of index 1, 2, ..., `max_index`.
    #[pyo3(signature = (max_index, which = "all"))]
    pub fn low_index_counts(
        &self,
        py: Python<'_>,
        max_index: &Object<'_>,
        which: &str,
    ) -> Result<Vec<BigInt>> {
        let (most, selection) = selected(max_index, which)?;
        attempt(py, || Ok(self.value.low_index_counts(most, selection)?))
    }

    /// One element of each coset, left or right, in the whole group or `within`, as an iterator.
    #[pyo3(signature = (*, within = None))]
    fn transversal(&self, py: Python<'_>, within: Option<Ambient<'_>>) -> Result<Listing> {
        let elements = self.ask(py, within, |k, h| Ok(k.transversal_in(h)?))?;
        Listing::find(self.group.bind(py), || Ok(Source::Elements(elements)))
    }
}

/// The seed and the bound of random elements.
fn draw(py: Python<'_>, seed: Option<u64>, bound: Option<&Object<'_>>) -> Result<(u64, BigInt)> {
    let bound: BigInt = bound.map_or(Ok(DEFAULT_BOUND.into()), convert::integer)?;
    if bound < BigInt::ZERO {
        return Err(invalid(format!("the bound must be at least 0, not {bound}")));
    }
    let fresh = || py.import("random")?.call_method1("getrandbits", (64,))?.extract();
    Ok((seed.map_or_else(fresh, Ok)?, bound))
}

/// A larger bound is not cut down, as a finite group may have subgroups of such an index.
fn selected(max_index: &Object<'_>, which: &str) -> Result<(u64, Selection)> {
    let most: Option<u64> = convert::integer(max_index)?.try_into().ok().filter(|&most| most > 0);
    let most: u64 = most.ok_or_else(|| invalid("max_index must be at least 1 and below 2**64"))?;
    let all =
        [("all", Selection::All), ("classes", Selection::Classes), ("normal", Selection::Normal)];
    Ok((most, convert::choice("selection", which, &all)?))
}
