//! Direct products.

use std::collections::HashSet;

use super::from_valid_triples;
use crate::presentation::Presentation;

impl Presentation {
    /// The direct product, on the generators of `self` followed by those of `other`.
    ///
    /// If both factors have the default names a1, a2, …, so has the product. Otherwise the names
    /// are kept, and one of `other` that `self` has too gets the suffix `_2`, or `_3` if that is
    /// taken, and so on.
    ///
    /// ```
    /// use hallpoly::Presentation;
    ///
    /// let h = Presentation::heisenberg(3)?.with_names(["x", "y", "z"])?;
    /// let line = Presentation::abelian(2).with_names(["t", "z"])?;
    /// assert!(h.direct_product(&line).names().eq(["x", "y", "z", "t", "z_2"]));
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    ///
    /// # Panics
    /// If the sum of the Hirsch lengths overflows `usize`.
    #[must_use]
    #[cfg_attr(on_demand, inline)]
    pub fn direct_product(&self, other: &Self) -> Self {
        let shift = self.generator_count();
        let n = shift.checked_add(other.generator_count()).expect("the Hirsch length overflows");
        let shifted = other.triples().map(|(i, j, k, t)| (i + shift, j + shift, k + shift, t));
        let powers = [(self, 0), (other, shift)].into_iter().flat_map(|(factor, shift)| {
            factor.powers().iter().map(move |power| {
                let word = power.word.iter().map(move |(k, w)| (k + shift, w));
                (power.generator + shift, &power.order, word)
            })
        });
        let product = from_valid_triples(n, self.triples().chain(shifted));
        let product = product.with_powers(powers).expect("the factors' relations are valid");
        if self.has_default_names() && other.has_default_names() {
            return product;
        }
        product.with_names(joined_names(self, other)).expect("the names are valid and distinct")
    }
}

#[cfg_attr(on_demand, inline)]
fn joined_names(left: &Presentation, right: &Presentation) -> Vec<String> {
    let mut names: Vec<String> = left.names().map(String::from).collect();
    let on_the_left: HashSet<String> = names.iter().cloned().collect();
    let mut taken: HashSet<String> = left.names().chain(right.names()).map(String::from).collect();
    for name in right.names() {
        let mut fresh = String::from(&*name);
        if on_the_left.contains(&fresh) {
            let mut suffix: usize = 1;
            while !taken.insert(fresh.clone()) {
                suffix += 1;
                fresh = format!("{name}_{suffix}");
            }
        }
        names.push(fresh);
    }
    names
}
