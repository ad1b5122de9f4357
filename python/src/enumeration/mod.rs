//! Elements, conjugacy classes and subgroups of low index.

mod as_group;
mod group;
mod listing;
mod map;
mod product;
mod subgroup;
mod word;

use hallpoly::enumeration::EnumerationError;
use pyo3::prelude::*;

use crate::error::Failure;

pub fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<listing::Listing>()?;
    module.add_class::<map::SubgroupMap>()?;
    module.add_class::<product::DirectProduct>()?;
    module.add_class::<word::ShortestWord>()
}

impl From<EnumerationError> for Failure {
    fn from(error: EnumerationError) -> Self {
        match error {
            EnumerationError::Structure(error) => error.into(),
            _ => Self::of(error),
        }
    }
}
