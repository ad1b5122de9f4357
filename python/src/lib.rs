//! The native part of the Python package. It converts values and calls the library, and holds no
//! mathematics. Its doc comments on classes and methods are Python's docstrings.

mod batch;
mod completion;
mod convert;
mod element;
mod enumeration;
mod error;
mod group;
mod homology;
mod homomorphism;
mod isomorphism;
mod latex;
mod limits;
mod polynomials;
mod quotient;
mod representation;
mod subgroup;
mod symbolic;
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
        limits::LimitsBlock,
        polynomials::{HallPolynomials, Polynomial},
        quotient::{NilpotentQuotient, nilpotent_quotient, p_quotient},
        representation::Representation,
        subgroup::Subgroup,
        word::Word,
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        crate::work::remember_process();
        crate::enumeration::register(module)?;
        crate::homology::register(module)?;
        crate::isomorphism::register(module)?;
        crate::symbolic::register(module)?;
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
