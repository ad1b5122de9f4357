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
//! A vector of the wrong length is an error of each call that returns a `Result`. Any other call
//! panics with the text of that error.
//!
//! # Where to look
//!
//! This page has the few names that everyone needs, and each subject has a module.
//!
//! | For | See | Feature |
//! |---|---|---|
//! | Arithmetic, in short and long groups | [`group`] | |
//! | Reading and writing groups and words | [`format`](mod@format) | |
//! | Nilpotent quotients of finitely presented groups | [`nq`] | |
//! | p-quotients | [`nq`] | `p-quotients` |
//! | Subgroups, series and conjugacy | [`subgroups`] | |
//! | Elements, conjugacy classes and subgroups of low index | `enumeration` | `enumeration` |
//! | Homomorphisms, quotients and T-bases | [`maps`] | |
//! | Isomorphism, canonical forms and automorphisms | `isomorphism` | `isomorphism` |
//! | Schur multipliers, homology and Betti numbers | `homology` | `homology` |
//! | The Mal'cev correspondence, and matrices | [`malcev`], [`matrices`] | |
//! | The polynomials themselves | [`polynomials`] | |
//! | Symbolic exponents and identities | `symbolic` | `symbolic` |
//! | Growth | [`growth`] | |
//! | Progress, limits and cancelling | [`meter`] | |
//! | Collection from the left, for comparison | [`collect`] | |
//!
//! # Other features
//!
//! | Feature | Adds |
//! |---|---|
//! | `full` | every subject above |
//! | `jit` | machine code for the operations of any group, with Cranelift |
//! | `parallel` | threads for large batches and for laws |
//! | `dashu` | faster products of exponents with thousands of bits |
//! | `serde` | a versioned JSON form of presentations, and serde for elements |
//! | `codegen` | `Group::rust_module`, source code for one fixed group |
//! | `cli` | the command `hallpoly` |

#[cfg(feature = "codegen")]
mod codegen;
pub mod collect;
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
mod subjects;
#[cfg(feature = "symbolic")]
pub mod symbolic;
mod weighted;
mod word;

pub use element::{AsElement, Batch, Element, Exponent};
pub use error::Error;
#[doc(inline)]
pub use group::{Group, NilpotentGroup, TGroup};
#[doc(no_inline)]
pub use num_bigint::BigInt;
pub use presentation::Presentation;
pub use subjects::{malcev, maps, matrices, subgroups};
// These are documented in their subjects' modules. They stay here too, as they were released here.
#[doc(hidden)]
pub use {
    collect::Collector,
    format::{
        ElementLines, ElementParser, Format, GivenGroup, Input, InputError, ParseError,
        ParseErrorKind, ParseWarning, QuotientFormat, parse_integer,
    },
    group::{InstructionSet, IntoPresentation, PowerRelation, kind},
    growth::{Growth, GrowthError, Sphere},
    malcev::{Completion, RationalVector},
    maps::Homomorphism,
    matrices::{Matrix, MatrixGroup, RationalMatrix, Representation},
    meter::{Limit, Limits, Progress, Watch},
    nq::{
        Definition, FinitePresentation, FreeWord, LowerCentralFactor, NilpotentQuotient,
        NilpotentQuotients, QuotientError, QuotientLimit, QuotientLimits,
    },
    num_rational::BigRational,
    polynomials::{
        BeyondReach, HallPolynomials, Polynomial, PolynomialBasis, PolynomialFormat,
        PolynomialKind, PolynomialSet, Term, Variable,
    },
    subgroups::{
        AbelianInvariants, CompressedWord, Escape, GeneratingSet, StructureError, Subgroup,
        WordStep,
    },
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
    pages!(enumeration homology isomorphism limits symbolic);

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
