//! Homology.
