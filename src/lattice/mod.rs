//! Integer linear algebra.
