//! Subgroups, series, conjugacy, the Mal'cev correspondence and matrices.
