//! The Hall polynomials themselves.
