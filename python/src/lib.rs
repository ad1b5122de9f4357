//! The native part of the Python package. It converts values and calls the library, and holds no
//! mathematics. Its doc comments on classes and methods are Python's docstrings.

mod batch;
mod completion;
mod convert;
mod element;
mod error;
mod group;
mod homomorphism;
mod latex;
mod polynomials;
mod quotient;
mod representation;
mod subgroup;
mod word;
mod work;

#[pyo3::pymodule]
mod _hallpoly {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        completion::Completion,
        element::Element,
        group::Group,
        homomorphism::Homomorphism,
        polynomials::{HallPolynomials, Polynomial},
        quotient::{NilpotentQuotient, nilpotent_quotient},
        representation::Representation,
        subgroup::Subgroup,
        word::Word,
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        crate::work::remember_process();
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
