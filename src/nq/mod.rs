//! Nilpotent quotients of finitely presented groups.

mod classes;
mod error;
mod input;
mod quotient;
mod word;

pub use classes::NilpotentQuotients;
pub use error::{QuotientError, QuotientLimit, QuotientLimits};
pub use input::FinitePresentation;
pub use quotient::{Definition, LowerCentralFactor, NilpotentQuotient};
pub use word::FreeWord;
