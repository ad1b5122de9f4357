//! The weights and definitions that a presentation shows by itself.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::Definition;
use crate::order::Order;
use crate::presentation::Presentation;

impl Presentation {
    /// The definition of each generator, if those of weight at least w generate γ_w because each is
    /// of weight 1 or a commutator of two others. That is so in a
    /// [free nilpotent group](Self::free_nilpotent), where these are the basic commutators, and in a
    /// [`NilpotentQuotient`](super::NilpotentQuotient). A generator of weight 1 is its own image.
    ///
    /// ```
    /// use hallpoly::{Definition, Presentation};
    ///
    /// let definitions = Presentation::free_nilpotent(2, 4)?.definitions().unwrap();
    /// assert_eq!(definitions[6], Definition::Commutator { left: 4, right: 2, weight: 4 });
    /// assert_eq!(Presentation::from_flat([2])?.definitions(), None);
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    #[must_use]
    #[cfg_attr(on_demand, inline)]
    pub fn definitions(&self) -> Option<Vec<Definition>> {
        let mut definitions: Vec<Definition> =
            (1..=self.generator_count()).map(Definition::Image).collect();
        let triples: Vec<(usize, usize, usize, &BigInt)> = self.triples().collect();
        let commutators = triples.chunk_by(|x, y| (x.0, x.1) == (y.0, y.1));
        let mut equations: Vec<(usize, usize, usize, &BigInt)> = commutators
            .filter(|word| word.len() == 1 && word[0].3.magnitude().is_one())
            .map(|word| word[0])
            .collect();
        // A commutator that is not basic may equal a basic one, which then has the later i.
        equations.order_by_key(|&(i, j, k, _)| (k, i, j));
        for (i, j, k, t) in equations {
            let weight = definitions[i - 1].weight().checked_add(definitions[j - 1].weight())?;
            if weight >= definitions[k - 1].weight() {
                let (left, right) = if t.is_positive() { (j, i) } else { (i, j) };
                definitions[k - 1] = Definition::Commutator { left, right, weight };
            }
        }
        // A generator of weight w lies in γ_w. If the weights give a central series, that is all of γ_w.
        let weight = |k: usize| definitions[k - 1].weight();
        let is_central =
            triples.iter().all(|&(i, j, k, _)| weight(k).checked_sub(weight(i)) >= Some(weight(j)));
        let is_closed = (self.powers().iter())
            .all(|power| power.word.iter().all(|(k, _)| weight(*k) >= weight(power.generator)));
        (is_central && is_closed).then_some(definitions)
    }
}
