//! Collection in finite p-groups, on packed exponents.
