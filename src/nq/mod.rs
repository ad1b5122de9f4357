//! Nilpotent quotients of finitely presented groups.

mod classes;
mod consistency;
mod cover;
mod definitions;
mod error;
mod evaluate;
mod input;
mod instances;
mod laws;
mod quotient;

pub use classes::NilpotentQuotients;
pub use error::{QuotientError, QuotientLimit, QuotientLimits};
pub use input::FinitePresentation;
pub use quotient::{Definition, LowerCentralFactor, NilpotentQuotient};

pub use crate::word::FreeWord;
