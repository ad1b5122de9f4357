//! Exact, fast computation in finitely generated nilpotent groups.
//!
//! Multiplication in a torsion-free one, a [`TGroup`], is given by rational polynomials, its Hall
//! polynomials. This crate derives them with the algorithm of Cant and Eick
//! ([arXiv:1801.02932](https://arxiv.org/abs/1801.02932)): at build time for all groups of Hirsch
//! length up to 7, and at run time for any longer one. A [`NilpotentGroup`] may have power relations
//! too, and multiplies by the same polynomials. Results are exact at any size.
//!
//! ```
//! use hallpoly::{Presentation, TGroup};
//!
//! let heisenberg = TGroup::new([1]);
//! assert_eq!(heisenberg.mul(&[1, 2, 3], &[4, 5, 6]), [5, 7, 17]);
//!
//! let p: Presentation = "< a, b, c, d, e | [b, a] = c, [c, a] = d, [c, b] = e >".parse()?;
//! let g = TGroup::try_new(p)?;
//! let x = g.parse_word("a*b")?;
//! assert_eq!(g.format_word(&g.pow(&x, 3)), "a^3*b^3*c^3*d*e^5");
//! assert_eq!(g.center().hirsch_length(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Conventions
//!
//! The element a_1^x_1 ⋯ a_n^x_n is its exponent vector x, and generators are numbered from 1.
//! As in GAP and Magma, x^y = y⁻¹xy and \[x, y\] = x⁻¹y⁻¹xy. [`Presentation`] defines the relations.
//!
//! # Where to look
//!
//! | For | See |
//! |---|---|
//! | Making, reading and writing groups | [`Presentation`], [`Input`], [`Limits`] |
//! | Nilpotent quotients of finitely presented groups | [`FinitePresentation`] |
//! | Arithmetic | [`Group`], [`Element`], [`Batch`] |
//! | Subgroups, series and conjugacy | [`Subgroup`], [`Group::conjugator`] |
//! | Homomorphisms, quotients and T-bases | [`Homomorphism`], [`Group::torsion_free`] |
//! | The Mal'cev correspondence, and matrices | [`Completion`], [`Representation`], [`MatrixGroup`] |
//! | The polynomials themselves | [`HallPolynomials`] |
//! | Growth | [`Growth`] |
//! | Progress and cancelling | [`Watch`] |
//! | Collection from the left, for comparison | [`Collector`] |
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `jit` | machine code for the operations of any group, with Cranelift |
//! | `parallel` | threads for large batches and for laws, with rayon |
//! | `dashu` | faster products of exponents with thousands of bits |
//! | `serde` | a versioned JSON form of presentations, and serde for elements |
//! | `codegen` | `TGroup::rust_module`, source code for one fixed group |
//! | `cli` | the command `hallpoly` |

#[cfg(feature = "codegen")]
mod codegen;
mod collect;
mod derive;
mod element;
#[cfg(feature = "enumeration")]
pub mod enumeration;
mod error;
mod eval;
mod families;
pub mod format;
pub mod group;
pub mod growth;
#[cfg(feature = "homology")]
pub mod homology;
mod integer;
#[cfg(feature = "isomorphism")]
pub mod isomorphism;
mod lattice;
mod limit;
pub mod meter;
pub mod nq;
mod order;
mod packed;
mod poly;
pub mod polynomials;
mod presentation;
mod program;
mod refusal;
mod solve;
mod structure;
#[cfg(feature = "symbolic")]
pub mod symbolic;
mod weighted;
mod word;

pub use collect::Collector;
pub use element::{AsElement, Batch, Element, Exponent};
pub use error::{Error, Limit};
pub use eval::InstructionSet;
pub use format::{
    ElementLines, ElementParser, Format, GivenGroup, Input, InputError, ParseError, ParseErrorKind,
    ParseWarning, QuotientFormat, parse_integer,
};
pub use group::{Group, NilpotentGroup, TGroup, kind};
pub use growth::{Growth, GrowthError, Sphere};
pub use meter::{Limits, Progress, Watch};
pub use nq::{
    Definition, FinitePresentation, FreeWord, LowerCentralFactor, NilpotentQuotient,
    NilpotentQuotients, QuotientError, QuotientLimit, QuotientLimits,
};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use polynomials::{
    BeyondReach, HallPolynomials, Polynomial, PolynomialBasis, PolynomialFormat, PolynomialKind,
    PolynomialSet, Term, Variable,
};
pub use presentation::{IntoPresentation, PowerRelation, Presentation};
pub use structure::error::StructureError;
pub use structure::malcev::{Completion, RationalVector};
pub use structure::maps::Homomorphism;
pub use structure::matrices::{Matrix, MatrixGroup, RationalMatrix, Representation};
pub use structure::subgroups::{
    AbelianInvariants, CompressedWord, Escape, GeneratingSet, Subgroup, WordStep,
};

/// The examples of the manual are tests.
#[cfg(all(doctest, feature = "cli"))]
mod manual {
    macro_rules! pages {
        ($($name:ident)*) => {$(
            #[doc = include_str!(concat!("../docs/", stringify!($name), ".md"))]
            mod $name {}
        )*};
    }
    pages!(arithmetic families formats gap growth maps mathematics matrices nq polynomials structure);
    pages!(enumeration homology isomorphism symbolic);

    #[doc = include_str!("../docs/p-quotients.md")]
    mod p_quotients {}

    #[doc = include_str!("../README.md")]
    mod readme {}
}

// The unit tests share the reference data of the integration tests.
#[cfg(test)]
extern crate self as hallpoly;
#[cfg(test)]
#[path = "../tests/common/mod.rs"]
mod common;
