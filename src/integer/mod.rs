//! Integers: one exact type, the fixed widths, and long products.
//!
//! The build script includes `int` and `ring`, so those two use nothing else of the crate.

mod int;
mod lanes;
pub mod limbs;
pub mod long;
mod ring;
mod wide;
mod word;

pub use int::Int;
pub use lanes::{LANES, Lanes};
pub use long::Long;
pub use ring::{Divisor, Ring};
pub use wide::Wide;
pub use word::{Fixed, Word};
