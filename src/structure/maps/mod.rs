//! Homomorphisms, quotients, torsion and T-bases.
