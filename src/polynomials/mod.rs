//! The Hall polynomials themselves, to read, evaluate and export.
//!
//! [`HallPolynomials`] says whose are wanted: those of one group, or the generic ones of a Hirsch
//! length. Each is a [`Polynomial`], and a [`PolynomialSet`] writes them for GAP, Python, Singular
//! or LaTeX. `docs/polynomials.md` is the manual.
//!
//! ```
//! use hallpoly::TGroup;
//! use hallpoly::polynomials::{HallPolynomials, Variable};
//!
//! let k = HallPolynomials::of(&TGroup::new([1])).power()?;
//! assert_eq!(k[2].to_string(), "x3*z - 1/2*x1*x2*z + 1/2*x1*x2*z^2");
//! assert_eq!(k[2].substitute([(Variable::Z, 2)]).to_string(), "2*x3 + x1*x2");
//! # Ok::<(), hallpoly::Error>(())
//! ```

// Arithmetic calls nothing here, so the linker leaves the tables out of a program that only
// multiplies.

mod export;
mod hall;
#[cfg(feature = "symbolic")]
mod modular;
mod notation;
mod polynomial;
mod script;
mod set;
mod sheet;
pub(crate) mod symbol;
pub(crate) mod tables;
mod variable;

pub use export::PolynomialFormat;
pub use hall::{BeyondReach, HallPolynomials};
pub use polynomial::{Polynomial, PolynomialBasis, Term};
pub use set::{PolynomialKind, PolynomialSet};
#[cfg(feature = "symbolic")]
pub(crate) use sheet::{Section, Sheet, Signature};
pub use symbol::Symbol;
pub use variable::Variable;

#[cfg(test)]
mod tests;
