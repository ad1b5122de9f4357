//! Symbolic exponents.
