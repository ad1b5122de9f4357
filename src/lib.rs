//! Exact, fast arithmetic in finitely generated torsion-free nilpotent groups.

mod collect;
mod derive;
mod error;
mod families;
mod format;
mod group;
mod growth;
mod limits;
mod poly;
mod polynomials;
mod presentation;
mod structure;

pub use collect::*;
pub use error::Error;
pub use format::*;
pub use group::{AsElement, Element, Exponent};
pub use growth::*;
pub use limits::{Limit, Limits, Progress};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use polynomials::*;
pub use presentation::{IntoPresentation, Presentation};
pub use structure::*;
