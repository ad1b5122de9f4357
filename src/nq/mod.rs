//! Nilpotent quotients and p-quotients of finitely presented groups.
//!
//! A [`FinitePresentation`] has generators, relators and laws. Its
//! [`nilpotent_quotient`](FinitePresentation::nilpotent_quotient) is G/γ_(c+1). With the feature
//! `p-quotients`, its `p_quotient` is G/P_(c+1), for the lower exponent-p central series.
//!
//! ```
//! use hallpoly::nq::FinitePresentation;
//!
//! let burnside: FinitePresentation = "< a, b; x | x^4 >".parse()?;
//! let quotient = burnside.nilpotent_quotient(None)?;
//! assert_eq!((quotient.class(), quotient.order()), (5, Some(4096.into())));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// `classes` has the loop. Each class takes a `cover`, and imposes `consistency`, the relators and
// the `laws` on it. All that is written for any `ring`: `integers`, or `prime::small`.

mod classes;
mod consistency;
mod cover;
mod definitions;
mod error;
mod evaluate;
mod input;
mod instances;
mod integers;
mod laws;
#[cfg(feature = "p-quotients")]
mod prime;
mod quotient;
mod ring;
mod symmetry;

pub use classes::NilpotentQuotients;
#[cfg(feature = "homology")]
pub(crate) use classes::relators_in_cover;
pub use error::{QuotientError, QuotientLimit, QuotientLimits};
pub use input::FinitePresentation;
#[cfg(feature = "p-quotients")]
pub use prime::{PDefinition, PQuotient, PQuotients};
pub use quotient::{Definition, LowerCentralFactor, NilpotentQuotient};
pub(crate) use ring::Source;

pub use crate::word::FreeWord;
