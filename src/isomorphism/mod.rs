//! Isomorphisms and automorphisms.
