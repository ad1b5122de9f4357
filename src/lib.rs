//! Exact, fast arithmetic in finitely generated torsion-free nilpotent groups.

mod error;
mod group;
mod limits;
mod presentation;

pub use error::Error;
pub use group::{AsElement, Element, Exponent};
pub use limits::{Limit, Limits, Progress};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use presentation::{IntoPresentation, Presentation};
