//! Words with symbolic exponents: their exponents as polynomials, and whether an identity holds.
//! Needs the feature `symbolic`.
//!
//! A [`SymbolicGroup`] is a group together with names: *symbols* range over the integers, and
//! *variables* over the group. It [expands](SymbolicGroup::expand) a word in them to a
//! [`SymbolicElement`], and [decides](SymbolicGroup::decide) an equation, with a proof or a
//! [`Counterexample`]. `docs/symbolic.md` is the manual.
//!
//! ```
//! use hallpoly::symbolic::{SymbolicGroup, Verdict};
//! use hallpoly::{PolynomialBasis, TGroup};
//!
//! let heisenberg = TGroup::new([1]);
//! let g = SymbolicGroup::new(&heisenberg).with_symbols(["n"])?.with_variables(["x", "y"])?;
//!
//! let power = g.expand("(a1*a2)^n")?;
//! assert_eq!(power.exponents()[2].to_string(), "-1/2*n + 1/2*n^2");
//! assert_eq!(power.to_word(PolynomialBasis::Binomial)?, "a1^n*a2^n*a3^binomial(n, 2)");
//!
//! assert_eq!(g.decide("[x^n, y] = [x, y]^n")?, Verdict::Holds);
//! let Verdict::Fails(at) = g.decide("(a1*a2)^n = a1^n*a2^n")? else { panic!() };
//! assert_eq!(at.symbols, [("n".into(), 2.into())]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arithmetic;
mod compare;
mod decide;
mod element;
mod error;
mod export;
mod group;
mod points;
mod verdict;

pub use element::SymbolicElement;
pub use error::SymbolicError;
pub use group::SymbolicGroup;
pub use verdict::{Counterexample, Verdict};

use crate::polynomials::Symbol;
pub use crate::polynomials::symbol::latex_name;
