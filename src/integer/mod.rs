//! Integers: one exact type, the fixed widths, and long products.

mod exact;
mod float;
mod lanes;
pub mod limbs;
pub mod long;
mod wide;
mod word;

pub use exact::{Divisor, Int, Modulus, Ring, binomials};
pub use float::{FLOAT_BITS, Float};
pub use lanes::{LANES, Lanes};
pub use long::Long;
pub use wide::Wide;
pub use word::{Fixed, Word};
