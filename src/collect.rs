//! Collection from the left.
