//! Power relations: a_i^e_i = w_i, where w_i is a word in the later generators.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{Presentation, check_generator};
use crate::element::Exponent;
use crate::error::Error;
use crate::order::{Gather, Order};

/// The relation a_i^e = a_(i+1)^w(i+1) ⋯ a_n^w(n) of one generator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PowerRelation {
    /// The number i, from 1.
    pub generator: usize,
    /// The relative order e, which is positive.
    pub order: BigInt,
    /// The pairs (k, w(k)) with w(k) ≠ 0, in rising order of k. They need not be a normal form.
    pub word: Vec<(usize, BigInt)>,
}

impl Presentation {
    /// Adds the power relations a_i^e = a_(i+1)^w(i+1) ⋯ a_n^w(n). Each is given as i, e, and the
    /// pairs (k, w(k)) in any order. A relation that is there already may be given again.
    ///
    /// ```
    /// use hallpoly::Presentation;
    ///
    /// let powers = [(1, 2, vec![(3, 1)]), (2, 2, vec![(3, 1)]), (3, 2, vec![])];
    /// let quaternions = Presentation::heisenberg(3)?.with_powers(powers)?;
    /// assert_eq!((quaternions.generator_count(), quaternions.hirsch_length()), (3, 0));
    /// # Ok::<(), hallpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a generator is out of range or has two different power relations, if an e is not
    /// positive, or if a word repeats a generator or has one that does not come after a_i.
    pub fn with_powers<E: Exponent, W: Exponent>(
        self,
        powers: impl IntoIterator<Item = (usize, E, impl IntoIterator<Item = (usize, W)>)>,
    ) -> Result<Self, Error> {
        self.with_unchecked(&mut powers.into_iter().map(|(generator, order, word)| PowerRelation {
            generator,
            order: order.to_big(),
            word: word.into_iter().map(|(k, exponent)| (k, exponent.to_big())).collect(),
        }))
    }

    fn with_unchecked(
        mut self,
        powers: &mut dyn Iterator<Item = PowerRelation>,
    ) -> Result<Self, Error> {
        let mut all: BTreeMap<usize, PowerRelation> =
            self.powers.drain(..).map(|power| (power.generator, power)).gather();
        for power in powers {
            let (generator, power) = (power.generator, power.checked(self.generator_count)?);
            if *all.entry(generator).or_insert_with(|| power.clone()) != power {
                let cause = "it is given twice, in different ways".into();
                return Err(Error::InvalidPower { generator, cause });
            }
        }
        self.powers = all.into_values().collect();
        Ok(self)
    }

    /// Adds the relations a_i^e = 1, given as pairs (i, e).
    ///
    /// # Errors
    /// Those of [`with_powers`](Self::with_powers).
    pub fn with_orders<E: Exponent>(
        self,
        orders: impl IntoIterator<Item = (usize, E)>,
    ) -> Result<Self, Error> {
        let identity = std::iter::empty::<(usize, i8)>;
        self.with_powers(orders.into_iter().map(|(i, order)| (i, order, identity())))
    }

    /// The power relations, in the order of their generators.
    pub fn powers(&self) -> &[PowerRelation] {
        &self.powers
    }

    /// The relative order of a generator, numbered from 1, or `None` if it has no power relation.
    pub fn relative_order(&self, generator: usize) -> Option<&BigInt> {
        let place = self.powers.binary_search_by_key(&generator, |power| power.generator).ok()?;
        Some(&self.powers[place].order)
    }
}

impl PowerRelation {
    fn checked(self, generator_count: usize) -> Result<Self, Error> {
        let Self { generator, order, mut word } = self;
        let refuse = |cause: String| Err(Error::InvalidPower { generator, cause });
        check_generator(generator, generator_count)?;
        if !order.is_positive() {
            return refuse(format!("the relative order is {order}, but must be positive"));
        }
        word.iter().try_for_each(|&(k, _)| check_generator(k, generator_count))?;
        word.retain(|(_, exponent)| !exponent.is_zero());
        word.order_by_key(|&(k, _)| k);
        if let Some((k, _)) = word.first().filter(|(k, _)| *k <= generator) {
            return refuse(format!("it involves a{k}, but may involve only later generators"));
        }
        if let Some(pair) = word.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return refuse(format!("it has two exponents of a{}", pair[0].0));
        }
        Ok(Self { generator, order, word })
    }
}
