//! Nilpotent quotients of finitely presented groups.

mod classes;
mod collector;
mod consistency;
mod cover;
mod definitions;
mod error;
mod evaluate;
mod input;
mod instances;
mod laws;
mod quotient;
mod table;
mod threads;
mod weighted;
mod word;

pub use classes::NilpotentQuotients;
pub use error::{QuotientError, QuotientLimit, QuotientLimits};
pub use input::FinitePresentation;
pub use quotient::{Definition, LowerCentralFactor, NilpotentQuotient};
pub use word::FreeWord;
