//! Sphere sizes of the Cayley graph.
