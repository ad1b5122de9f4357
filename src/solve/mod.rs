//! Solving relations for a nilpotent presentation.
