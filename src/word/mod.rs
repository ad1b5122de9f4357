//! Words as they are written, with nothing multiplied out.
//!
//! There is one tree, [`Word`]. It is stored in postfix order, so no depth of nesting needs
//! recursion, and all that reads it is a [`fold`](Word::fold). Its exponents are integers, or
//! polynomials in a symbolic word. [`FreeWord`] is its public face.

mod arithmetic;
mod free;
mod letters;
mod tree;

pub(crate) use arithmetic::{Arithmetic, Syllable, syllables};
pub use free::FreeWord;
pub(crate) use letters::Pair;
pub(crate) use tree::{Node, Scalar, Step, Word};
