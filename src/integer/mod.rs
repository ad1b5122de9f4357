//! Integers: one exact type, the fixed widths, and long products.

mod exact;
mod float;
mod lanes;
pub mod limbs;
pub mod long;
#[cfg(any(feature = "enumeration", feature = "p-quotients"))]
mod primality;
mod wide;
mod word;

pub use exact::{Divisor, Int, Modulus, Ring, binomials};
pub use float::{FLOAT_BITS, Float};
pub use lanes::{LANES, Lanes};
pub use long::Long;
#[cfg(any(feature = "enumeration", feature = "p-quotients"))]
pub use primality::is_prime;
pub use wide::Wide;
pub use word::{Fixed, Word};
