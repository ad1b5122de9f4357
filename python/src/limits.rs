//! The limits of the calls in a `with` block.

use std::cell::RefCell;

use hallpoly::{Limit, Limits, Watch};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::convert::Count;

type Settings = Vec<(Limit, u64)>;

thread_local! {
    /// The settings of the open blocks, the innermost last.
    static BLOCKS: RefCell<Vec<Settings>> = const { RefCell::new(Vec::new()) };
}

/// Sets limits for all calls of this thread within a `with` block.
///
/// The keywords are `max_length`, `max_terms`, `max_steps`, `max_work`, `max_memory`, `max_class`,
/// `max_instances` and `max_dimension`. A call's own argument of that name takes precedence.
#[pyclass(frozen, module = "hallpoly", name = "limits")]
pub struct LimitsBlock(Settings);

#[pymethods]
impl LimitsBlock {
    #[new]
    #[pyo3(signature = (**limits))]
    fn new(limits: Option<&Bound<'_, PyDict>>) -> PyResult<Self> {
        let mut settings = Settings::new();
        for (name, value) in limits.into_iter().flatten() {
            let name: String = name.extract()?;
            let Some(&limit) = Limit::ADJUSTABLE.iter().find(|&&limit| keyword(limit) == name)
            else {
                let known: Vec<String> = Limit::ADJUSTABLE.iter().copied().map(keyword).collect();
                let message = format!("{name} is not a limit: there are {}", known.join(", "));
                return Err(PyTypeError::new_err(message));
            };
            let allowed: Option<Count> = value.extract()?;
            settings.extend(allowed.map(|count| (limit, count.0 as u64)));
        }
        Ok(Self(settings))
    }

    fn __enter__(&self) {
        BLOCKS.with_borrow_mut(|blocks| blocks.push(self.0.clone()));
    }

    #[pyo3(signature = (*_exception))]
    fn __exit__(&self, _exception: &Bound<'_, PyTuple>) {
        // A generator may leave its block while a later one is open.
        BLOCKS.with_borrow_mut(|blocks| {
            blocks.iter().rposition(|block| *block == self.0).map(|place| blocks.remove(place))
        });
    }
}

pub fn keyword(limit: Limit) -> String {
    format!("max_{}", limit.name())
}

/// The value that a block has set.
pub fn given(limit: Limit) -> Option<u64> {
    BLOCKS.with_borrow(|blocks| {
        blocks.iter().flatten().rfind(|setting| setting.0 == limit).map(|setting| setting.1)
    })
}

/// A watch with the limits of the open blocks.
pub fn watch() -> Watch {
    let set = |watch: Watch, &(limit, allowed): &(Limit, u64)| watch.limit(limit, allowed);
    BLOCKS.with_borrow(|blocks| blocks.iter().flatten().fold(Watch::new(), set))
}

/// `limits`, with those of the open blocks in their place.
pub fn over(limits: &Limits) -> Limits {
    let mut limits: Limits = limits.clone();
    limits.length = given(Limit::Length).map_or(limits.length, |length| length as usize);
    limits.terms = given(Limit::Terms).unwrap_or(limits.terms);
    limits.steps = given(Limit::Steps).unwrap_or(limits.steps);
    limits
}
