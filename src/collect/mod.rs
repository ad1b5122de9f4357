//! Plain collection from the left: a second opinion on any result.
//!
//! A [`Collector`] rewrites words with the relations as they are given. It shares no code with the
//! polynomials, nor with the fast collector that a long [`Group`](crate::Group) starts on.
//!
//! ```
//! use hallpoly::collect::Collector;
//! use hallpoly::{Presentation, TGroup};
//!
//! let free = Presentation::free_nilpotent(2, 3)?;
//! let (x, y) = ([1, -2, 0, 4, 5], [3, 1, -1, 0, 2]);
//! assert_eq!(Collector::new(&free).mul(&x, &y), TGroup::new(free).mul(&x, &y));
//! # Ok::<(), hallpoly::Error>(())
//! ```

mod integer;
mod overlaps;
mod powers;
mod product;
mod rules;

pub(crate) use integer::Integer;
pub(crate) use product::Product;
pub(crate) use rules::{Letter, Rules, Word};

use crate::element::{AsElement, Element, Exponent};
use crate::error::{Error, or_panic};
use crate::presentation::{Presentation, check_generator};

/// Arithmetic by collection from the left: rewriting words with the relations, exactly, for
/// integers of any size.
///
/// It uses no polynomials, so it is an independent check on [`Group`](crate::Group) and the
/// baseline for its speed. A generator passes only the letters that it does not commute with.
/// Conjugates by inverses and by powers of two are worked out once, and high powers of words by
/// repeated squaring. Even so the time grows with the size of the exponents, and steeply with the
/// class of the group. A [`Watch`](crate::Watch) can cancel it.
///
/// ```
/// use hallpoly::{Collector, Presentation};
///
/// let heisenberg = Collector::new(&Presentation::from_flat([1])?);
/// heisenberg.check_consistency()?;
/// assert_eq!(heisenberg.mul(&[1, 2, 3], &[4, 5, 6]), [5, 7, 17]);
/// assert_eq!(heisenberg.normal_form([(2, 3), (1, -2)])?, [-2, 3, -6]);
/// # Ok::<(), hallpoly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Collector {
    rules: Rules,
}

impl Collector {
    /// The collector of a presentation, which is not checked. If it is inconsistent, every result
    /// still follows from the relations, but an element has more than one normal form.
    #[must_use]
    pub fn new(presentation: &Presentation) -> Self {
        Self { rules: Rules::new(presentation) }
    }

    /// The number of generators, which is the length of every element.
    #[must_use]
    pub fn generator_count(&self) -> usize {
        self.rules.length()
    }

    /// The number of generators without a power relation.
    #[must_use]
    pub fn hirsch_length(&self) -> usize {
        (0..self.rules.length()).filter(|&i| self.rules.power(i).is_none()).count()
    }

    /// Checks that (a_k a_j) a_i and a_k (a_j a_i) collect to the same word for all i < j < k,
    /// and likewise the overlaps of the power relations.
    ///
    /// # Errors
    /// [`Error::Inconsistent`] or [`Error::InconsistentPower`], with the first overlap that fails
    /// among those whose first generator is the latest.
    #[cfg_attr(on_demand, inline)]
    pub fn check_consistency(&self) -> Result<(), Error> {
        let conflict = self.rules.conflicts().next();
        let later = conflict.as_ref().map_or(0, |c| c.triple[0] + 1)..self.generator_count();
        let power =
            self.rules.has_powers().then(|| later.rev().find_map(|i| self.rules.power_conflict(i)));
        let triple = conflict.map(|c| Error::inconsistent(c.triple, c.difference[0].generator));
        power.flatten().or(triple).map_or(Ok(()), Err)
    }

    /// The product xy.
    ///
    /// # Panics
    /// If the length of an element is not the [`generator_count`](Self::generator_count).
    #[track_caller]
    #[must_use]
    pub fn mul(&self, x: &(impl AsElement + ?Sized), y: &(impl AsElement + ?Sized)) -> Element {
        let (x, y) = (or_panic(self.word(x)), or_panic(self.word(y)));
        element(Product::new(&self.rules).times(&x).times(&y))
    }

    /// The inverse of x.
    ///
    /// # Panics
    /// If the length of x is not the [`generator_count`](Self::generator_count).
    #[track_caller]
    #[must_use]
    pub fn inv(&self, x: &(impl AsElement + ?Sized)) -> Element {
        element(Product::new(&self.rules).over(&or_panic(self.word(x))))
    }

    /// The power x^z, for any integer z.
    ///
    /// # Panics
    /// If the length of x is not the [`generator_count`](Self::generator_count).
    #[track_caller]
    #[must_use]
    pub fn pow(&self, x: &(impl AsElement + ?Sized), z: impl Exponent) -> Element {
        let x: Word = or_panic(self.word(x));
        let mut product = Product::new(&self.rules);
        product.times_power(&x, self.rules.is_abelian(&x), &Integer::new(z));
        element(&product)
    }

    /// The normal form of a word of pairs (generator, exponent), with generators numbered from 1.
    ///
    /// # Errors
    /// If a generator is out of range.
    pub fn normal_form<T: Exponent>(
        &self,
        word: impl IntoIterator<Item = (usize, T)>,
    ) -> Result<Element, Error> {
        let mut product = Product::new(&self.rules);
        for (generator, exponent) in word {
            check_generator(generator, self.generator_count())?;
            product.times_letter(generator - 1, &Integer::new(exponent));
        }
        Ok(element(&product))
    }

    fn word(&self, x: &(impl AsElement + ?Sized)) -> Result<Word, Error> {
        let x = x.as_element();
        if x.len() != self.generator_count() {
            return Err(Error::wrong_length(
                self.generator_count(),
                x.len(),
                self.rules.has_powers(),
            ));
        }
        Ok(match x.as_i64s() {
            Some(small) => letters(small.iter()),
            None => letters(x.exponents()),
        })
    }
}

fn letters(exponents: impl Iterator<Item = impl Exponent>) -> Word {
    let all = exponents.enumerate().map(|(i, x)| Letter::new(i, Integer::new(x)));
    all.filter(|letter| !letter.exponent.is_zero()).collect()
}

fn element(product: &Product<'_>) -> Element {
    let exponents = product.exponents().iter();
    match exponents.clone().map(Integer::to_small).collect::<Option<Vec<i64>>>() {
        Some(small) => small.into(),
        None => exponents.map(Integer::to_big).collect(),
    }
}
