//! Standard families of presentations.
