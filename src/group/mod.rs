//! Groups and their elements.

mod element;
mod operand;

pub use element::Element;
pub use operand::{AsElement, Exponent};
