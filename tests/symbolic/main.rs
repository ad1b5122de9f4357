//! Words: the arithmetic in their exponents, and their values at symbolic ones.

mod words;
